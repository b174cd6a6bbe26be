"""Any register or calculator, of the core or of a type app."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.apps import AppConfig
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.analyses.models import CalculatorRegister
from appraisal.api import saving, serializers
from appraisal.api.filters import ArchivableFilters, filter_set, one_of
from appraisal.api.views import base
from appraisal.editing.editor import Editor
from appraisal.editing.models import Register
from appraisal.editing.registers import RegisterEditor
from appraisal.models import Series
from appraisal.uploads.preview import KINDS


class Entries(base.Editing, base.Archiving, base.WithHistory):
    serializer_class: base.Serializer = serializers.EntrySerializer

    def editor(self, **address: object) -> Editor[Any]:
        editor = RegisterEditor(register=self.get_queryset().model)
        return saving.opened(editor, self.request, **address)


class SeriesEntries(Entries):
    """A series is made by keeping an upload. Only its description can change."""

    serializer_class = serializers.SeriesSerializer
    summary_class = serializers.EntrySerializer
    filterset_class = filter_set(ArchivableFilters, kind=one_of("kind", KINDS))


class CopyChangesSerializer(base.Order):
    document = fields.DictField(required=False, help_text="What differs in the copy, as in PATCH.")


class TypedEntries(Entries):
    def _created(self, editor: Editor[Any]) -> Response:
        assert self.request.resolver_match
        route = self.request.resolver_match.view_name.rpartition("-")[0]
        return base.created(self.request, editor.row, self.serializer_class, route)

    @extend_schema(request=base.InputsSerializer)
    def create(self, request: Request) -> Response:
        editor = self.editor()
        saving.save(editor, base.document_in(request), over=editor.row.document)
        return self._created(editor)

    @extend_schema(request=CopyChangesSerializer)
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new entry of your own institution, with any inputs given laid over this one's."""
        original, editor = self.get_object(), self.editor()
        changes = base.asked(CopyChangesSerializer, request.data).get("document", {})
        saving.save(editor, changes, over=original.as_copy())
        return self._created(editor)


class Calculations(TypedEntries):
    """Saving complete inputs starts the calculation: see `latest_analysis`."""

    serializer_class = serializers.CalculationSerializer

    @extend_schema(request=None, responses={202: serializers.AnalysisSummarySerializer})
    @action(detail=True, methods=["post"])
    def analyses(self, request: Request, pk: str) -> Response:
        """Gives the calculation of the inputs as they are now, and starts it if there is none."""
        job = self.get_object_to("change").start_analysis(request.user)
        return base.accepted(request, job, serializers.AnalysisSummarySerializer)


def serving(view: type[base.Rows], model: Any) -> Any:
    declared = {"queryset": model.objects.all(), "__doc__": view.__doc__}
    return type(view.__name__, (view,), declared)


def prefix_of(register: type[Register]) -> str:
    """The plural of the name of its page's route."""
    name = register.route.rpartition(":")[2]
    return f"{name[:-1]}ies" if name.endswith("y") else f"{name.removesuffix('s')}s"


def register_views(
    app: AppConfig, own_views: Mapping[type[Register], type[Entries]] | None = None
) -> Iterator[tuple[str, Any]]:
    for model in app.get_models():
        if model is Series:
            yield prefix_of(model), serving(SeriesEntries, model)
        elif issubclass(model, Register):
            view = Calculations if issubclass(model, CalculatorRegister) else TypedEntries
            yield prefix_of(model), serving((own_views or {}).get(model, view), model)
