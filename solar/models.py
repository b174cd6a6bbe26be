from typing import ClassVar

from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing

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
