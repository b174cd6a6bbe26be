"""What one turbine yields at a site, before losses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.problems import InputError, Notice
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT
from wind.site.climate import Climate
from wind.site.distributions import share_below
from wind.site.notices import site_notices
from wind.site.record import HOURS_IN_MONTH, MONTH_OF_HOUR
from wind.site.synthetic import synthetic_speeds
from wind.turbines.catalogue import Listed
from wind.turbines.curve import Turbine

_NOTABLE_TIME = 0.01


@dataclass(frozen=True)
class Harvest:
    climate: Climate
    turbine: Turbine
    hub_height_m: float

    @cached_property
    def _in_site_air(self) -> Turbine:
        return self.turbine.in_air(self.climate.density)

    @property
    def speed_up(self) -> float:
        return self.climate.speed_up(self.hub_height_m)

    def yearly_kwh(self, wind_share: Amount = 1.0) -> Amount:
        mean_kw = self._in_site_air.mean_kw(self.climate.distribution, self.speed_up * wind_share)
        return HOURS_PER_YEAR * mean_kw

    @property
    def plant_factor(self) -> float:
        return float(self.yearly_kwh()) / (self.turbine.rated_kw * HOURS_PER_YEAR)

    @cached_property
    def pattern(self) -> Array:
        """The output in each of a year's hours, relative to its mean."""
        record = self.climate.record
        speeds = record.series.values if record else synthetic_speeds(self.climate.distribution)
        power_kw = self._in_site_air.power_at(speeds * self.speed_up)
        hourly = record.typical_year(power_kw) if record else power_kw
        if not hourly.any():
            raise InputError(
                msg("{name} would give no energy in this site's wind.", name=self.turbine.name)
            )
        return np.asarray(hourly / hourly.mean())

    @property
    def by_month(self) -> Array:
        """The mean of `pattern` in each month."""
        return np.asarray(np.bincount(MONTH_OF_HOUR, self.pattern) / HOURS_IN_MONTH)

    def notices(self) -> Iterator[Notice]:
        yield from site_notices(self.climate, self.hub_height_m)
        if not self.climate.record:
            message = msg(
                "The site has no series, so its hours are synthetic: windy and calm spells with no "
                "seasons or daily pattern. The yearly energy does not depend on them."
            )
            yield Notice(code="synthetic_wind_hours", message=message, level="note")
        last_ms = self.turbine.speeds[-1]
        above = 1 - share_below(self.climate.distribution, last_ms / self.speed_up)
        if above > _NOTABLE_TIME:
            message = msg(
                "For {share} of the time the wind is above {speed}, where the power curve ends. No "
                "energy is counted then.",
                share=qty(above, PERCENT, 1),
                speed=qty(last_ms, "m/s"),
            )
            yield Notice(code="wind_above_curve", message=message)


def ranked(
    turbines: Iterable[Listed], climate: Climate, hub_height_m: float
) -> list[tuple[float, Listed]]:
    """Each with its gross plant factor, the highest first."""
    factors = [
        (Harvest(climate, each.turbine, hub_height_m).plant_factor, each) for each in turbines
    ]
    return sorted(factors, key=lambda pair: -pair[0])
