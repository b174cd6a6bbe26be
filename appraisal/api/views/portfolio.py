"""The best set of submitted projects under yearly budgets."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import serializers as fields
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from appraisal.api.serializers import published
from appraisal.api.views.base import asked
from appraisal.portfolio.candidates import candidates_for
from appraisal.portfolio.ranking import Group, Portfolio, Row, groups_of
from appraisal.problems import InputError, Notice, Problem
from appraisal.results import Table
from appraisal.text import Text, msg


class PortfolioQuery(fields.Serializer[Any]):
    footing = fields.CharField(
        required=False, help_text="A key of `footings`. By default, the one with most projects."
    )
    budget = fields.ListField(
        child=fields.RegexField(r"^[0-9]{4}:[0-9]{1,18}(\.[0-9]{1,6})?$"),
        required=False,
        help_text="A year and its amount, such as 2027:5000000. Other years have no limit.",
    )
    without = fields.ListField(
        child=fields.IntegerField(), required=False, help_text="Projects to leave out."
    )
    only_recommended = fields.BooleanField(required=False)


class PortfolioFooting(BaseModel):
    key: str
    currency: str
    rate: float
    prices: str
    base_year: int = Field(description="The year to which every VANBE is discounted.")


class RankedAlternative(BaseModel):
    project: int
    submission: int
    scenario: int
    name: str
    npv: float
    outlays: dict[int, int] = Field(description="By calendar year.")
    chosen: bool
    reason: Text | None = Field(description="Why it was not chosen.")


class UnrankedAlternative(BaseModel):
    project: int
    name: str
    reason: Text


class Selection(BaseModel):
    footing: str
    npv: float
    npv_forgone: float = Field(description="What the budgets cost in VANBE.")
    investment: float
    ranking: list[RankedAlternative]
    spending: Table
    warnings: list[Notice]


class RankedPortfolio(BaseModel):
    footings: list[PortfolioFooting] = Field(description="VANBE is added up only within one.")
    selection: Selection | None = Field(description="Null while nothing has been submitted.")
    left_out: list[UnrankedAlternative]


def _ranked(row: Row) -> RankedAlternative:
    candidate = row.candidate
    return RankedAlternative(
        project=candidate.submission.project_id,
        submission=candidate.submission.pk,
        scenario=candidate.scenario.id,
        name=candidate.scenario.name,
        npv=row.npv,
        outlays=candidate.outlays,
        chosen=row.is_chosen,
        reason=row.reason,
    )


def _selection(group: Group, query: dict[str, Any]) -> Selection:
    given = query.get("budget", ())
    budgets = {int(budget[:4]): float(budget[5:]) for budget in given}
    if len(budgets) < len(given):
        raise InputError(Problem(msg("Give each year once."), ("budget",)))
    portfolio = Portfolio(
        group, budgets, query.get("without", ()), query.get("only_recommended", False)
    )
    return Selection(
        footing=group.footing.key,
        npv=portfolio.npv,
        npv_forgone=portfolio.npv_forgone,
        investment=portfolio.investment,
        ranking=[_ranked(row) for project in portfolio.ranking for row in project],
        spending=portfolio.spending,
        warnings=portfolio.notices,
    )


class Rank(APIView):
    @extend_schema(parameters=[PortfolioQuery], responses=RankedPortfolio)
    def get(self, request: Request) -> Response:
        """At most one alternative of each submitted project, for the highest total VANBE."""
        query = asked(PortfolioQuery, request.query_params)
        candidates, left_out = candidates_for(request.user)  # type: ignore[arg-type]
        groups, key = groups_of(candidates), query.get("footing")
        group = next((group for group in groups if key in (None, group.footing.key)), None)
        if group:
            left_out += [row for g in groups if g is not group for row in g.left_out_of(group)]
        elif key:
            raise Http404
        portfolio = RankedPortfolio(
            footings=[
                PortfolioFooting(**g.footing._asdict(), base_year=g.base_year) for g in groups
            ],
            selection=_selection(group, query) if group else None,
            left_out=[
                UnrankedAlternative(project=submission.project_id, name=name, reason=reason)
                for submission, name, reason in left_out
            ],
        )
        return Response(published(portfolio))
