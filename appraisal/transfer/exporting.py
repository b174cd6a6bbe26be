"""Packs a project with everything that it refers to."""

import json
from tempfile import TemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.serializers.json import DjangoJSONEncoder

from appraisal.editing.models import Editable, Register
from appraisal.editing.references import Resolver, map_references
from appraisal.inputs.base import InputField
from appraisal.inputs.series import written_out
from appraisal.jobs.models import Status
from appraisal.profile.models import Project
from appraisal.review.models import Decision, Observation, Reply
from appraisal.scenarios.models import Run, Scenario
from appraisal.text import Locale
from appraisal.transfer import archive
from appraisal.transfer.archive import Document
from appraisal.uploads.models import Series
from appraisal.uploads.store import kept, stored_series


def export_project(project: Project) -> IO[bytes]:
    """A temporary file, at its start."""
    content = _Packer(project).packed()
    originals = [entry.original for entry in content.entries if entry.original]
    file = TemporaryFile()  # noqa: SIM115 - the response closes it
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        zipped.writestr(archive.CONTENT, content.model_dump_json())
        zipped.writestr(archive.RECORD, json.dumps(_record(project), cls=DjangoJSONEncoder))
        for sha256 in {each.sha256 for each in (*originals, *content.attachments)}:
            zipped.write(kept.path(sha256), archive.file_entry(sha256))
    file.seek(0)
    return file


class _Packer:
    def __init__(self, project: Project) -> None:
        self._project, self._resolver = project, Resolver()
        self._entries: dict[tuple[str, int], archive.PackedEntry] = {}

    def packed(self) -> archive.PackedProject:
        project = self._project
        sections = {row.key: self._document(row, row.data) for row in project.sections.all()}
        alternatives = [
            archive.PackedAlternative(
                archived=row.archived,
                document=self._document(row),
                scenarios=[self._scenario(scenario) for scenario in row.scenarios.all()],
            )
            for row in project.alternatives.all()
        ]
        attachments = [
            archive.PackedAttachment(
                name=row.name,
                sha256=row.original.sha256,
                section=row.section,
                archived=row.archived,
            )
            for row in project.attachments.select_related("original")
        ]
        return archive.PackedProject(
            project=project.document,
            sections=sections,
            alternatives=alternatives,
            attachments=attachments,
            entries=list(self._entries.values()),
        )

    def _scenario(self, scenario: Scenario) -> archive.PackedScenario:
        return archive.PackedScenario(
            id=scenario.pk,
            archived=scenario.archived,
            document=self._document(scenario),
            studies={study.key: self._document(study) for study in scenario.studies.all()},
            is_evaluated=scenario.runs.filter(status=Status.DONE).exists(),
        )

    def _document(self, row: Editable, document: Document | None = None) -> Document:
        document = row.document if document is None else document
        return map_references(row.model, document, self._pack_entry)

    def _pack_entry(self, field: InputField, pk: Any) -> Any:
        entry = self._resolver.entry(field, pk, self._project.institution_id)
        if entry and (entry.register_key, pk) not in self._entries:
            packed = self._entry(entry)  # Packs first whatever it names.
            self._entries[entry.register_key, pk] = packed
        return pk

    def _entry(self, entry: Register) -> archive.PackedEntry:
        packed = archive.PackedEntry(
            register_key=entry.register_key, id=entry.pk, document=self._document(entry)
        )
        if isinstance(entry, Series):
            packed.readings = {**entry.as_input(), **written_out(stored_series(entry.sha256))}
            packed.original = archive.PackedFile(
                name=entry.original.name, sha256=entry.original.sha256
            )
            packed.notices = [
                archive.PackedNotice(
                    code=notice.code,
                    level=notice.level,
                    en=notice.message.render(Locale("en")),
                    es=notice.message.render(Locale("es")),
                )
                for notice in entry.preview.notices
            ]
        return packed


def _record(project: Project) -> Document:
    """What happened to the project: kept to be read, since another installation cannot trust it."""
    runs = Run.objects.filter(scenario__alternative__project=project, status=Status.DONE)
    reviewed = {"submission__project": project}
    noted = ("submission__number", "author__username", "updated_at", "data")
    rows = {
        "runs": runs.values("id", "scenario", "created_at", "inputs", "stored_result"),
        "submissions": project.submissions.values(
            "number", "submitted_by__username", "submitted_at", "stored_dossier"
        ),
        "observations": Observation.objects.filter(**reviewed).values("id", "topic", *noted),
        "replies": Reply.objects.filter(observation__submission__project=project).values(
            "observation", "updated_at", "data"
        ),
        "decisions": Decision.objects.filter(**reviewed).values("outcome", *noted),
        "changes": project.changes.values(
            "at", "user__username", "action", "subject_type__model", "subject_id", "before", "after"
        ),
    }
    origin = {"institution": project.institution.name, "status": project.status}
    return origin | {name: list(found) for name, found in rows.items()}
