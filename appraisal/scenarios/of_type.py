"""Managers for a type app's proxy models: the rows of the shared tables that use its plug-ins."""

from typing import Any

from django.db.models import Exists, Manager, OuterRef, Q

from appraisal.access import RestrictedQuerySet
from appraisal.scenarios.models import Scenario

_RestrictedManager = Manager.from_queryset(RestrictedQuerySet)


class ScenariosUsing(_RestrictedManager[Any]):
    def __init__(self, *plugin_keys: str) -> None:
        super().__init__()
        self.keys = plugin_keys

    def _uses(self, path: str = "") -> Q:
        return Q(**{f"{path}supply_type__in": self.keys}) | Q(
            **{f"{path}benefit_type__in": self.keys}
        )

    def _condition(self) -> Q | Exists:
        return self._uses()

    def get_queryset(self) -> RestrictedQuerySet[Any]:
        return super().get_queryset().filter(self._condition())


class RunsUsing(ScenariosUsing):
    def _condition(self) -> Q:
        return self._uses("scenario__")


class ProjectsUsing(ScenariosUsing):
    def _condition(self) -> Exists:
        return Exists(Scenario.objects.filter(self._uses(), alternative__project=OuterRef("pk")))
