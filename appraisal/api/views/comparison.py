"""Results side by side."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import serializers as fields
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from appraisal.api.serializers import published
from appraisal.api.views.base import asked
from appraisal.editing.references import LARGEST_ID
from appraisal.jobs.models import Status
from appraisal.models import Run, Scenario
from appraisal.problems import InputError, Notice
from appraisal.results import Chart, Table, Verdict
from appraisal.scenarios.comparison import MAX_COMPARED, Comparison
from appraisal.scenarios.contenders import Contender
from appraisal.scenarios.standing import standings, with_latest_run
from appraisal.text import Text, msg


class ComparisonQuery(fields.Serializer[Any]):
    scenario = fields.ListField(
        child=fields.IntegerField(min_value=1, max_value=LARGEST_ID),
        required=False,
        help_text="Two to six, for their latest results.",
    )
    run = fields.ListField(
        child=fields.UUIDField(), required=False, help_text="Or two to six finished runs."
    )


class ComparedResult(BaseModel):
    label: str
    scenario: int
    run: str
    stale: bool
    currency: str
    verdict: Verdict | None
    values: dict[str, Any]
    warnings: list[Notice]


class DifferingInput(BaseModel):
    label: Text
    values: list[str] = Field(description="One for each result, as people read it.")


class ComparedResults(BaseModel):
    results: list[ComparedResult]
    best_run: str | None = Field(description="Null where they cannot be ranked.")
    warnings: list[Notice]
    increments: Table | None
    differences: list[DifferingInput]
    charts: list[Chart]


def _compared(contender: Contender) -> ComparedResult:
    return ComparedResult(
        label=contender.label,
        scenario=contender.run.scenario_id,
        run=str(contender.run.pk),
        stale=contender.is_stale,
        currency=contender.currency,
        verdict=contender.result.verdict,
        values=contender.result.values,
        warnings=contender.result.warnings,
    )


def _all_of(rows: Any, ids: list[Any]) -> list[Any]:
    found = rows.in_bulk(ids)
    if found.keys() != set(ids):
        raise Http404
    return [found[pk] for pk in ids]


def _comparison(user: Any, scenario_ids: list[int], run_ids: list[Any]) -> Comparison:
    if (scenario_ids and run_ids) or not 2 <= len(scenario_ids or run_ids) <= MAX_COMPARED:
        raise InputError(msg("Give from two to {limit} scenarios, or runs.", limit=MAX_COMPARED))
    pinned = _all_of(Run.objects.restrict(user).filter(status=Status.DONE), run_ids)
    ids = scenario_ids or [run.scenario_id for run in pinned]
    chosen = standings(_all_of(with_latest_run(Scenario.objects.restrict(user)), ids))
    if not pinned and (lacking := [s.scenario.name for s in chosen if not s.has_result]):
        raise InputError(msg("“{name}” has no result yet. Evaluate it first.", name=lacking[0]))
    return Comparison(chosen, pinned)


class Compare(APIView):
    @extend_schema(parameters=[ComparisonQuery], responses=ComparedResults)
    def get(self, request: Request) -> Response:
        """Which is best, the incremental VANBE and TIRE, and the inputs that differ."""
        query = asked(ComparisonQuery, request.query_params)
        ids = [list(dict.fromkeys(query.get(name, ()))) for name in ("scenario", "run")]
        comparison = _comparison(request.user, *ids)
        compared = ComparedResults(
            results=[_compared(contender) for contender in comparison.contenders],
            best_run=str(comparison.best.run.pk) if comparison.best else None,
            warnings=comparison.notices,
            increments=comparison.increments,
            differences=[
                DifferingInput(label=d.label, values=d.values) for d in comparison.differences
            ],
            charts=comparison.charts,
        )
        return Response(published(compared))
