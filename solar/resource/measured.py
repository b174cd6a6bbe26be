"""The weather in an uploaded series, at any step and in any unit that the reader gives."""

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import InputError, Notice
from appraisal.series.timeseries import MONTHLY, Stamps, TimeSeries, step_seconds
from appraisal.text import msg
from solar.resource.clock import solar_lag_hours
from solar.resource.record import Record, mean_of_known, on_calendar, too_few_readings
from solar.resource.synthetic import impossible_months, weather_from_days, weather_from_months
from solar.resource.year import MONTH_OF_DAY, W_PER_KW, Weather, sun_at

_HOUR, _DAY = 3600, 86_400
_W_PER_M2 = {
    "W/m2": 1,
    "kW/m2": 1e3,
    "Wh/m2/day": 1 / 24,
    "kWh/m2/day": 1e3 / 24,
    "MJ/m2/day": 1e6 / _DAY,
}
_WH_PER_M2 = {
    "Wh/m2": 1,
    "kWh/m2": 1e3,
    "J/m2": 1 / _HOUR,
    "kJ/m2": 1e3 / _HOUR,
    "MJ/m2": 1e6 / _HOUR,
}
UNITS = (*_W_PER_M2, *_WH_PER_M2)
_BRIGHTEST_W_PER_M2 = 1800
_KWH_A_DAY_PER_W = 24 / W_PER_KW


def measured_weather(series: TimeSeries, latitude: float) -> Weather:
    seconds = np.inf if series.step == MONTHLY else step_seconds(series.step)
    read = _from_hours if seconds <= _HOUR else _from_days if seconds <= _DAY else _from_months
    return read(series, latitude)


def _irradiance(series: TimeSeries, name: str | None = None) -> Array:
    """Mean W/m² over each step. A sensor's offset below zero is darkness; a spike is a gap."""
    values = _companion(series, name) if name else series.values
    if series.unit in _W_PER_M2:
        watts = values * _W_PER_M2[series.unit]
    else:
        watts = values * _WH_PER_M2[series.unit] / series.durations_hours()
    possible = (watts > -50) & (watts <= _BRIGHTEST_W_PER_M2)
    if name is None and possible.mean() < 0.9:
        raise InputError(
            msg(
                "Many readings of the solar series are impossible. Upload it again, and check its "
                "unit."
            )
        )
    return np.where(possible, np.maximum(watts, 0), np.nan)


def _companion(series: TimeSeries, name: str) -> Array:
    return series.companions.get(name, np.full(len(series.values), np.nan))


def _temperature(series: TimeSeries) -> Array:
    """Readings that cannot be in °C count as unknown."""
    given = _companion(series, "temp_air")
    in_celsius = not (given > 60).mean() > 0.01
    return np.where(in_celsius & (np.abs(given) <= 60), given, np.nan)


def _in_solar_time(series: TimeSeries, ghi: Array) -> tuple[Stamps, list[Notice]]:
    lag_hours, notices = solar_lag_hours(series, np.nan_to_num(ghi))
    return series.stamps + np.timedelta64(round(lag_hours * _HOUR), "s"), notices


def _checked(monthly_kwh: Array, latitude: float) -> Array:
    for _, message in impossible_months(monthly_kwh, sun_at(latitude)):
        raise InputError(message)
    return monthly_kwh


def _from_hours(series: TimeSeries, latitude: float) -> Weather:
    ghi = _irradiance(series)
    times, notices = _in_solar_time(series, ghi)
    phase = (times.astype(np.int64) % _HOUR).mean() / _HOUR
    sun = sun_at(latitude, round(float(phase), 3))
    record = Record(on_calendar(times, ghi, 24), sun.height.reshape(-1, 24))
    dni, dhi = (
        record.scaled(on_calendar(times, _irradiance(series, name), 24)) for name in ("dni", "dhi")
    )
    temp_air, wind_speed = (
        record.completed(on_calendar(times, values, 24))
        for values in (_temperature(series), _companion(series, "wind_speed"))
    )
    weather = Weather(
        sun, record.year, dni, dhi, temp_air, wind_speed, (*notices, *record.notices())
    )
    _checked(weather.monthly_kwh_per_m2_day, latitude)
    return weather


def _from_days(series: TimeSeries, latitude: float) -> Weather:
    """Steps of several hours are added up, and only whole days count."""
    ghi, per_day = _irradiance(series), _DAY // step_seconds(series.step)
    times = _in_solar_time(series, ghi)[0] if per_day > 1 else series.stamps
    record = Record(on_calendar(times, ghi, 1, per_day), np.ones((len(MONTH_OF_DAY), 1)))
    message = msg(
        "The hours of sunshine are synthetic: each day's total was spread along the sun's path."
    )
    weather = weather_from_days(
        record.year * _KWH_A_DAY_PER_W,
        sun_at(latitude),
        record.completed(on_calendar(times, _temperature(series), 1)),
        Notice(code="synthetic_solar_hours", message=message, level="note"),
        *record.notices(),
    )
    _checked(weather.monthly_kwh_per_m2_day, latitude)
    return weather


def _from_months(series: TimeSeries, latitude: float) -> Weather:
    middles = series.stamps + (series.durations_hours() * _HOUR / 2).astype("timedelta64[s]")
    months = middles.astype("datetime64[M]").astype(np.int64) % 12
    ghi, temp_air = (
        np.array([mean_of_known(values[months == month], 0) for month in range(12)])
        for values in (_irradiance(series), _temperature(series))
    )
    if np.isnan(ghi).any():
        raise too_few_readings(int(np.isnan(ghi).argmax()))
    monthly_kwh = _checked(ghi * _KWH_A_DAY_PER_W, latitude)
    return weather_from_months(monthly_kwh, sun_at(latitude), temp_air[MONTH_OF_DAY])
