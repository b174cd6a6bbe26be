"""The shapes that an uncertain input may take, cut off where the input stops being valid."""

from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Any

import numpy as np

from appraisal.arrays import Array
from appraisal.text import msg

SHAPES = {
    "triangular": msg("Triangular"),
    "pert": msg("PERT"),
    "uniform": msg("Uniform"),
    "normal": msg("Normal"),
    "lognormal": msg("Lognormal"),
}
PEAKED = ("triangular", "pert")  # These have a most likely value of their own.

_P10_TO_P90 = 2 * NormalDist().inv_cdf(0.9)  # In standard deviations.
_TAIL = 1e-12  # Keeps a draw off an infinite end.


@dataclass(frozen=True)
class Distribution:
    """`low` and `high` are the ends; of a normal or lognormal, the 10th and 90th percentiles."""

    shape: str
    low: float
    high: float
    likely: float | None = None
    valid: tuple[float, float] = (-np.inf, np.inf)

    @cached_property
    def _uncut(self) -> Any:
        from scipy import stats

        low, high, span = self.low, self.high, self.high - self.low
        if self.shape == "uniform":
            return stats.uniform(low, span)
        if self.shape == "normal":
            return stats.norm((low + high) / 2, span / _P10_TO_P90)
        if self.shape == "lognormal":
            return stats.lognorm(np.log(high / low) / _P10_TO_P90, scale=np.sqrt(low * high))
        assert self.likely is not None
        peak = (self.likely - low) / span
        if self.shape == "triangular":
            return stats.triang(peak, low, span)
        return stats.beta(1 + 4 * peak, 1 + 4 * (1 - peak), low, span)

    @property
    def share_cut(self) -> float:
        """The probability that lay outside the valid range."""
        below, within = self._uncut.cdf(self.valid)
        return float(1 - (within - below))

    def quantile(self, shares: Array) -> Array:
        """What is cut off is spread over the rest in proportion, and not piled up at the limit."""
        below, within = self._uncut.cdf(self.valid)
        values = self._uncut.ppf(np.clip(below + shares * (within - below), _TAIL, 1 - _TAIL))
        return np.asarray(np.clip(values, *self.valid))  # Against rounding alone.
