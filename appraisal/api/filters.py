from datetime import UTC, datetime
from typing import Any

from django import forms
from django.contrib.contenttypes.models import ContentType
from django.db.models import Q, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field

from appraisal.editing.models import Change, Editable
from appraisal.jobs.models import Status
from appraisal.profile.models import Project
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.web.search import search

_FIRST_MOMENT = datetime(1970, 1, 1, tzinfo=UTC)
_LAST_MOMENT = datetime(9999, 1, 1, tzinfo=UTC)


@extend_schema_field(int)
class IdFilter(filters.Filter):  # type: ignore[misc]
    """A plain number. A choice among rows would tell an outsider which ids exist."""

    field_class = forms.IntegerField


def by_id(path: str) -> Any:
    return IdFilter(field_name=f"{path}__id")


def one_of(field_name: str, keys: Any) -> Any:
    return filters.ChoiceFilter(field_name, choices=[(key, key) for key in keys])


class ChangedSince(filters.IsoDateTimeFilter):  # type: ignore[misc]
    def __init__(self, *columns: str) -> None:
        super().__init__(columns[0], help_text="Only what was made or changed at or after this.")
        self.columns = columns

    def filter(self, rows: QuerySet[Any], moment: datetime | None) -> QuerySet[Any]:
        if moment is None:
            return rows
        moment = min(max(moment, _FIRST_MOMENT), _LAST_MOMENT)  # Beyond, its UTC may overflow.
        changed = Q(*((f"{column}__gte", moment) for column in self.columns), _connector=Q.OR)
        if issubclass(rows.model, Editable):  # Archiving shows only in the history.
            kind = ContentType.objects.get_for_model(rows.model)
            history = Change.objects.filter(subject_type=kind, at__gte=moment)
            changed |= Q(pk__in=history.values("subject_id"))
        return rows.filter(changed)


def filter_set(base: Any = filters.FilterSet, /, **declared: Any) -> Any:
    return type("Filters", (base,), declared)


class RowFilters(filters.FilterSet):  # type: ignore[misc]
    changed_since = ChangedSince("updated_at")


class ArchivableFilters(RowFilters):
    archived = filters.TypedChoiceFilter(
        choices=[("true", "true"), ("false", "false")], coerce="true".__eq__
    )
    name = filters.CharFilter(help_text="The exact name.")


class ProjectFilters(ArchivableFilters):
    typology = one_of("typology", TYPOLOGIES)
    status = one_of("status", Project.Status.values)
    code = filters.CharFilter()
    institution = filters.CharFilter("institution__name", help_text="Its exact name.")
    search = filters.CharFilter(
        "search_text", method="with_words", help_text="Words of the name or the code."
    )

    def with_words(self, rows: QuerySet[Project], name: str, words: str) -> QuerySet[Project]:
        return search(rows, words)


class JobFilters(filters.FilterSet):  # type: ignore[misc]
    status = one_of("status", Status.values)
    changed_since = ChangedSince("created_at", "finished_at")
