"""A year of load as a few blocks that keep its energy and its peak."""

import calendar
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR, Array
from appraisal.problems import InputError
from appraisal.series.timeseries import TimeSeries
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT

LEAST_COVERAGE = 0.9
_MAX_REFINEMENTS = 200


@dataclass(frozen=True)
class Blocks:
    hours: Array
    demand_mw: Array
    coverage: float = 1.0  # The share of the year that had a reading.


def reduce_to_blocks(load_mw: Array, hours: Array, count: int) -> Blocks:
    """At most `count` blocks, from the peak down.

    The first block is the peak itself. The others are the means of groups of similar load
    (Lloyd's algorithm, from equal bands), so energy is kept whatever the grouping.
    """
    levels, level_of = np.unique(load_mw, return_inverse=True)
    level_hours = np.bincount(level_of, hours)
    if levels.size <= count:
        return Blocks(level_hours[::-1].astype(np.float64), levels[::-1])
    below_peak, their_hours = levels[:-1], level_hours[:-1]
    hours_up_to = np.concatenate([[0.0], np.cumsum(their_hours)])
    energy_up_to = np.concatenate([[0.0], np.cumsum(their_hours * below_peak)])
    borders = np.linspace(below_peak[0], below_peak[-1], count)[1:-1]
    for _ in range(_MAX_REFINEMENTS):
        cuts = _distinct_cuts(np.searchsorted(below_peak, borders), below_peak.size)
        block_hours = np.diff(hours_up_to[cuts])
        means = np.diff(energy_up_to[cuts]) / block_hours
        borders = (means[1:] + means[:-1]) / 2
    return Blocks(np.append(block_hours, level_hours[-1])[::-1], np.append(means, levels[-1])[::-1])


def _distinct_cuts(inner: NDArray[np.intp], size: int) -> NDArray[np.intp]:
    """From 0 to `size`, nudged apart so that no group is empty."""
    rank = np.arange(1, inner.size + 1)
    slack = np.clip(np.maximum.accumulate(inner - rank), 0, size - inner.size - 1)
    return np.concatenate([[0], slack + rank, [size]]).astype(np.intp)


def blocks_of_year(load: TimeSeries, count: int, year: int | None) -> Blocks:
    """Gaps are not zeros: the hours that were read stand for the whole year."""
    hours = load.durations_hours()
    if hours.max() > 1:
        raise InputError(
            msg(
                "The load file has less than one reading an hour, so its peak is lost. Use an "
                "hourly file, or type the blocks."
            )
        )
    chosen, year_hours = _one_year(load, year)
    values, hours = load.values[chosen], hours[chosen]
    coverage = float(hours.sum() / year_hours)
    if coverage < LEAST_COVERAGE:
        raise InputError(
            msg(
                "The load file covers {coverage} of the year, and at least {least} is needed.",
                coverage=qty(coverage, PERCENT, 1),
                least=qty(LEAST_COVERAGE, PERCENT),
            )
        )
    if values.min() < 0:
        raise InputError(
            msg(
                "The load file has negative values, down to {lowest}.",
                lowest=qty(values.min(), "MW"),
            )
        )
    blocks = reduce_to_blocks(values, hours / coverage, count)
    return Blocks(blocks.hours, blocks.demand_mw, coverage)


def _one_year(load: TimeSeries, year: int | None) -> tuple[NDArray[np.bool_], int]:
    years = load.stamps.astype("datetime64[Y]").astype(int) + 1970
    if year is not None:
        return years == year, HOURS_PER_LEAP_YEAR if calendar.isleap(year) else HOURS_PER_YEAR
    span_hours = (load.stamps[-1] - load.stamps[0]) / np.timedelta64(
        1, "h"
    ) + load.durations_hours()[-1]
    if round(span_hours, 3) > HOURS_PER_LEAP_YEAR:
        raise InputError(
            msg(
                "The load file runs from {first} to {last}, which is more than a year. Choose the "
                "calendar year in the power system.",
                first=str(load.stamps[0].astype("datetime64[D]")),
                last=str(load.stamps[-1].astype("datetime64[D]")),
            )
        )
    return np.ones(years.size, dtype=bool), HOURS_PER_LEAP_YEAR if round(
        span_hours, 3
    ) > HOURS_PER_YEAR else HOURS_PER_YEAR
