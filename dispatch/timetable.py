"""The periods of the year that are dispatched, and how a profile is lined up with them.

Every profile is first laid on the hours of a 366-day calendar, so that it meets the load by month,
day and hour whatever years each comes from. A profile without 29 February repeats the 28th.
"""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR, Array
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.plugins.load import Profile
from appraisal.problems import InputError
from appraisal.series.blocks import reduce_to_blocks
from appraisal.series.load_year import check_coverage, check_hourly, one_year
from appraisal.series.timeseries import Stamps, TimeSeries
from appraisal.text import msg
from dispatch.engine.grid import Indices, Periods
from dispatch.system import Block

_LEAP_DAYS = DAYS_IN_MONTH + (np.arange(12) == 1)
_MONTH_OF_SLOT = np.repeat(np.arange(12), 24 * _LEAP_DAYS)
_FIRST_SLOT = 24 * (np.cumsum(_LEAP_DAYS) - _LEAP_DAYS)
_SLOTS = np.arange(HOURS_PER_LEAP_YEAR)
_LEAP_DAY = _SLOTS // 24 == 59
_COMMON_HOUR = _SLOTS - 24 * (_SLOTS // 24 >= 59)  # Each slot's hour in a 365-day year.


@dataclass(frozen=True)
class Timetable:
    """Each reading has a slot of the calendar and a weight, and belongs to one period."""

    periods: Periods
    slots: Indices
    weights: Array
    group_of: Indices
    group_of_period: (
        Indices  # Typed blocks of one month share a group, having no hours of their own.
    )
    coverage: float = 1.0
    middle: np.datetime64 | None = None

    def means(self, by_slot: Array) -> Array:
        """From shape (..., slots) to (..., periods)."""
        return self._means(by_slot, self.group_of, self.slots, self.weights)

    def profile_means(self, profile: Profile) -> Array:
        """A profile of several years enters as their mean."""
        years, steps = profile.positions.shape
        is_monthly = profile.step == "month"
        step_of_slot = _MONTH_OF_SLOT if is_monthly else _COMMON_HOUR * steps // HOURS_PER_YEAR
        # A step's readings in one group are weighed together, so days are never spread into hours.
        group, step, weights = _merged(self.group_of, step_of_slot[self.slots], self.weights)
        positions = profile.positions[:, step].ravel()
        return self._means(
            profile.outputs, np.tile(group, years), positions, np.tile(weights, years)
        )

    def _means(self, values: Array, group: Indices, position: Indices, weights: Array) -> Array:
        group, position, weights = _merged(group, position, weights)
        starts = np.flatnonzero(np.diff(group, prepend=-1))
        totals = np.add.reduceat(values.take(position, axis=-1) * weights, starts, axis=-1)
        return np.asarray((totals / np.add.reduceat(weights, starts))[..., self.group_of_period])


def _merged(group: Indices, member: Indices, weights: Array) -> tuple[Indices, Indices, Array]:
    """Each distinct pair once, by group, with the sum of its weights."""
    members = member.max() + 1
    pairs, pair_of = np.unique(group * members + member, return_inverse=True)
    return pairs // members, pairs % members, np.asarray(np.bincount(pair_of, weights))


def of_typed_blocks(blocks: list[Block]) -> Timetable:
    month = np.array([list(MONTHS).index(block.month) if block.month else 0 for block in blocks])
    periods = Periods(
        np.array([b.hours for b in blocks]), month, np.array([b.demand_mw for b in blocks])
    )
    slots = _SLOTS[~_LEAP_DAY]
    return Timetable(
        periods, slots, np.ones(slots.size), _MONTH_OF_SLOT[slots] * month.any(), month
    )


def of_load(load: TimeSeries, resolution: str, block_count: int, year: int | None) -> Timetable:
    """Gaps are not zeros: the hours that were read stand for the whole year."""
    stamps, load_mw, hours, coverage = one_year(load, year)
    slots = _slots_of(stamps)
    month = _MONTH_OF_SLOT[slots] * (resolution != "blocks")
    if resolution == "hourly":
        periods, period_of = Periods(hours, month, load_mw), np.arange(hours.size)
    else:
        periods, period_of = _in_blocks(load_mw, hours, month, block_count)
    return Timetable(
        periods,
        slots,
        hours,
        period_of,
        np.arange(periods.hours.size),
        coverage,
        stamps[stamps.size // 2],
    )


def _in_blocks(load_mw: Array, hours: Array, month: Indices, count: int) -> tuple[Periods, Indices]:
    period_of = np.empty(hours.size, dtype=np.intp)
    parts: list[tuple[float, int, float]] = []
    for each in np.unique(month):
        blocks = reduce_to_blocks(load_mw[month == each], hours[month == each], count)
        period_of[month == each] = len(parts) + blocks.block_of
        parts += [
            (length, each, mw) for length, mw in zip(blocks.hours, blocks.demand_mw, strict=True)
        ]
    return Periods(*map(np.array, zip(*parts, strict=True))), period_of


def _slots_of(stamps: Stamps) -> Indices:
    months = stamps.astype("datetime64[M]")
    return np.asarray(
        _FIRST_SLOT[months.astype(int) % 12]
        + (stamps - months).astype("timedelta64[h]").astype(int)
    )


def series_by_slot(series: TimeSeries, name: str, timetable: Timetable) -> Array:
    """Of several years, each hour comes from the one nearest the load's.

    A missing hour takes the mean of that hour of the day in its month.
    """
    check_hourly(series, name)
    hours, hour_of = np.unique(series.stamps.astype("datetime64[h]"), return_inverse=True)
    means = np.bincount(hour_of, series.values) / np.bincount(hour_of)
    nearest_first = np.argsort(np.abs(hours - (timetable.middle or hours[-1])), kind="stable")
    slots, first = np.unique(_slots_of(hours[nearest_first]), return_index=True)
    check_coverage(np.count_nonzero(~_LEAP_DAY[slots]) / HOURS_PER_YEAR, name)
    values, like = means[nearest_first][first], _MONTH_OF_SLOT * 24 + _SLOTS % 24
    counts = np.bincount(like[slots], minlength=12 * 24)
    if not counts.all():
        raise InputError(
            msg("{series}: a month has no readings at some hour of the day.", series=name)
        )
    by_slot: Array = (np.bincount(like[slots], values) / counts)[like]
    by_slot[slots] = values
    if not _LEAP_DAY[slots].any():
        by_slot[_LEAP_DAY] = by_slot[_SLOTS[_LEAP_DAY] - 24]
    return by_slot


def months_by_slot(by_month: Array) -> Array:
    return by_month[..., _MONTH_OF_SLOT]
