"""Hours for a site that has none. The same distribution always gives the same year."""

from functools import cache
from itertools import accumulate

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Array
from wind.site.distributions import Distribution, quantiles
from wind.site.record import HOURS_IN_MONTH

_PERSISTENCE = 0.95  # From one hour to the next. Our own round figure.


@cache
def _ranks() -> Array:
    """Each hour's place among those of its month, from 0 to 1, so that no season is invented."""
    # NumPy keeps this generator's stream the same in every release.
    shocks = np.random.RandomState(7).standard_normal(HOURS_PER_YEAR)
    spells = np.array(list(accumulate(shocks, lambda last, new: _PERSISTENCE * last + new)))
    months = np.split(spells, HOURS_IN_MONTH.cumsum()[:-1])
    return np.concatenate([(month.argsort().argsort() + 0.5) / len(month) for month in months])


def synthetic_speeds(distribution: Distribution) -> Array:
    return quantiles(distribution, _ranks())
