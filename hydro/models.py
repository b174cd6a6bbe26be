from typing import ClassVar

from appraisal.analyses.models import CalculatorRegister
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import Text, msg
from hydro.river.inputs import BASES, GaugeInputs
from hydro.variable_cost.models import VariableCostRegister as VariableCostRegister

PLUGIN = "small_hydro"


class Gauge(CalculatorRegister):
    inputs = GaugeInputs
    register_key = "hydro_gauge"
    route = "hydro:gauge"
    new_title = msg("New gauge")

    @property
    def basis(self) -> Text:
        return BASES[self.data.get("basis", "series")]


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
