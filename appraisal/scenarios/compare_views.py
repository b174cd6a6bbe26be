from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy

from appraisal.accounts.models import UserRequest
from appraisal.jobs.models import Status
from appraisal.scenarios.comparison import MAX_COMPARED, Comparison
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.standing import Standing, standings, with_latest_run
from appraisal.text import Text, msg
from appraisal.web.menu import Link
from appraisal.web.paging import page_of
from appraisal.web.search import search


def _chosen(request: UserRequest) -> list[Standing]:
    given = list(dict.fromkeys(request.GET.getlist("scenario")))[:100]
    if not all(pk.isdecimal() and len(pk) < 19 for pk in given):
        raise Http404
    found = with_latest_run(Scenario.objects.restrict(request.user)).in_bulk(map(int, given))
    if len(found) < len(given):
        raise Http404
    return standings(found[int(pk)] for pk in given)


def _refusal(chosen: list[Standing]) -> Text | None:
    if not 2 <= len(chosen) <= MAX_COMPARED:
        return msg("Choose from two to {limit} scenarios.", limit=MAX_COMPARED)
    lacking = next((standing for standing in chosen if not standing.has_result), None)
    if lacking:
        return msg("“{name}” has no result yet. Evaluate it first.", name=lacking.scenario.name)
    return None


def _candidates(request: UserRequest, chosen: list[Standing]) -> QuerySet[Scenario]:
    in_use = Q(archived=False, alternative__archived=False, alternative__project__archived=False)
    evaluated = Exists(Run.objects.filter(scenario=OuterRef("pk"), status=Status.DONE))
    scenarios = (
        Scenario.objects.restrict(request.user)
        .filter(in_use, evaluated)
        .exclude(pk__in=[s.scenario.pk for s in chosen])
    )
    found = search(scenarios, request.GET.get("q", ""), "alternative__project__search_text")
    return with_latest_run(found).order_by("-alternative__project", "alternative", "pk")


def compare(request: UserRequest) -> HttpResponse:
    """The choice is in the address, so a comparison can be shared as a link."""
    chosen = _chosen(request)
    browsing = "browse" in request.GET or not request.GET
    refusal = None if browsing else _refusal(chosen)
    if browsing or refusal:
        page = page_of(request, _candidates(request, chosen))
        return render(
            request,
            "scenarios/choose.html",
            {"page": page, "chosen": chosen, "standings": standings(page), "refusal": refusal},
        )
    context = {
        "comparison": Comparison(chosen),
        "trail": [Link(msg("Compare"), reverse_lazy("compare"))],
    }
    return render(request, "scenarios/comparison.html", context)
