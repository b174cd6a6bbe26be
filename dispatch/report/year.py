"""One year of a single run, unit by unit and block by block."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.series.blocks import Blocks, reduce_to_blocks
from appraisal.text import Text, msg
from dispatch.engine.grid import Grid
from dispatch.engine.merit import Dispatch
from dispatch.engine.schedule import Schedule, schedule
from dispatch.fleet import Member
from dispatch.savings import Outcome

MAX_BLOCKS_AS_COLUMNS, SUMMARY_BLOCKS = 12, 6


@dataclass(frozen=True)
class Side:
    """Without or with the project. Rows are the members, in merit order."""

    energy_mwh: Array
    cost: Array
    unserved_mwh: float
    curtailed_mwh: float
    schedule: Schedule
    output_mw: Array  # Shape (rows, periods), without the reservoirs.


@dataclass(frozen=True)
class Programme:
    """Mean power in each of a few blocks. Reservoirs share one row, being placed together."""

    names: list[Text]
    rows: list[int | None]  # Each one's row in the year; None for the reservoirs.
    blocks: Blocks
    without_mw: Array
    with_mw: Array


class Year:
    def __init__(self, outcome: Outcome, year: int) -> None:
        self.outcome, self.year = outcome, year
        self.periods = outcome.fleet.timetable.periods
        costs = np.array([self.now(member.generator.cost_per_mwh) for member in outcome.members])
        self.order = np.argsort(costs, kind="stable")
        self.members: list[Member] = [outcome.members[position] for position in self.order]
        self.cost_per_mwh = costs[self.order]
        self.project_row = int(self.order.argmax())
        self.load_mw: Array = outcome.fleet.load_scale[year] * self.periods.load_mw

    def now(self, yearly: Amount) -> float:
        return float(np.broadcast_to(yearly, self.outcome.fleet.years.shape)[self.year])

    @cached_property
    def without(self) -> Side:
        return self._side(self.outcome.fleet.grid, self.outcome.without)

    @cached_property
    def with_project(self) -> Side:
        return self._side(
            self.outcome.fleet.grid.with_one_more(self.outcome.project.generator),
            self.outcome.with_project,
        )

    def _side(self, grid: Grid, run: Dispatch) -> Side:
        absent = len(self.members) - len(grid.generators)
        energy_mwh = np.pad(run.energy_mwh[self.year], (0, absent))[self.order]
        hourly = schedule(grid.in_cases((np.array([self.year]),)))
        output_mw = np.pad(hourly.output_mw, ((0, absent), (0, 0)))[self.order]
        return Side(
            energy_mwh,
            energy_mwh * self.cost_per_mwh,
            float(run.unserved_mwh[self.year]),
            float(curtailed_mwh(grid, run)[self.year]),
            hourly,
            output_mw,
        )

    def mean_marginal_cost(self, side: Side) -> float:
        return float(np.average(side.schedule.marginal_cost_per_mwh, weights=self.periods.hours))

    def blocks(self, most: int, otherwise: int) -> Blocks:
        """The periods themselves if they are few; else groups of similar load."""
        if self.load_mw.size <= most:
            return Blocks(self.periods.hours, self.load_mw, np.arange(self.load_mw.size))
        return reduce_to_blocks(self.load_mw, self.periods.hours, otherwise)

    def in_blocks(self, values: Array, blocks: Blocks) -> Array:
        weights = (
            blocks.block_of[:, np.newaxis] == np.arange(blocks.hours.size)
        ) * self.periods.hours[:, np.newaxis]
        return np.asarray(values @ (weights / blocks.hours))

    def programme(self, blocks: Blocks) -> Programme:
        rows: list[int | None] = [
            row for row, member in enumerate(self.members) if not member.generator.storage
        ]
        if stored := [row for row in range(len(self.members)) if row not in rows]:
            rows.insert(stored[0], None)
        with_project = self.project_row in stored
        together = msg("Reservoirs, the project's included") if with_project else msg("Reservoirs")
        sides = (
            self.in_blocks(
                np.array(
                    [
                        side.schedule.reservoirs_mw if row is None else side.output_mw[row]
                        for row in rows
                    ]
                ),
                blocks,
            )
            for side in (self.without, self.with_project)
        )
        return Programme(
            [together if row is None else self.members[row].name for row in rows],
            rows,
            blocks,
            *sides,
        )


def curtailed_mwh(grid: Grid, run: Dispatch) -> Array:
    """Yearly: what units with a profile, and reservoirs, had and did not give; and any surplus."""
    unused = (
        each.available_mwh(grid.periods) - run.energy_mwh[..., position]
        for position, each in enumerate(grid.generators)
        if each.pattern is not None or each.storage
    )
    total = sum(unused, run.surplus_mwh)
    return np.where(total > 1e-9 * run.energy_mwh.sum(axis=-1), total, 0.0)
