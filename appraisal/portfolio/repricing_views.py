"""Which results a price set leaves out of date, and what evaluating them again gave."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.finance.models import PriceSet
from appraisal.portfolio.repricing import (
    evaluate_again,
    outdated_results,
    result_before,
    rows_of,
    target_set,
)
from appraisal.problems import InputError
from appraisal.scenarios.models import Run, Scenario
from appraisal.text import listing, msg
from appraisal.web.addresses import address, ids_in, uuids_in
from appraisal.web.menu import Link
from appraisal.web.paging import page_of

# The new runs are listed in an address, and gunicorn takes 4,094 bytes of one.
_AT_ONCE = 80
_TRAIL = [Link(msg("Portfolio"), reverse_lazy("portfolio"))]


def _target(request: UserRequest) -> PriceSet | None:
    pk = ids_in(request.GET, "prices")[0] if request.GET.get("prices") else None
    return target_set(request.user, pk)


def stale_results(request: UserRequest) -> HttpResponse:
    target = _target(request)
    page = page_of(request, outdated_results(request.user, target), _AT_ONCE)
    rows = rows_of(page, request.user)
    context = {
        "sets": PriceSet.objects.restrict(request.user).filter(archived=False),
        "target": target,
        "page": page,
        "rows": rows,
        "may_change": any(row.may_change for row in rows),
        "trail": _TRAIL,
    }
    return render(request, "portfolio/stale.html", context)


@require_POST
def reevaluate(request: UserRequest) -> HttpResponse:
    target, ids = _target(request), ids_in(request.POST, "scenario")
    if len(ids) > _AT_ONCE:
        raise Http404
    started = []
    for scenario in [Scenario.objects.fetch(request.user, pk=pk) for pk in ids]:
        try:
            started.append(evaluate_again(scenario, target, request.user).pk)
        except InputError as error:  # One refusal does not hold up the others.
            name = f"{scenario.owning_project} › {scenario.alternative}: {scenario}"
            reason = listing(dict.fromkeys(problem.message for problem in error.problems), " ")
            message = msg("“{name}” was left as it was. {reason}", name=name, reason=reason)
            messages.error(request, str(message))
    if started:
        return redirect(address("reevaluated", {"run": started}))
    if not ids:
        messages.error(request, str(msg("Tick at least one scenario.")))
    return redirect(address("stale-results", {"prices": target.pk if target else ""}))


def reevaluated(request: UserRequest) -> HttpResponse:
    runs = Run.objects.restrict(request.user).defer("inputs", "stored_result")
    ids = uuids_in(request.GET, "run")[:_AT_ONCE]
    found = runs.select_related("scenario__alternative__project").in_bulk(ids)
    if len(found) < len(ids):
        raise Http404
    pairs = [(result_before(found[pk]), found[pk]) for pk in ids]
    context = {
        "pairs": pairs,
        "waiting": sum(run.is_active for run in found.values()),
        "trail": [*_TRAIL, Link(msg("Results and social prices"), reverse_lazy("stale-results"))],
    }
    return render(request, "portfolio/reevaluated.html", context)
