from typing import ClassVar

from django.db import models

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution
from appraisal.editing.models import Register
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import msg
from electrification.community import CommunityInputs

PLUGIN = "consumer_surplus"


class Community(Register):
    policy = OfInstitution()
    inputs = CommunityInputs
    register_key = "community"
    route = "electrification:community"
    new_title = msg("New community")

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["name", "pk"]

    @property
    def households(self) -> int | None:
        count: int | None = self.data.get("residential", {}).get("count")
        return count if self.data.get("has_residential", True) else None


class ElectrificationProject(Project):
    objects: ClassVar = ProjectsUsing(PLUGIN)

    class Meta:
        proxy = True


class ElectrificationScenario(Scenario):
    objects: ClassVar = ScenariosUsing(PLUGIN)

    class Meta:
        proxy = True


class ElectrificationRun(Run):
    objects: ClassVar = RunsUsing(PLUGIN)

    class Meta:
        proxy = True
