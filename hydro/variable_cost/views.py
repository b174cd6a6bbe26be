"""Takes a row's cost elsewhere in three steps: choose, give details, review and confirm."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views import View

from appraisal.accounts.models import UserRequest
from appraisal.analyses.documents import own_inputs
from appraisal.analyses.models import Analysis
from appraisal.editing.models import EditConflict
from appraisal.inputs.differences import Difference, differences
from appraisal.inputs.validation import validate
from appraisal.scenarios.models import Scenario
from appraisal.text import msg, qty
from appraisal.web.menu import Link
from hydro.variable_cost.adoption import Adoption
from hydro.variable_cost.costing import Costing, costings
from hydro.variable_cost.forms import (
    ChoiceForm,
    DetailsForm,
    ScenarioForm,
    SystemForm,
    Target,
    full_name,
)
from hydro.variable_cost.inputs import METHODS, VariableCostInputs
from hydro.variable_cost.models import VariableCostRegister
from hydro.variable_cost.notices import notices


class UseCost(View):
    """The answers travel in the address, so that the browser can go back a step."""

    home: Link | None = None
    request: UserRequest
    entry: VariableCostRegister
    job: Analysis

    def dispatch(self, request: Any, pk: int) -> Any:
        self.entry = VariableCostRegister.objects.fetch(request.user, "change", pk=pk)
        latest = self.entry.latest
        if not (latest.job and latest.is_current and latest.job.stored_result):
            messages.error(
                request, str(msg("There is no current result to use. Calculate it first."))
            )
            return redirect(self.entry)
        self.job = latest.job
        return super().dispatch(request)

    @cached_property
    def inputs(self) -> VariableCostInputs:
        return validate(VariableCostInputs, own_inputs(self.job.inputs))

    def get(self, request: UserRequest) -> HttpResponse:
        return self.step(confirmed=False)

    def post(self, request: UserRequest) -> HttpResponse:
        if "confirm" in request.POST:
            return self.step(confirmed=True)
        answers = request.POST.copy()
        answers.pop("csrfmiddlewaretoken", None)
        return redirect(f"{request.path}?{answers.urlencode()}")

    def step(self, confirmed: bool) -> HttpResponse:
        asked, periods = self.request.GET, costings(self.inputs)
        unit = f"{self.inputs.currency}/MWh"
        choice = ChoiceForm(asked if "target" in asked else None, periods, unit, self.request.user)
        if not choice.is_valid():
            return self.page(form=choice, has_targets=bool(choice.targets))
        period, target = (
            periods[choice.cleaned_data["row"]],
            choice.targets[choice.cleaned_data["target"]],
        )
        adoption = Adoption(period, self.inputs.currency, self.source_note(period))
        kind = ScenarioForm if isinstance(target, Scenario) else SystemForm
        details = kind(asked if "review" in asked else None, adoption, target)
        shown = {"period": period, "total": qty(period.total, unit, 2), "target": full_name(target)}
        if details.is_bound and asked["review"] != self.versions(target):
            return self.start_again()
        if not details.is_valid():
            carried = {**choice.cleaned_data, "review": self.versions(target)}
            return self.page(form=details, carried=carried, **shown)
        if confirmed:
            return self.confirm(details)
        return self.page(
            reviewing=True,
            differences=_differences(details),
            consequences=details.consequences(),
            doubts=list(notices(self.inputs, [period])),
            **shown,
        )

    def versions(self, target: Target) -> str:
        """Rows, lines and units are chosen by position, which holds only while neither changes."""
        return f"{self.job.pk}.{target.revision}"

    def source_note(self, period: Costing) -> str:
        note = msg(
            "Calculation “{name}” of {date}, {plant}. {method}.",
            name=self.entry.name[:150],
            date=str(timezone.localdate(self.job.created_at)),
            plant=period.row.label,
            method=METHODS[period.method],
        )
        return str(note)

    def confirm(self, details: DetailsForm) -> HttpResponse:
        target, changed = details.target, details.changed()
        if invalid := [p for p in target.problems(changed) if p.kind == "invalid"]:
            messages.error(self.request, str(invalid[0].message))
            return redirect(self.request.get_full_path())
        try:
            target.store(changed, self.request.user)
        except EditConflict:
            return self.start_again()
        done = msg(
            "The variable cost of {plant} was written here.",
            plant=details.adoption.costing.row.label,
        )
        messages.success(self.request, str(done))
        return redirect(target)

    def start_again(self) -> HttpResponse:
        message = msg(
            "The calculation or its target changed in the meantime, so nothing was written. Choose "
            "again."
        )
        messages.error(self.request, str(message))
        return redirect(self.request.path)

    def page(self, **context: Any) -> HttpResponse:
        trail = [self.home, Link(self.entry.name, self.entry.get_absolute_url())]
        return render(
            self.request,
            "hydro/variable_cost_use.html",
            {"entry": self.entry, "trail": trail, **context},
        )


def _differences(details: DetailsForm) -> list[Difference]:
    target = details.target
    versions = [
        (target.model, target.readable(document))
        for document in (target.document, details.changed())
    ]
    project = target.owning_project
    return differences(versions, project.currency if project else "")
