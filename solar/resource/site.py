"""The site's latitude and weather, from what was typed and what the file states."""

from dataclasses import replace

import numpy as np

from appraisal.plugins.contract import Context
from appraisal.problems import Notice, missing
from appraisal.series.timeseries import TimeSeries
from appraisal.text import msg, qty
from solar.resource.inputs import MAX_LATITUDE, Resource
from solar.resource.measured import measured_weather
from solar.resource.synthetic import around_mean, weather_from_months
from solar.resource.year import Weather, sun_at

_PATH = ("supply", "resource")


def site_of(resource: Resource, context: Context) -> tuple[float, Weather]:
    if resource.series:
        latitude, weather = _measured(resource, context.series(resource.series))
    else:
        assert resource.latitude is not None
        latitude = resource.latitude
        weather = weather_from_months(
            resource.typed_means_kwh, sun_at(latitude), np.array(np.nan), *resource.notices()
        )
    unknown = np.isnan(weather.temp_air)
    if resource.mean_temperature_c is not None:
        typed = around_mean(resource.mean_temperature_c)
        weather = replace(weather, temp_air=np.where(unknown, typed, weather.temp_air))
    elif (unknown & (weather.ghi > 0)).any():
        message = msg(
            "The solar series lacks air temperatures in °C. Enter the mean air temperature."
        )
        raise missing(message, *_PATH, "temperature_c")
    return latitude, weather


def _measured(resource: Resource, series: TimeSeries) -> tuple[float, Weather]:
    stated = series.site.get("latitude")
    latitude = stated if resource.latitude is None else resource.latitude
    if latitude is None or abs(latitude) > MAX_LATITUDE:
        message = msg(
            "The solar series states no latitude within {limit}° of the equator. Enter the site's.",
            limit=MAX_LATITUDE,
        )
        raise missing(message, *_PATH, "latitude")
    weather = measured_weather(series, latitude)
    if stated is not None and abs(stated - latitude) > 1:
        message = msg(
            "The solar series is from latitude {stated}, but {typed} was entered and used.",
            stated=qty(stated, "°"),
            typed=qty(latitude, "°"),
        )
        differs = Notice(code="solar_latitude_differs", message=message)
        weather = replace(weather, notices=(*weather.notices, differs))
    return latitude, weather
