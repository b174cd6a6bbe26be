"""Switching values: how far one input can move before the VANBE changes sign."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from appraisal.plugins.contract import SeriesStore, no_series_store
from appraisal.risk.sensitivity.trials import moved, outcomes
from appraisal.risk.variables import Variable, variables
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import appraise
from appraisal.text.messages import PERCENT

REACH = 10  # An amount is tried up to this many times its own size away; a rate, to its limits.
_STAGES = (1 / 64, 1 / 16, 1 / 4, 1 / 2, 1.0)
_MAX_ROUNDS = 70
_ZERO = 1e-10  # Of the present benefits and costs together.
_NARROW = 1e-9  # Of the input's own size.
_NARROW_AT_EDGE = 1e-3


@dataclass(frozen=True)
class Switch:
    variable: Variable
    value: float
    is_step: bool = False  # The VANBE jumps past zero here, as when one more turbine is needed.

    @property
    def change(self) -> float | None:
        """As a share of the input's value, which has none if it is zero."""
        base = self.variable.value
        return (self.value - base) / abs(base) if base else None


def flips_within(
    scenario: ScenarioInputs, share: float, series_store: SeriesStore = no_series_store
) -> list[Variable]:
    """The inputs that change the verdict when moved by `share` of their value, either way."""
    flow = appraise(scenario, series_store).cash_flow
    if flow.valuation.effect:
        return []
    tried = [
        (variable, value)
        for variable in variables(scenario)
        for value in (moved(variable, -share), moved(variable, share))
        if value != variable.value and not variable.is_financial
    ]
    npvs = outcomes(scenario, [{variable: value} for variable, value in tried], series_store)
    flipped = npvs < 0 if flow.npv >= 0 else npvs >= 0
    return list(dict.fromkeys(v for (v, _), flips in zip(tried, flipped, strict=True) if flips))


def search_range(variable: Variable) -> tuple[float, float]:
    if variable.unit == PERCENT and variable.highest <= REACH:
        return variable.lowest, variable.highest
    return moved(variable, -REACH), moved(variable, REACH)


class _Search:
    """Walks away from an input's value until the sign changes, then closes in on the change.

    `near` has the scenario's own sign. `far` has the other, or is refused by the scenario's
    checks. Closing in is by the Illinois rule, with a bisection in every third round.
    """

    def __init__(self, variable: Variable, end: float, npv: float, zero: float) -> None:
        self.variable, self.zero, self.is_positive = variable, zero, npv > 0
        self.ahead = [variable.value + (end - variable.value) * stage for stage in _STAGES[:-1]]
        self.ahead.append(end)
        self.size = abs(variable.value) or abs(end)
        self.near, self.near_npv = variable.value, npv
        self.far: float | None = None
        self.far_npv = np.nan
        self.rounds, self.last_was_near = 0, False
        self.found: Switch | None = None
        self.is_done = end == variable.value

    def next_value(self) -> float:
        if self.far is None:
            return self.ahead.pop(0)
        self.rounds += 1
        by_halves = np.isnan(self.far_npv) or self.rounds % 3 == 0
        part = 0.5 if by_halves else self.near_npv / (self.near_npv - self.far_npv)
        return float(self.near + part * (self.far - self.near))

    def take(self, value: float, npv: float) -> None:
        if abs(npv) <= self.zero:
            self.found, self.is_done = Switch(self.variable, value), True
            return
        is_near = not np.isnan(npv) and (npv > 0) == self.is_positive
        repeated = 0.5 if self.rounds > 1 and is_near == self.last_was_near else 1.0
        if is_near:
            self.near, self.near_npv, self.far_npv = value, npv, self.far_npv * repeated
        else:
            self.far, self.far_npv, self.near_npv = value, npv, self.near_npv * repeated
        self.last_was_near = is_near
        self._stop_if_over()

    def _stop_if_over(self) -> None:
        if self.far is None:
            self.is_done = not self.ahead
            return
        width = abs(self.far - self.near) / self.size
        if np.isnan(self.far_npv):
            self.is_done = width < _NARROW_AT_EDGE
        elif width < _NARROW or self.rounds >= _MAX_ROUNDS:
            self.found, self.is_done = Switch(self.variable, self.far, is_step=True), True


def switching_values(
    scenario: ScenarioInputs,
    among: list[Variable],
    series_store: SeriesStore = no_series_store,
    progress: Callable[[float], None] = lambda fraction: None,
) -> list[Switch]:
    """The nearest on each side of each input, where there is one. Every search shares each run."""
    flow = appraise(scenario, series_store).cash_flow
    npv = float(flow.npv)
    zero = _ZERO * float(flow.present(np.abs(flow.benefits) + np.abs(flow.costs)))
    if abs(npv) <= zero:
        return [Switch(variable, variable.value) for variable in among]
    searches = [_Search(each, end, npv, zero) for each in among for end in search_range(each)]
    while pending := [search for search in searches if not search.is_done]:
        progress(1 - len(pending) / len(searches))
        values = [search.next_value() for search in pending]
        trials = [{s.variable: value} for s, value in zip(pending, values, strict=True)]
        npvs = outcomes(scenario, trials, series_store)
        for search, value, outcome in zip(pending, values, npvs, strict=True):
            search.take(value, float(outcome))
    return [search.found for search in searches if search.found]
