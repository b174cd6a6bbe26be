from typing import ClassVar

from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from hydro.variable_cost.models import VariableCostRegister as VariableCostRegister

PLUGIN = "small_hydro"


class HydroProject(Project):
    objects: ClassVar = ProjectsUsing(PLUGIN)

    class Meta:
        proxy = True


class HydroScenario(Scenario):
    objects: ClassVar = ScenariosUsing(PLUGIN)

    class Meta:
        proxy = True


class HydroRun(Run):
    objects: ClassVar = RunsUsing(PLUGIN)

    class Meta:
        proxy = True
