"""What any row, any document and any job can do."""

from dataclasses import replace
from typing import Any, ClassVar

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse
from rest_framework.viewsets import ReadOnlyModelViewSet

from appraisal.access import Action
from appraisal.api import saving, serializers
from appraisal.api.filters import ArchivableFilters, JobFilters
from appraisal.api.policies import AnyAccept
from appraisal.editing.editor import Editor
from appraisal.editing.history import changes_of
from appraisal.editing.models import Document, Editable
from appraisal.editing.references import LARGEST_ID, Resolver
from appraisal.jobs.models import Job
from appraisal.text import Locale, current_locale, msg

Serializer = type[fields.Serializer[Any]]

FILE = {(200, "*/*"): OpenApiTypes.BINARY}
KEY = r"(?P<key>[a-z0-9_]+)"


class InputsSerializer(fields.Serializer[Any]):
    document = fields.DictField(help_text="Its inputs, as /api/v1/schemas/ describes them.")


class Order(fields.Serializer[Any]):
    # A body with optional parts, where a misspelt name must not leave its default in force.
    def to_internal_value(self, data: Any) -> Any:
        given = super().to_internal_value(data)
        if unknown := [name for name in data if name not in self.fields]:
            message = str(msg("There is no such input."))
            raise fields.ValidationError({name: [message] for name in unknown})
        return given


def id_field(**options: Any) -> fields.IntegerField:
    return fields.IntegerField(min_value=1, max_value=LARGEST_ID, **options)


def own_locale(request: Request) -> Locale:
    """With the account's number format: a token's user is unknown when the locale is set."""
    user: Any = request.user
    locale = current_locale()
    return replace(locale, number_format=user.number_format or locale.number_format)


def asked(serializer: Serializer, data: Any) -> dict[str, Any]:
    given = serializer(data=data)
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)


def document_in(request: Request) -> Document:
    document: Document = asked(InputsSerializer, request.data)["document"]
    return document


def shown(row: Editable, serializer: Serializer, status: int = 200) -> Response:
    return Response(serializer(row).data, status, headers={"ETag": saving.etag_of(row)})


def created(request: Request, row: Editable, serializer: Serializer, route: str = "") -> Response:
    response = shown(row, serializer, 201)
    route = route or f"api:{row._meta.model_name}"
    response["Location"] = reverse(f"{route}-detail", [row.pk], request=request)
    return response


def accepted(request: Request, job: Job, serializer: Serializer) -> Response:
    location = reverse(f"api:{job._meta.model_name}-detail", [job.pk], request=request)
    return Response(serializer(job).data, 202, headers={"Location": location})


def edited(request: Request, editor: Editor[Any], serializer: Serializer) -> Response:
    """PUT replaces the document, and PATCH lays the given inputs over it."""
    saving.check_revision(request, editor.row)
    over = editor.row.document if request.method == "PATCH" else None
    saving.save(editor, document_in(request), over=over)
    return shown(editor.row, serializer)


class Rows(ReadOnlyModelViewSet[Any]):
    lookup_value_regex = "[0-9]{1,18}"
    content_negotiation_class = AnyAccept  # type: ignore[assignment, unused-ignore]
    serializer_class: Serializer
    summary_class: ClassVar[Serializer | None] = None  # For lists, where a row is large.

    def get_queryset(self) -> QuerySet[Any]:
        rows: Any = super().get_queryset()
        restricted: QuerySet[Any] = rows.restrict(self.request.user)
        return restricted

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset if self.detail else super().filter_queryset(queryset)

    def get_serializer_class(self) -> Serializer:
        return (None if self.detail else self.summary_class) or self.serializer_class

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "resolver": Resolver()}

    def get_object_to(self, action: Action) -> Any:
        row = self.get_object()
        if not row.allows(self.request.user, action):
            raise PermissionDenied
        return row


class Documents(Rows):
    def get_serializer(self, *args: Any, **kwargs: Any) -> Any:
        serializer = super().get_serializer(*args, **kwargs)
        if args and kwargs.get("many"):
            serializer.context["resolver"].read_ahead(args[0])
        return serializer

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return shown(self.get_object(), self.serializer_class)


class Editing(Documents):
    editor_class: type[Editor[Any]]

    def editor(self, **address: object) -> Editor[Any]:
        return saving.opened(self.editor_class(), self.request, **address)

    @extend_schema(request=InputsSerializer)
    def update(self, request: Request, pk: str) -> Response:
        """Replaces the document. Gaps are saved, and listed in `problems`."""
        return edited(request, self.editor(pk=pk), self.serializer_class)

    @extend_schema(request=InputsSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Changes only the inputs given. A null clears one, and a table is replaced whole."""
        return edited(request, self.editor(pk=pk), self.serializer_class)


class Archiving(Documents):
    filterset_class = ArchivableFilters
    archiving_needs: ClassVar[Action] = "change"

    def set_archived(self, row: Any, archived: bool) -> Response:
        row.set_archived(archived, self.request.user)
        return shown(row, self.serializer_class)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def archive(self, request: Request, pk: str) -> Response:
        """Nothing is deleted: it is put away, and can be restored."""
        return self.set_archived(self.get_object_to(self.archiving_needs), True)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def restore(self, request: Request, pk: str) -> Response:
        return self.set_archived(self.get_object_to(self.archiving_needs), False)


class WithHistory(Rows):
    def changes(self, row: Any) -> QuerySet[Any]:
        return changes_of(row)

    @extend_schema(responses=serializers.ChangeSerializer(many=True), filters=False)
    @action(detail=True)
    def history(self, request: Request, pk: str) -> Response:
        """Who changed what, the latest first."""
        changes = self.changes(self.get_object()).select_related("user", "subject_type")
        page = self.paginate_queryset(changes)
        return self.get_paginated_response(serializers.ChangeSerializer(page, many=True).data)


class Jobs(Rows):
    lookup_value_regex = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
    filterset_class = JobFilters

    def get_object_to_cancel(self) -> Any:
        return self.get_object_to("change")

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Does nothing to a job that has ended."""
        self.get_object_to_cancel().cancel()
        return Response(self.get_serializer(self.get_object()).data)
