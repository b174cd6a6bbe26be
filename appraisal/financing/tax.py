"""Depreciation and income tax, in the money of each year."""

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.finance.assumptions import Timeline


def depreciation(purchases: Array, years: int | None, timeline: Timeline) -> Array:
    """By straight line on what was paid, from the year after each purchase enters service.

    Without `years` it runs to the end of the horizon.
    """
    commissioned = np.maximum(timeline.years, timeline.first_operating_year - 1)[:, np.newaxis]
    life = years or np.maximum(timeline.last_year - commissioned, 1)
    age = timeline.years - commissioned
    shares = ((age > 0) & (age <= life)) / life  # By year of purchase, then by year of deduction.
    return np.asarray(purchases @ shares)


def with_write_off(depreciated: Array, purchases: Array, timeline: Timeline) -> Array:
    """The last year deducts what is left, so that every purchase is deducted exactly once."""
    left = (purchases - depreciated).sum(axis=-1, keepdims=True)
    return np.asarray(depreciated + left * (timeline.years == timeline.last_year))


def taxable_profit(profit: Array, loss_carry_years: int) -> Array:
    """Each loss offsets later profits, the oldest first, until it expires."""
    by_year = np.ascontiguousarray(np.moveaxis(profit, -1, 0))
    lost_so_far = np.cumsum(np.maximum(-by_year, 0), axis=0)
    taxable = np.maximum(by_year, 0)
    used_or_expired: Amount = 0.0
    for year in range(len(by_year)):
        if year > loss_carry_years:
            used_or_expired = np.maximum(used_or_expired, lost_so_far[year - loss_carry_years - 1])
        offset = np.clip(lost_so_far[year] - used_or_expired, 0, taxable[year])
        taxable[year] -= offset
        used_or_expired = used_or_expired + offset
    return np.moveaxis(taxable, 0, -1)
