"""The horizon, the investment schedule and exchange rates."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.inputs import MONEY, Inputs, currency, integer, number, percent, table
from appraisal.problems import Path, Problem
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT

MAX_HORIZON_YEARS = 100
_SHARES_TOLERANCE = 1.5e-4  # Lets 33.33 + 33.33 + 33.33 through; shares are then rescaled.


def shares_problems(shares: list[float], path: Path) -> Iterator[Problem]:
    if abs(sum(shares) - 1) > _SHARES_TOLERANCE:
        message = msg(
            "The shares add up to {total}; they must add up to 100%.",
            total=qty(sum(shares), PERCENT),
        )
        yield Problem(message, path, "inconsistent")


class ScheduleYear(Inputs):
    year: int = integer(msg("Year"), le=MAX_HORIZON_YEARS, aliases=("ano", "año"))
    share: float = percent(msg("Share of the investment"), aliases=("share", "porcentaje", "parte"))


class ExchangeRate(Inputs):
    """Two equal amounts, since a bare rate is easily quoted the wrong way up."""

    amount: float = number(msg("This amount"), gt=0, le=1e9)
    of: str = currency(msg("In the currency"), aliases=("moneda", "currency", "moeda"))
    worth: float = number(msg("Is worth"), MONEY, gt=0, le=1e9, vary=True)

    @property
    def rate(self) -> float:
        return self.worth / self.amount


class Assumptions(Inputs):
    construction_years: int = integer(
        msg("Years of construction"),
        "years",
        ge=1,
        le=20,
        default=1,
        assumed=True,
        help=msg("Year 0 is the first. Operation starts in the year after the last."),
    )
    operating_years: int = integer(
        msg("Years of operation"),
        "years",
        ge=1,
        le=MAX_HORIZON_YEARS,
        default=20,
        assumed=True,
        help=msg("Usually the useful life of the main works. 20 is our own round figure."),
    )
    discount_rate: float | None = percent(
        msg("Another discount rate"),
        least_usual=0.01,
        le=0.5,
        default=None,
        advanced=True,
        vary=True,
        help=msg("Empty: the price set's social rate, as the methodology requires."),
    )
    investment_scale: float = percent(
        msg("The whole investment"),
        le=10,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.1, 0.4),
        least_usual=0.1,
        help=msg(
            "120% adds a fifth to every investment line, the suggested ones too, and so to their "
            "replacements and to O&M that is a share of the investment."
        ),
    )
    operation_scale: float = percent(
        msg("The whole O&M"),
        le=10,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.1, 0.3),
        least_usual=0.1,
        help=msg("120% adds a fifth to every O&M line, but not to the plant's own variable cost."),
    )
    schedule: list[ScheduleYear] = table(
        msg("Investment schedule"),
        default=[],
        advanced=True,
        help=msg("Empty: equal parts in each year of construction."),
    )
    exchange_rates: list[ExchangeRate] = table(
        msg("Exchange rates"),
        default=[],
        advanced=True,
        help=msg(
            "Needed for any amount that is not in the project's currency. For example: 36.6 NIO is "
            "worth 1 USD."
        ),
    )

    def problems(self) -> Iterator[Problem]:
        if self.timeline.last_year > MAX_HORIZON_YEARS:
            message = msg(
                "Construction and operation end in year {last}; the horizon may reach year "
                "{limit}.",
                last=self.timeline.last_year,
                limit=MAX_HORIZON_YEARS,
            )
            yield Problem(message, ("operating_years",), "inconsistent")
        if self.schedule:
            yield from shares_problems([row.share for row in self.schedule], ("schedule",))
        for position, row in enumerate(self.schedule):
            if row.year >= self.construction_years:
                message = msg(
                    "Construction runs from year 0 to year {last}.",
                    last=self.construction_years - 1,
                )
                yield Problem(message, ("schedule", position, "year"), "inconsistent")
        codes = [row.of for row in self.exchange_rates]
        for position, code in enumerate(codes):
            if code in codes[:position]:
                message = msg("{currency} already has a rate above.", currency=code)
                yield Problem(message, ("exchange_rates", position, "of"), "inconsistent")

    @property
    def timeline(self) -> "Timeline":
        return Timeline(self.construction_years, self.operating_years)

    def investment_shares(self) -> Array:
        years = self.timeline.years
        shares = (years < self.construction_years).astype(np.float64)
        if self.schedule:
            shares = np.sum([(years == row.year) * row.share for row in self.schedule], axis=0)
        return np.asarray(shares / shares.sum())


@dataclass(frozen=True)
class Timeline:
    construction_years: int
    operating_years: int

    @property
    def first_operating_year(self) -> int:
        return self.construction_years

    @property
    def last_year(self) -> int:
        return self.construction_years + self.operating_years - 1

    @property
    def operating_range(self) -> range:
        return range(self.first_operating_year, self.last_year + 1)

    @cached_property
    def years(self) -> Array:
        return np.arange(self.last_year + 1, dtype=np.float64)

    @cached_property
    def operating(self) -> Array:
        """1 in the years of operation and 0 before."""
        return (self.years >= self.first_operating_year).astype(np.float64)

    def escalation(self, rate: Amount) -> Array:
        """The index of a price of year 0 that changes by `rate` a year."""
        return np.asarray((1.0 + rate) ** self.years)

    def growth(self, rate: Amount) -> Array:
        """The index of a quantity of the first operating year; 0 before that year."""
        age = np.maximum(self.years - self.first_operating_year, 0)
        return np.asarray(self.operating * (1.0 + rate) ** age)

    def at_start(self, yearly: Amount) -> float:
        """A single run's value in the first year of operation."""
        return float(np.broadcast_to(yearly, self.years.shape)[self.first_operating_year])

    def year_problems(self, year: int | None, path: Path) -> Iterator[Problem]:
        if year is not None and year > self.last_year:
            message = msg("The horizon ends in year {last}.", last=self.last_year)
            yield Problem(message, path, "inconsistent")
