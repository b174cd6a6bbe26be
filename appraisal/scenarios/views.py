"""A scenario's pages: start, edit, evaluate, and read a run."""

from typing import Any

from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.editing.editor import Editor
from appraisal.editing.models import Document
from appraisal.editing.reading import answers
from appraisal.editing.references import Resolver
from appraisal.editing.registers import set_archived
from appraisal.inputs.differences import Difference, differences
from appraisal.problems import InputError
from appraisal.profile.models import Alternative
from appraisal.profile.trail import project_trail
from appraisal.scenarios.document import model_of, upgraded
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.portable import self_contained
from appraisal.scenarios.standing import current_hash, standing_of
from appraisal.scenarios.starting import StartForm
from appraisal.text import Text, msg
from appraisal.web.menu import Link
from appraisal.web.plain_forms import posted

_RUNS_LISTED = 20


def _start(
    request: UserRequest,
    alternative: Alternative,
    title: Text,
    initial: Document,
    original: Scenario | None = None,
) -> HttpResponse:
    form = StartForm(
        alternative.project, posted(request), initial={"alternative": alternative, **initial}
    )
    if form.is_valid():
        return redirect("scenario-edit", form.save(request.user, original).pk)
    context = {
        "form": form,
        "title": title,
        "button": msg("Continue"),
        "trail": project_trail(alternative.project),
    }
    return render(request, "web/form.html", context)


def new_scenario(request: UserRequest, pk: int) -> HttpResponse:
    alternative = Alternative.objects.fetch(request.user, "change", pk=pk)
    name = "" if alternative.scenarios.exists() else str(msg("Base"))
    return _start(request, alternative, msg("New scenario"), {"name": name})


def copy_defaults(original: Scenario) -> Document:
    return {
        "name": original.as_copy()["name"],
        "alternative": original.alternative_id,
        "supply_type": original.supply_type,
        "benefit_type": original.benefit_type,
    }


def copy_scenario(request: UserRequest, pk: int) -> HttpResponse:
    original = Scenario.objects.fetch(request.user, "change", pk=pk)
    initial = copy_defaults(original)
    return _start(request, original.alternative, msg("Copy the scenario"), initial, original)


class ScenarioEditor(Editor[Scenario]):
    button = msg("Save and evaluate")
    needs_complete = True
    offers_save = True

    def load(self) -> Scenario:
        return Scenario.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"])

    def title(self) -> str:
        return f"{self.row.alternative}: {self.row}"

    def lead(self) -> Text:
        return msg("Amounts are in constant prices. You can save with gaps, and come back.")

    def trail(self) -> list[Link]:
        return project_trail(self.row.owning_project)

    def fixed(self) -> Document:
        no_plant = {} if self.row.model.supply_plugin.takes_network else {"with_network": False}
        return {"currency": self.row.owning_project.currency, **no_plant}

    def finish(self) -> HttpResponse:
        return evaluate_or_check(self.request, self.row)


def evaluate_or_check(request: UserRequest, scenario: Scenario) -> HttpResponse:
    try:
        return redirect(scenario.start_run(request.user))
    except InputError:
        return redirect(f"{reverse('scenario-edit', args=[scenario.pk])}?check=1")


@require_POST
def evaluate(request: UserRequest, pk: int) -> HttpResponse:
    return evaluate_or_check(request, Scenario.objects.fetch(request.user, "change", pk=pk))


@require_POST
def archive_scenario(request: UserRequest, pk: int) -> HttpResponse:
    scenario = Scenario.objects.fetch(request.user, "change", pk=pk)
    set_archived(request, scenario)
    return redirect(scenario.alternative)


def _scenario_context(request: UserRequest, scenario: Scenario) -> dict[str, Any]:
    return {
        "scenario": scenario,
        "project": scenario.owning_project,
        "may_change": scenario.allows(request.user, "change"),
        "runs": scenario.runs.select_related("requested_by").defer("inputs", "stored_result")[
            :_RUNS_LISTED
        ],
        "trail": project_trail(scenario.owning_project),
    }


def show_scenario(request: UserRequest, pk: int) -> HttpResponse:
    """Its latest run; before there is one, its inputs."""
    scenario = Scenario.objects.fetch(request.user, pk=pk)
    standing = standing_of(scenario)
    if standing.run and standing.state not in ("incomplete", "ready"):
        return redirect(standing.run)
    context = {"standing": standing, "answers": answers(scenario.model, scenario.readable())}
    return render(
        request, "scenarios/scenario.html", _scenario_context(request, scenario) | context
    )


def changed_since(run: Run) -> list[Difference]:
    scenario, then = run.scenario, upgraded(run.inputs)
    now = Resolver().resolved(scenario.model, scenario.document, scenario.owner_id)
    return differences([(model_of(then), then), (scenario.model, now)])


def show_run(request: UserRequest, pk: str) -> HttpResponse:
    run = Run.objects.select_related("scenario__alternative__project").fetch(request.user, pk=pk)
    context = {
        **_scenario_context(request, run.scenario),
        "run": run,
        "job": run,
        "cancel_url": reverse("cancel-run", args=[run.pk]),
    }
    if run.is_active:
        return render(request, "scenarios/run.html", context)
    inputs, stale = upgraded(run.inputs), not run.answers(current_hash(run.scenario))
    context |= {
        "result": run.result,
        "stale": stale,
        "notes": (inputs if stale else run.scenario.data).get("notes"),
        "changes": changed_since(run) if stale else [],
        "answers": answers(model_of(inputs), inputs),
    }
    return render(request, "scenarios/run.html", context)


@require_POST
def cancel_run(request: UserRequest, pk: str) -> HttpResponse:
    run = Run.objects.fetch(request.user, "change", pk=pk)
    run.cancel()
    return redirect(run)


def run_document(request: UserRequest, pk: str) -> HttpResponse:
    run = Run.objects.fetch(request.user, pk=pk)
    try:
        response = JsonResponse(
            self_contained(run.inputs), json_dumps_params={"indent": 1, "ensure_ascii": False}
        )
    except InputError:
        raise Http404 from None
    response.headers["Content-Disposition"] = (
        content_disposition_header(True, f"scenario-{run.pk}.json") or ""
    )
    return response
