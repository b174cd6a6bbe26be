"""A record of any length, with gaps, as one representative year."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array
from appraisal.problems import InputError, Notice
from appraisal.series.timeseries import Stamps
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT
from solar.resource.year import MONTH_NAMES, MONTH_OF_DAY

_LEAST_COVERAGE = 0.5
_AS_COMPLETE = 0.95  # Of the best year's coverage of a month.
_SUN_IS_UP = 0.15  # About 9° high: lower than that, a logger may not have begun its day.
_DAYS = len(MONTH_OF_DAY)
_MONTH_STARTS = np.searchsorted(MONTH_OF_DAY, np.arange(12))


def mean_of_known(values: Array, axis: int | tuple[int, ...]) -> Array:
    count = np.isfinite(values).sum(axis=axis)
    return np.asarray(np.nansum(values, axis=axis) / np.where(count > 0, count, np.nan))


def on_calendar(times: Stamps, values: Array, slots: int, least_count: int = 1) -> Array:
    """Means of shape (years, 365, slots of a day); NaN where unknown. 29 February is dropped."""
    days, months = times.astype("datetime64[D]"), times.astype("datetime64[M]")
    years, month = np.divmod(months.astype(np.int64), 12)
    day = (days - months).astype(np.int64)
    slot = (times - days).astype("timedelta64[s]").astype(np.int64) * slots // 86_400
    present, year = np.unique(years, return_inverse=True)
    kept = np.isfinite(values) & ~((month == 1) & (day == 28))
    cell = ((year * _DAYS + _MONTH_STARTS[month] + day) * slots + slot)[kept]
    size = len(present) * _DAYS * slots
    count = np.bincount(cell, minlength=size)
    means = np.bincount(cell, values[kept], size) / np.where(count >= least_count, count, np.nan)
    return np.asarray(means.reshape(-1, _DAYS, slots))


def usual(calendar: Array) -> Array:
    """Shape (365, slots): the whole record's mean for that month and time of day."""
    means = [mean_of_known(calendar[:, month == MONTH_OF_DAY], (0, 1)) for month in range(12)]
    return np.array(means)[MONTH_OF_DAY]


def too_few_readings(month: int) -> InputError:
    return InputError(
        msg(
            "The solar series has too few readings in {month}. It must cover at least half of "
            "every month, in some year. Otherwise type twelve monthly means.",
            month=MONTH_NAMES[month],
        )
    )


@dataclass(frozen=True)
class Record:
    """Each month comes from the year nearest to that month's mean, and is scaled to that mean."""

    ghi: Array  # As `on_calendar` gives it.
    sun_height: Array  # Shape (365, slots). A reading missing at night is no gap.

    @property
    def daylight(self) -> NDArray[np.bool_]:
        return self.sun_height > _SUN_IS_UP

    @cached_property
    def _filler(self) -> Array:
        means = usual(self.ghi)
        return np.where((self.sun_height == 0) | (np.isnan(means) & ~self.daylight), 0.0, means)

    @cached_property
    def _filled(self) -> Array:
        return np.where(np.isnan(self.ghi), self._filler, self.ghi)

    @cached_property
    def _choice(self) -> tuple[NDArray[np.int64], Array]:
        years, scales = zip(*map(self._choose, range(12)), strict=True)
        return np.array(years)[MONTH_OF_DAY], np.array(scales)[MONTH_OF_DAY, np.newaxis]

    def _choose(self, month: int) -> tuple[int, float]:
        days = np.equal(MONTH_OF_DAY, month)
        coverage = np.isfinite(self.ghi[:, days][:, self.daylight[days]]).mean(axis=-1)
        means = self._filled[:, days].mean(axis=(1, 2))
        if coverage.max() < _LEAST_COVERAGE or np.isnan(means).any():
            raise too_few_readings(month)
        mean = self._mean_of(days)
        complete = coverage >= _AS_COMPLETE * coverage.max()
        year = int(np.where(complete, np.abs(means - mean), np.inf).argmin())
        return year, float(mean / means[year]) if means[year] > 0 else 1.0

    def _mean_of(self, days: NDArray[np.bool_]) -> float:
        """Over all the readings of these days, with the nights that were not logged as dark."""
        ghi = self.ghi[:, days]
        logged = np.isfinite(ghi).any(axis=-1, keepdims=True)
        ghi = np.where(np.isnan(ghi) & logged & (self.sun_height[days] == 0), 0.0, ghi)
        return float(np.nan_to_num(mean_of_known(ghi, (0, 1))).mean())

    def chosen(self, calendar: Array) -> Array:
        return np.asarray(calendar[self._choice[0], np.arange(_DAYS)])

    def scaled(self, irradiance: Array) -> Array:
        return (self.chosen(irradiance) * self._choice[1]).ravel()

    def completed(self, calendar: Array) -> Array:
        chosen = self.chosen(calendar)
        return np.where(np.isnan(chosen), usual(calendar), chosen).ravel()

    @property
    def year(self) -> Array:
        return self.scaled(self._filled)

    def notices(self) -> list[Notice]:
        found = []
        if gaps := np.isnan(self.chosen(self.ghi))[self.daylight].mean():
            message = msg(
                "{share} of the daylight readings are missing. Each was replaced by the mean for "
                "its month and time of day, which hides cloudy spells.",
                share=qty(gaps, PERCENT, 2),
            )
            found.append(
                Notice(
                    code="solar_gaps_filled",
                    message=message,
                    level="warning" if gaps > 0.05 else "note",
                )
            )
        if np.isfinite(self.ghi)[:, self.daylight].sum() > 1.05 * self.daylight.sum():
            message = msg(
                "The record is longer than a year. Each month was taken from its most typical year "
                "and scaled to the record's mean, so the worst year is not tested."
            )
            found.append(Notice(code="solar_typical_months", message=message, level="note"))
        return found
