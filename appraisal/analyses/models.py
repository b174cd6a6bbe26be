from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.db import models, transaction
from django.db.models import QuerySet
from django.urls import reverse

from appraisal.access import OfInstitution, OfProject
from appraisal.accounts.models import Institution, User
from appraisal.analyses.documents import calculator_document, evaluate_document, study_document
from appraisal.editing.models import Document, Editable, Register
from appraisal.editing.references import Resolver
from appraisal.inputs import Inputs
from appraisal.inputs.base import fields_of
from appraisal.inputs.validation import validate
from appraisal.jobs.models import Status
from appraisal.jobs.queue import enqueue
from appraisal.plugins import registry
from appraisal.plugins.analyses import Progress
from appraisal.problems import InputError
from appraisal.profile.models import Project
from appraisal.risk.variables import variables
from appraisal.scenarios.document import ScenarioInputs, content_hash
from appraisal.scenarios.models import Evaluation, Scenario
from appraisal.uploads.store import stored_series
from appraisal.version import ENGINE_VERSION


class Analysis(Evaluation):
    """One frozen run of a calculator or a study."""

    policy = OfInstitution()

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")
    subject_type = models.ForeignKey(ContentType, models.PROTECT)
    subject_id = models.PositiveBigIntegerField()
    subject = GenericForeignKey("subject_type", "subject_id")

    class Meta:
        ordering = ["-created_at"]
        indexes = [models.Index(fields=["subject_type", "subject_id", "-created_at"])]

    def __str__(self) -> str:
        return str(self.pk)

    def perform(self, progress: Progress) -> dict[str, Any]:
        result = evaluate_document(self.inputs, stored_series, progress, on_page=True)
        return {"stored_result": result.stored(), "engine_version": result.engine_version}


@dataclass(frozen=True)
class Latest:
    job: Analysis | None
    is_current: bool
    is_ready: bool  # The inputs are complete, so it could be run.


class Analysed(Editable):
    """A document whose result a worker computes."""

    class Meta:
        abstract = True

    def opened(self) -> Inputs:
        """With the registers as they are now. Raises an `InputError` if it is not ready."""
        return validate(
            self.model, Resolver().resolved(self.model, self.document, self.owner_id), on_page=True
        )

    def analysed_document(self) -> Document:
        raise NotImplementedError

    @property
    def analyses(self) -> QuerySet[Analysis]:
        return Analysis.objects.filter(
            subject_type=ContentType.objects.get_for_model(self), subject_id=self.pk
        )

    @property
    def latest(self) -> Latest:
        job = self.analyses.exclude(status=Status.CANCELLED).first()
        try:
            inputs_hash = content_hash(self.analysed_document())
        except InputError:
            return Latest(job, is_current=False, is_ready=False)
        return Latest(job, is_current=bool(job and job.answers(inputs_hash)), is_ready=True)

    @transaction.atomic
    def start_analysis(self, user: User) -> Analysis:
        """Asking again for the same inputs gives the same job, unless that one failed."""
        document, latest = self.analysed_document(), self.latest
        if latest.job and latest.is_current and latest.job.status != Status.FAILED:
            return latest.job
        if latest.job:
            latest.job.cancel()
        job = Analysis(
            subject=self,
            institution_id=self.owner_id,
            requested_by=user,
            inputs=document,
            inputs_hash=content_hash(document),
        )
        enqueue(job)
        return job


class CalculatorRegister(Register, Analysed):  # type: ignore[misc, unused-ignore]
    """The saved inputs of a calculator. Saving them complete starts the calculation."""

    policy = OfInstitution()

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")

    class Meta:
        abstract = True
        ordering = ["name", "pk"]

    def analysed_document(self) -> Document:
        return calculator_document(self.opened())

    @transaction.atomic
    def store(self, document: Document, user: User, revision: int | None = None) -> None:
        super().store(document, user, revision)
        if not self.problems():
            self.start_analysis(user)


def _pick_names(model: type[Inputs]) -> Iterator[str]:
    for field in fields_of(model):
        if field.spec.kind in ("pick", "picks"):
            yield field.name
        elif field.nested:
            yield from _pick_names(field.nested)


class ScenarioStudy(Analysed):
    """The settings of one study of one scenario."""

    policy = OfProject("scenario__alternative__project__")

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="studies")
    key = models.CharField(max_length=40)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["scenario", "key"], name="one_study_of_each_kind")
        ]

    def __str__(self) -> str:
        return f"{registry.studies[self.key].label}: {self.scenario}"

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.scenario_id, self.key])

    @property
    def model(self) -> type[Inputs]:
        inputs: type[Inputs] = registry.studies[self.key].inputs
        return inputs

    @property
    def owning_project(self) -> Project:
        return self.scenario.owning_project

    @cached_property
    def _variable_labels(self) -> dict[str, str]:
        try:
            return {each.key: str(each.label) for each in variables(self.scenario.opened())}
        except InputError:
            return {}

    @property
    def options(self) -> Mapping[str, Mapping[str, str]]:
        """Whatever a study picks, at any depth, is one of the scenario's variables."""
        return dict.fromkeys(_pick_names(self.model), self._variable_labels)

    def analysed_document(self) -> Document:
        return study_document(self.opened(), self.scenario.opened())

    def prepared(self, document: Document) -> Document:
        """As its form shows and saves it. Raises an `InputError` if the scenario is not ready."""
        return registry.studies[self.key].prepared(document, *self._scenario_and_proposals)

    def fixed(self) -> Document:
        return registry.studies[self.key].fixed(*self._scenario_and_proposals)

    @cached_property
    def _scenario_and_proposals(self) -> tuple[ScenarioInputs, Document]:
        scenario = self.scenario.opened()
        current = self.scenario.runs.filter(
            status=Status.DONE, inputs_hash=scenario.content_hash(), engine_version=ENGINE_VERSION
        )
        kept = current.values_list("proposed_settings", flat=True).first() or {}
        return scenario, kept.get(self.key, {})
