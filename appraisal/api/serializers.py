"""Replies that show a row."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from pydantic import BaseModel
from rest_framework import serializers as fields

from appraisal.analyses.models import Analysed, Analysis
from appraisal.api.errors import ErrorSerializer, listed
from appraisal.api.saving import strict_problems
from appraisal.editing.models import Editable
from appraisal.inputs.plausibility import suspect_rates
from appraisal.jobs.models import Status
from appraisal.models import Project, Run, Scenario, Submission
from appraisal.problems import dotted
from appraisal.profile.dossier import Dossier
from appraisal.results import Result
from appraisal.scenarios.standing import STATES, current_hash, standing_of, standings
from appraisal.text import current_locale
from appraisal.uploads.preview import Preview
from appraisal.web.errors import error_body


def published(part: BaseModel) -> dict[str, Any]:
    """With every text in the reader's language."""
    return part.model_dump(mode="json", context=current_locale())


def part_field(model: type[BaseModel], **options: Any) -> Any:
    @extend_schema_field(model)  # type: ignore[arg-type]
    class PartField(fields.Field[Any, Any, Any, Any]):
        def to_representation(self, value: BaseModel) -> dict[str, Any]:
            return published(value)

    return PartField(read_only=True, **options)


def ids() -> Any:
    return fields.PrimaryKeyRelatedField(many=True, read_only=True, pk_field=fields.IntegerField())


class DifferenceSerializer(fields.Serializer[Any]):
    label = fields.CharField()  # type: ignore[assignment]
    values = fields.ListField(
        child=fields.CharField(allow_blank=True), help_text="Before and after, as people read them."
    )


def options_field() -> Any:
    return fields.DictField(
        child=fields.DictField(child=fields.CharField(allow_blank=True)),
        help_text="For each input that picks among other rows, the keys it takes and their labels.",
    )


class DocumentSerializer(fields.Serializer[Any]):
    revision = fields.IntegerField(help_text="Its ETag, in quotes. 0 until it is first saved.")
    updated_at = fields.DateTimeField()
    document = fields.DictField(help_text="It may be incomplete, and names registers by id.")
    problems = fields.SerializerMethodField(help_text="What is missing or inconsistent.")
    warnings = fields.SerializerMethodField(help_text="What looks like a slip, or has no effect.")

    @extend_schema_field(ErrorSerializer(many=True))
    def get_problems(self, row: Editable) -> Any:
        return listed(row.problems(resolver=self.context.get("resolver")))

    @extend_schema_field(ErrorSerializer(many=True))
    def get_warnings(self, row: Editable) -> Any:
        document = row.document
        return [
            *(error_body(n.code, n.message) for n in suspect_rates(row.model, document)),
            *(
                error_body("does_not_apply", problem.message, dotted(problem.path))
                for problem in strict_problems(row, document)
                if problem.message.en.startswith("This counts only when")
            ),
        ]


class RowSerializer(DocumentSerializer):
    id = fields.IntegerField()
    created_at = fields.DateTimeField()


class EntrySerializer(RowSerializer):
    name = fields.CharField()
    archived = fields.BooleanField()


class ProjectSerializer(EntrySerializer):
    code = fields.CharField()
    institution = fields.CharField()
    typology = fields.CharField()
    currency = fields.CharField()
    status = fields.ChoiceField(Project.Status.choices)
    is_example = fields.BooleanField()
    sections = fields.SerializerMethodField(help_text="Those that its typology has, by key.")
    alternatives = ids()

    def get_sections(self, project: Project) -> dict[str, dict[str, Any]]:
        return {section.key: section.data for section in project.applicable_sections()}


class ProfileSectionSerializer(DocumentSerializer):
    project = fields.IntegerField(source="project_id")
    key = fields.CharField()
    options = options_field()


class AlternativeSerializer(EntrySerializer):
    project = fields.IntegerField(source="project_id")
    scenarios = ids()
    options = options_field()


class AttachmentSerializer(EntrySerializer):
    project = fields.IntegerField(source="project_id")
    section = fields.CharField()
    size_bytes = fields.IntegerField(source="original.size_bytes")
    sha256 = fields.CharField(source="original.sha256")


class ScenarioSerializer(EntrySerializer):
    project = fields.IntegerField(source="alternative.project_id")
    alternative = fields.IntegerField(source="alternative_id")
    supply_type = fields.CharField()
    benefit_type = fields.CharField()
    state = fields.SerializerMethodField()
    latest_run = fields.SerializerMethodField()

    def to_representation(self, instance: Scenario) -> dict[str, Any]:
        self._standing = (
            standings([instance], self.context.get("resolver"))[0]
            if hasattr(instance, "latest_runs")
            else standing_of(instance)
        )
        return super().to_representation(instance)

    @extend_schema_field(fields.ChoiceField(list(STATES)))
    def get_state(self, scenario: Scenario) -> str:
        return self._standing.state

    @extend_schema_field(fields.UUIDField(allow_null=True))
    def get_latest_run(self, scenario: Scenario) -> str | None:
        return str(self._standing.run.pk) if self._standing.run else None


class LatestAnalysisSerializer(fields.Serializer[Any]):
    id = fields.UUIDField(source="job.pk")
    status = fields.ChoiceField(Status.choices, source="job.status")
    is_current = fields.BooleanField()


class AnalysedSerializer(DocumentSerializer):
    latest_analysis = fields.SerializerMethodField()

    @extend_schema_field(LatestAnalysisSerializer(allow_null=True))
    def get_latest_analysis(self, row: Analysed) -> Any:
        latest = row.latest
        return LatestAnalysisSerializer(latest).data if latest.job else None


class CalculationSerializer(EntrySerializer, AnalysedSerializer):
    pass


class StudySerializer(AnalysedSerializer):
    scenario = fields.IntegerField(source="scenario_id")
    key = fields.CharField()
    options = options_field()


class SeriesSerializer(EntrySerializer):
    kind = fields.CharField()
    original = fields.IntegerField(source="original_id")
    preview = part_field(Preview)


class OriginalSerializer(fields.Serializer[Any]):
    id = fields.IntegerField()
    name = fields.CharField()
    size_bytes = fields.IntegerField()
    sha256 = fields.CharField()
    uploaded_at = fields.DateTimeField()


class ChangeSerializer(fields.Serializer[Any]):
    at = fields.DateTimeField()
    user = fields.CharField()
    action = fields.CharField()
    subject_type = fields.CharField(source="subject_type.model")
    subject_id = fields.IntegerField()
    before = fields.DictField()
    after = fields.DictField()


class JobSerializer(fields.Serializer[Any]):
    id = fields.UUIDField()
    status = fields.ChoiceField(Status.choices)
    progress = fields.FloatField()
    failure = fields.ListField(child=fields.CharField(), source="failure_messages")
    created_at = fields.DateTimeField()
    finished_at = fields.DateTimeField(allow_null=True)


class EvaluationSerializer(JobSerializer):
    engine_version = fields.CharField()
    inputs_hash = fields.CharField()


class RunSummarySerializer(EvaluationSerializer):
    scenario = fields.IntegerField(source="scenario_id")
    verdict = fields.CharField()
    npv = fields.FloatField(allow_null=True)
    annual_cost = fields.FloatField(allow_null=True)


class RunSerializer(RunSummarySerializer):
    stale = fields.SerializerMethodField(
        help_text="The scenario, a register or the engine has changed since."
    )
    result = part_field(Result, allow_null=True)

    def get_stale(self, run: Run) -> bool:
        return not run.answers(current_hash(run.scenario))


class AnalysisSummarySerializer(EvaluationSerializer):
    subject_type = fields.CharField(source="subject_type.model")
    subject_id = fields.IntegerField()


class AnalysisSerializer(AnalysisSummarySerializer):
    stale = fields.SerializerMethodField(
        help_text="Its inputs or the engine have changed since, or it was cancelled."
    )
    result = part_field(Result, allow_null=True)

    def get_stale(self, job: Analysis) -> bool:
        assert job.subject, "what was analysed is archived, never deleted"
        latest = job.subject.latest
        return not (latest.is_current and job.answers(latest.job.inputs_hash))


class UploadSerializer(JobSerializer):
    file_name = fields.CharField()
    kind = fields.CharField()
    answers = fields.DictField(source="choices")
    preview = part_field(Preview, allow_null=True)


class ReportSerializer(JobSerializer):
    file_name = fields.CharField()
    format = fields.CharField()
    language = fields.CharField()


class DecisionSerializer(RowSerializer):
    submission = fields.IntegerField(source="submission_id")
    author = fields.CharField()


class SubmissionSummarySerializer(fields.Serializer[Any]):
    id = fields.IntegerField()
    project = fields.IntegerField(source="project_id")
    number = fields.IntegerField()
    submitted_by = fields.CharField()
    submitted_at = fields.DateTimeField()
    decision = DecisionSerializer(allow_null=True)


class SubmissionSerializer(SubmissionSummarySerializer):
    dossier = part_field(Dossier)
    stale = fields.SerializerMethodField(
        help_text="The recommended scenario, a register or the engine has changed since."
    )

    def get_stale(self, submission: Submission) -> bool:
        run = submission.dossier.run
        return bool(run and not run.answers(current_hash(run.scenario)))


class ObservationSerializer(RowSerializer):
    submission = fields.IntegerField(source="submission_id")
    author = fields.CharField()
    reply = DocumentSerializer(allow_null=True)
