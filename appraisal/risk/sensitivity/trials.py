"""Many changed scenarios at once, where some may be ones that the scenario's checks refuse."""

from collections.abc import Mapping, Sequence

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.risk.variables import Measure, Variable, is_valid, measure, worth
from appraisal.scenarios.document import ScenarioInputs

Trial = Mapping[Variable, float]


def outcomes(
    scenario: ScenarioInputs, trials: Sequence[Trial], store: SeriesStore, of: Measure = worth
) -> Array:
    """The VANBE, or another measure, of each; NaN where a single run would refuse."""
    figures = np.full(len(trials), np.nan)
    valid = [n for n, trial in enumerate(trials) if _is_allowed(scenario, trial)]
    if valid:
        figures[valid] = _measured(scenario, [trials[n] for n in valid], store, of)
    return figures


def _is_allowed(scenario: ScenarioInputs, trial: Trial) -> bool:
    in_range = all(each.lowest <= value <= each.highest for each, value in trial.items())
    return in_range and is_valid(scenario, {each.path: value for each, value in trial.items()})


def _measured(
    scenario: ScenarioInputs, trials: Sequence[Trial], store: SeriesStore, of: Measure
) -> Array:
    """An engine refuses a whole batch for one draw, so a refused batch is halved to find it."""
    varied = {variable for trial in trials for variable in trial}
    draws = {each.path: [trial.get(each, each.value) for trial in trials] for each in varied}
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            return measure(scenario, draws, store, of)
    except (InputError, FloatingPointError):
        if len(trials) == 1:
            return np.array([np.nan])
    half = len(trials) // 2
    return np.concatenate(
        [_measured(scenario, p, store, of) for p in (trials[:half], trials[half:])]
    )


def moved(variable: Variable, share: float) -> float:
    """By a share of its own size, and no further than its valid range."""
    value = variable.value + share * abs(variable.value)
    return min(max(value, variable.lowest), variable.highest)
