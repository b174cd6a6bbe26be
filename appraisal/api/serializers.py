from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from appraisal.models import Alternative, Project, Run, Scenario
from appraisal.results import Result
from appraisal.scenarios.standing import STATES, current_hash, standings
from appraisal.text import current_locale


class AlternativeSerializer(serializers.ModelSerializer[Alternative]):
    document = serializers.DictField()

    class Meta:
        model = Alternative
        fields = ("id", "project", "name", "archived", "document", "scenarios")


class ProjectSerializer(serializers.ModelSerializer[Project]):
    institution = serializers.CharField()
    document = serializers.DictField()
    sections = serializers.SerializerMethodField()

    class Meta:
        model = Project
        fields = (
            *(
                "id",
                "code",
                "name",
                "institution",
                "typology",
                "currency",
                "status",
                "archived",
                "is_example",
            ),
            *("created_at", "updated_at", "document", "sections", "alternatives"),
        )

    def get_sections(self, project: Project) -> dict[str, dict[str, Any]]:
        return {section.key: section.data for section in project.applicable_sections()}


class ScenarioSerializer(serializers.ModelSerializer[Scenario]):
    project = serializers.IntegerField(source="alternative.project_id")
    document = serializers.DictField(
        help_text="As saved: it may be incomplete, and names registers by id."
    )
    state = serializers.SerializerMethodField()
    latest_run = serializers.SerializerMethodField()

    class Meta:
        model = Scenario
        fields = (
            "id",
            "project",
            "alternative",
            "name",
            "supply_type",
            "benefit_type",
            "archived",
            "updated_at",
            "state",
            "latest_run",
            "document",
        )

    def to_representation(self, instance: Scenario) -> dict[str, Any]:
        self._standing = standings([instance], self.context["resolver"])[0]
        return super().to_representation(instance)

    @extend_schema_field(serializers.ChoiceField(list(STATES)))
    def get_state(self, scenario: Scenario) -> str:
        return self._standing.state

    @extend_schema_field(serializers.UUIDField(allow_null=True))
    def get_latest_run(self, scenario: Scenario) -> str | None:
        return str(self._standing.run.pk) if self._standing.run else None


class RunSummarySerializer(serializers.ModelSerializer[Run]):
    failure = serializers.ListField(child=serializers.CharField(), source="failure_messages")

    class Meta:
        model = Run
        fields: tuple[str, ...] = (
            *("id", "scenario", "status", "progress", "failure", "verdict", "npv", "annual_cost"),
            *("engine_version", "inputs_hash", "created_at", "finished_at"),
        )


@extend_schema_field(Result)  # type: ignore[arg-type]
class ResultField(serializers.Field[Any, Any, Any, Any]):
    def to_representation(self, value: Result) -> dict[str, Any]:
        return value.published(current_locale())


class RunSerializer(RunSummarySerializer):
    stale = serializers.SerializerMethodField(
        help_text="The scenario, a register or the engine has changed since."
    )
    result = ResultField(allow_null=True, read_only=True)

    class Meta(RunSummarySerializer.Meta):
        fields = (*RunSummarySerializer.Meta.fields, "stale", "result")

    def get_stale(self, run: Run) -> bool:
        return not run.answers(current_hash(run.scenario))


class RegisterSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    archived = serializers.BooleanField()
    updated_at = serializers.DateTimeField()
    document = serializers.DictField()
