from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs import Inputs, choice, flag, integer, number, percent, pick, table
from appraisal.inputs.declare import LARGEST_AMOUNT
from appraisal.inputs.validation import NEEDED
from appraisal.problems import Problem
from appraisal.risk.montecarlo.distributions import PEAKED, SHAPES
from appraisal.risk.montecarlo.sampling import contradicting
from appraisal.text import Text, listing, msg

FEWEST_DRAWS, MOST_DRAWS = 100, 100_000
USUAL_DRAWS, USUAL_HOURLY_DRAWS = 10_000, 1000
MOST_RANGES = 30
POINTS = ("low", "likely", "high")


def _change(label: Text, help: Text, advanced: bool = False) -> Any:
    return percent(label, ge=-10, le=100, default=None, help=help, advanced=advanced)


def _value(label: Text) -> Any:
    help = msg(
        "In place of the change, in the input's own unit. Write a rate as a fraction: 0.08 for 8%."
    )
    return number(label, ge=-LARGEST_AMOUNT, default=None, advanced=True, help=help)


class Range(Inputs):
    variable: str = pick(msg("Input"))
    distribution: str = choice(
        msg("Distribution"),
        SHAPES,
        default="triangular",
        help=msg(
            "Triangular and PERT peak at the most likely value, and PERT gives less weight to the "
            "ends. Uniform has no peak. Normal and lognormal have no ends: the low and the high "
            "are then their 10th and 90th percentiles."
        ),
    )
    low_change: float | None = _change(
        msg("Low change"), msg("From the scenario's value: −10 is a tenth less.")
    )
    high_change: float | None = _change(
        msg("High change"), msg("From the scenario's value: 30 is three tenths more.")
    )
    proposed: bool = flag(
        msg("Only a proposal"),
        help=msg(
            "Our own round figures, which know nothing of your project. Change the range, or "
            "untick this to confirm it."
        ),
    )
    likely_change: float | None = _change(
        msg("Most likely change"), msg("Empty: the scenario's value is the most likely."), True
    )
    low_value: float | None = _value(msg("Low value"))
    likely_value: float | None = _value(msg("Most likely value"))
    high_value: float | None = _value(msg("High value"))

    def given(self, point: str) -> tuple[float | None, float | None]:
        """One of POINTS, as a change and as a value."""
        return getattr(self, f"{point}_change"), getattr(self, f"{point}_value")

    def problems(self) -> Iterator[Problem]:
        for point in POINTS:
            ways = sum(way is not None for way in self.given(point))
            name = f"{point}_change" if self.given(point)[1] is None else f"{point}_value"
            if ways == 2:
                message = msg("Give the change or the value, not both.")
                yield Problem(message, (name,), "inconsistent")
            elif point != "likely" and not ways:
                yield Problem(NEEDED, (name,), "missing")
            elif point == "likely" and ways and self.distribution not in PEAKED:
                message = msg("Only a triangular or PERT distribution takes a most likely value.")
                yield Problem(message, (name,), "inconsistent")


class Correlation(Inputs):
    first: str = pick(msg("One input"))
    second: str = pick(msg("Another input"))
    rank_correlation: float = number(
        msg("Rank correlation"),
        gt=-1,
        lt=1,
        help=msg("Near 1 they rise together; near −1 one falls as the other rises."),
    )


class MonteCarloInputs(Inputs):
    type: Literal["monte_carlo"] = "monte_carlo"
    ranges: list[Range] = table(
        msg("Uncertain inputs"),
        MOST_RANGES,
        default=[],
        help=msg(
            "How far each may turn out from the scenario's value. The others stay fixed. If "
            "nothing varies, our proposals are used."
        ),
    )
    resample_years: bool = flag(
        msg("Draw each year's water from the record"),
        help=msg("Each year of operation is a year of the river's record, taken at random."),
    )
    draws: int | None = integer(
        msg("Number of draws"),
        ge=FEWEST_DRAWS,
        le=MOST_DRAWS,
        default=None,
        help=msg("Empty: 10,000, or 1,000 for a scenario that runs hour by hour."),
    )
    correlations: list[Correlation] = table(
        msg("Inputs that move together"),
        default=[],
        advanced=True,
        help=msg("Any pair that is not listed is independent."),
    )
    seed: int = integer(
        msg("Seed"), default=1, advanced=True, help=msg("The same seed gives the same draws.")
    )

    @property
    def keys(self) -> list[str]:
        return [row.variable for row in self.ranges]

    @property
    def varies(self) -> bool:
        return bool(self.ranges) or self.resample_years

    def correlation_matrix(self) -> Array:
        matrix = np.eye(len(self.ranges))
        for row in self.correlations:
            first, second = self.keys.index(row.first), self.keys.index(row.second)
            matrix[first, second] = matrix[second, first] = row.rank_correlation
        return matrix

    def problems(self) -> Iterator[Problem]:
        for position, key in enumerate(self.keys):
            if key in self.keys[:position]:
                message = msg("This input already has a range.")
                yield Problem(message, ("ranges", position, "variable"), "inconsistent")
        yield from list(self._pair_problems()) or self._contradictions()

    def _pair_problems(self) -> Iterator[Problem]:
        pairs = [{row.first, row.second} for row in self.correlations]
        for position, row in enumerate(self.correlations):
            here = ("correlations", position)
            for name in ("first", "second"):
                if getattr(row, name) not in self.keys:
                    message = msg("Give this input a range first.")
                    yield Problem(message, (*here, name), "inconsistent")
            if row.first == row.second or pairs[position] in pairs[:position]:
                message = msg("Choose two different inputs, and each pair only once.")
                yield Problem(message, (*here, "second"), "inconsistent")

    def _contradictions(self) -> Iterator[Problem]:
        culprits = {self.keys[each] for each in contradicting(self.correlation_matrix())}
        rows = enumerate(self.correlations, start=1)
        if numbers := [number for number, row in rows if {row.first, row.second} <= culprits]:
            message = msg(
                "The correlations in rows {rows} cannot all hold: two inputs that follow a third "
                "closely must follow each other too, and a pair that is not listed counts as 0. "
                "Weaken them, or add the missing pair.",
                rows=listing(numbers),
            )
            yield Problem(message, ("correlations",), "inconsistent")
