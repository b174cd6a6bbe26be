"""Where a file's stamps stand in solar time.

Files are stamped in local time or UTC, at the start, middle or end of a step, and often do not
say which. The readings themselves show when noon is.
"""

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import Notice
from appraisal.series.timeseries import TimeSeries, step_seconds
from appraisal.text import msg, qty

_AGREEMENT_HOURS = 0.4


def solar_lag_hours(series: TimeSeries, irradiance: Array) -> tuple[float, list[Notice]]:
    """What to add to a stamp to get the mean solar time at the middle of its reading."""
    seen, site = _lag_seen(series, irradiance), series.site
    if {"longitude", "utc_offset_hours"} <= site.keys():
        half_step = step_seconds(series.step) / 7200
        middles = [site.get("irradiance_offset_hours", 0.0), 0.0, half_step, -half_step]
        lags = [site["longitude"] / 15 - site["utc_offset_hours"] + middle for middle in middles]
        stated = min(lags, key=lambda lag: abs(_within_a_day(lag - seen)))
        if abs(_within_a_day(stated - seen)) <= _AGREEMENT_HOURS:
            return _within_a_day(stated), []
    message = msg(
        "The file gives no longitude and time zone that fit its readings. They put noon {hours} "
        "after midnight on its clock, and the sun was placed to match.",
        hours=qty(12 - seen, "h", 1),
    )
    return seen, [Notice(code="solar_time_inferred", message=message, level="note")]


def _lag_seen(series: TimeSeries, irradiance: Array) -> float:
    """From the brightest readings at each time of day, so that afternoon clouds do not move it."""
    import pandas as pd
    import pvlib

    times = pd.DatetimeIndex(series.stamps)
    slot_minutes = max(step_seconds(series.step) // 60, 1)
    minute = times.hour.to_numpy() * 60 + times.minute.to_numpy()
    readings = pd.DataFrame(
        {"light": np.maximum(irradiance, 0), "minute": minute, "day": times.day_of_year}
    )
    slots = readings.groupby([times.month, minute // slot_minutes])
    middle = slots.mean()
    minutes = middle["minute"] + pvlib.solarposition.equation_of_time_spencer71(middle["day"])
    turns = np.exp(2j * np.pi * minutes.to_numpy() / 1440)
    noon = np.angle((slots["light"].quantile(0.95).to_numpy() * turns).sum()) * 12 / np.pi
    return _within_a_day(12 - float(noon))


def _within_a_day(hours: float) -> float:
    return (hours + 12) % 24 - 12
