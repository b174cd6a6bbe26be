"""Days from monthly means, and hours from days. The same means always give the same year."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Array
from appraisal.problems import Notice
from appraisal.text import Text, msg, qty
from solar.resource.year import (
    MID_HOUR,
    MONTH_NAMES,
    MONTH_OF_DAY,
    W_PER_KW,
    Sun,
    Weather,
    by_month,
)

# Clearness is the share of the sunshine above the air that reaches the ground.
_DARKEST_DAY = 0.05
_POSSIBLE_MONTH = (0.12, 0.84)
_PERSISTENCE = 0.5  # From one day to the next.
_STEEPNESS = np.linspace(-60, 200, 1041)[:, np.newaxis] + 0.125  # Never exactly 0.
_LOW_SUN_DIMMING = 1.15  # A low sun shines through more air.


def impossible_months(monthly_kwh: Array, sun: Sun) -> Iterator[tuple[int, Text]]:
    for month, ceiling in enumerate(by_month(sun.daily_ceiling)):
        low, high = (share * ceiling for share in _POSSIBLE_MONTH)
        if not low <= monthly_kwh[month] <= high:
            yield (
                month,
                msg(
                    "{month} has {given}, but at this latitude it can only have from {low} to "
                    "{high}. Check the unit, and the latitude and its sign.",
                    month=MONTH_NAMES[month],
                    given=qty(monthly_kwh[month], "kWh/m²/day", 2),
                    low=qty(low, decimals=1),
                    high=qty(high, decimals=1),
                ),
            )


def days_from_months(monthly_kwh: Array, sun: Sun) -> Array:
    """kWh/m² on each day: clear and cloudy ones, in spells, that keep each month's mean."""
    ceiling, luck = sun.daily_ceiling, _persistent_noise()
    days = np.empty_like(ceiling)
    for month, mean in enumerate(monthly_kwh):
        these = month == MONTH_OF_DAY
        clearness = _clearness_of_days(mean / ceiling[these].mean(), int(np.sum(these)))
        kwh = clearness[luck[these].argsort().argsort()] * ceiling[these]
        days[these] = kwh * mean / kwh.mean()
    return days


def _clearness_of_days(mean: float, count: int) -> Array:
    """Evenly spaced quantiles of the truncated exponential distribution with this mean."""
    clearest = 0.63 + 0.27 * mean
    quantiles = (np.arange(count) + 0.5) / count
    shapes = np.log1p(quantiles * np.expm1(_STEEPNESS)) / _STEEPNESS
    candidates = _DARKEST_DAY + (clearest - _DARKEST_DAY) * shapes
    return np.asarray(candidates[np.abs(candidates.mean(axis=-1) - mean).argmin()])


def _persistent_noise() -> Array:
    # NumPy keeps this generator's stream the same in every release.
    shocks = np.random.RandomState(0).standard_normal(len(MONTH_OF_DAY))
    return np.array(list(accumulate(shocks, lambda last, new: _PERSISTENCE * last + new)))


def weather_from_days(daily_kwh: Array, sun: Sun, temp_air: Array, *notices: Notice) -> Weather:
    shape = (sun.height**_LOW_SUN_DIMMING).reshape(-1, 24)
    ghi = shape * (daily_kwh * W_PER_KW / shape.sum(axis=-1))[:, np.newaxis]
    unknown = np.full(HOURS_PER_YEAR, np.nan)
    return Weather(sun, ghi.ravel(), unknown, unknown, around_mean(temp_air), unknown, notices)


def around_mean(mean_c: float | Array) -> Array:
    """Hourly air temperature from a yearly or daily mean: 5 °C either way, warmest at 15:00."""
    swing = 5 * np.cos((np.arange(24) + MID_HOUR - 15) * np.pi / 12)
    return np.asarray(np.broadcast_to(mean_c, MONTH_OF_DAY.shape)[:, np.newaxis] + swing).ravel()


def weather_from_months(monthly_kwh: Array, sun: Sun, temp_air: Array, *notices: Notice) -> Weather:
    message = msg(
        "The days and hours of sunshine are synthetic: they were generated from monthly means, "
        "with cloudy spells. Real spells may be longer."
    )
    made = Notice(code="synthetic_solar_days", message=message, level="note")
    return weather_from_days(days_from_months(monthly_kwh, sun), sun, temp_air, made, *notices)
