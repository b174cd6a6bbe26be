from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api.of_type import type_routes
from appraisal.api.views.base import InputsSerializer
from appraisal.api.views.registers import TypedEntries
from dispatch.models import DispatchProject, DispatchRun, DispatchScenario, PowerSystem
from dispatch.views import PowerSystemEditor


class FromExample(PowerSystemEditor):
    _starts_from_example = True


class Systems(TypedEntries):
    @extend_schema(responses=InputsSerializer, filters=False)
    @action(detail=False, pagination_class=None)
    def example(self, request: Request) -> Response:
        """The methodology's system, marked as an example. Post the reply to `systems/`."""
        return Response({"document": FromExample().initial()})


urlpatterns = type_routes(DispatchProject, DispatchScenario, DispatchRun, {PowerSystem: Systems})
