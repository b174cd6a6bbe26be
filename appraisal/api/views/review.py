"""Check and submit; observe, reply and decide."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from appraisal.api import saving, serializers
from appraisal.api.filters import ChangedSince, RowFilters, by_id, filter_set
from appraisal.api.views import base
from appraisal.api.views.base import InputsSerializer, document_in
from appraisal.api.views.reports import Reported
from appraisal.models import Decision, Observation, Reply, Submission
from appraisal.problems import InputError, Problem
from appraisal.profile.dossier import CheckRecord
from appraisal.profile.overview import Overview
from appraisal.review import workflow
from appraisal.review.changes import changes_between
from appraisal.review.checks import checks_of
from appraisal.review.editors import DecisionEditor, ObservationEditor, ReplyEditor
from appraisal.text import Text, listing


class Unfinished(BaseModel):
    key: str
    title: Text
    lacks: list[Text]


class Readiness(BaseModel):
    unfinished: list[Unfinished] = Field(description="It can be submitted once this is empty.")
    checks: list[CheckRecord]
    fingerprint: str


class HandInSerializer(base.Order):
    fingerprint = fields.CharField(
        required=False, help_text="From `readiness`. If it has changed since, nothing is submitted."
    )


class TopicChangesSerializer(fields.Serializer[Any]):
    title = fields.CharField()
    changes = serializers.DifferenceSerializer(many=True)


class Submitting(base.Rows):
    @extend_schema(responses=Readiness)
    @action(detail=True)
    def readiness(self, request: Request, pk: str) -> Response:
        """What the profile still lacks, and the checks that a reviewer will see."""
        overview = Overview(self.get_object())
        tasks = [] if overview.is_frozen else workflow.unfinished(overview)
        readiness = Readiness(
            unfinished=[Unfinished(key=t.key, title=t.title, lacks=t.lacks) for t in tasks],
            checks=overview.dossier.checks or checks_of(overview.dossier),
            fingerprint=overview.dossier.fingerprint,
        )
        return Response(serializers.published(readiness))

    @extend_schema(request=HandInSerializer, responses={201: serializers.SubmissionSerializer})
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        """Freezes the profile as a version, and closes the project to edits."""
        project, user = self.get_object_to("change"), request.user
        fingerprint = base.asked(HandInSerializer, request.data).get("fingerprint")
        if tasks := workflow.unfinished(Overview(project)):
            raise InputError(*(Problem(listing(t.lacks, "; "), (t.key,), "missing") for t in tasks))
        submission = workflow.submit(project, user, fingerprint)  # type: ignore[arg-type]
        location = reverse("api:submission-detail", [submission.pk], request=request)
        reply = serializers.SubmissionSerializer(submission).data
        return Response(reply, 201, headers={"Location": location})


class Submissions(Reported):
    queryset = Submission.objects.select_related("submitted_by", "decision").order_by("-pk")
    serializer_class = serializers.SubmissionSerializer
    summary_class = serializers.SubmissionSummarySerializer
    filterset_class = filter_set(
        project=by_id("project"),
        undecided=filters.BooleanFilter("decision", "isnull", help_text="The reviewers' queue."),
        changed_since=ChangedSince("submitted_at", "decision__created_at"),
    )

    def get_queryset(self) -> QuerySet[Submission]:
        submissions = super().get_queryset()
        return submissions if self.detail else submissions.defer("stored_dossier")

    @extend_schema(responses=TopicChangesSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def changes(self, request: Request, pk: str) -> Response:
        """What changed since the version before, by section. Empty for the first version."""
        submission = self.get_object()
        previous = submission.project.submissions.filter(number=submission.number - 1).first()
        found = changes_between(previous.dossier, submission.dossier) if previous else []
        topics = [{"title": title, "changes": changes} for title, changes in found]
        return Response(TopicChangesSerializer(topics, many=True).data)

    @extend_schema(request=InputsSerializer, responses={201: serializers.ObservationSerializer})
    @action(detail=True, methods=["post"])
    def observations(self, request: Request, pk: str) -> Response:
        editor = saving.opened(ObservationEditor(), request, submission_pk=pk)
        saving.save(editor, document_in(request))
        return base.created(request, editor.row, serializers.ObservationSerializer)

    @extend_schema(request=InputsSerializer, responses={201: serializers.DecisionSerializer})
    @action(detail=True, methods=["post"])
    def decision(self, request: Request, pk: str) -> Response:
        """Approves, rejects, or returns with observations. It cannot be taken back."""
        saving.save(saving.opened(DecisionEditor(), request, pk=pk), document_in(request))
        decision = Decision.objects.get(submission=int(pk))
        return base.shown(decision, serializers.DecisionSerializer, 201)


class Observations(base.Editing):
    """An observation is withdrawn by setting `withdrawn` in its document."""

    queryset = Observation.objects.select_related("author", "reply", "submission__project")
    serializer_class = serializers.ObservationSerializer
    filterset_class = filter_set(
        RowFilters,
        project=by_id("submission__project"),
        submission=by_id("submission"),
        changed_since=ChangedSince("updated_at", "reply__updated_at"),
    )
    editor_class = ObservationEditor

    def get_queryset(self) -> QuerySet[Observation]:
        observations = super().get_queryset()
        return observations if self.detail else observations.exclude(data__has_key="withdrawn")

    @extend_schema(request=InputsSerializer, responses=serializers.DocumentSerializer)
    @action(detail=True, methods=["get", "put"])
    def reply(self, request: Request, pk: str) -> Response:
        """The formulator's reply. Until there is one, its ETag is "0"."""
        if request.method == "PUT":
            editor = saving.opened(ReplyEditor(), request, pk=pk)
            return base.edited(request, editor, serializers.DocumentSerializer)
        observation = self.get_object()
        reply = getattr(observation, "reply", None) or Reply(observation=observation)
        return base.shown(reply, serializers.DocumentSerializer)
