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


@dataclass(frozen=True)
class Schedule:
    output_mw: Array  # Shape (generators, periods). Reservoirs are zero here.
    reservoirs_mw: Array  # All of them together.
    unserved_mw: Array
    marginal_cost_per_mwh: Array  # Of the dearest unit that runs by merit.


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
    left_mw = _left_by_reservoirs(grid, levels, load_mw, stack_mw)
    served_mw = np.clip(left_mw - stack_mw[:-1], 0.0, level_mw)
    served_mw[served_mw < 1e-9 * load_mw] = 0.0
    output_mw = np.array(
        [
            each.must_run * np.broadcast_to(each.available_mw[0], load_mw.shape)
            for each in generators
        ]
    )
    marginal = np.zeros_like(load_mw)
    for level, served, offered in zip(levels, served_mw, level_mw, strict=False):
        output_mw[level] += offers[level] * served / np.where(offered > 0, offered, 1.0)
        marginal[served > 0] = generators[level[0]].cost_per_mwh[0]
    return Schedule(output_mw, load_mw - left_mw, served_mw[-1], marginal)


def _left_by_reservoirs(
    grid: Grid, levels: list[list[int]], load_mw: Array, stack_mw: Array
) -> Array:
    if not any(each.storage for each in grid.generators):
        return load_mw

    def height_mw(position: float) -> Array:
        level = min(int(position), len(stack_mw) - 2)
        return np.asarray(
            stack_mw[level] + (position - level) * (stack_mw[level + 1] - stack_mw[level])
        )

    @cache
    def reservoirs_below(level: int) -> Reservoirs:
        return Reservoirs(
            [grid.generators[n] for members in levels[:level] for n in members], grid.periods
        )

    @cache
    def flat_out_mw(position: float) -> tuple[float, ...]:
        above_mw = np.maximum(load_mw - height_mw(position), 0.0)[np.newaxis]
        return tuple(reservoirs_below(int(position)).turbine_limited_mw(above_mw))

    def changes(low: float, high: float) -> Iterator[float]:
        if flat_out_mw(low) == flat_out_mw(high):
            return
        if high - low <= _FINEST_STEP:
            yield high
        else:
            yield from changes(low, (low + high) / 2)
            yield from changes((low + high) / 2, high)

    top = len(stack_mw) - 1.0
    steps = [
        0.0,
        *(position for level in range(int(top)) for position in changes(level, level + 1.0)),
        top,
    ]
    left = [
        np.minimum(height_mw(high), load_mw - np.array(flat_out_mw(low))[grid.periods.month])
        for low, high in pairwise(steps)
    ]
    return np.asarray(np.maximum(np.max(left, axis=0), 0.0))
