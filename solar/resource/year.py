"""The 365-day year that every calculation runs on, and the sun's path through it."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Array
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.problems import Notice
from appraisal.series.timeseries import NOMINAL_YEAR

MONTH_NAMES = list(MONTHS.values())
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
DAY_OF_HOUR = np.arange(HOURS_PER_YEAR) // 24 + 1
W_PER_KW = 1000
MID_HOUR = 0.5


class Sun(NamedTuple):
    """Hourly, in degrees and W/m²."""

    zenith: Array
    azimuth: Array
    beyond_air: Array  # Facing the sun.

    @property
    def height(self) -> Array:
        """The cosine of the zenith, and 0 at night."""
        return np.maximum(np.cos(np.radians(self.zenith)), 0)

    @property
    def daily_ceiling(self) -> Array:
        """kWh/m² on level ground on each day, if there were no air."""
        return daily_sums(self.beyond_air * self.height) / W_PER_KW


@dataclass(frozen=True, eq=False)
class Weather:
    """Hourly, in W/m², °C and m/s. What may be unknown is NaN there."""

    sun: Sun
    ghi: Array
    dni: Array
    dhi: Array
    temp_air: Array
    wind_speed: Array
    notices: tuple[Notice, ...] = ()

    @property
    def monthly_kwh_per_m2_day(self) -> Array:
        return daily_mean_by_month(self.ghi) / W_PER_KW


@lru_cache(maxsize=16)
def sun_at(latitude: float, phase: float = MID_HOUR) -> Sun:
    """At `phase` hours past each hour of mean solar time, which makes the longitude needless."""
    import pandas as pd
    import pvlib

    hours = pd.date_range(str(NOMINAL_YEAR), periods=HOURS_PER_YEAR, freq="h", tz="UTC")
    times = hours + pd.Timedelta(seconds=round(phase * 3600))
    position = pvlib.solarposition.get_solarposition(times, latitude, 0)
    beyond_air = pvlib.irradiance.get_extra_radiation(DAY_OF_HOUR)
    return Sun(position["apparent_zenith"].to_numpy(), position["azimuth"].to_numpy(), beyond_air)


def daily_sums(hourly: Array) -> Array:
    return np.asarray(hourly.reshape(-1, 24).sum(axis=-1))


def by_month(daily: Array) -> Array:
    return np.asarray(np.bincount(MONTH_OF_DAY, daily) / DAYS_IN_MONTH)


def daily_mean_by_month(hourly: Array) -> Array:
    return by_month(daily_sums(hourly))
