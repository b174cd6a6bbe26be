"""Where a scenario stands: is it complete, evaluated, and is that result still current?"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from django.db.models import Prefetch, Q, QuerySet

from appraisal.editing.references import Resolver
from appraisal.jobs.models import Status
from appraisal.problems import InputError
from appraisal.scenarios.models import Run, Scenario
from appraisal.text import Text, msg

State = Literal["incomplete", "ready", "working", "failed", "current", "stale"]

IN_USE = Q(archived=False, alternative__archived=False, alternative__project__archived=False)

STATES: dict[State, Text] = {
    "incomplete": msg("Incomplete"),
    "ready": msg("Not evaluated"),
    "working": msg("Being evaluated"),
    "failed": msg("Could not be evaluated"),
    "current": msg("Evaluated"),
    "stale": msg("Out of date"),
}


@dataclass(frozen=True)
class Standing:
    scenario: Scenario
    run: Run | None  # The latest that was not cancelled.
    inputs_hash: str | None  # None while the scenario cannot be evaluated.

    @property
    def state(self) -> State:
        if self.run and self.run.is_active:
            return "working"
        if self.run and self.run.status == Status.DONE:
            return "current" if self.run.answers(self.inputs_hash) else "stale"
        if self.inputs_hash is None:
            return "incomplete"
        return "failed" if self.run and self.run.answers(self.inputs_hash) else "ready"

    @property
    def label(self) -> Text:
        return STATES[self.state]

    @property
    def has_result(self) -> bool:
        return self.state in ("current", "stale")


def current_hash(scenario: Scenario, resolver: Resolver | None = None) -> str | None:
    try:
        return scenario.opened(resolver).content_hash()
    except InputError:
        return None


def with_latest_run(scenarios: QuerySet[Scenario]) -> QuerySet[Scenario]:
    latest = Run.objects.exclude(status=Status.CANCELLED).defer("inputs", "stored_result")[:1]
    related = scenarios.select_related("alternative__project__institution")
    return related.prefetch_related(Prefetch("runs", latest, to_attr="latest_runs"))


def standings(scenarios: Iterable[Scenario], resolver: Resolver | None = None) -> list[Standing]:
    """`scenarios` come through `with_latest_run`."""
    scenarios, resolver = list(scenarios), resolver or Resolver()
    resolver.read_ahead(scenarios)
    return [
        Standing(
            scenario,
            next(iter(vars(scenario)["latest_runs"]), None),
            current_hash(scenario, resolver),
        )
        for scenario in scenarios
    ]


def standing_of(scenario: Scenario) -> Standing:
    return Standing(
        scenario, scenario.runs.exclude(status=Status.CANCELLED).first(), current_hash(scenario)
    )


def best_of(evaluated: Sequence[Standing]) -> Standing | None:
    """As `best_run`, and None unless every result is current."""
    runs = [s.run for s in evaluated if s.run and s.state == "current"]
    best = best_run(runs) if len(runs) == len(evaluated) else None
    return evaluated[runs.index(best)] if best else None


def best_run(runs: Sequence[Run]) -> Run | None:
    """The highest VANBE or, under cost-efficiency, the least cost that meets the standard.

    None unless there is a clear winner among results on the same footing.
    """
    if len(runs) < 2 or len({(run.footing, run.npv is None) for run in runs}) > 1:
        return None
    merits = [_merit(run) for run in runs]
    is_clear = merits.count(max(merits)) == 1 and max(merits) > -math.inf
    return runs[merits.index(max(merits))] if is_clear else None


def _merit(run: Run) -> float:
    if run.npv is not None:
        return run.npv
    return (
        -run.annual_cost
        if run.verdict == "meets_standard" and run.annual_cost is not None
        else -math.inf
    )
