"""A portfolio that was asked for: its progress, then its ranking."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.portfolio.models import LONG_COLUMNS, Portfolio
from appraisal.portfolio.ranking import CHOSEN
from appraisal.text import msg
from appraisal.web.menu import Link
from appraisal.web.paging import ROWS_PER_PAGE, page_of

_LONG_PAGE = 500
_TRAIL = [Link(msg("Portfolio"), reverse_lazy("portfolio"))]


def show_portfolio(request: UserRequest, pk: str) -> HttpResponse:
    found = Portfolio.objects.select_related("requested_by").defer("ranked_ids")
    portfolio = found.fetch(request.user, pk=pk)
    context = {
        "job": portfolio,
        "portfolio": portfolio,
        "may_change": portfolio.requested_by_id == request.user.pk,
        "cancel_url": reverse("cancel-portfolio", args=[pk]),
        "trail": _TRAIL,
    }
    if portfolio.outcome:
        context |= {
            "stale": portfolio.is_stale_for(request.user),
            "link": request.build_absolute_uri(portfolio.get_absolute_url()),
            "long_page": _LONG_PAGE,
            **_listed(request, portfolio),
        }
    return render(request, "portfolio/chosen.html", context)


def _listed(request: UserRequest, portfolio: Portfolio) -> dict[str, Any]:
    """A page of the whole ranking, of the chosen projects, or of what is not ranked."""
    shown = request.GET.get("show")
    size = _LONG_PAGE if "long" in request.GET else ROWS_PER_PAGE
    if shown == "unranked" and portfolio.unranked_ids:
        page = page_of(request, portfolio.unranked_ids, size)
        return {"shown": shown, "page": page, "rows": portfolio.unranked_rows(page.rows)}
    numbered = list(enumerate(portfolio.places, start=1))
    if shown == "chosen":
        numbered = [(n, own) for n, own in numbered if any(fate == CHOSEN for _, fate in own)]
    page = page_of(request, numbered, size)
    rows = portfolio.ranked_rows([own for _, own in page])
    return {
        "shown": shown if shown == "chosen" else "all",
        "page": page,
        "ranking": list(zip((n for n, _ in page), rows, strict=True)),
    }


@require_POST
def cancel_portfolio(request: UserRequest, pk: str) -> HttpResponse:
    portfolio = Portfolio.objects.defer(*LONG_COLUMNS).fetch(request.user, pk=pk)
    if portfolio.requested_by_id != request.user.pk:
        raise PermissionDenied
    portfolio.cancel()
    return redirect(portfolio)
