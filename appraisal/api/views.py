from typing import Any

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound, PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse
from rest_framework.viewsets import ReadOnlyModelViewSet

from appraisal.api import serializers
from appraisal.api.errors import RefusalSerializer
from appraisal.api.filters import by_ids
from appraisal.editing.references import Resolver
from appraisal.energy_cost.models import EnergyCostRegister
from appraisal.jobs.models import Status
from appraisal.models import Alternative, PriceSet, Project, Run, Scenario
from appraisal.scenarios.portable import self_contained
from appraisal.scenarios.standing import with_latest_run
from appraisal.text import msg


class RestrictedViewSet(ReadOnlyModelViewSet[Any]):
    def get_queryset(self) -> QuerySet[Any]:
        rows: Any = super().get_queryset()
        restricted: QuerySet[Any] = rows.restrict(self.request.user)
        return restricted

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "resolver": Resolver()}

    def get_object_to_change(self) -> Any:
        row = self.get_object()
        if not row.allows(self.request.user, "change"):
            raise PermissionDenied
        return row


class Projects(RestrictedViewSet):
    queryset = Project.objects.all()
    serializer_class = serializers.ProjectSerializer
    filterset_fields = ("typology", "status", "archived")

    def get_queryset(self) -> QuerySet[Project]:
        return (
            super()
            .get_queryset()
            .select_related("institution")
            .prefetch_related("sections", "alternatives")
        )


class Alternatives(RestrictedViewSet):
    queryset = Alternative.objects.prefetch_related("scenarios")
    serializer_class = serializers.AlternativeSerializer
    filterset_class = by_ids(project="project")


class Scenarios(RestrictedViewSet):
    queryset = Scenario.objects.all()
    serializer_class = serializers.ScenarioSerializer
    filterset_class = by_ids(project="alternative__project", alternative="alternative")

    def get_queryset(self) -> QuerySet[Scenario]:
        return with_latest_run(super().get_queryset())

    @extend_schema(responses={200: serializers.RunSerializer, 404: RefusalSerializer})
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """The latest finished run. Check `stale` before using it."""
        run = self.get_object().runs.filter(status=Status.DONE).first()
        if run is None:
            raise NotFound(str(msg("This scenario has no result yet.")), code="no_result")
        return Response(serializers.RunSerializer(run).data)

    @extend_schema(
        request=None, responses={202: serializers.RunSummarySerializer, 422: RefusalSerializer}
    )
    @action(detail=True, methods=["post"])
    def runs(self, request: Request, pk: str) -> Response:
        """Starts a run, to be polled at `Location`. Repeating the request starts no second one."""
        run = self.get_object_to_change().start_run(request.user)
        location = reverse("api:run-detail", [run.pk], request=request)
        return Response(
            serializers.RunSummarySerializer(run).data, 202, headers={"Location": location}
        )


class Runs(RestrictedViewSet):
    queryset = Run.objects.all()
    filterset_class = by_ids(scenario="scenario")

    def get_queryset(self) -> QuerySet[Run]:
        runs = super().get_queryset()
        return runs if self.detail else runs.defer("inputs", "stored_result")

    def get_serializer_class(self) -> type[serializers.RunSummarySerializer]:
        return serializers.RunSerializer if self.detail else serializers.RunSummarySerializer

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def document(self, request: Request, pk: str) -> Response:
        """The run's inputs, self-contained, as `preinversion evaluate` takes them."""
        return Response(self_contained(self.get_object().inputs))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Does nothing to a run that has ended."""
        self.get_object_to_change().cancel()
        return Response(self.get_serializer(self.get_object()).data)


class Entries(RestrictedViewSet):
    serializer_class = serializers.RegisterSerializer


class EnergyCosts(Entries):
    queryset = EnergyCostRegister.objects.all()


class PriceSets(Entries):
    queryset = PriceSet.objects.all()
