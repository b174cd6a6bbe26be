"""The revenue at which the owner just earns the return asked."""

from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import Array
from appraisal.financing.finances import Finances

_DOUBLINGS = 64


@dataclass(frozen=True)
class BreakEven:
    """Of the first year with revenue, as it is quoted: before the financing's own trend."""

    year: int | None  # None where it is at the price of year 0, to be entered as it is.
    revenue_per_year: float
    price_per_mwh: float | None  # Where energy is sold.
    share_of_present: float | None  # Where there is revenue today.


def break_even(finances: Finances) -> BreakEven | None:
    """Scales the revenue with the quantities held. None where no revenue is enough."""
    valuation, timeline = finances.social.valuation, finances.timeline
    sold_mwh = valuation.billed_mwh
    by_energy = finances.terms.revenue != "yearly" and bool(sold_mwh.any())
    has_revenue = bool(finances.quoted_revenue.any())
    index = valuation.price_index if finances.terms.revenue == "benefit" else None
    trend = np.ones_like(timeline.years) if index is None else index
    unpriced = trend * (sold_mwh if by_energy else timeline.operating)
    shape = finances.quoted_revenue if has_revenue else unpriced
    multiple = _multiple(finances, shape)
    if multiple is None:
        return None
    year = int(shape.nonzero()[0][0])
    revenue = float(multiple * shape[year] / trend[year])
    is_entered = finances.terms.revenue in ("energy", "yearly") or index is not None
    return BreakEven(
        None if is_entered else year,
        revenue,
        revenue / float(sold_mwh[year]) if by_energy and sold_mwh[year] > 0 else None,
        multiple if has_revenue else None,
    )


def _multiple(finances: Finances, shape: Array) -> float | None:
    from scipy.optimize import brentq

    def equity_npv(multiple: float | Array) -> Array:
        return replace(finances, quoted_revenue=multiple * shape).equity_npv

    tried = np.append(0, 2.0 ** np.arange(_DOUBLINGS))
    enough = np.flatnonzero(equity_npv(tried[:, np.newaxis]) >= 0)
    if enough.size == 0:
        return None
    if enough[0] == 0:
        return 0.0
    low, high = tried[enough[0] - 1], tried[enough[0]]
    return float(brentq(lambda multiple: float(equity_npv(multiple)), low, high, xtol=1e-14))
