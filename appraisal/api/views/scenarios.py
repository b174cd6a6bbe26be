"""A scenario, its runs, its studies and their analyses."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.analyses.views import StudyEditor, study_of, with_changes
from appraisal.api import saving, serializers
from appraisal.api.errors import Refusal, check_form
from appraisal.api.filters import ArchivableFilters, JobFilters, by_id, filter_set
from appraisal.api.table_csv import csv_response
from appraisal.api.views import base
from appraisal.api.views.base import KEY, accepted
from appraisal.api.views.reports import Reported
from appraisal.jobs.models import Status
from appraisal.models import Analysis, Run, Scenario
from appraisal.problems import InputError, Problem
from appraisal.scenarios.portable import self_contained
from appraisal.scenarios.standing import current_hash, with_latest_run
from appraisal.scenarios.starting import StartForm
from appraisal.scenarios.views import ScenarioEditor, changed_since, copy_defaults
from appraisal.text import msg, using_locale


class AdoptionSerializer(fields.Serializer[Any]):
    analysis = fields.UUIDField(help_text="The analysis whose result you read.")
    proposal = fields.IntegerField(min_value=0, help_text="Its place in `proposals`, from 0.")


class ScenarioCopySerializer(base.Order):
    name = fields.CharField(required=False, help_text="By default, “Copy of …”.")
    alternative = base.id_field(required=False, help_text="Another of the same project.")
    supply_type = fields.CharField(required=False, help_text="Another method starts empty.")
    benefit_type = fields.CharField(required=False, help_text="Another method starts empty.")


class ScenarioList(base.Documents):
    queryset = Scenario.objects.all()
    serializer_class = serializers.ScenarioSerializer
    filterset_class = filter_set(
        ArchivableFilters, project=by_id("alternative__project"), alternative=by_id("alternative")
    )

    def get_queryset(self) -> QuerySet[Scenario]:
        return with_latest_run(super().get_queryset())

    @extend_schema(responses=serializers.RunSerializer)
    @action(detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """The latest finished run. Check `stale` before using it."""
        run = self.get_object().runs.filter(status=Status.DONE).first()
        if run is None:
            raise NotFound(str(msg("This scenario has no result yet.")), code="no_result")
        return Response(serializers.RunSerializer(run).data)

    @extend_schema(request=None, responses={202: serializers.RunSummarySerializer})
    @action(detail=True, methods=["post"])
    def runs(self, request: Request, pk: str) -> Response:
        """Starts a run, to be polled at `Location`. Repeating the request starts no second one."""
        run = self.get_object_to("change").start_run(request.user)
        return accepted(request, run, serializers.RunSummarySerializer)


class Scenarios(ScenarioList, base.Editing, base.Archiving, base.WithHistory):
    editor_class = ScenarioEditor

    @extend_schema(request=ScenarioCopySerializer, responses={201: serializers.ScenarioSerializer})
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """The same inputs, with no results or studies. What is not given stays as it is."""
        original = self.get_object_to("change")
        given = base.asked(ScenarioCopySerializer, request.data)
        form = StartForm(original.owning_project, copy_defaults(original) | given)
        check_form(form)
        copy = form.save(request.user, original)  # type: ignore[arg-type]
        return base.created(request, copy, self.serializer_class)

    @extend_schema(responses=serializers.StudySerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def studies(self, request: Request, pk: str) -> Response:
        """Every study that the scenario's methods allow, begun or not."""
        scenario = self.get_object()
        studies = [study_of(scenario, study.key) for study in scenario.offered_studies]
        return Response(serializers.StudySerializer(studies, many=True).data)

    @extend_schema(request=base.InputsSerializer, responses=serializers.StudySerializer)
    @action(detail=True, methods=["get", "put", "patch"], url_path=f"studies/{KEY}")
    def study(self, request: Request, pk: str, key: str) -> Response:
        """Its settings. Saving fills in what the study proposes for those that are left out."""
        if request.method not in ("GET", "HEAD"):
            editor = saving.opened(StudyEditor(), request, pk=pk, key=key)
            return base.edited(request, editor, serializers.StudySerializer)
        return base.shown(study_of(self.get_object(), key), serializers.StudySerializer)

    @extend_schema(request=None, responses={202: serializers.AnalysisSummarySerializer})
    @action(detail=True, methods=["post"], url_path=f"studies/{KEY}/analyses")
    def analyses(self, request: Request, pk: str, key: str) -> Response:
        """Starts the study, with its saved settings or else the usual ones. Poll `Location`.

        It changes no input, so a reviewer may too.
        """
        user: Any = request.user
        scenario = self.get_object_to("view" if user.is_reviewer else "change")
        study = study_of(scenario, key)
        try:
            scenario.opened()
        except InputError as error:
            raise InputError(*(problem.under("scenario") for problem in error.problems)) from None
        with transaction.atomic():
            if not study.pk:
                usual = study.prepared({})
                study = scenario.studies.get_or_create(key=key, defaults={"data": usual})[0]
            job = study.start_analysis(user)
        return accepted(request, job, serializers.AnalysisSummarySerializer)

    @extend_schema(request=AdoptionSerializer)
    @action(detail=True, methods=["post"], url_path=f"studies/{KEY}/adopt")
    def adopt(self, request: Request, pk: str, key: str) -> Response:
        """Writes one of the study's proposals into the scenario."""
        study = saving.opened(StudyEditor(), request, pk=pk, key=key).row
        given, latest = base.asked(AdoptionSerializer, request.data), study.latest
        if not (latest.is_current and latest.job.pk == given["analysis"] and latest.job.result):
            message = msg(
                "The scenario has changed since this was calculated. Calculate it again first."
            )
            raise Refusal(409, "stale_analysis", message)
        proposal = dict(enumerate(latest.job.result.proposals)).get(given["proposal"])
        if proposal is None:
            raise InputError(Problem(msg("This value is not valid."), ("proposal",)))
        scenario = study.scenario
        scenario.store(with_changes(scenario.document, proposal.changes), request.user)
        return base.shown(scenario, self.serializer_class)


class Evaluations(base.Jobs):
    def get_queryset(self) -> QuerySet[Any]:
        jobs = super().get_queryset()
        return jobs if self.detail else jobs.defer("inputs", "stored_result")


class RunList(Evaluations):
    queryset = Run.objects.all()
    serializer_class = serializers.RunSerializer
    summary_class = serializers.RunSummarySerializer
    filterset_class = filter_set(
        JobFilters, scenario=by_id("scenario"), project=by_id("scenario__alternative__project")
    )

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def document(self, request: Request, pk: str) -> Response:
        """The run's inputs, self-contained, as `preinversion evaluate` takes them."""
        return Response(self_contained(self.get_object().inputs))


class Tabled(Evaluations):
    @extend_schema(responses=base.FILE)
    @action(detail=True, url_path=r"tables/(?P<table>[^/]+)")
    def table(self, request: Request, pk: str, table: str) -> HttpResponse:
        """A table of the result, by its key, as the CSV file of its page: rates are in percent."""
        result = self.get_object().result
        tables = (t for section in (result.sections if result else ()) for t in section.tables)
        found = next((each for each in tables if each.key == table), None)
        if found is None:
            raise NotFound
        with using_locale(base.own_locale(request)):
            return csv_response(found)


class Runs(RunList, Tabled, Reported):
    @extend_schema(responses=serializers.DifferenceSerializer(many=True), filters=False)
    @action(detail=True, pagination_class=None)
    def changes(self, request: Request, pk: str) -> Response:
        """What has changed in the scenario and its registers since this run."""
        run = self.get_object()
        changes = [] if run.answers(current_hash(run.scenario)) else changed_since(run)
        return Response(serializers.DifferenceSerializer(changes, many=True).data)


class Analyses(Tabled, Reported):
    """The runs of calculators and studies."""

    queryset = Analysis.objects.select_related("subject_type")
    serializer_class = serializers.AnalysisSerializer
    summary_class = serializers.AnalysisSummarySerializer
