from contextlib import suppress
from typing import Any

from django.db import models
from django.urls import reverse

from appraisal.access import OfProject
from appraisal.accounts.models import User
from appraisal.editing.models import Archivable, Document
from appraisal.editing.references import Resolver
from appraisal.jobs.models import ACTIVE, Job, Status
from appraisal.jobs.queue import enqueue_once
from appraisal.plugins import registry
from appraisal.plugins.analyses import Progress, Study
from appraisal.problems import InputError
from appraisal.profile.models import Alternative, Project
from appraisal.results import Result
from appraisal.review.fragility import with_fragility
from appraisal.scenarios.document import (
    FORMAT_VERSION,
    ScenarioInputs,
    open_scenario,
    scenario_model,
    upgraded,
)
from appraisal.scenarios.evaluation import evaluate, finite_arithmetic
from appraisal.text import Text, listing
from appraisal.uploads.store import stored_series
from appraisal.version import ENGINE_VERSION


class Scenario(Archivable):
    policy = OfProject("alternative__project__")

    alternative = models.ForeignKey(Alternative, models.PROTECT, related_name="scenarios")
    supply_type = models.CharField(max_length=40, db_index=True)
    benefit_type = models.CharField(max_length=40, db_index=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["-updated_at"])]

    def get_absolute_url(self) -> str:
        return reverse("scenario", args=[self.pk])

    @property
    def model(self) -> type[ScenarioInputs]:
        return scenario_model(self.supply_type, self.benefit_type)

    @property
    def methods(self) -> Text:
        return listing([self.model.supply_plugin.label, self.model.benefit_plugin.label], " → ")

    @property
    def offered_studies(self) -> list[Study[Any]]:
        return [study for study in registry.studies.values() if study.applies_to(self.model)]

    @property
    def owning_project(self) -> Project:
        return self.alternative.project

    @property
    def document(self) -> Document:
        return upgraded(super().document) if self.data else {}

    def completed(self, document: Document) -> Document:
        return {
            **document,
            "format": "preinversion.scenario",
            "version": FORMAT_VERSION,
            "currency": self.owning_project.currency,
            "supply": {**document.get("supply", {}), "type": self.supply_type},
            "benefit": {**document.get("benefit", {}), "type": self.benefit_type},
        }

    def opened(self, resolver: Resolver | None = None) -> ScenarioInputs:
        """With the registers as they are now. Raises an `InputError` if it is not ready."""
        resolved = (resolver or Resolver()).resolved(self.model, self.document, self.owner_id)
        return open_scenario(resolved, on_page=True)

    def start_run(self, user: User) -> "Run":
        """Asking again for the same inputs gives the same run, unless that one failed."""
        inputs = self.opened()
        run = Run(
            scenario=self,
            requested_by=user,
            inputs=inputs.as_document(),
            inputs_hash=inputs.content_hash(),
            footing=inputs.footing(),
        )
        latest = self.runs.exclude(status=Status.CANCELLED).first()
        if latest and latest.status != Status.FAILED and latest.answers(run.inputs_hash):
            return latest
        if latest and latest.is_active:
            latest.cancel()  # Its inputs are out of date already.
        return enqueue_once(run, self.runs.filter(inputs_hash=run.inputs_hash))


def _proposed_settings(scenario: ScenarioInputs) -> Document:
    found = {}
    for key, study in registry.studies.items():
        # The run stands without them, and the study itself will say what is wrong.
        with suppress(InputError), finite_arithmetic():
            if study.applies_to(type(scenario)):
                found[key] = study.proposed(scenario, stored_series)
    return {key: settings for key, settings in found.items() if settings}


def _engine_version() -> str:
    return ENGINE_VERSION


class Evaluation(Job):
    """The inputs as they were, with every register written out, and what they gave."""

    inputs = models.JSONField()
    inputs_hash = models.CharField(max_length=64)
    engine_version = models.CharField(max_length=20, default=_engine_version)
    stored_result = models.JSONField(null=True)

    class Meta:
        abstract = True

    @property
    def result(self) -> Result | None:
        return Result.model_validate(self.stored_result) if self.stored_result else None

    def answers(self, inputs_hash: str | None) -> bool:
        return self.inputs_hash == inputs_hash and self.engine_version == ENGINE_VERSION


class Run(Evaluation):
    policy = OfProject("scenario__alternative__project__")

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="runs")
    footing = models.CharField(max_length=64)
    # Copied out of the result, so that lists need not load it.
    verdict = models.CharField(max_length=20, blank=True)
    npv = models.FloatField(null=True)
    annual_cost = models.FloatField(null=True)  # In place of the NPV, under cost-efficiency.
    proposed_settings = models.JSONField(default=dict)  # By study, so that no form runs an engine.

    class Meta:
        ordering = ["-created_at"]
        indexes = [
            models.Index(fields=["scenario", "-created_at"]),
            models.Index(fields=["-created_at"]),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["scenario", "inputs_hash"],
                condition=models.Q(status__in=ACTIVE),
                name="one_active_run_for_the_same_inputs",
            )
        ]

    def __str__(self) -> str:
        return str(self.pk)

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    def perform(self, progress: Progress) -> dict[str, Any]:
        scenario = open_scenario(self.inputs, on_page=True)
        result = evaluate(scenario, stored_series, progress)
        result = with_fragility(result, scenario, stored_series)
        return {
            "stored_result": result.stored(),
            "engine_version": result.engine_version,
            "proposed_settings": _proposed_settings(scenario),
            "verdict": result.verdict.code if result.verdict else "",
            "npv": result.values.get("npv"),
            "annual_cost": None
            if "npv" in result.values
            else result.values["equivalent_annual_cost"],
        }
