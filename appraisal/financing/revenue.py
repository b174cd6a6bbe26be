"""What the owner sells, in constant prices and without VAT."""

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import Timeline
from appraisal.financing.inputs import Financing
from appraisal.plugins.contract import Valuation
from appraisal.problems import inconsistent
from appraisal.text import msg


def revenue_trend(terms: Financing, timeline: Timeline) -> Array:
    """A price that follows only part of inflation falls in real terms."""
    lag = (1 + terms.inflation * terms.indexed_share) / (1 + terms.inflation)
    return np.asarray(timeline.escalation(terms.revenue_escalation) * lag**timeline.years)


def revenue_as_quoted(terms: Financing, valuation: Valuation, timeline: Timeline) -> Array:
    """Before `revenue_trend`."""
    if terms.revenue == "benefit":
        sales = [stream.financial for stream in valuation.streams if stream.financial is not None]
        if not sales:
            message = msg("This benefit has no sales. Choose another source of revenue.")
            raise inconsistent(message, "financing", "revenue")
        return sum(sales, np.zeros_like(timeline.years))
    if terms.revenue == "energy":
        if not np.any(valuation.delivered_mwh):
            message = msg("This scenario delivers no energy. Choose another source of revenue.")
            raise inconsistent(message, "financing", "revenue")
        assert terms.price_per_mwh is not None
        return terms.price_per_mwh * valuation.billed_mwh
    if terms.revenue == "yearly":
        assert terms.revenue_per_year is not None
        return terms.revenue_per_year * timeline.operating
    return np.zeros_like(timeline.years)
