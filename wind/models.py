from typing import ClassVar

from django.db import models

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution
from appraisal.analyses.models import CalculatorRegister
from appraisal.editing.models import Document, Register
from appraisal.profile.models import Project
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.of_type import ProjectsUsing, RunsUsing, ScenariosUsing
from appraisal.text import Text, msg
from wind.site.inputs import BASES, RankingInputs, SiteInputs
from wind.turbines.inputs import CurveInputs

PLUGINS = ("wind_farm", "wind_mini_grid")


class WindSite(CalculatorRegister):
    inputs = SiteInputs
    register_key = "wind_site"
    route = "wind:site"
    new_title = msg("New wind site")

    @property
    def basis(self) -> Text:
        return BASES[self.data.get("basis", "series")]


class SiteRanking(CalculatorRegister):
    inputs = RankingInputs
    register_key = "wind_site_ranking"
    route = "wind:ranking"
    new_title = msg("New ranking of sites")


class PowerCurve(Register):
    policy = OfInstitution()
    inputs = CurveInputs
    register_key = "power_curve"
    route = "wind:curve"
    new_title = msg("New power curve")

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["name", "pk"]

    def as_input(self) -> Document:
        """With its id, so that a study can propose this curve for the scenario."""
        return {**self.document, "entry_id": self.pk}


class WindProject(Project):
    objects: ClassVar = ProjectsUsing(*PLUGINS)

    class Meta:
        proxy = True


class WindScenario(Scenario):
    objects: ClassVar = ScenariosUsing(*PLUGINS)

    class Meta:
        proxy = True


class WindRun(Run):
    objects: ClassVar = RunsUsing(*PLUGINS)

    class Meta:
        proxy = True
