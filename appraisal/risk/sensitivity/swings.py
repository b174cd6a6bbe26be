"""One input at a time, two at a time, and the discount rate over its whole range."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.indicators import ROUNDING
from appraisal.plugins.contract import SeriesStore
from appraisal.risk.sensitivity.inputs import SensitivityInputs
from appraisal.risk.sensitivity.trials import moved, outcomes
from appraisal.risk.variables import Measure, Variable, worth
from appraisal.scenarios.document import ScenarioInputs
from appraisal.text.messages import PERCENT

_GRID = (-1.0, -0.5, 0.0, 0.5, 1.0)
_RATES = 51


@dataclass(frozen=True)
class Swing:
    variable: Variable
    values: tuple[float, float]  # Lower, higher.
    outcomes: tuple[float, float]  # NaN where the scenario's checks refuse the value.
    base: float

    @property
    def size(self) -> float:
        figures = [self.base, *self.outcomes]
        size = float(np.nanmax(figures) - np.nanmin(figures))
        return size if size > ROUNDING * abs(self.base) else 0.0

    @property
    def is_refused(self) -> bool:
        return bool(np.isnan(self.outcomes).any())

    @property
    def flips(self) -> bool:
        return any(npv < 0 if self.base >= 0 else npv >= 0 for npv in self.outcomes)


@dataclass(frozen=True)
class TwoWay:
    across: Variable
    down: Variable
    columns: list[float]
    rows: list[float]
    outcomes: Array


def swung(variable: Variable, part: float, settings: SensitivityInputs) -> float:
    """A share of zero is no move at all, so a rate of zero moves by points."""
    if variable.value == 0 and variable.unit == PERCENT:
        return min(max(part * settings.zero_rate_points, variable.lowest), variable.highest)
    return moved(variable, part * settings.swing)


def tornado(
    scenario: ScenarioInputs,
    among: list[Variable],
    base: float,
    settings: SensitivityInputs,
    store: SeriesStore,
    of: Measure = worth,
) -> list[Swing]:
    """The strongest first."""
    ends = [(swung(each, -1, settings), swung(each, 1, settings)) for each in among]
    trials = [{each: value} for each, pair in zip(among, ends, strict=True) for value in pair]
    figures = outcomes(scenario, trials, store, of).reshape(-1, 2).tolist()
    swings = [
        Swing(each, pair, (low, high), base)
        for each, pair, (low, high) in zip(among, ends, figures, strict=True)
    ]
    return sorted(swings, key=lambda swing: -float(f"{swing.size:.9g}"))


def two_way(
    scenario: ScenarioInputs,
    across: Variable,
    down: Variable,
    settings: SensitivityInputs,
    store: SeriesStore,
) -> TwoWay:
    columns, rows = (sorted({swung(v, part, settings) for part in _GRID}) for v in (across, down))
    trials = [{across: column, down: row} for row in rows for column in columns]
    figures = outcomes(scenario, trials, store).reshape(len(rows), len(columns))
    return TwoWay(across, down, columns, rows, figures)


def against_rate(
    scenario: ScenarioInputs, rate: Variable, highest: float, store: SeriesStore
) -> tuple[Array, Array]:
    rates = np.linspace(0, min(highest, rate.highest), _RATES)
    figures = outcomes(scenario, [{rate: float(each)} for each in rates], store)
    return rates[~np.isnan(figures)], figures[~np.isnan(figures)]
