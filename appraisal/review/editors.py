"""The forms of a review: an observation, its reply, and the decision."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect

from appraisal.editing.models import Document
from appraisal.profile.editors import InProject
from appraisal.review import workflow
from appraisal.review.models import Decision, Observation, Reply, Submission, observations_on
from appraisal.text import Text, msg


class ObservationEditor(InProject[Observation]):
    def load(self) -> Observation:
        user = self.request.user
        if "submission_pk" in self.kwargs:
            submission = Submission.objects.fetch(user, "review", pk=self.kwargs["submission_pk"])
            observation = Observation(submission=submission, author=user)
        else:
            observation = Observation.objects.fetch(user, "review", pk=self.kwargs["pk"])
        if observation.author != user:
            raise PermissionDenied
        self.project = observation.owning_project
        return observation

    def initial(self) -> Document:
        return {"topic": self.request.GET.get("topic"), **self.row.document}

    def title(self) -> Text:
        return msg("Observation")

    def finish(self) -> HttpResponse:
        super().finish()
        return redirect(f"{self.row.submission.get_absolute_url()}#{self.row.topic}")


class ReplyEditor(InProject[Reply]):
    template_name = "review/reply.html"

    def load(self) -> Reply:
        observation = Observation.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"])
        self.project = observation.owning_project
        if observation.submission != self.project.submissions.first():
            raise PermissionDenied  # Its reply has been handed in already.
        return Reply.objects.filter(observation=observation).first() or Reply(
            observation=observation
        )

    def title(self) -> str:
        return str(self.row)


class DecisionEditor(InProject[Decision]):
    template_name = "review/decision.html"
    button = msg("Record the decision")

    def load(self) -> Decision:
        submission = Submission.objects.fetch(self.request.user, "review", pk=self.kwargs["pk"])
        self.project, self.submission = submission.project, submission
        return Decision(submission_id=submission.pk, author=self.request.user)

    def title(self) -> str:
        return str(self.row)

    def page_context(self) -> dict[str, Any]:
        observations = observations_on(self.project).filter(submission=self.submission)
        return {"submission": self.submission, "observations": observations}

    def store(self, document: Document, revision: int) -> None:
        workflow.decide(self.submission, self.request.user, document)
