"""Three ways to know how often each speed blows. Speeds are in m/s.

A power curve is straight between its points, so its mean under any of them follows exactly from
`below`: no bins, and no pass over the readings for each turbine or draw.
"""

from dataclasses import dataclass
from functools import cached_property
from math import gamma
from typing import Protocol, Self

import numpy as np

from appraisal.arrays import Array


class Distribution(Protocol):
    def below(self, speeds: Array) -> tuple[Array, Array]:
        """The share of the time at or under each speed, and that time's part of the mean speed."""

    def moment(self, order: int) -> float:
        """The mean of the speed to that power."""


@dataclass(frozen=True)
class Weibull:
    k: float
    c: float
    calm_share: float = 0.0  # Time at 0 m/s, which k and c do not describe.

    @classmethod
    def with_mean(cls, mean: float, k: float) -> Self:
        return cls(k, mean / gamma(1 + 1 / k))

    def below(self, speeds: Array) -> tuple[Array, Array]:
        from scipy.special import gammainc

        reduced = (np.maximum(speeds, 0) / self.c) ** self.k
        share = 1 - (1 - self.calm_share) * np.exp(-reduced)
        return share, np.asarray(self.moment(1) * gammainc(1 + 1 / self.k, reduced))

    def moment(self, order: int) -> float:
        return (1 - self.calm_share) * self.c**order * gamma(1 + order / self.k)


@dataclass(frozen=True)
class Histogram:
    """Speeds are spread evenly within each class. What the shares lack of 1 is calm."""

    lows: Array
    highs: Array
    shares: Array

    @property
    def calm_share(self) -> float:
        return max(1 - float(self.shares.sum()), 0.0)

    def below(self, speeds: Array) -> tuple[Array, Array]:
        reached = np.clip(speeds[..., np.newaxis], self.lows, self.highs)
        shares = self.shares * (reached - self.lows) / (self.highs - self.lows)
        means = (reached + self.lows) / 2
        return self.calm_share + shares.sum(axis=-1), (shares * means).sum(axis=-1)

    def moment(self, order: int) -> float:
        integrals = (self.highs ** (order + 1) - self.lows ** (order + 1)) / (order + 1)
        return float(self.shares @ (integrals / (self.highs - self.lows)))


@dataclass(frozen=True)
class Readings:
    speeds: Array
    weights: Array  # They add up to 1.

    @cached_property
    def _accumulated(self) -> tuple[Array, Array, Array]:
        order = self.speeds.argsort()
        speeds, weights = self.speeds[order], self.weights[order]
        return speeds, np.append(0, weights.cumsum()), np.append(0, (weights * speeds).cumsum())

    def below(self, speeds: Array) -> tuple[Array, Array]:
        ascending, shares, parts = self._accumulated
        count = np.searchsorted(ascending, speeds, side="right")
        return shares[count], parts[count]

    def moment(self, order: int) -> float:
        return float(self.weights @ self.speeds**order)


def share_below(distribution: Distribution, speed: float) -> float:
    return float(distribution.below(np.array([speed]))[0][0])


def quantiles(distribution: Distribution, shares: Array) -> Array:
    speeds = np.linspace(0, 80, 4001)
    return np.asarray(np.interp(shares, distribution.below(speeds)[0], speeds))
