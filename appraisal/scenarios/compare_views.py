from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy

from appraisal.accounts.models import UserRequest
from appraisal.jobs.models import Status
from appraisal.scenarios.comparison import MAX_COMPARED, Comparison
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.standing import IN_USE, Standing, standings, with_latest_run
from appraisal.text import Text, msg
from appraisal.web.addresses import address, ids_in, uuids_in
from appraisal.web.menu import Link
from appraisal.web.paging import page_of
from appraisal.web.search import search


def _pinned(request: UserRequest) -> list[Run]:
    ids = uuids_in(request.GET, "run")[: MAX_COMPARED + 1]
    found = Run.objects.restrict(request.user).filter(status=Status.DONE).in_bulk(ids)
    if len(found) < len(ids):
        raise Http404
    return [found[pk] for pk in ids]


def _standings(request: UserRequest, ids: list[int]) -> list[Standing]:
    found = with_latest_run(Scenario.objects.restrict(request.user)).in_bulk(ids)
    if len(found) < len(set(ids)):
        raise Http404
    return standings(found[pk] for pk in ids)


def _refusal(chosen: list[Standing], is_pinned: bool) -> Text | None:
    if not 2 <= len(chosen) <= MAX_COMPARED:
        return msg("Choose from two to {limit} scenarios.", limit=MAX_COMPARED)
    lacking = next((standing for standing in chosen if not standing.has_result), None)
    if lacking and not is_pinned:
        return msg("“{name}” has no result yet. Evaluate it first.", name=lacking.scenario.name)
    return None


def _candidates(request: UserRequest, chosen: list[Standing]) -> QuerySet[Scenario]:
    evaluated = Exists(Run.objects.filter(scenario=OuterRef("pk"), status=Status.DONE))
    scenarios = (
        Scenario.objects.restrict(request.user)
        .filter(IN_USE, evaluated)
        .exclude(pk__in=[s.scenario.pk for s in chosen])
    )
    found = search(scenarios, request.GET.get("q", ""), "alternative__project__search_text")
    # As in the list of projects, whose index then spares sorting them all.
    latest_first = ("-alternative__project__updated_at", "-alternative__project__id")
    return with_latest_run(found).order_by(*latest_first, "alternative", "pk")


def compare(request: UserRequest) -> HttpResponse:
    """The address names scenarios, for their latest results, or else runs, which never change."""
    pinned = _pinned(request)
    ids = [run.scenario_id for run in pinned] or ids_in(request.GET, "scenario")[:100]
    chosen = _standings(request, ids)
    browsing = "browse" in request.GET or not request.GET
    refusal = None if browsing else _refusal(chosen, bool(pinned))
    if browsing or refusal:
        page = page_of(request, _candidates(request, chosen))
        return render(
            request,
            "scenarios/choose.html",
            {"page": page, "chosen": chosen, "standings": standings(page), "refusal": refusal},
        )
    comparison = Comparison(chosen, pinned)
    distinct = list(dict.fromkeys(ids))
    by_run = address("compare", {"run": [c.run.pk for c in comparison.contenders]})
    by_scenario = address("compare", {"scenario": distinct})
    context = {
        "comparison": comparison,
        "change_url": f"{by_scenario}&browse=",
        "pinned_link": request.build_absolute_uri(by_run),
        "latest_link": request.build_absolute_uri(by_scenario) if distinct == ids else None,
        "trail": [Link(msg("Compare"), reverse_lazy("compare"))],
    }
    return render(request, "scenarios/comparison.html", context)
