"""Present values and paybacks. Flows fall at year end, and year 0 is not discounted."""

import numpy as np

from appraisal.arrays import Amount, Array

# A sum smaller than this share of its terms is rounding error, and counts as zero.
ROUNDING = 1e-12


def discounted(flows: Array, rate: Amount) -> Array:
    return np.asarray(flows / (1.0 + rate) ** np.arange(flows.shape[-1]))


def present_value(flows: Array, rate: Amount) -> Array:
    """Σ flow / (1 + rate)^t from t = 0. A spreadsheet's NPV() starts at t = 1."""
    return np.asarray(discounted(flows, rate).sum(axis=-1))


def payback_years(flows: Array) -> float | None:
    """When the running total turns non-negative for good, interpolated within that year.

    None where it ends negative; 0 where it never is.
    """
    total = np.cumsum(flows)
    in_debt = np.flatnonzero(total < -ROUNDING * np.abs(flows).sum())
    if in_debt.size == 0:
        return 0.0
    last = int(in_debt[-1])
    if last == flows.size - 1:
        return None
    return last + min(float(-total[last] / flows[last + 1]), 1.0)
