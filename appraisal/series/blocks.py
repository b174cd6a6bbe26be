"""A year of load as a few blocks that keep its energy and its peak."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array

_MAX_REFINEMENTS = 200


@dataclass(frozen=True)
class Blocks:
    hours: Array
    demand_mw: Array
    block_of: NDArray[np.intp]  # For each reading.


def reduce_to_blocks(load_mw: Array, hours: Array, count: int) -> Blocks:
    """At most `count` blocks, from the peak down.

    The first block is the peak itself. The others are the means of groups of similar load
    (Lloyd's algorithm, from equal bands), so energy is kept whatever the grouping.
    """
    levels, level_of = np.unique(load_mw, return_inverse=True)
    level_hours = np.bincount(level_of, hours)
    if levels.size <= count:
        return Blocks(
            level_hours[::-1].astype(np.float64), levels[::-1], levels.size - 1 - level_of
        )
    below_peak, their_hours = levels[:-1], level_hours[:-1]
    hours_up_to = np.concatenate([[0.0], np.cumsum(their_hours)])
    energy_up_to = np.concatenate([[0.0], np.cumsum(their_hours * below_peak)])
    borders = np.linspace(below_peak[0], below_peak[-1], count)[1:-1]
    for _ in range(_MAX_REFINEMENTS):
        cuts = _distinct_cuts(np.searchsorted(below_peak, borders), below_peak.size)
        block_hours = np.diff(hours_up_to[cuts])
        means = np.diff(energy_up_to[cuts]) / block_hours
        previous, borders = borders, (means[1:] + means[:-1]) / 2
        if np.array_equal(previous, borders):
            break
    block_of = count - np.searchsorted(cuts, level_of, side="right")
    return Blocks(
        np.append(block_hours, level_hours[-1])[::-1], np.append(means, levels[-1])[::-1], block_of
    )


def _distinct_cuts(inner: NDArray[np.intp], size: int) -> NDArray[np.intp]:
    """From 0 to `size`, nudged apart so that no group is empty."""
    rank = np.arange(1, inner.size + 1)
    slack = np.clip(np.maximum.accumulate(inner - rank), 0, size - inner.size - 1)
    return np.concatenate([[0], slack + rank, [size]]).astype(np.intp)
