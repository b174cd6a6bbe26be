from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.conf import settings
from django.db import models
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from appraisal.access import Action, OfProject, Restricted
from appraisal.accounts.models import User
from appraisal.editing.models import Editable
from appraisal.inputs import Inputs, choice, flag, paragraph, pick
from appraisal.profile.dossier import Dossier
from appraisal.profile.models import Project
from appraisal.profile.sections.catalogue import SECTIONS, TOPICS
from appraisal.text import Text, msg

OUTCOMES = {
    "approved": msg("Approve"),
    "observed": msg("Return with observations"),
    "rejected": msg("Reject"),
}


@dataclass(frozen=True)
class OfRound(OfProject):
    """Reviewed only while its own submission is undecided, whatever came after it."""

    submission_path: str = ""

    def allows(self, user: User, action: Action) -> Q:
        allowed = super().allows(user, action)
        return (
            allowed & Q(**{f"{self.submission_path}decision": None})
            if action == "review"
            else allowed
        )


class Submission(Restricted):
    """A profile, frozen as it was handed in."""

    policy = OfRound("project__")

    project = models.ForeignKey(Project, models.PROTECT, related_name="submissions")
    number = models.PositiveSmallIntegerField()
    stored_dossier = models.JSONField()
    submitted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "number"], name="one_submission_of_each_number"
            )
        ]

    def __str__(self) -> str:
        return str(msg("Version {number}", number=self.number))

    def get_absolute_url(self) -> str:
        return reverse("submission", args=[self.pk])

    @cached_property
    def dossier(self) -> Dossier:
        return Dossier.model_validate(self.stored_dossier)


class ReviewNote(Editable):
    """Written by a reviewer, who does not thereby become one of the project's authors."""

    policy = OfRound("submission__project__", "submission__")

    submission: "models.ForeignKey[Submission]"
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    @property
    def owning_project(self) -> Project:
        return self.submission.project

    def is_part_of_profile(self, action: str) -> bool:
        return False


class ObservationInputs(Inputs):
    topic: str = pick(msg("Section"))
    text: str = paragraph(
        msg("Observation"), help=msg("What is wrong or missing, and what would put it right.")
    )
    withdrawn: bool = flag(msg("Withdraw this observation"), advanced=True)


class Observation(ReviewNote):
    inputs = ObservationInputs
    columns = ("topic",)
    essential = ("topic", "text")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="observations")
    topic = models.CharField(max_length=200)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(msg("Observation on “{section}”", section=self.topic_title))

    @property
    def url(self) -> str | None:
        return (
            reverse("section", args=[self.submission.project_id, self.topic])
            if self.topic in SECTIONS
            else None
        )

    @property
    def topic_title(self) -> Text:
        return TOPICS[self.topic]

    @property
    def options(self) -> Mapping[str, Mapping[str, str]]:
        present = ("general", "alternatives", *self.submission.dossier.sections)
        return {"topic": {key: str(title) for key, title in TOPICS.items() if key in present}}


class ReplyInputs(Inputs):
    text: str = paragraph(msg("Reply"), help=msg("What you changed, or why you changed nothing."))


class Reply(Editable):
    policy = OfProject("observation__submission__project__")
    inputs = ReplyInputs
    essential = ("text",)

    observation = models.OneToOneField(Observation, models.PROTECT, related_name="reply")

    def __str__(self) -> str:
        return str(msg("Reply on “{section}”", section=self.observation.topic_title))

    @property
    def owning_project(self) -> Project:
        return self.observation.owning_project


class DecisionInputs(Inputs):
    outcome: str = choice(msg("Decision"), OUTCOMES, help=msg("Approving and rejecting are final."))
    reasons: str = paragraph(msg("Reasons"))


class Decision(ReviewNote):
    inputs = DecisionInputs
    columns = ("outcome",)
    essential = ("outcome", "reasons")

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="decision")
    outcome = models.CharField(
        max_length=12, choices=Project.Status
    )  # The status that it leads to.

    def __str__(self) -> str:
        title = msg("Decision on version {number}", number=self.submission.number)
        return f"{title}: {self.get_outcome_display()}" if self.outcome else str(title)


def observations_on(project: Project) -> QuerySet[Observation]:
    found = Observation.objects.filter(submission__project=project).exclude(
        data__has_key="withdrawn"
    )
    return found.select_related("author", "reply", "submission").defer("submission__stored_dossier")
