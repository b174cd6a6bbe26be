"""Makes a new draft from a project archive. Anyone can write one, so all of it is checked."""

import hashlib
import zlib
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any, TypeVar
from zipfile import BadZipFile, ZipFile

from django.db import transaction

from appraisal.accounts.models import User
from appraisal.analyses.models import ScenarioStudy
from appraisal.editing.models import Editable, Register
from appraisal.editing.references import map_references, register_of
from appraisal.finance.models import PriceSet
from appraisal.inputs.base import InputField
from appraisal.inputs.json_text import read_json
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.validation import validate
from appraisal.problems import InputError, Notice
from appraisal.profile.attachments import attach
from appraisal.profile.models import Alternative, Project
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.scenarios.document import model_of, upgraded
from appraisal.scenarios.models import Scenario
from appraisal.series.limits import MAX_UNPACKED_BYTES, MEGABYTE
from appraisal.text import Text, msg, qty
from appraisal.transfer import archive
from appraisal.transfer.archive import Document
from appraisal.uploads.models import Original, Series
from appraisal.uploads.store import kept

RowT = TypeVar("RowT", bound=Editable)
# What a document of the wrong shape, or a damaged zip file, raises on the way.
_MALFORMED = (BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, AttributeError)


@dataclass
class Imported:
    project: Project
    notes: list[Text] = field(default_factory=list)


def import_project(file: IO[bytes], user: User) -> Imported:
    """All or nothing. Scenarios that had results are evaluated again."""
    try:
        with ZipFile(file) as zipped:
            content = _content_of(zipped)
            with transaction.atomic():
                return _Unpacker(zipped, user).unpack(content)
    except InputError:
        raise
    except (*_MALFORMED, RuntimeError, StopIteration) as error:
        raise InputError(msg("This is not a project archive, or it is damaged.")) from error


def _content_of(zipped: ZipFile) -> archive.PackedProject:
    if sum(entry.file_size for entry in zipped.infolist()) > MAX_UNPACKED_BYTES:
        limit = qty(MAX_UNPACKED_BYTES / MEGABYTE, "MB")
        raise InputError(msg("Unpacked, an archive may have up to {limit}.", limit=limit))
    content: Any = read_json(zipped.read(archive.CONTENT))
    if content["version"] > archive.PackedProject.model_fields["version"].default:
        raise InputError(msg("A later version of Preinversión wrote this archive. Upgrade first."))
    return archive.PackedProject.model_validate(content)


class _Unpacker:
    def __init__(self, zipped: ZipFile, user: User) -> None:
        self._zipped, self._user = zipped, user
        self._entry_ids: dict[tuple[str, int], int | None] = {}
        self._notes: list[Text] = []

    def unpack(self, content: archive.PackedProject) -> Imported:
        user = self._user
        for entry in content.entries:
            self._entry_ids[entry.register_key, entry.id] = self._entry(entry)
        project = self._store(
            Project(institution=user.institution, created_by=user), content.project
        )
        scenario_ids: dict[str, str] = {}
        for packed in content.alternatives:
            alternative = self._store(Alternative(project=project), packed.document)
            for scenario in packed.scenarios:
                scenario_ids[str(scenario.id)] = str(self._scenario(alternative, scenario).pk)
            alternative.set_archived(packed.archived, user)
        for key, document in content.sections.items():
            if key == "conclusion" and "scenario" in document:
                document = {**document, "scenario": scenario_ids[document["scenario"]]}
            section = Project.objects.get(pk=project.pk).section(SECTIONS[key].key)
            self._store(section, {**section.document, **document})
        for file in content.attachments:
            attached = attach(
                project, SECTIONS[file.section].key, file.name, self._file(file), user
            )
            attached.set_archived(file.archived, user)
        name = str(msg("Record before the import")) + ".json"
        attach(project, "conclusion", name, self._zipped.read(archive.RECORD), user)
        return Imported(project, self._notes)

    def _file(self, file: archive.PackedFile) -> bytes:
        content = self._zipped.read(archive.file_entry(file.sha256))
        if hashlib.sha256(content).hexdigest() != file.sha256:
            raise InputError(msg("“{name}” is damaged in the archive.", name=file.name))
        return content

    def _own_ids(self, row: Editable, document: Document) -> Document:
        def own_id(reference: InputField, pk: int) -> int | None:
            return self._entry_ids.get((reference.spec.register.partition(".")[0], pk))

        mapped: Document = _without_gaps(map_references(row.model, document, own_id))
        return mapped

    def _store(self, row: RowT, document: Document) -> RowT:
        """As a form would: gaps are kept, and a value that is not valid is refused."""
        document = row.completed(self._own_ids(row, document))
        refused = [
            problem
            for problem in row.problems(document)
            if problem.kind == "invalid" or problem.path[:1] in [(n,) for n in row.essential]
        ]
        if refused:
            raise InputError(*(problem.under(row._meta.model_name or "") for problem in refused))
        row.store(document, self._user)
        return row

    def _scenario(self, alternative: Alternative, packed: archive.PackedScenario) -> Scenario:
        document = upgraded(packed.document)
        model = model_of(document)
        scenario = Scenario(
            alternative=alternative,
            supply_type=model.supply_plugin.key,
            benefit_type=model.benefit_plugin.key,
        )
        self._store(scenario, document)
        studies = [
            self._store(ScenarioStudy(scenario=scenario, key=key), settings)
            for key, settings in packed.studies.items()
        ]
        if not packed.archived:
            with suppress(InputError):  # It has gaps, which its page shows.
                if packed.is_evaluated:
                    scenario.start_run(self._user)
                for study in studies:
                    study.start_analysis(self._user)
        scenario.set_archived(packed.archived, self._user)
        return scenario

    def _entry(self, packed: archive.PackedEntry) -> int | None:
        """An equal entry that is already here is used, and not added again."""
        register, _ = register_of(packed.register_key)
        if register is Series:
            return self._series(packed).pk
        if register is PriceSet:
            return self._price_set(packed.document)
        blank: Register = register.blank_for(self._user)
        document = self._own_ids(blank, packed.document)
        here = register.usable_by(self._user.institution_id).filter(name=document["name"])
        equal = next((entry for entry in here if entry.document == document), None)
        return int((equal or self._store(blank, packed.document)).pk)

    def _price_set(self, document: Document) -> int | None:
        """Only an administrator adds one, and a confirmation made elsewhere does not count here."""

        def figures(prices: Document) -> Document:
            return {name: value for name, value in prices.items() if name != "confirmed"}

        for known in PriceSet.objects.filter(name=document["name"]):
            if figures(known.document) == figures(document):
                return known.pk
        if self._user.is_administrator:
            return self._store(PriceSet(), figures(document)).pk
        self._notes.append(
            msg(
                "The social prices “{name}” are not here with the same figures. Choose a set in "
                "each scenario, or ask an administrator to import the archive.",
                name=str(document["name"]),
            )
        )
        return None

    def _series(self, packed: archive.PackedEntry) -> Series:
        from appraisal.uploads.previewing import preview_of_series  # It brings pandas.

        if packed.readings is None or packed.original is None:
            raise ValueError("A series needs its readings and its original file.")
        user, name = self._user, packed.document["name"]
        given = validate(SeriesInput, packed.readings)
        readings = given.written_series()
        sha256 = kept.put(readings.to_bytes())
        here = Series.usable_by(user.institution_id, given.kind).filter(sha256=sha256, name=name)
        if equal := next((series for series in here if series.document == packed.document), None):
            return equal
        notices = [
            Notice(code=each.code, level=each.level, message=Text(en=each.en, es=each.es))
            for each in packed.notices
        ]
        preview = preview_of_series(readings).model_copy(update={"notices": notices})
        content = self._file(packed.original)
        series = Series(
            institution=user.institution,
            original=Original.keep(content, packed.original.name, user.institution_id, user),
            kind=given.kind,
            sha256=sha256,
            outcome=preview.model_dump(mode="json", exclude_computed_fields=True),
        )
        return self._store(series, packed.document)


def _without_gaps(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _without_gaps(inner) for name, inner in value.items() if inner is not None}
    return [_without_gaps(inner) for inner in value] if isinstance(value, list) else value
