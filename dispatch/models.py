from typing import ClassVar

from django.db import models

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution
from appraisal.editing.models import Register
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import msg
from dispatch.inputs import PowerSystemInputs

PLUGIN = "generation_savings"


class PowerSystem(Register):
    policy = OfInstitution()
    inputs = PowerSystemInputs
    register_key = "power_system"
    route = "dispatch:system"
    new_title = msg("New power system")

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["name", "pk"]

    @property
    def unit_count(self) -> int:
        return len(self.data.get("units", ()))

    @property
    def capacity_mw(self) -> float | None:
        """None until every unit has its own."""
        capacities = [unit.get("capacity_mw") for unit in self.data.get("units", ())]
        return sum(capacities) if capacities and None not in capacities else None


class DispatchProject(Project):
    objects: ClassVar = ProjectsUsing(PLUGIN)

    class Meta:
        proxy = True


class DispatchScenario(Scenario):
    objects: ClassVar = ScenariosUsing(PLUGIN)

    class Meta:
        proxy = True


class DispatchRun(Run):
    objects: ClassVar = RunsUsing(PLUGIN)

    class Meta:
        proxy = True
