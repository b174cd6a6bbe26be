"""Who runs in each period of a single case. The yearly figures do not need this; tables do.

A *position* is a height in the merit order: 2.5 has the first two levels running in full and half
of the third. Each reservoir has a position, its water value, above which it runs flat out. Those
are the positions at which the smallest cut changes, and bisection finds them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from appraisal.arrays import Array
from dispatch.engine.grid import Grid
from dispatch.engine.merit import forced_mw, merit_order, optional_mw
from dispatch.engine.reservoirs import Reservoirs

_FINEST_STEP = 2.0**-36
_ROUNDING = 1e-9  # Of the load.


@dataclass(frozen=True)
class Schedule:
    output_mw: Array  # Shape (generators, periods). Reservoirs are zero here.
    reservoirs_mw: Array  # All of them together.
    unserved_mw: Array
    marginal_cost_per_mwh: Array  # What one MWh less would save, unserved energy apart.


def schedule(grid: Grid) -> Schedule:
    """`grid` has one case."""
    generators, levels = grid.generators, merit_order(grid)
    load_mw = np.maximum(grid.load_mw - forced_mw(generators), 0.0)[0]
    offers = np.array(
        [
            np.broadcast_to(0.0 if each.storage else optional_mw(each)[0], load_mw.shape)
            for each in generators
        ]
    )
    # Unserved energy is one more level, dearer than all, so that reservoirs go there first.
    level_mw = np.array(
        [*(offers[level].sum(axis=0) for level in levels), np.full_like(load_mw, load_mw.max())]
    )
    stack_mw = np.vstack([np.zeros_like(load_mw), np.cumsum(level_mw, axis=0)])
    stack = _Stack(grid, levels, load_mw, stack_mw)
    left_mw = stack.left_by_reservoirs_mw()
    served_mw = np.clip(left_mw - stack_mw[:-1], 0.0, level_mw)
    served_mw[served_mw < _ROUNDING * load_mw] = 0.0
    output_mw = np.array(
        [
            each.must_run * np.broadcast_to(each.available_mw[0], load_mw.shape)
            for each in generators
        ]
    )
    marginal, reached_mw = np.zeros_like(load_mw), np.zeros_like(load_mw)
    for number, level in enumerate(levels):
        offered = level_mw[number]
        output_mw[level] += offers[level] * served_mw[number] / np.where(offered > 0, offered, 1.0)
        reach_mw = np.minimum(stack.reach_mw(number), load_mw)
        marginal[reach_mw - reached_mw > _ROUNDING * load_mw] = generators[level[0]].cost_per_mwh[0]
        reached_mw = np.maximum(reached_mw, reach_mw)
    return Schedule(output_mw, load_mw - left_mw, served_mw[-1], marginal)


class _Stack:
    """The merit order by period, with the reservoirs that have water to spare at each height."""

    def __init__(
        self, grid: Grid, levels: list[list[int]], load_mw: Array, stack_mw: Array
    ) -> None:
        self._grid, self._levels, self._load_mw, self._stack_mw = grid, levels, load_mw, stack_mw
        self._reservoirs_below = cache(self._reservoirs)
        self._flat_out_mw = cache(self._flat_out)

    def _height_mw(self, position: float) -> Array:
        stack_mw = self._stack_mw
        level = min(int(position), len(stack_mw) - 2)
        return np.asarray(
            stack_mw[level] + (position - level) * (stack_mw[level + 1] - stack_mw[level])
        )

    def _reservoirs(self, level: int) -> Reservoirs:
        below = [self._grid.generators[n] for members in self._levels[:level] for n in members]
        return Reservoirs(below, self._grid.periods)

    def _flat_out(self, position: float) -> tuple[float, ...]:
        """By month."""
        above_mw = np.maximum(self._load_mw - self._height_mw(position), 0.0)[np.newaxis]
        return tuple(self._reservoirs_below(int(position)).turbine_limited_mw(above_mw))

    def _spare_mw(self, position: float) -> Array:
        return np.array(self._flat_out_mw(position))[self._grid.periods.month]

    def _changes(self, low: float, high: float) -> Iterator[float]:
        if self._flat_out_mw(low) == self._flat_out_mw(high):
            return
        if high - low <= _FINEST_STEP:
            yield high
        else:
            yield from self._changes(low, (low + high) / 2)
            yield from self._changes((low + high) / 2, high)

    @property
    def _has_reservoirs(self) -> bool:
        return any(each.storage for each in self._grid.generators)

    def left_by_reservoirs_mw(self) -> Array:
        if not self._has_reservoirs:
            return self._load_mw
        top = len(self._stack_mw) - 1
        inner = (position for level in range(top) for position in self._changes(level, level + 1.0))
        left = [
            np.minimum(self._height_mw(high), self._load_mw - self._spare_mw(low))
            for low, high in pairwise([0.0, *inner, float(top)])
        ]
        return np.asarray(np.maximum(np.max(left, axis=0), 0.0))

    def reach_mw(self, level: int) -> Array:
        """The load that can be met without the levels above this one."""
        spare_mw = self._spare_mw(level + 1.0) if self._has_reservoirs else 0.0
        return np.asarray(self._stack_mw[level + 1] + spare_mw)
