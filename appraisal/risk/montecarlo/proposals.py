"""Ranges to start from, so that a first visit gives a result."""

from itertools import combinations
from typing import Any

import numpy as np

from appraisal.inputs.validation import field_at
from appraisal.plugins.contract import SeriesStore
from appraisal.risk.variables import Variable, is_valid, measure, owner_npv, variables, worth
from appraisal.scenarios.document import Document, ScenarioInputs

_MOST = 8
_LEAST_SWING = 0.01  # Of the widest.
_AMONG_NAMESAKES = 0.7  # Else the prices of two periods, or of two fuels, would cancel each other.


def runs_hourly(scenario: ScenarioInputs) -> bool:
    supply, benefit = scenario.supply_plugin, scenario.benefit_plugin
    return supply.runs_hourly(scenario.supply) or benefit.runs_hourly(scenario.benefit)


def record_years(scenario: ScenarioInputs, store: SeriesStore) -> list[int]:
    """Empty unless there are several to draw from."""
    years = scenario.supply_plugin.record_years(scenario.supply, scenario.context(store))
    return years if len(years) > 1 else []


def proposal(scenario: ScenarioInputs, store: SeriesStore) -> Document:
    changes = {each: _changes(scenario, each) for each in variables(scenario) if each.value}
    chosen = _that_matter(scenario, {v: ends for v, ends in changes.items() if any(ends)}, store)
    return {
        "ranges": [
            {"variable": each.key, "low_change": low, "high_change": high, "proposed": True}
            for each in chosen
            for low, high in [changes[each]]
        ],
        "correlations": [
            {"first": one.key, "second": other.key, "rank_correlation": _AMONG_NAMESAKES}
            for one, other in combinations(chosen, 2)
            if one.path[-1] == other.path[-1]
        ],
        "resample_years": bool(record_years(scenario, store)),
    }


def is_untouched(row: dict[str, Any], scenario: ScenarioInputs, variable: Variable) -> bool:
    """Whether a row of ranges is still as it was proposed."""
    low, high = _declared(scenario, variable)
    others = row.keys() - {"variable", "distribution", "proposed", "sources"}
    return (
        row.get("distribution", "triangular") == "triangular"
        and others == {"low_change", "high_change"}
        and row["low_change"] in (low, 0)
        and row["high_change"] in (high, 0)
    )


def _declared(scenario: ScenarioInputs, variable: Variable) -> tuple[float, float]:
    field = field_at(type(scenario), variable.path)
    return (field.spec.proposed_change if field else None) or (0.0, 0.0)


def _changes(scenario: ScenarioInputs, variable: Variable) -> list[float]:
    """No change on a side where the input would stop being valid."""

    def fits(change: float) -> bool:
        value = variable.value * (1 + change)
        inside = variable.lowest <= value <= variable.highest
        return inside and is_valid(scenario, {variable.path: value})

    return [change if change and fits(change) else 0.0 for change in _declared(scenario, variable)]


def _that_matter(
    scenario: ScenarioInputs, changes: dict[Variable, list[float]], store: SeriesStore
) -> list[Variable]:
    """Those that most swing the VANBE or the owner's NPV. An hourly model is too slow to try."""
    candidates = list(changes)
    if not candidates or runs_hourly(scenario):
        return sorted(candidates, key=lambda each: each.path[0] != "assumptions")[:_MOST]
    draws = {each.path: np.full((len(candidates), 2), each.value) for each in candidates}
    for row, each in enumerate(candidates):
        draws[each.path][row] *= 1 + np.array(changes[each])
    by_measure = [
        np.ptp(measure(scenario, draws, store, of).reshape(-1, 2), axis=1)
        for of in ([worth, owner_npv] if scenario.financing else [worth])
    ]
    swings = np.max([each / (each.max() or 1.0) for each in by_measure], axis=0)
    widest_first = np.argsort(-swings, kind="stable")[:_MOST]
    return [candidates[n] for n in widest_first if swings[n] > _LEAST_SWING * swings.max()]
