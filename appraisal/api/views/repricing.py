"""The results that a price set leaves out of date, and evaluating them again together."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from appraisal.api import serializers
from appraisal.api.errors import ErrorSerializer, listed
from appraisal.api.policies import Pages
from appraisal.api.views.base import Order, asked, id_field
from appraisal.models import Scenario
from appraisal.portfolio import repricing
from appraisal.problems import InputError, Problem
from appraisal.scenarios.standing import STATES
from appraisal.text import msg


class TargetSerializer(fields.Serializer[Any]):
    prices = id_field(
        required=False, help_text="A price set. Without one, each scenario's own, as it is today."
    )


class StaleResultSerializer(fields.Serializer[Any]):
    project = fields.IntegerField(source="standing.scenario.alternative.project_id")
    scenario = fields.IntegerField(source="standing.scenario.pk")
    name = fields.CharField(source="standing.scenario.name")
    state = fields.ChoiceField(list(STATES), source="standing.state")
    run = serializers.RunSummarySerializer()
    changes = serializers.DifferenceSerializer(many=True, help_text="Of the social prices.")
    has_other_changes = fields.BooleanField(help_text="A new run would take those in too.")
    may_change = fields.BooleanField(help_text="Whether you may evaluate it again.")


class ReevaluationOrderSerializer(Order, TargetSerializer):
    scenarios = fields.ListField(child=id_field(), min_length=1, max_length=Pages.max_page_size)


class StartedRunSerializer(fields.Serializer[Any]):
    run = serializers.RunSummarySerializer(help_text="Poll it at runs/{id}/.")
    before = serializers.RunSummarySerializer(allow_null=True)


class UntouchedScenarioSerializer(fields.Serializer[Any]):
    scenario = fields.IntegerField()
    reasons = ErrorSerializer(many=True)


class ReevaluationSerializer(fields.Serializer[Any]):
    started = StartedRunSerializer(many=True)
    left = UntouchedScenarioSerializer(many=True, help_text="Nothing of these was changed.")


class StaleResults(GenericAPIView[Any]):
    filter_backends = ()

    @extend_schema(parameters=[TargetSerializer], responses=StaleResultSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The latest results that were worked out with other social prices."""
        user: Any = request.user
        prices = asked(TargetSerializer, request.query_params).get("prices")
        outdated: Any = repricing.outdated_results(user, repricing.target_set(user, prices))
        rows = repricing.rows_of(self.paginate_queryset(outdated) or (), user)
        return self.get_paginated_response(StaleResultSerializer(rows, many=True).data)


class Reevaluate(APIView):
    @extend_schema(request=ReevaluationOrderSerializer, responses={202: ReevaluationSerializer})
    def post(self, request: Request) -> Response:
        """With `prices`, each uses that set from now on. One refusal holds up no other."""
        user: Any = request.user
        if "prices" in request.query_params:  # As the list takes it.
            raise InputError(
                Problem(msg("Give this in the body, not in the address."), ("prices",))
            )
        given = asked(ReevaluationOrderSerializer, request.data)
        target = repricing.target_set(user, given.get("prices"))
        scenarios = [Scenario.objects.fetch(user, pk=n) for n in dict.fromkeys(given["scenarios"])]
        started, left = [], []
        for scenario in scenarios:
            try:
                run = repricing.evaluate_again(scenario, target, user)
                started.append({"run": run, "before": repricing.result_before(run)})
            except InputError as error:
                left.append({"scenario": scenario.pk, "reasons": listed(error.problems)})
        return Response(ReevaluationSerializer({"started": started, "left": left}).data, 202)
