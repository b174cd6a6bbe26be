"""A site's inputs, worked into what the yield needs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs.series import SeriesInput
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.text import msg, qty
from wind.site import air, fitting
from wind.site.distributions import Distribution, Histogram, Readings, Weibull
from wind.site.inputs import SiteInputs, SpeedClass
from wind.site.record import Record

_CREDIBLE_SHEAR = (-0.1, 0.6)
_SHEAR_FROM_MS = 3.0  # Turbines stand still in lighter winds, whose shear is erratic.


def _series(given: SeriesInput, store: SeriesStore) -> Record:
    stored = given.sha256 if given.values is None else None
    series = store(stored) if stored else given.written_series()
    if series.values.min() < 0:
        raise InputError(msg("The series “{name}” has negative speeds.", name=given.name))
    if not series.values.any():
        raise InputError(msg("The data hold nothing but calms."))
    return Record(series)


def _histogram(classes: list[SpeedClass]) -> Histogram:
    rows = sorted((row.from_ms, row.to_ms, row.frequency) for row in classes if row.to_ms)
    lows, highs, frequencies = np.array(rows, dtype=np.float64).T
    return Histogram(lows, highs, frequencies / sum(row.frequency for row in classes))


@dataclass(frozen=True)
class Climate:
    site: SiteInputs
    record: Record | None

    @classmethod
    def of(cls, site: SiteInputs, store: SeriesStore) -> Self:
        return cls(site, _series(site.series, store) if site.series else None)

    @cached_property
    def data(self) -> Distribution:
        """At the height of the data."""
        site = self.site
        if self.record:
            return self.record.readings
        if site.classes:
            return _histogram(site.classes)
        if site.mean_speed_ms:
            return Weibull.with_mean(site.mean_speed_ms, site.assumed_k)
        assert site.shape_k and site.scale_c_ms, "the form asks for them"
        return Weibull(site.shape_k, site.scale_c_ms)

    @cached_property
    def edges(self) -> Array:
        """Of the histogram's classes: the table's own, or one for each m/s."""
        data = self.data
        if isinstance(data, Histogram):
            return np.union1d(data.lows, data.highs)
        top = data.speeds.max() if isinstance(data, Readings) else 3.2 * data.moment(1)
        return np.arange(np.ceil(top) + 1)

    @cached_property
    def fits(self) -> dict[str, Weibull]:
        """By the keys of `FITS`. One that the data cannot give is left out."""
        data, calm_ms = self.data, self.site.calm_ms
        if not isinstance(data, Readings | Histogram):
            return {}
        line = fitting.least_squares(data, self.edges, calm_ms)
        if isinstance(data, Readings):
            likeliest = fitting.likeliest(data, calm_ms)
        else:
            likeliest = line and fitting.likeliest_for_classes(data, line)
        found = {"likelihood": likeliest, "least_squares": line}
        return {name: fit for name, fit in found.items() if fit}

    @property
    def weibull(self) -> Weibull | None:
        """The one that sums the site up."""
        if isinstance(self.data, Weibull):
            return self.data
        return self.fits.get(self.site.yield_from) or self.fits.get("likelihood")

    @property
    def distribution(self) -> Distribution:
        """The one that energy is worked out from."""
        if self.site.yield_from == "data":
            return self.data
        if self.site.yield_from not in self.fits:
            raise InputError(
                msg("The speeds vary too little to fit a Weibull. Use the data as they are.")
            )
        return self.fits[self.site.yield_from]

    @property
    def density(self) -> float:
        site = self.site
        if site.altitude_m is None or site.temperature_c is None:
            return site.density_kg_per_m3
        return air.air_density(site.altitude_m, site.temperature_c)

    @cached_property
    def shear(self) -> float:
        site = self.site
        if site.shear_exponent is not None:
            return site.shear_exponent
        if site.roughness_m:
            return air.shear_from_roughness(site.roughness_m)
        fitted = air.shear_between(*self.two_heights)
        if not _CREDIBLE_SHEAR[0] <= fitted <= _CREDIBLE_SHEAR[1]:
            raise InputError(
                msg(
                    "The two heights give a shear exponent of {shear}, which is not credible. "
                    "Check "
                    "the heights and their speeds.",
                    shear=qty(fitted, decimals=2),
                )
            )
        return fitted

    @cached_property
    def two_heights(self) -> tuple[float, float, float, float]:
        """The site's mean speed and height, then the other's."""
        site = self.site
        if site.second_mean_ms and site.second_height_m:
            return self.data.moment(1), site.height_m, site.second_mean_ms, site.second_height_m
        assert self.record, "the form's checks ask for a series"
        own, others = self.record.readings, self.record.other_heights()
        # The farthest height first: the anemometers' errors weigh least there.
        for other_m in sorted(others, key=lambda m: -abs(np.log(m / site.height_m))):
            both = (own.speeds >= _SHEAR_FROM_MS) & (others[other_m] >= _SHEAR_FROM_MS)
            if other_m != site.height_m and both.any():
                mean, other = np.average(
                    [own.speeds[both], others[other_m][both]], 1, own.weights[both]
                )
                return float(mean), site.height_m, float(other), other_m
        raise InputError(
            msg(
                "The series of “{name}” has no speeds at another height. Give the site a shear "
                "exponent or a roughness.",
                name=site.name,
            )
        )

    def speed_up(self, height_m: float) -> float:
        """The speed at that height, as a multiple of the data's."""
        return float((height_m / self.site.height_m) ** self.shear)

    def mean_speed(self, height_m: float) -> float:
        return self.distribution.moment(1) * self.speed_up(height_m)

    def power_density(self, height_m: float) -> float:
        """W/m²."""
        return self.density / 2 * self.distribution.moment(3) * self.speed_up(height_m) ** 3
