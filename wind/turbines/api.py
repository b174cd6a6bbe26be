"""The turbine catalogue, and what an own curve's page warns of."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers as fields
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from appraisal.api.errors import ErrorSerializer
from appraisal.api.serializers import EntrySerializer
from appraisal.api.views.base import asked
from appraisal.api.views.registers import TypedEntries
from appraisal.editing.models import Document, Editable
from appraisal.inputs.validation import validate
from appraisal.problems import InputError
from appraisal.web.errors import error_body
from wind.turbines.catalogue import Listed, catalogue, credit, matching
from wind.turbines.inputs import CurveInputs, curve_document
from wind.turbines.results import curve_notices


class TurbineQuery(fields.Serializer[Any]):
    search = fields.CharField(required=False, help_text="Words of the maker or the model.")


class TurbineSummarySerializer(fields.Serializer[Any]):
    key = fields.CharField(help_text="What a scenario gives as its turbine's `model`.")
    name = fields.CharField(source="turbine.name")
    rated_kw = fields.FloatField(source="turbine.rated_kw")
    rotor_m = fields.FloatField(source="turbine.rotor_m")
    last_ms = fields.SerializerMethodField(help_text="Where the curve ends.")
    best_cp = fields.FloatField(source="turbine.best_cp")
    is_design = fields.BooleanField(help_text="A reference design for studies, which nobody sells.")
    fault = fields.CharField(allow_null=True, help_text="Why it cannot be chosen.")
    credit = fields.SerializerMethodField()

    def get_last_ms(self, listed: Listed) -> float:
        return float(listed.turbine.speeds[-1])

    def get_credit(self, listed: Listed) -> str:
        return str(credit(listed.package))


class TurbineSerializer(TurbineSummarySerializer):
    document = fields.SerializerMethodField(help_text="Its curve, as wind/curves/ takes one.")

    def get_document(self, listed: Listed) -> Document:
        return curve_document(listed.turbine) | {"sources": {"points": self.get_credit(listed)}}


class Turbines(GenericAPIView[Any]):
    filter_backends = ()

    @extend_schema(parameters=[TurbineQuery], responses=TurbineSummarySerializer(many=True))
    def get(self, request: Request) -> Response:
        """Published power curves, smallest first."""
        found: Any = matching(asked(TurbineQuery, request.query_params).get("search", ""))
        page = self.paginate_queryset(found)
        return self.get_paginated_response(TurbineSummarySerializer(page, many=True).data)


class Turbine(APIView):
    @extend_schema(responses=TurbineSerializer)
    def get(self, request: Request, turbine: str) -> Response:
        """By its `key`."""
        if turbine not in catalogue():
            raise Http404
        return Response(TurbineSerializer(catalogue()[turbine]).data)


class CurveSerializer(EntrySerializer):
    @extend_schema_field(ErrorSerializer(many=True))
    def get_warnings(self, row: Editable) -> Any:
        try:
            notices = list(curve_notices(validate(CurveInputs, row.document, on_page=True).turbine))
        except InputError:
            notices = []  # Its `problems` come first.
        return [*super().get_warnings(row), *(error_body(n.code, n.message) for n in notices)]


class Curves(TypedEntries):
    serializer_class = CurveSerializer
