"""Two versions of a stored document, side by side."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.contrib.contenttypes.models import ContentType
from django.db.models import QuerySet

from appraisal.editing.models import Change, Document, Editable
from appraisal.editing.references import Resolver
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
