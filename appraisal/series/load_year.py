"""One year of an hourly load. Gaps are not zeros: the hours read stand for the whole year."""

import calendar

import numpy as np

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR, Array
from appraisal.problems import InputError
from appraisal.series.timeseries import Stamps, TimeSeries
from appraisal.text import Text, msg, qty
from appraisal.text.messages import PERCENT

LEAST_COVERAGE = 0.9


def check_hourly(series: TimeSeries, name: Text | str) -> None:
    if series.durations_hours().max() > 1:
        raise InputError(
            msg(
                "{series}: there is less than one reading an hour, so the peak is lost. Use an "
                "hourly file.",
                series=name,
            )
        )
    if series.values.min() < 0:
        raise InputError(
            msg(
                "{series}: there are negative values, down to {lowest}.",
                series=name,
                lowest=qty(series.values.min(), "MW"),
            )
        )


def check_coverage(coverage: float, name: Text | str) -> None:
    if coverage < LEAST_COVERAGE:
        raise InputError(
            msg(
                "{series}: the file covers {coverage} of the year, and at least {least} is needed.",
                series=name,
                coverage=qty(coverage, PERCENT, 1),
                least=qty(LEAST_COVERAGE, PERCENT),
            )
        )


def one_year(load: TimeSeries, year: int | None) -> tuple[Stamps, Array, Array, float]:
    check_hourly(load, msg("Hourly load"))
    hours = load.durations_hours()
    span_hours = round((load.stamps[-1] - load.stamps[0]) / np.timedelta64(1, "h") + hours[-1], 3)
    if year is None and span_hours > HOURS_PER_LEAP_YEAR:
        first, last = (str(stamp.astype("datetime64[D]")) for stamp in load.stamps[[0, -1]])
        raise InputError(
            msg(
                "The load file runs from {first} to {last}, which is more than a year. Choose the "
                "calendar year beside the load.",
                first=first,
                last=last,
            )
        )
    years = load.stamps.astype("datetime64[Y]").astype(int) + 1970
    chosen = years == (year or years)
    is_leap = calendar.isleap(year) if year else span_hours > HOURS_PER_YEAR
    coverage = float(hours[chosen].sum() / (HOURS_PER_LEAP_YEAR if is_leap else HOURS_PER_YEAR))
    check_coverage(coverage, msg("Hourly load"))
    return load.stamps[chosen], load.values[chosen], hours[chosen] / coverage, coverage
