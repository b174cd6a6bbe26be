"""The first year of operation, unit by unit, as the methodology's tables show it."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.text import Text, msg, verbatim
from dispatch.inputs import GenerationSavingsInputs
from dispatch.savings import Savings


@dataclass(frozen=True)
class FirstYear:
    """Rows are the units and the project, in merit order. Costs are at market prices."""

    names: list[Text]
    project_row: int
    cost_per_mwh: Array
    hours: Array
    demand_mw: Array
    without_mw: Array  # (rows, blocks)
    with_mw: Array

    @classmethod
    def of(cls, inputs: GenerationSavingsInputs, savings: Savings, context: Context) -> Self:
        run, year = savings.dispatch, context.timeline.first_operating_year
        names = [*(verbatim(unit.name) for unit in inputs.system.units), msg("The project")]
        costs = np.append(
            run.fleet.cost_per_mwh * savings.exchange_rate,
            context.timeline.at_start(savings.production.variable_cost_per_mwh),
        )
        without_mw = np.vstack([run.fleet.output_mw(run.load_mw[year]), np.zeros_like(run.hours)])
        with_mw = np.vstack([run.fleet.output_mw(run.residual_mw[year]), run.project_mw[year]])
        order = np.argsort(costs, kind="stable")
        return cls(
            names=[names[row] for row in order],
            project_row=int(order.argmax()),
            cost_per_mwh=costs[order],
            hours=run.hours,
            demand_mw=run.load_mw[year],
            without_mw=without_mw[order],
            with_mw=with_mw[order],
        )

    @property
    def without_mwh(self) -> Array:
        return self.without_mw @ self.hours

    @property
    def with_mwh(self) -> Array:
        return self.with_mw @ self.hours

    @property
    def cost_without(self) -> Array:
        return self.without_mwh * self.cost_per_mwh

    @property
    def cost_with(self) -> Array:
        return self.with_mwh * self.cost_per_mwh
