"""A project, with its sections, alternatives and attachments."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, Http404
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api import saving, serializers
from appraisal.api.filters import ArchivableFilters, ProjectFilters, by_id, filter_set, one_of
from appraisal.api.views import base
from appraisal.api.views.base import KEY, InputsSerializer, asked, created, document_in
from appraisal.api.views.reports import Reported
from appraisal.api.views.review import Submitting
from appraisal.api.views.uploads import FileSerializer, formulator
from appraisal.editing.models import Document
from appraisal.models import Alternative, Attachment, PriceSet, Project, Scenario
from appraisal.plugins import registry
from appraisal.problems import InputError, Notice, Problem
from appraisal.profile.attachments import MAX_ATTACHMENT_BYTES, MAX_ATTACHMENTS, attach
from appraisal.profile.copying import copy_project
from appraisal.profile.editors import AlternativeEditor, ProjectEditor, SectionEditor
from appraisal.profile.overview import Overview
from appraisal.profile.pages import SectionPage
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.results import Section
from appraisal.scenarios.document import model_of, plugin_key
from appraisal.scenarios.views import ScenarioEditor
from appraisal.series.limits import MEGABYTE, check_file_size
from appraisal.text import msg, qty
from appraisal.transfer.importing import import_project
from appraisal.transfer.views import archive_response
from appraisal.uploads.views import as_download


class ImportedSerializer(fields.Serializer[Any]):
    project = serializers.ProjectSerializer()
    notes = fields.ListField(child=fields.CharField())


class WorkedOut(BaseModel):
    derived: Section | None = Field(description="Null where there is nothing to work out yet.")
    warnings: list[Notice]


class SectionStarter(SectionEditor):
    def draft(self) -> Document:
        if (document := self._starting_point()) is None:
            raise Http404
        return document


class ProjectList(base.Documents):
    queryset = Project.objects.all()
    serializer_class = serializers.ProjectSerializer
    filterset_class = ProjectFilters

    def get_queryset(self) -> QuerySet[Project]:
        projects = super().get_queryset().select_related("institution")
        return projects.prefetch_related("sections", "alternatives")


def _section_of(project: Project, key: str) -> Any:
    section = next((s for s in project.applicable_sections() if s.key == key), None)
    if section is None:
        raise Http404
    return section


def _check_room(project: Project, size: int) -> None:
    if size > MAX_ATTACHMENT_BYTES:
        limit = qty(MAX_ATTACHMENT_BYTES / MEGABYTE, "MB")
        raise InputError(
            Problem(msg("An attachment may have up to {limit}.", limit=limit), ("file",))
        )
    if project.attachments.filter(archived=False).count() >= MAX_ATTACHMENTS:
        raise InputError(
            msg("A project may have up to {limit} attachments.", limit=MAX_ATTACHMENTS)
        )


class Projects(ProjectList, base.Editing, base.Archiving, base.WithHistory, Submitting, Reported):
    editor_class = ProjectEditor
    archiving_needs = "manage"

    def changes(self, row: Project) -> QuerySet[Any]:
        return row.changes.all()

    def set_archived(self, row: Project, archived: bool) -> Response:
        if archived and row.is_under_review:
            raise InputError(msg("A project cannot be archived while it is under review."))
        return super().set_archived(row, archived)

    @extend_schema(request=InputsSerializer)
    def create(self, request: Request) -> Response:
        editor = self.editor()
        saving.save(editor, document_in(request))
        return created(request, editor.row, self.serializer_class)

    @extend_schema(request=None, responses={201: serializers.ProjectSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """A new draft with the same content. Code, results, review and history stay behind."""
        copy = copy_project(self.get_object_to("manage"), formulator(request))
        return created(request, Project.objects.get(pk=copy.pk), self.serializer_class)

    @extend_schema(responses=base.FILE)
    @action(detail=True)
    def export(self, request: Request, pk: str) -> FileResponse:
        """The whole project as one archive."""
        return archive_response(self.get_object())

    @extend_schema(request=FileSerializer, responses={201: ImportedSerializer})
    @action(
        ["post"],
        detail=False,
        url_path="import",
        url_name="import",
        parser_classes=[MultiPartParser],
    )
    def import_(self, request: Request) -> Response:
        """An exported archive becomes a new draft."""
        user, file = formulator(request), asked(FileSerializer, request.data)["file"]
        check_file_size(file.size)
        imported = import_project(file, user)
        project = Project.objects.get(pk=imported.project.pk)
        response = created(request, project, self.serializer_class)
        response.data = {"project": response.data, "notes": list(map(str, imported.notes))}
        return response

    @extend_schema(request=InputsSerializer, responses=serializers.ProfileSectionSerializer)
    @action(detail=True, methods=["get", "put", "patch"], url_path=f"sections/{KEY}")
    def section(self, request: Request, pk: str, key: str) -> Response:
        """A section that is not begun has an empty document, and the ETag "0"."""
        serializer = serializers.ProfileSectionSerializer
        if request.method in ("GET", "HEAD"):
            return base.shown(_section_of(self.get_object(), key), serializer)
        editor = saving.opened(SectionEditor(), request, pk=pk, key=key)
        return base.edited(request, editor, serializer)

    @extend_schema(responses=InputsSerializer)
    @action(detail=True, url_path=f"sections/{KEY}/starting-point")
    def starting_point(self, request: Request, pk: str, key: str) -> Response:
        """`objectives` or `framework`, drafted from the sections before it. It saves nothing."""
        editor: Any = saving.opened(SectionStarter(), request, pk=pk, key=key)
        return Response({"document": editor.draft()}, headers={"ETag": saving.etag_of(editor.row)})

    @extend_schema(responses=WorkedOut)
    @action(detail=True, url_path=f"sections/{KEY}/figures")
    def figures(self, request: Request, pk: str, key: str) -> Response:
        """What the section's page works out, such as the balance or the funding, and warns of."""
        dossier = Overview(self.get_object()).dossier
        if key not in dossier.sections:
            raise Http404
        page = SectionPage(SECTIONS[key], dossier)
        return Response(
            serializers.published(WorkedOut(derived=page.derived, warnings=page.notices))
        )

    @extend_schema(request=FileSerializer, responses={201: serializers.AttachmentSerializer})
    @action(
        ["post"],
        detail=True,
        url_path=f"sections/{KEY}/attachments",
        parser_classes=[MultiPartParser],
    )
    def attach(self, request: Request, pk: str, key: str) -> Response:
        project = _section_of(self.get_object_to("change"), key).project
        file = asked(FileSerializer, request.data)["file"]
        _check_room(project, file.size)
        attachment = attach(project, key, file.name, file.read(), formulator(request))
        return created(request, attachment, serializers.AttachmentSerializer)

    @extend_schema(request=InputsSerializer, responses={201: serializers.AlternativeSerializer})
    @action(detail=True, methods=["post"])
    def alternatives(self, request: Request, pk: str) -> Response:
        editor = saving.opened(AlternativeEditor(), request, project_pk=pk)
        saving.save(editor, document_in(request))
        return created(request, editor.row, serializers.AlternativeSerializer)


def _blank_scenario(alternative: Alternative, document: Document) -> Scenario:
    typology, types = alternative.project.typology, {}
    for role, plugins in (("supply", registry.supplies), ("benefit", registry.benefits)):
        offered = {plugin.key: plugin for plugin in registry.offered(plugins, typology)}
        types[f"{role}_type"] = plugin_key(document.get(role), (role,), offered)
    model_of(document)  # Refuses a benefit that does not suit the supply.
    return Scenario(alternative=alternative, **types)


class Alternatives(base.Editing, base.Archiving):
    queryset = Alternative.objects.select_related("project").prefetch_related(
        "scenarios", "project__sections"
    )
    serializer_class = serializers.AlternativeSerializer
    filterset_class = filter_set(ArchivableFilters, project=by_id("project"))
    editor_class = AlternativeEditor

    @extend_schema(request=InputsSerializer, responses={201: serializers.ScenarioSerializer})
    @action(detail=True, methods=["post"])
    def scenarios(self, request: Request, pk: str) -> Response:
        """Needs `name`, `supply.type` and `benefit.type`. `prices` defaults to the usual set."""
        alternative, document = self.get_object_to("change"), document_in(request)
        if alternative.archived:
            raise InputError(msg("The alternative is archived. Restore it first."))
        editor, prices = ScenarioEditor(request=request), PriceSet.default()
        editor.row = _blank_scenario(alternative, document)
        saving.save(editor, document, over={"prices": prices and prices.pk})
        return created(request, editor.row, serializers.ScenarioSerializer)


class Attachments(base.Archiving):
    queryset = Attachment.objects.select_related("original", "project")
    serializer_class = serializers.AttachmentSerializer
    filterset_class = filter_set(
        ArchivableFilters, project=by_id("project"), section=one_of("section", SECTIONS)
    )

    @extend_schema(responses=base.FILE)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        attachment = self.get_object()
        return as_download(attachment.original, attachment.image_type)
