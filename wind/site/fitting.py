"""Weibull's k and c from data. Calms are set apart first: the law gives them no probability."""

import numpy as np

from appraisal.arrays import Array
from wind.site.distributions import Distribution, Histogram, Readings, Weibull, share_below

_SHAPES = (0.3, 30.0)  # No wind has a k outside these.
_ROUNDING = 1e-9


def least_squares(data: Distribution, edges: Array, calm_ms: float = 0.0) -> Weibull | None:
    """The straight line ln(−ln(1 − F)) = k·ln v − k·ln c through the classes' upper edges.

    None where there are too few classes to draw it.
    """
    calm_share = share_below(data, calm_ms)
    if calm_share > 1 - _ROUNDING:
        return None
    reached = (data.below(edges)[0] - calm_share) / (1 - calm_share)
    if isinstance(data, Readings):
        edges = _between_readings(data, edges)
    inside = (reached > _ROUNDING) & (reached < 1 - _ROUNDING)
    if len(np.unique(reached[inside])) < 2:
        return None
    k, intercept = np.polyfit(np.log(edges[inside]), np.log(-np.log1p(-reached[inside])), 1)
    if not _SHAPES[0] < k < _SHAPES[1]:
        return None
    return Weibull(float(k), float(np.exp(-intercept / k)), calm_share)


def _between_readings(readings: Readings, edges: Array) -> Array:
    """Readings are rounded: those of 5 m/s or less are the winds under 5.5, if the next is 6."""
    speeds = np.unique(readings.speeds)
    above = np.clip(np.searchsorted(speeds, edges, side="right"), 1, len(speeds) - 1)
    return np.asarray((speeds[above - 1] + speeds[above]) / 2)


def likeliest(readings: Readings, calm_ms: float = 0.0) -> Weibull | None:
    from scipy.optimize import brentq

    blowing = readings.speeds > calm_ms
    if not blowing.any():
        return None
    speeds, weights = readings.speeds[blowing], readings.weights[blowing]
    logs = np.log(speeds)

    def score(k: float) -> float:
        tilted = np.average(logs, weights=weights * speeds**k)
        return float(tilted - np.average(logs, weights=weights) - 1 / k)

    if score(_SHAPES[0]) * score(_SHAPES[1]) >= 0:
        return None
    k = float(brentq(score, *_SHAPES))
    c = np.average(speeds**k, weights=weights) ** (1 / k)
    return Weibull(k, float(c), share_below(readings, calm_ms))


def likeliest_for_classes(classes: Histogram, start: Weibull) -> Weibull:
    """Each class counts by the probability of its whole interval, not by its midpoint."""
    from scipy.optimize import minimize

    def surprise(logs: Array) -> float:
        k, c = np.exp(logs)
        likelihood = np.exp(-((classes.lows / c) ** k)) - np.exp(-((classes.highs / c) ** k))
        return float(-classes.shares @ np.log(np.maximum(likelihood, 1e-300)))

    found = minimize(surprise, np.log([start.k, start.c]), method="Nelder-Mead", tol=1e-10)
    k, c = np.exp(found.x)
    return Weibull(float(k), float(c), classes.calm_share)
