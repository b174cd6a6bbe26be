"""What a kW of modules yields in each hour, by pvlib's models."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from solar.inputs import GridInverter, Panels
from solar.resource.inputs import Resource
from solar.resource.site import site_of
from solar.resource.year import DAY_OF_HOUR, Weather, daily_mean_by_month

_LEAST_TILT = 10.0
_ALBEDO = 0.2
_LIGHT_WIND = 1.5  # m/s, where the data have none.


@dataclass(frozen=True)
class Harvest:
    weather: Weather
    tilt: float
    azimuth: float
    on_plane: Array  # W/m².
    dc_per_kw: Array  # Of new modules, after temperature and losses.

    @property
    def daily_kwh_per_kw(self) -> Array:
        """By month."""
        return daily_mean_by_month(self.dc_per_kw)


def harvest_of(resource: Resource, panels: Panels, context: Context) -> Harvest:
    latitude, weather = site_of(resource, context)
    tilt, azimuth = panels.tilt_degrees, panels.azimuth_degrees
    if tilt is None:
        tilt = max(abs(latitude), _LEAST_TILT)
    if azimuth is None:
        azimuth = 180.0 if latitude >= 0 else 0.0
    with np.errstate(all="ignore"):  # pvlib divides by zero at night.
        on_plane, absorbed = _light_on_plane(weather, tilt, azimuth)
    dc_per_kw = _dc_per_kw(weather, on_plane, absorbed, panels)
    return Harvest(weather, tilt, azimuth, on_plane, dc_per_kw)


def _light_on_plane(weather: Weather, tilt: float, azimuth: float) -> tuple[Array, Array]:
    """What falls on the modules, and what is left after their glass reflects some of the beam."""
    from pvlib import iam, irradiance

    sun = weather.sun
    split = irradiance.erbs(weather.ghi, sun.zenith, DAY_OF_HOUR)
    known = np.isfinite(weather.dni + weather.dhi)
    dni, dhi = (
        np.where(known, weather.dni, split["dni"]),
        np.where(known, weather.dhi, split["dhi"]),
    )
    parts = irradiance.get_total_irradiance(
        tilt,
        azimuth,
        sun.zenith,
        sun.azimuth,
        dni,
        weather.ghi,
        dhi,
        dni_extra=sun.beyond_air,
        albedo=_ALBEDO,
        model="perez",
    )
    beam = parts["poa_direct"]
    # Perez's model is undefined where there is no diffuse light.
    diffuse = np.where(dhi > 0, parts["poa_sky_diffuse"], 0) + parts["poa_ground_diffuse"]
    through_glass = iam.physical(irradiance.aoi(tilt, azimuth, sun.zenith, sun.azimuth))
    return beam + diffuse, beam * through_glass + diffuse


def _dc_per_kw(weather: Weather, on_plane: Array, absorbed: Array, panels: Panels) -> Array:
    from pvlib import pvsystem, temperature

    mounting = temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["open_rack_glass_polymer"]
    wind = np.where(weather.wind_speed >= 0, weather.wind_speed, _LIGHT_WIND)
    cell_c = temperature.sapm_cell(on_plane, weather.temp_air, wind, **mounting)
    dc = pvsystem.pvwatts_dc(absorbed, cell_c, 1.0, panels.temperature_coefficient)
    return np.where(weather.ghi > 0, dc * (1 - panels.losses), 0.0)


def ac_per_kw(dc_per_kw: Array, inverter: GridInverter) -> Array:
    from pvlib.inverter import pvwatts

    dc_limit = 1 / inverter.dc_ac_ratio / inverter.efficiency
    return np.asarray(pvwatts(dc_per_kw, dc_limit, inverter.efficiency))
