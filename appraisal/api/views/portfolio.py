"""The best set of submitted projects under yearly budgets."""

import math
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api.serializers import JobSerializer, part_field
from appraisal.api.views.base import Jobs, Order, accepted, asked
from appraisal.models import Project
from appraisal.portfolio.budgets import LARGEST_BUDGET
from appraisal.portfolio.models import LONG_COLUMNS, Portfolio
from appraisal.portfolio.pool import groups_in, pool_of
from appraisal.portfolio.ranking import CHOSEN, PortfolioOutcome
from appraisal.portfolio.requesting import request_portfolio
from appraisal.problems import InputError, Problem
from appraisal.text import msg

_MOST_BUDGETS = 400
_MOST_LEFT_OUT = 30_000  # As many as a form has fields.


class BudgetSerializer(Order):
    year = fields.IntegerField(min_value=1000, max_value=9999, help_text="A calendar year.")
    amount = fields.FloatField(min_value=0, max_value=LARGEST_BUDGET)

    def validate_amount(self, amount: float) -> float:
        if math.isnan(amount):  # It passes both limits.
            self.fields["amount"].fail("invalid")
        return amount


class PortfolioOrderSerializer(Order):
    footing = fields.CharField(
        required=False, help_text="A key of `footings/`. By default, the one with most projects."
    )
    budgets = fields.ListField(
        child=BudgetSerializer(),
        required=False,
        max_length=_MOST_BUDGETS,
        help_text="Other years have no limit.",
    )
    without = fields.ListField(
        child=fields.IntegerField(min_value=1, max_value=10**18 - 1),
        required=False,
        max_length=_MOST_LEFT_OUT,
        help_text="Projects to leave out.",
    )
    only_recommended = fields.BooleanField(required=False)


class FootingSerializer(fields.Serializer[Any]):
    key = fields.CharField()
    currency = fields.CharField()
    rate = fields.FloatField()
    prices = fields.CharField()


class FootingGroupSerializer(fields.Serializer[Any]):
    footing = FootingSerializer()
    project_count = fields.IntegerField()
    base_year = fields.IntegerField(help_text="The year to which every VANBE is discounted.")


class PortfolioSummarySerializer(JobSerializer):
    footing = FootingSerializer()
    budgets = fields.SerializerMethodField()
    without = fields.ListField(child=fields.IntegerField())
    only_recommended = fields.BooleanField()

    @extend_schema_field(BudgetSerializer(many=True))
    def get_budgets(self, portfolio: Portfolio) -> Any:
        return [{"year": year, "amount": amount} for year, amount in portfolio.budgets.items()]


class PortfolioSerializer(PortfolioSummarySerializer):
    stale = fields.SerializerMethodField(
        help_text="A project has been submitted, decided, archived or restored since."
    )
    outcome = part_field(PortfolioOutcome, allow_null=True)

    def get_stale(self, portfolio: Portfolio) -> bool:
        return portfolio.is_stale_for(self.context["request"].user)


class UnrankedAlternativeSerializer(fields.Serializer[Any]):
    project = fields.IntegerField(source="offer.project_id")
    submission = fields.IntegerField(source="offer.submission_id")
    name = fields.CharField(source="offer.name")
    reason = fields.CharField()


class RankedAlternativeSerializer(UnrankedAlternativeSerializer):
    scenario = fields.IntegerField(source="offer.scenario_id")
    npv = fields.FloatField(help_text="In the base year.")
    outlays = fields.DictField(
        source="offer.outlays", child=fields.IntegerField(), help_text="By calendar year."
    )
    chosen = fields.BooleanField(source="is_chosen")
    reason = fields.CharField(allow_null=True, help_text="Why it was not chosen.")


class RankingQuery(fields.Serializer[Any]):
    only_chosen = fields.BooleanField(required=False)


class Portfolios(Jobs):
    """The list has your own. Whoever may see every project in one may read it by its id."""

    queryset = Portfolio.objects.defer(*LONG_COLUMNS)
    serializer_class = PortfolioSerializer
    summary_class = PortfolioSummarySerializer

    def get_queryset(self) -> QuerySet[Any]:
        found = super().get_queryset()
        return found if self.detail else found.filter(requested_by=self.request.user.pk)

    def get_object_to_cancel(self) -> Any:
        portfolio = self.get_object()
        if portfolio.requested_by_id != self.request.user.pk:
            raise PermissionDenied
        return portfolio

    @extend_schema(request=PortfolioOrderSerializer, responses={202: PortfolioSummarySerializer})
    def create(self, request: Request) -> Response:
        """Starts choosing at most one alternative of each project, for the highest total VANBE.

        Poll `Location`. Repeating the request starts no second one.
        """
        order = asked(PortfolioOrderSerializer, request.data)
        given = order.get("budgets", ())
        budgets = {budget["year"]: budget["amount"] for budget in given}
        if len(budgets) < len(given):
            raise InputError(Problem(msg("Give each year once."), ("budgets",)))
        without = set(order.get("without", ()))
        known = Project.objects.restrict(request.user).filter(pk__in=without)
        if unknown := without - set(known.values_list("pk", flat=True)):
            raise InputError(
                Problem(msg("There is no project {id}.", id=min(unknown)), ("without",))
            )
        portfolio = request_portfolio(
            request.user,  # type: ignore[arg-type]
            order.get("footing"),
            budgets,
            without,
            order.get("only_recommended", False),
        )
        return accepted(request, portfolio, PortfolioSummarySerializer)

    @extend_schema(responses=FootingGroupSerializer(many=True), filters=False)
    @action(detail=False, pagination_class=None)
    def footings(self, request: Request) -> Response:
        """Today's groups by currency, rate and social prices. VANBE is added up only within one."""
        groups = groups_in(pool_of(request.user))  # type: ignore[arg-type]
        return Response(FootingGroupSerializer(groups, many=True).data)

    @extend_schema(
        parameters=[RankingQuery], responses=RankedAlternativeSerializer(many=True), filters=False
    )
    @action(detail=True)
    def ranking(self, request: Request, pk: str) -> Response:
        """Each project's alternatives, the project with the best first. Empty until it is done."""
        portfolio = self.get_object()
        only_chosen = asked(RankingQuery, request.query_params).get("only_chosen")
        places = [place for project in portfolio.places for place in project]
        wanted: Any = [place for place in places if not only_chosen or place[1] == CHOSEN]
        [rows] = portfolio.ranked_rows([self.paginate_queryset(wanted)])
        return self.get_paginated_response(RankedAlternativeSerializer(rows, many=True).data)

    @extend_schema(responses=UnrankedAlternativeSerializer(many=True), filters=False)
    @action(detail=True)
    def unranked(self, request: Request, pk: str) -> Response:
        """The alternatives on another footing, or with no VANBE that can be used."""
        portfolio = self.get_object()
        rows = portfolio.unranked_rows(self.paginate_queryset(portfolio.unranked_ids))
        return self.get_paginated_response(UnrankedAlternativeSerializer(rows, many=True).data)
