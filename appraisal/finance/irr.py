"""Every internal rate of return of a cash flow.

With u = −ln(1 + r), the NPV is a sum of exponentials Σ c·e^(t·u). Dividing by one term's
exponential and differentiating removes one sign change from the coefficients, and by Rolle's
theorem the derivative's roots separate the sum's own. Recursing brackets every root, with no
starting guess.
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from appraisal.arrays import Array

_TOUCHING = 1e-14  # An extremum this close to zero, relative to the terms, is a double root.
_LARGEST_EXPONENT = 700.0  # e^700 is near the largest float.


def internal_rates(flows: Array) -> list[float]:
    """Ascending rates above −100% at which the NPV is zero; empty where there is none."""
    years = np.flatnonzero(flows)
    roots = _roots(np.sign(flows[years]), np.log(np.abs(flows[years])), years.astype(np.float64))
    return sorted(float(np.expm1(-u)) + 0.0 for u in roots if abs(u) < _LARGEST_EXPONENT)


def _roots(signs: Array, logs: Array, powers: Array) -> list[float]:
    """The roots of Σ sign·exp(log + power·u). Logarithms keep a century of terms in range."""
    changes = np.flatnonzero(signs[1:] != signs[:-1])
    if changes.size == 0:
        return []

    def relative_sum(u: float) -> float:
        exponents = logs + powers * u
        terms = np.exp(exponents - exponents.max())
        return float(signs @ terms / terms.sum())

    shifted = powers - (powers[changes[0]] + 0.5)
    extrema = _roots(signs * np.sign(shifted), logs + np.log(np.abs(shifted)), powers)
    reach = float(np.ptp(logs)) + 1  # Cauchy's bound: beyond it one end term outweighs the rest.
    edges = [-reach, *(u for u in extrema if abs(u) < reach), reach]
    heights = [height if abs(height := relative_sum(u)) > _TOUCHING else 0.0 for u in edges]

    roots = [u for u, height in zip(edges, heights, strict=True) if height == 0]
    for (low, at_low), (high, at_high) in pairwise(zip(edges, heights, strict=True)):
        if at_low * at_high < 0:
            roots.append(_bisect(relative_sum, low, high, rising=at_high > 0))
    return sorted(roots)


def _bisect(function: Callable[[float], float], low: float, high: float, rising: bool) -> float:
    while high - low > 1e-17 and low < (middle := (low + high) / 2) < high:
        height = function(middle)
        if height == 0:
            return middle
        low, high = (low, middle) if (height > 0) == rising else (middle, high)
    return (low + high) / 2
