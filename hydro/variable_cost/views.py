"""Takes a row's cost elsewhere in three steps: choose, give details, review and confirm."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views import View

from appraisal.accounts.models import UserRequest
from appraisal.editing.models import EditConflict
from appraisal.problems import InputError
from appraisal.text import msg, qty
from appraisal.web.menu import Link
from hydro.variable_cost.calculated import NOT_CURRENT, Calculated
from hydro.variable_cost.forms import ChoiceForm, DetailsForm, Target, details_form, full_name
from hydro.variable_cost.models import VariableCostRegister


class UseCost(View):
    """The answers travel in the address, so that the browser can go back a step."""

    home: Link | None = None
    request: UserRequest
    entry: VariableCostRegister
    calculated: Calculated

    def dispatch(self, request: Any, pk: int) -> Any:
        self.entry = VariableCostRegister.objects.fetch(request.user, "change", pk=pk)
        if not (calculated := Calculated.current(self.entry)):
            messages.error(request, str(NOT_CURRENT))
            return redirect(self.entry)
        self.calculated = calculated
        return super().dispatch(request)

    def get(self, request: UserRequest) -> HttpResponse:
        return self.step(confirmed=False)

    def post(self, request: UserRequest) -> HttpResponse:
        if "confirm" in request.POST:
            return self.step(confirmed=True)
        answers = request.POST.copy()
        answers.pop("csrfmiddlewaretoken", None)
        return redirect(f"{request.path}?{answers.urlencode()}")

    def step(self, confirmed: bool) -> HttpResponse:
        asked, periods = self.request.GET, self.calculated.periods
        unit = f"{self.calculated.inputs.currency}/MWh"
        choice = ChoiceForm(asked if "target" in asked else None, periods, unit, self.request.user)
        if not choice.is_valid():
            return self.page(form=choice, has_targets=bool(choice.targets))
        period, target = (
            periods[choice.cleaned_data["row"]],
            choice.targets[choice.cleaned_data["target"]],
        )
        adoption = self.calculated.adoption(period)
        details = details_form(asked if "review" in asked else None, adoption, target)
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
            differences=details.differences(),
            consequences=details.consequences(),
            doubts=self.calculated.doubts(period),
            **shown,
        )

    def versions(self, target: Target) -> str:
        """Rows, lines and units are chosen by position, which holds only while neither changes."""
        return f"{self.calculated.job.pk}.{target.revision}"

    def confirm(self, details: DetailsForm) -> HttpResponse:
        target = details.target
        try:
            target.store(details.checked(), self.request.user)
        except InputError as error:
            messages.error(self.request, str(error.problems[0].message))
            return redirect(self.request.get_full_path())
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
