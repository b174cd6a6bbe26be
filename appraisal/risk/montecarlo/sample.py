"""The inputs of every draw. They are all drawn before any is appraised."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs.draws import with_draws
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError, Path, inconsistent
from appraisal.risk.montecarlo.distributions import PEAKED, Distribution
from appraisal.risk.montecarlo.inputs import (
    POINTS,
    USUAL_DRAWS,
    USUAL_HOURLY_DRAWS,
    MonteCarloInputs,
    Range,
)
from appraisal.risk.montecarlo.proposals import is_untouched, record_years, runs_hourly
from appraisal.risk.montecarlo.sampling import latin_hypercube
from appraisal.risk.variables import Variable, find, variables
from appraisal.scenarios.document import ScenarioInputs
from appraisal.text import Text, msg, qty

_MOST_CUT = 0.5


@dataclass(frozen=True)
class Uncertain:
    variable: Variable
    distribution: Distribution
    is_proposal: bool


@dataclass(frozen=True)
class Sample:
    scenario: ScenarioInputs
    uncertain: list[Uncertain]
    values: Array  # Shape (draws, uncertain inputs).
    years: Array | None  # Shape (draws, years of operation): years of the supply's record.

    @classmethod
    def drawn(cls, inputs: MonteCarloInputs, scenario: ScenarioInputs, store: SeriesStore) -> Self:
        among = variables(scenario)
        uncertain = [_uncertain(row, n, scenario, among) for n, row in enumerate(inputs.ranges)]
        draws = inputs.draws or (USUAL_HOURLY_DRAWS if runs_hourly(scenario) else USUAL_DRAWS)
        for_values, for_years = np.random.default_rng(inputs.seed).spawn(2)
        values = latin_hypercube(draws, inputs.correlation_matrix(), for_values)
        for column, each in enumerate(uncertain):
            values[:, column] = each.distribution.quantile(values[:, column])
        years = _years(scenario, store, draws, for_years) if inputs.resample_years else None
        return cls(scenario, uncertain, values, years)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def paths(self) -> list[Path]:
        return [each.variable.path for each in self.uncertain]

    def scenario_of(self, rows: slice) -> ScenarioInputs:
        """For the engines, with those draws in place of its numbers."""
        scenario = with_draws(
            self.scenario, dict(zip(self.paths, self.values[rows].T, strict=True))
        )
        if self.years is None:
            return scenario
        columns = list(self.years[rows].T[..., np.newaxis])
        supply = scenario.supply_plugin.in_years(scenario.supply, columns)
        return scenario.model_copy(update={"supply": supply})


def _years(
    scenario: ScenarioInputs, store: SeriesStore, draws: int, rng: np.random.Generator
) -> Array:
    """With replacement, and each year regardless of the one before."""
    if not (years := record_years(scenario, store)):
        message = msg("This scenario has no record of several years to draw from.")
        raise inconsistent(message, "resample_years")
    shape = (draws, len(scenario.assumptions.timeline.operating_range))
    return rng.choice(np.array(years, dtype=np.float64), shape)


def _uncertain(
    row: Range, position: int, scenario: ScenarioInputs, among: list[Variable]
) -> Uncertain:
    variable = find(among, row.variable, "ranges", position, "variable")
    try:
        distribution = _distribution(row, variable)
    except InputError as error:
        message = msg("{input}: {problem}", input=variable.label, problem=error.problems[0].message)
        raise inconsistent(message, "ranges", position) from None
    is_proposal = row.proposed and is_untouched(row.as_document(), scenario, variable)
    return Uncertain(variable, distribution, is_proposal)


def _point(row: Range, point: str, variable: Variable) -> float:
    change, value = row.given(point)
    if change and not variable.value:
        raise InputError(
            msg(
                "it is 0 in the scenario, so no percentage changes it. Give values under “More "
                "columns”."
            )
        )
    return variable.value + abs(variable.value) * (change or 0.0) if value is None else value


def _distribution(row: Range, variable: Variable) -> Distribution:
    low, likely, high = (_point(row, point, variable) for point in POINTS)
    distribution = Distribution(
        row.distribution,
        low,
        high,
        likely if row.distribution in PEAKED else None,
        (variable.lowest, variable.highest),
    )
    if fault := _fault(distribution, variable.unit):
        raise InputError(fault)
    return distribution


def _fault(distribution: Distribution, unit: str) -> Text | None:
    low, likely, high = distribution.low, distribution.likely, distribution.high
    ends = {"low": qty(low, unit), "high": qty(high, unit)}
    if high - low <= 1e-9 * abs(high):
        return msg("the low, {low}, must be less than the high, {high}.", **ends)
    if likely is not None and not low <= likely <= high:
        return msg(
            "the most likely value, {likely}, is not between {low} and {high}. A low change is "
            "usually negative; or give the most likely one under “More columns”.",
            likely=qty(likely, unit),
            **ends,
        )
    if distribution.shape == "lognormal" and low <= 0:
        return msg("a lognormal distribution needs a low value above zero.")
    if distribution.share_cut > _MOST_CUT:
        return msg("most of the range from {low} to {high} is not valid for this input.", **ends)
    return None
