from typing import Any

from django import forms
from django_filters import rest_framework as filters


class IdFilter(filters.Filter):  # type: ignore[misc]
    """A plain number. A choice among rows would tell an outsider which ids exist."""

    field_class = forms.IntegerField


def by_ids(**paths: str) -> Any:
    declared = {name: IdFilter(field_name=f"{path}__id") for name, path in paths.items()}
    return type("IdFilters", (filters.FilterSet,), declared)
