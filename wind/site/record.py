"""Measurements: how much each reading counts, and a year of hours drawn from them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import HOURS_PER_YEAR, Array
from appraisal.months import DAYS_IN_MONTH
from appraisal.series.timeseries import TimeSeries
from wind.site.distributions import Readings

Indices = NDArray[np.int64]

HOURS_IN_MONTH = 24 * DAYS_IN_MONTH
MONTH_OF_HOUR = np.repeat(np.arange(12), HOURS_IN_MONTH)
THIN_MONTH = 0.25  # With less of its hours measured, a month cannot stand for a whole one.
_EVEN_MONTHS = 1.04  # Lets a leap year's February through.
_NEARLY_AS_COMPLETE = 0.95


@dataclass(frozen=True)
class Record:
    series: TimeSeries

    @cached_property
    def months(self) -> Indices:
        return self.series.stamps.astype("datetime64[M]").astype(np.int64) % 12

    @cached_property
    def hours_of_day(self) -> Indices:
        return self.series.stamps.astype("datetime64[h]").astype(np.int64) % 24

    @cached_property
    def times_measured(self) -> Array:
        """For each calendar month: 2 where it was measured whole in two years."""
        hours = np.bincount(self.months, self.series.durations_hours(), 12)
        return np.asarray(hours / HOURS_IN_MONTH)

    @property
    def is_whole_years(self) -> bool:
        return bool(self.times_measured.max() <= _EVEN_MONTHS * self.times_measured.min())

    @cached_property
    def readings(self) -> Readings:
        """Weighted so that a season measured twice does not count double. A gap counts nothing."""
        weights = self.series.durations_hours()
        if not self.is_whole_years:
            weights = weights / np.maximum(self.times_measured, THIN_MONTH)[self.months]
        return Readings(self.series.values, weights / weights.sum())

    def means_by(self, groups: Indices, values: Array) -> dict[int, float]:
        """Of the groups that have readings."""
        weights = self.readings.weights
        totals, shares = np.bincount(groups, weights * values), np.bincount(groups, weights)
        return {int(group): float(totals[group] / shares[group]) for group in shares.nonzero()[0]}

    def other_heights(self) -> dict[float, Array]:
        return {
            float(name.removeprefix("speed_").removesuffix("m")): speeds
            for name, speeds in self.series.companions.items()
            if name.startswith("speed_")
        }

    def typical_year(self, values: Array) -> Array:
        """8,760 hourly means of `values`, one for each reading, keeping real spells of calm.

        Each month comes from the well-measured year that is nearest to that month's mean, and is
        then scaled to that mean.
        """
        years, year = self._by_year_and_hour(values), np.full(HOURS_PER_YEAR, np.nan)
        of_several_years = {}
        for month, mean in self.means_by(self.months, values).items():
            candidates = years[:, month == MONTH_OF_HOUR]
            counts = np.isfinite(candidates).sum(axis=-1)
            if np.count_nonzero(counts) > 1:
                of_several_years[month] = mean
            if counts.any():
                candidates = candidates[counts >= _NEARLY_AS_COMPLETE * counts.max()]
                nearest = np.abs(np.nanmean(candidates, axis=-1) - mean).argmin()
                year[month == MONTH_OF_HOUR] = candidates[nearest]
        year = np.nan_to_num(_filled(year), nan=float(self.readings.weights @ values))
        for month, mean in of_several_years.items():
            if sampled := year[month == MONTH_OF_HOUR].mean():
                year[month == MONTH_OF_HOUR] *= mean / sampled
        return year

    def _by_year_and_hour(self, values: Array) -> Array:
        """Shape (years, 8760), NaN where nothing was measured. 29 February is left out."""
        spans = np.ceil(self.series.durations_hours()).astype(np.int64)
        later = np.arange(spans.sum()) - np.repeat(spans.cumsum() - spans, spans)
        hours = np.repeat(self.series.stamps.astype("datetime64[h]"), spans) + later.astype("m8[h]")
        months = hours.astype("datetime64[M]")
        year, month = np.divmod(months.astype(np.int64), 12)
        into_month = (hours - months).astype(np.int64)
        kept = into_month < HOURS_IN_MONTH[month]
        row = np.unique(year, return_inverse=True)[1]
        place = (
            row * HOURS_PER_YEAR + (HOURS_IN_MONTH.cumsum() - HOURS_IN_MONTH)[month] + into_month
        )
        size = (row.max() + 1) * HOURS_PER_YEAR
        totals = np.bincount(place[kept], np.repeat(values, spans)[kept], size)
        counts = np.bincount(place[kept], minlength=size)
        return np.where(counts > 0, totals / np.maximum(counts, 1), np.nan).reshape(
            -1, HOURS_PER_YEAR
        )


def _filled(year: Array) -> Array:
    """Gaps repeat the measured days at the same hour: of their month, or else of the year.

    A mean in their place would be a steady breeze, which flatters batteries.
    """
    days = year.reshape(-1, 24).copy()
    for period in (*np.split(days, DAYS_IN_MONTH.cumsum()[:-1]), days):
        for at_hour in period.T:
            gaps = np.isnan(at_hour)
            if not gaps.all():
                at_hour[gaps] = np.resize(at_hour[~gaps], gaps.sum())
    return days.ravel()
