"""The portfolio. Every choice is in the address, so it can be shared and needs no table."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render

from appraisal.accounts.models import UserRequest
from appraisal.portfolio.budgets import Budgets
from appraisal.portfolio.candidates import candidates_for
from appraisal.portfolio.ranking import Group, Portfolio, groups_of
from appraisal.problems import InputError
from appraisal.text import msg
from appraisal.web.addresses import address, ids_in

_YEARS_IN_SIGHT = 6


def portfolio(request: UserRequest) -> HttpResponse:
    query = request.GET
    candidates, left_out = candidates_for(request.user)
    groups = groups_of(candidates)
    key = query.get("footing")
    group = next((group for group in groups if key in (None, group.footing.key)), None)
    context: dict[str, Any] = {"groups": groups, "group": group, "left_out": left_out}
    if group is None:
        if key:  # Its budgets must not be read as amounts of another currency.
            context["refusal"] = msg(
                "No project that you may see has the currency and social prices of this link."
            )
        return render(request, "portfolio/portfolio.html", context)
    budgets = Budgets(query, is_typed="typed" in query)
    without, only_recommended = ids_in(query, "without"), "recommended" in query
    if "typed" in query and not budgets.errors:
        choices = {"footing": group.footing.key, **budgets.query, "without": without}
        only = {"recommended": 1} if only_recommended else {}
        return redirect(address("portfolio", choices | only))
    left_out += [row for other in groups if other is not group for row in other.left_out_of(group)]
    context |= _form(group, budgets) | {"without": without, "only_recommended": only_recommended}
    if not budgets.errors:
        try:
            context["portfolio"] = Portfolio(group, budgets.amounts, without, only_recommended)
        except InputError as error:
            context["refusal"] = error
    return render(request, "portfolio/portfolio.html", context)


def _form(group: Group, budgets: Budgets) -> dict[str, Any]:
    fields = budgets.fields(group.years)
    later = fields[_YEARS_IN_SIGHT:]
    return {
        "errors": budgets.errors,
        "first_fields": fields[:_YEARS_IN_SIGHT],
        "later_fields": later,
        "has_later_budgets": any(field.typed for field in later),
        "projects": list(dict.fromkeys(c.submission.project for c in group.candidates)),
    }
