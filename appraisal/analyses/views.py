"""A study's page, and what a calculator's entry adds to a register's pages."""

from copy import deepcopy
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path, reverse
from django.views.decorators.http import require_POST

from appraisal.access import Action
from appraisal.accounts.models import UserRequest
from appraisal.analyses.models import Analysed, Analysis, CalculatorRegister, ScenarioStudy
from appraisal.editing.editor import Editor
from appraisal.editing.models import Document, EditConflict
from appraisal.editing.reading import answers
from appraisal.editing.registers import entry_context, register_routes
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.profile.trail import project_trail
from appraisal.scenarios.models import Scenario
from appraisal.scenarios.views import evaluate_or_check
from appraisal.text import Text, msg
from appraisal.web.menu import Link


def analysis_context(subject: Analysed) -> dict[str, Any]:
    latest = subject.latest
    job = latest.job
    return {
        "latest": latest,
        "job": job,
        "result": job and job.result,
        "cancel_url": job and reverse("cancel-analysis", args=[job.pk]),
    }


@require_POST
def cancel_analysis(request: UserRequest, pk: str) -> HttpResponse:
    job = Analysis.objects.fetch(request.user, "change", pk=pk)
    job.cancel()
    return redirect(job.subject or "home")


def show_calculation(
    request: UserRequest, pk: int, register: type[CalculatorRegister], home: Link, template: str
) -> HttpResponse:
    """Posting calculates again, as after a register that it reads has changed."""
    entry = register.rows().fetch(
        request.user, "change" if request.method == "POST" else "view", pk=pk
    )
    if request.method == "POST":
        if entry.latest.is_ready:
            entry.start_analysis(request.user)
        return redirect(entry)
    return render(request, template, entry_context(request, entry, home) | analysis_context(entry))


def calculator_routes(
    prefix: str,
    register: type[CalculatorRegister],
    home: Link,
    template: str = "analyses/entry.html",
) -> list[URLPattern]:
    name = register.route.rpartition(":")[2]
    page = path(
        f"{prefix}<int:pk>/",
        show_calculation,
        {"register": register, "home": home, "template": template},
        name=name,
    )
    return [
        page,
        *(route for route in register_routes(prefix, register, home) if route.name != name),
    ]


def study_of(scenario: Scenario, key: str) -> ScenarioStudy:
    if key not in (study.key for study in scenario.offered_studies):
        raise Http404
    return scenario.studies.filter(key=key).first() or ScenarioStudy(scenario=scenario, key=key)


def _trail(scenario: Scenario) -> list[Link]:
    return [
        *project_trail(scenario.owning_project),
        Link(scenario.name, scenario.get_absolute_url()),
    ]


def show_study(request: UserRequest, pk: int, key: str) -> HttpResponse:
    scenario = Scenario.objects.fetch(request.user, pk=pk)
    study, may_change = study_of(scenario, key), scenario.allows(request.user, "change")
    if may_change and not study.pk:
        return redirect("study-edit", pk, key)
    context = {
        "study": study,
        "plugin": registry.studies[key],
        "may_change": may_change,
        "may_calculate": may_change or request.user.is_reviewer,
        "trail": _trail(scenario),
        "answers": answers(study.model, study.readable(), scenario.owning_project.currency),
    }
    return render(request, "analyses/study.html", context | analysis_context(study))


@require_POST
def calculate_study(request: UserRequest, pk: int, key: str) -> HttpResponse:
    """With the saved settings, or the usual ones. It changes no input, so a reviewer may too."""
    action: Action = "view" if request.user.is_reviewer else "change"
    scenario = Scenario.objects.fetch(request.user, action, pk=pk)
    study = study_of(scenario, key)
    try:
        with transaction.atomic():
            if not study.pk:
                usual = study.prepared({})
                study = scenario.studies.get_or_create(key=key, defaults={"data": usual})[0]
            study.start_analysis(request.user)
    except InputError as error:
        reason = error.problems[0].message
        text = msg("The scenario or this study's settings are not ready: {reason}", reason=reason)
        messages.error(request, str(text))
    return redirect(study)


class StudyEditor(Editor[ScenarioStudy]):
    button = msg("Calculate")
    needs_complete = True

    def load(self) -> ScenarioStudy:
        return study_of(
            Scenario.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"]),
            self.kwargs["key"],
        )

    def title(self) -> str:
        return str(self.row)

    def lead(self) -> Text:
        return registry.studies[self.row.key].summary

    def trail(self) -> list[Link]:
        return _trail(self.row.scenario)

    def _prepared(self, document: Document) -> Document:
        try:
            return self.row.prepared(document)
        except InputError:
            return document  # Calculating leads to the scenario's own problems.

    def initial(self) -> Document:
        return self._prepared(self.row.document)

    def store(self, document: Document, revision: int) -> None:
        super().store(self._prepared(document), revision)

    @cached_property
    def _fixed(self) -> Document:
        try:
            return self.row.fixed()
        except InputError:
            return {}

    def fixed(self) -> Document:
        return self._fixed

    def finish(self) -> HttpResponse:
        try:
            self.row.start_analysis(self.request.user)
        except InputError:
            return evaluate_or_check(self.request, self.row.scenario)
        return redirect(self.row)


def with_changes(document: Document, changes: Document) -> Document:
    changed = deepcopy(document)
    for dotted, value in changes.items():
        *groups, name = dotted.split(".")
        holder = changed
        for group in groups:
            holder = holder.setdefault(group, {})
        holder[name] = value
        if value is None:
            del holder[name]
    return changed


@require_POST
def adopt(request: UserRequest, pk: int, key: str) -> HttpResponse:
    scenario = Scenario.objects.fetch(request.user, "change", pk=pk)
    study = study_of(scenario, key)
    latest = study.latest
    result = latest.job.result if latest.job else None
    proposals = dict(enumerate(result.proposals if result else ()))
    chosen = next((p for n, p in proposals.items() if str(n) == request.POST.get("proposal")), None)
    if chosen is None or latest.job is None:
        raise BadRequest
    try:
        if not latest.is_current or request.POST.get("job") != str(latest.job.pk):
            raise EditConflict
        scenario.store(with_changes(scenario.document, chosen.changes), request.user)
    except EditConflict:
        messages.error(
            request,
            str(
                msg("The scenario has changed since this was calculated. Calculate it again first.")
            ),
        )
        return redirect(study)
    messages.success(request, str(msg("Adopted: {proposal}.", proposal=chosen.label)))
    return evaluate_or_check(request, scenario)


urlpatterns = [
    path("analyses/<uuid:pk>/cancel/", cancel_analysis, name="cancel-analysis"),
    path("scenarios/<int:pk>/studies/<slug:key>/", show_study, name="study"),
    path("scenarios/<int:pk>/studies/<slug:key>/edit/", StudyEditor.as_view(), name="study-edit"),
    path(
        "scenarios/<int:pk>/studies/<slug:key>/calculate/", calculate_study, name="study-calculate"
    ),
    path("scenarios/<int:pk>/studies/<slug:key>/adopt/", adopt, name="adopt"),
]
