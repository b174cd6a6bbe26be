"""The revenue at which the owner just earns the return asked."""

from dataclasses import dataclass, replace

import numpy as np

from appraisal.arrays import Array
from appraisal.financing.finances import Finances

_DOUBLINGS = 64


@dataclass(frozen=True)
class BreakEven:
    """In the first year of operation, as the revenue is quoted."""

    revenue_per_year: float
    price_per_mwh: float | None  # Where energy is sold.
    share_of_present: float | None  # Where there is revenue today.


def break_even(finances: Finances) -> BreakEven | None:
    """Scales the revenue with the quantities held. None where no revenue is enough."""
    valuation, timeline = finances.social.valuation, finances.timeline
    sold_mwh = valuation.billed_mwh
    by_energy = finances.terms.revenue != "yearly" and timeline.at_start(sold_mwh) > 0
    has_revenue = bool(finances.quoted_revenue.any())
    shape = (
        finances.quoted_revenue if has_revenue else sold_mwh if by_energy else timeline.operating
    )
    multiple = _multiple(finances, shape)
    if multiple is None:
        return None
    revenue = multiple * timeline.at_start(shape)
    return BreakEven(
        revenue,
        revenue / timeline.at_start(sold_mwh) if by_energy else None,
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
