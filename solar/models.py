from typing import ClassVar, Self

from appraisal.access import RestrictedQuerySet
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.uploads.models import Series

PLUGINS = ("photovoltaic", "solar_mini_grid", "solar_home_systems")


class SolarProject(Project):
    objects: ClassVar = ProjectsUsing(*PLUGINS)

    class Meta:
        proxy = True


class SolarScenario(Scenario):
    objects: ClassVar = ScenariosUsing(*PLUGINS)

    class Meta:
        proxy = True


class SolarRun(Run):
    objects: ClassVar = RunsUsing(*PLUGINS)

    class Meta:
        proxy = True


class SolarSeries(Series):
    class Meta:
        proxy = True

    @classmethod
    def rows(cls) -> RestrictedQuerySet[Self]:
        return super().rows().filter(kind="solar")
