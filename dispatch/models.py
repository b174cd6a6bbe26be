from typing import ClassVar

from django.db import models

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution
from appraisal.editing.models import Document, Register
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import msg
from appraisal.text.folding import fold
from dispatch.system import PowerSystemInputs, lacking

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

    def completed(self, document: Document) -> Document:
        """With a row for each technology that lacks something, so that the form can ask for it."""
        rows = list(document.get("technologies", ()))
        for unit in document.get("units", ()):
            name = unit.get("technology")
            if (
                name
                and any(lacking(unit, {}))
                and all(fold(row.get("name", "")) != fold(name) for row in rows)
            ):
                rows.append({"name": name})
        return {**document, "technologies": rows} if rows else document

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
