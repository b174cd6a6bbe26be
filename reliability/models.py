from typing import ClassVar

from appraisal.analyses.models import CalculatorRegister
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import msg
from reliability.outages.inputs import OutageLogInputs
from reliability.unit_costs.inputs import UnitCostInputs

PLUGINS = ("energy_not_served", "capacity_relief", "voltage_quality")


class OutageLog(CalculatorRegister):
    inputs = OutageLogInputs
    register_key = "outage_log"
    route = "reliability:outage-log"
    new_title = msg("New outage log")


class UnitCostSet(CalculatorRegister):
    inputs = UnitCostInputs
    register_key = "unit_cost_set"
    route = "reliability:unit-costs"
    new_title = msg("New set of unit costs")


class ReliabilityProject(Project):
    objects: ClassVar = ProjectsUsing(*PLUGINS)

    class Meta:
        proxy = True


class ReliabilityScenario(Scenario):
    objects: ClassVar = ScenariosUsing(*PLUGINS)

    class Meta:
        proxy = True


class ReliabilityRun(Run):
    objects: ClassVar = RunsUsing(*PLUGINS)

    class Meta:
        proxy = True
