"""Two versions of a stored document, side by side."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.contrib.contenttypes.models import ContentType
from django.db.models import QuerySet

from appraisal.editing.models import Change, Document, Editable
from appraisal.editing.references import Resolver
from appraisal.editing.typed import Typed, typed_from_document
from appraisal.inputs.differences import Difference, differences


@dataclass(frozen=True)
class Conflict:
    last_change: Change | None
    differences: list[Difference]  # Theirs, then ours.


def changes_of(row: Editable) -> QuerySet[Change]:
    subject_type = ContentType.objects.get_for_model(row)
    return Change.objects.filter(subject_type=subject_type, subject_id=row.pk).select_related(
        "user"
    )


def compared(
    row: Editable, documents: list[Document], resolver: Resolver | None = None
) -> list[Difference]:
    project = row.owning_project
    versions = [(row.model, row.readable(document, resolver)) for document in documents]
    return differences(versions, project.currency if project else "", row.filled_in)


def conflict_with(row: Editable, ours: Document) -> Conflict:
    return Conflict(changes_of(row).first(), compared(row, [row.document, ours]))


def with_differences(changes: Iterable[Change]) -> list[tuple[Change, list[Difference]]]:
    resolver = Resolver()
    return [
        (
            change,
            compared(change.subject, [change.before, change.after], resolver)
            if change.subject and change.after
            else [],
        )
        for change in changes
    ]


def merged_with_theirs(row: Editable, ours: Typed, revision: int) -> Typed:
    """Whatever we left as it was at `revision` takes the value that was saved since."""
    since = changes_of(row).exclude(after={})[: max(row.revision - revision, 0)]
    oldest = [*since][-1:]
    base = typed_from_document(row.model, oldest[0].before if oldest else row.document)
    merged: Typed = _merged(base, typed_from_document(row.model, row.document), ours)
    return merged


def _merged(base: Any, theirs: Any, ours: Any) -> Any:
    if not all(isinstance(side, dict) for side in (base, theirs, ours)):
        return theirs if ours == base else ours
    values = {
        name: _merged(base.get(name), theirs.get(name), ours.get(name)) for name in theirs | ours
    }
    return {name: value for name, value in values.items() if value is not None}
