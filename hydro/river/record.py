"""A river as whole water years of daily flows, whatever form its data came in."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array
from appraisal.inputs.series import SeriesInput
from appraisal.months import MONTHS
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.series.timeseries import (
    MONTHLY,
    NOMINAL_YEAR,
    Stamps,
    TimeSeries,
    step_ends,
    step_seconds,
)
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT
from hydro.river.inputs import CurvePoint, GaugeInputs

Indices = NDArray[np.int64]

SECONDS_PER_DAY = 86_400
_LEAST_HOURS = 12  # A day of shorter readings needs this many.
_NOMINAL_DAYS = np.arange(f"{NOMINAL_YEAR}", f"{NOMINAL_YEAR + 1}", dtype="datetime64[D]")


class Readings(NamedTuple):
    """The days that have a flow."""

    days: Stamps
    flows: Array


@dataclass(frozen=True)
class Record:
    days: Stamps
    flows: Array  # m³/s
    first_month: int = 0  # January is 0.
    has_seasons: bool = True  # A duration curve has none.
    is_averaged: bool = False  # Its readings are means over more than a day.
    filled_days: int = 0
    years_left_out: tuple[int, ...] = ()
    typed_curve: dict[float, float] | None = None  # The days only sample it.

    @cached_property
    def month_numbers(self) -> Indices:
        return _month_numbers(self.days)

    @property
    def months(self) -> Indices:
        return self.month_numbers % 12

    @cached_property
    def water_years(self) -> Indices:
        return _water_years(self.month_numbers, self.first_month)

    @cached_property
    def years(self) -> Indices:
        return np.unique(self.water_years)

    @cached_property
    def month_starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.month_numbers, prepend=self.month_numbers[0] - 1))

    @cached_property
    def month_lengths(self) -> Indices:
        return np.diff(self.month_starts, append=len(self.days))

    def by_month(self, daily: Array) -> Array:
        """The mean of each month of the record."""
        return np.asarray(np.add.reduceat(daily, self.month_starts, axis=-1) / self.month_lengths)

    def by_year(self, monthly: Array) -> Array:
        return self._mean(monthly, axis=-1)

    def regime(self, monthly: Array) -> Array:
        """The mean of each calendar month, from January."""
        return np.roll(self._mean(monthly, axis=-2), self.first_month, axis=-1)

    def _mean(self, monthly: Array, axis: int) -> Array:
        days = self.month_lengths.reshape(-1, 12)
        totals = monthly.reshape(*monthly.shape[:-1], -1, 12) * days
        return np.asarray(totals.sum(axis=axis) / days.sum(axis=axis))

    @cached_property
    def yearly_flows(self) -> Array:
        return self.by_year(self.by_month(self.flows))

    @property
    def years_by_flow(self) -> list[int]:
        """From the driest to the wettest."""
        return [int(year) for year in self.years[np.argsort(self.yearly_flows, kind="stable")]]

    def exceeded(self, share: float | Array) -> Array:
        if curve := self.typed_curve:
            return np.asarray(np.interp(share, list(curve), list(curve.values())))
        return np.asarray(np.quantile(self.flows, 1 - share))

    def with_flows(self, flows: Array) -> Self:
        return replace(self, flows=flows, typed_curve=None)

    def scaled(self, factor: float) -> Self:
        curve = self.typed_curve and {at: flow * factor for at, flow in self.typed_curve.items()}
        return replace(self, flows=self.flows * factor, typed_curve=curve)

    def only(self, year: int) -> Self:
        kept = self.water_years == year
        return replace(self, days=self.days[kept], flows=self.flows[kept])

    def mean_year(self) -> Self:
        """Each date's mean over the years, without 29 February."""
        day_of_month = (self.days - self.days.astype("datetime64[M]")).astype(np.int64)
        kept = ~((self.months == 1) & (day_of_month == 28))
        days, flows = self.days[kept].reshape(-1, 365), self.flows[kept].reshape(-1, 365)
        return replace(self, days=days[0], flows=flows.mean(axis=0))


def _month_numbers(days: Stamps) -> Indices:
    return days.astype("datetime64[M]").astype(np.int64)


def _water_years(month_numbers: Indices, first_month: int) -> Indices:
    """A water year is named for the calendar year in which it starts."""
    return (month_numbers - first_month) // 12 + 1970


def opened(given: SeriesInput, store: SeriesStore) -> TimeSeries:
    series = (
        store(given.sha256) if given.values is None and given.sha256 else given.written_series()
    )
    if (series.values < 0).any():
        raise InputError(msg("The series “{name}” has negative flows.", name=given.name))
    return series


def is_averaged(step: str) -> bool:
    return step == MONTHLY or step_seconds(step) > SECONDS_PER_DAY


def daily(series: TimeSeries) -> Readings:
    """Shorter readings are averaged, and a longer one stands for each of its days."""
    starts = series.stamps.astype("datetime64[D]")
    if is_averaged(series.step):
        ends = step_ends(series.stamps, series.step).astype("datetime64[D]")
        days = np.arange(starts[0], ends[-1])
        latest = np.searchsorted(starts, days, side="right") - 1
        covered = days < ends[latest]
        return Readings(days[covered], series.values[latest[covered]])
    days, first, count = np.unique(starts, return_index=True, return_counts=True)
    hours = series.durations_hours()
    total_hours = np.add.reduceat(hours, first)
    shares = hours / np.repeat(total_hours, count)
    covered = total_hours >= _LEAST_HOURS - 1e-9
    return Readings(days[covered], np.add.reduceat(series.values * shares, first)[covered])


def in_water_years(readings: Readings, gauge: GaugeInputs, averaged: bool) -> Record:
    """Keeps the years with enough readings, and bridges their gaps."""
    first_month, read = list(MONTHS).index(gauge.first_month), readings.days
    years, counts = np.unique(_water_years(_month_numbers(read), first_month), return_counts=True)
    starts, ends = (
        ((year - 1970) * 12 + first_month).astype("datetime64[M]").astype("datetime64[D]")
        for year in (years, years + 1)
    )
    wanted = years >= (gauge.from_year or 0)
    kept = wanted & (counts / (ends - starts).astype(np.int64) >= gauge.least_coverage)
    if not kept.any():
        raise InputError(
            msg(
                "No water year of “{name}” has readings on {share} of its days. Check its first "
                "month and first year, or lower that share in the gauge.",
                name=gauge.name,
                share=qty(gauge.least_coverage, PERCENT),
            )
        )
    days = np.concatenate([np.arange(*span) for span in zip(starts[kept], ends[kept], strict=True)])
    return Record(
        days,
        np.interp(days.astype(np.int64), read.astype(np.int64), readings.flows),
        first_month,
        is_averaged=averaged,
        filled_days=len(days) - int(counts[kept].sum()),
        years_left_out=tuple(
            np.setdiff1d(np.arange(years[wanted][0], years[-1] + 1), years[kept]).tolist()
        ),
    )


def _from_curve(points: list[CurvePoint]) -> Record:
    """Beyond its points the curve errs low: it holds the highest flow, and falls to none."""
    typed = {point.exceedance: point.flow_m3_per_s for point in points}
    typed.setdefault(1.0, 0.0)
    flows = np.interp((np.arange(365) + 0.5) / 365, list(typed), list(typed.values()))
    # A stride near the golden ratio gives every month high and low flows alike.
    return Record(
        _NOMINAL_DAYS, flows[np.arange(365) * 141 % 365], has_seasons=False, typed_curve=typed
    )


def gauge_record(gauge: GaugeInputs, store: SeriesStore) -> Record:
    if gauge.series:
        series = opened(gauge.series, store)
        return in_water_years(daily(series), gauge, is_averaged(series.step))
    if gauge.monthly:
        flows = gauge.monthly.flows[_month_numbers(_NOMINAL_DAYS) % 12]
        return Record(_NOMINAL_DAYS, flows, is_averaged=True)
    return _from_curve(gauge.curve)
