"""A turbine and its power curve: straight between points, and nothing outside them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import pi
from typing import Self

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.text import Text, msg, qty
from wind.site.air import STANDARD_DENSITY
from wind.site.distributions import Distribution

BETZ_LIMIT = 16 / 27
_CHORD_SLACK = 0.01  # Of the rated power: a straight line between points lies above a cubic.
_PEAK_TO_RATED = (0.5, 2.0)  # Small turbines are rated at 11 m/s, and some peak well above that.


def wind_kw(rotor_m: float, speeds: Array) -> Array:
    """What passes through the rotor in standard air."""
    return STANDARD_DENSITY / 2 * (pi * rotor_m**2 / 4) * speeds**3 / 1000


@dataclass(frozen=True, eq=False)
class Turbine:
    name: str
    rated_kw: float
    rotor_m: float
    speeds: Array  # Ascending, in m/s. The last is the cut-out.
    power_kw: Array

    @classmethod
    def estimated(
        cls, rated_kw: float, rotor_m: float, cp: float, cut_in_ms: float, cut_out_ms: float
    ) -> Self:
        """P = Cp · ½ρAv³, up to the rated power."""
        rated_ms = (rated_kw / (cp * wind_kw(rotor_m, np.ones(1))[0])) ** (1 / 3)
        rising = np.linspace(cut_in_ms, np.clip(rated_ms, cut_in_ms, cut_out_ms), 60)
        speeds = np.union1d(rising, [cut_out_ms])
        power_kw = np.minimum(cp * wind_kw(rotor_m, speeds), rated_kw)
        return cls(f"{rated_kw:g} kW, Ø {rotor_m:g} m", rated_kw, rotor_m, speeds, power_kw)

    def power_at(self, speeds: Array) -> Array:
        return np.asarray(np.interp(speeds, self.speeds, self.power_kw, left=0, right=0))

    def in_air(self, density: float) -> Self:
        """The curve read at v·(ρ/1.225)^⅓. The turbine still stops at the same true speed."""
        shifted, cut_out = self.speeds / (density / STANDARD_DENSITY) ** (1 / 3), self.speeds[-1]
        speeds = np.append(shifted[shifted < cut_out], cut_out)
        return replace(self, speeds=speeds, power_kw=np.interp(speeds, shifted, self.power_kw))

    def mean_kw(self, wind: Distribution, speed_up: Amount = 1.0) -> Amount:
        """Exact, with every speed multiplied by `speed_up`, which may be a column of draws."""
        edges = self.speeds.copy()
        edges[0] = np.nextafter(edges[0], -1)  # The first point belongs to the curve.
        shares, parts = (np.diff(below) for below in wind.below(edges / speed_up))
        slopes = np.diff(self.power_kw) / np.diff(self.speeds)
        by_stretch = self.power_kw[:-1] * shares + slopes * (
            parts * speed_up - self.speeds[:-1] * shares
        )
        mean = np.maximum(by_stretch.sum(axis=-1, keepdims=True), 0)
        return np.asarray(mean) if np.ndim(speed_up) else float(mean[0])

    @property
    def best_cp(self) -> float:
        blowing = self.speeds > 0
        return float((self.power_kw[blowing] / wind_kw(self.rotor_m, self.speeds[blowing])).max())

    def faults(self) -> Iterator[Text]:
        speeds = np.union1d(self.speeds, np.arange(0, self.speeds[-1], 0.25))
        power_kw, limit_kw = self.power_at(speeds), BETZ_LIMIT * wind_kw(self.rotor_m, speeds)
        allowed_kw = np.where(np.isin(speeds, self.speeds), 0, _CHORD_SLACK * self.rated_kw)
        if (excess := power_kw - limit_kw - allowed_kw).max() > 0:
            worst = excess.argmax()
            yield msg(
                "At {speed} the curve gives {power}, but the Betz limit for this rotor is {limit}.",
                speed=qty(speeds[worst], "m/s"),
                power=qty(power_kw[worst], "kW"),
                limit=qty(limit_kw[worst], "kW", 1),
            )
        elif not _PEAK_TO_RATED[0] <= self.power_kw.max() / self.rated_kw <= _PEAK_TO_RATED[1]:
            yield msg(
                "The curve peaks at {peak}, far from the rated {rated}. Check that both are in kW.",
                peak=qty(self.power_kw.max(), "kW"),
                rated=qty(self.rated_kw, "kW"),
            )
