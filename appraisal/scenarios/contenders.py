"""A result as it enters a comparison."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import Timeline
from appraisal.finance.indicators import present_value
from appraisal.results import Result
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import Standing


@dataclass(frozen=True)
class Contender:
    letter: str
    standing: Standing  # Of its scenario today, which may have a later run.
    run: Run
    result: Result

    @property
    def label(self) -> str:
        scenario = self.standing.scenario
        return f"{self.letter}. {scenario.alternative}: {scenario}"

    @property
    def is_stale(self) -> bool:
        return not self.run.answers(self.standing.inputs_hash)

    @property
    def is_superseded(self) -> bool:
        return self.standing.has_result and self.standing.run != self.run

    @property
    def currency(self) -> str:
        return str(self.run.inputs["currency"])

    @property
    def yardstick(self) -> str:
        return self.run.footing.partition(":")[2]

    @cached_property
    def rate(self) -> float:
        rate = self.result.values["discount_rate"]
        assert isinstance(rate, float), "every appraisal states its rate"
        return rate

    @cached_property
    def timeline(self) -> Timeline:
        given = self.run.inputs["assumptions"]
        return Timeline(given["construction_years"], given["operating_years"])

    def yearly(self, column: str) -> Array:
        """A column of the social cash flow, from year 0."""
        return np.array(list(self.result.yearly("cash_flow", column).values()))

    @property
    def present_investment(self) -> float:
        return -float(present_value(self.yearly("investment"), self.rate))

    @property
    def equivalent_annual_value(self) -> float | None:
        """Ranks alternatives as renewing each for ever would. The annuity starts in year 1 for
        all: deferring it to each one's operation would reward slow construction."""
        if self.run.npv is None:
            return None
        annuity = Timeline(1, self.timeline.operating_years).operating
        return self.run.npv / float(present_value(annuity, self.rate))
