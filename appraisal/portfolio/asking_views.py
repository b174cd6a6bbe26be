"""The form that asks for a portfolio."""

from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from appraisal.accounts.interruptions import interrupted_post
from appraisal.accounts.models import UserRequest
from appraisal.portfolio.budgets import Budgets
from appraisal.portfolio.models import LONG_COLUMNS, Portfolio, Row
from appraisal.portfolio.offers import FAULTS, Offer
from appraisal.portfolio.pool import group_with, groups_in, pool_of, years_in
from appraisal.portfolio.requesting import NO_SUCH_FOOTING, NOTHING_TO_RANK, request_portfolio
from appraisal.problems import InputError
from appraisal.web.addresses import ids_in, uuids_in
from appraisal.web.paging import page_of
from appraisal.web.plain_forms import posted
from appraisal.web.search import search

_YEARS_IN_SIGHT = 6
_PROJECTS_IN_SIGHT = 25
_EARLIER_LISTED = 5


@dataclass
class Answers:
    footing_key: str | None = None
    budgets: Budgets = field(default_factory=Budgets)
    without: list[int] = field(default_factory=list)
    only_recommended: bool = False


def ask_for_portfolio(request: UserRequest) -> HttpResponse:
    answers, refusal = _answers(request), None
    if request.method == "POST" and not answers.budgets.errors:
        try:
            return redirect(
                request_portfolio(
                    request.user,
                    answers.footing_key,
                    answers.budgets.amounts,
                    answers.without,
                    answers.only_recommended,
                )
            )
        except InputError as error:
            refusal = error.problems[0].message
    status = 422 if request.method == "POST" else 200
    context = {"refusal": refusal, **_context(request, answers)}
    return render(request, "portfolio/portfolio.html", context, status=status)


def _answers(request: UserRequest) -> Answers:
    """Those just typed, or those of the earlier portfolio that the address names."""
    for pk in uuids_in(request.GET, "like")[:1]:
        like = Portfolio.objects.defer(*LONG_COLUMNS).fetch(request.user, pk=pk)
        return Answers(like.footing.key, Budgets(like.budgets), like.without, like.only_recommended)
    form: QueryDict = posted(request) or interrupted_post(request) or request.GET
    return Answers(
        form.get("footing") or None,
        Budgets.typed_in(form),
        ids_in(form, "without"),
        "recommended" in form,
    )


def _context(request: UserRequest, answers: Answers) -> dict[str, Any]:
    pool = pool_of(request.user)
    groups = groups_in(pool)
    group = group_with(answers.footing_key, groups)
    own = Portfolio.objects.restrict(request.user).filter(requested_by=request.user)
    context: dict[str, Any] = {
        "groups": groups,
        "group": group,
        "answers": answers,
        "nothing_to_rank": NOTHING_TO_RANK,
        "earlier": own.defer(*LONG_COLUMNS)[:_EARLIER_LISTED],
    }
    if group:
        offers = pool.filter(footing_key=group.footing.key)
        typed = request.GET.get("q", "")
        return context | _budget_fields(offers, answers) | _projects(offers, answers, typed)
    if answers.footing_key:
        context["refusal"] = NO_SUCH_FOOTING
    if not groups:
        faulty = pool.exclude(fault="").select_related("project").order_by("project_id", "pk")
        page = page_of(request, faulty)
        context |= {"page": page, "rows": [Row(each, None, FAULTS[each.fault]) for each in page]}
    return context


def _budget_fields(offers: QuerySet[Offer], answers: Answers) -> dict[str, Any]:
    fields = answers.budgets.fields(years_in(offers))
    later = fields[_YEARS_IN_SIGHT:]
    return {
        "first_fields": fields[:_YEARS_IN_SIGHT],
        "later_fields": later,
        "has_later_budgets": any(field.typed for field in later),
    }


def _projects(offers: QuerySet[Offer], answers: Answers, typed: str) -> dict[str, Any]:
    """All that are left out, and the first few of the others that the search finds."""

    def named(some: QuerySet[Offer]) -> QuerySet[Any]:
        return some.values_list("project", "project__name").order_by("project_id").distinct()

    others = search(offers.exclude(project__in=answers.without), typed, "project__search_text")
    found = list(named(others)[: _PROJECTS_IN_SIGHT + 1])
    return {
        "ticked": named(offers.filter(project__in=answers.without)),
        "unticked": found[:_PROJECTS_IN_SIGHT],
        "has_more_projects": len(found) > _PROJECTS_IN_SIGHT,
    }
