"""An asset's purchases over the horizon, and what is left of it at the end."""

from typing import NamedTuple

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import Timeline
from appraisal.finance.costs import InvestmentLine
from appraisal.finance.suggested import SuggestedInvestment


class AssetFlows(NamedTuple):
    """Yearly, per unit of the line's amount."""

    purchase: Array
    replacements: Array
    residual_value: Array


def asset_flows(line: InvestmentLine, timeline: Timeline, schedule: Array) -> AssetFlows:
    first = _one_purchase(line, timeline, schedule)
    if not isinstance(line, SuggestedInvestment) or line.added_by_year is None:
        return first
    later = (line.model_copy(update={"year": year}) for year in range(timeline.last_year + 1))
    by_year_bought = np.array([_one_purchase(each, timeline, schedule) for each in later])
    return AssetFlows(
        *(flow + line.added_by_year @ by_year_bought[:, kind] for kind, flow in enumerate(first))
    )


def _one_purchase(line: InvestmentLine, timeline: Timeline, schedule: Array) -> AssetFlows:
    """An asset is commissioned at the end of construction, or of its own later year.

    It is bought again at the end of each life, except in the last year. Its residual value is
    the unused share of the last purchase, by straight line.
    """
    years, last_year = timeline.years, timeline.last_year
    prices = timeline.escalation(line.escalation)
    purchase = prices * (schedule if line.year is None else years == line.year)
    last_price = purchase.sum(axis=-1, keepdims=True)
    replacements = np.zeros_like(purchase)
    unused_share = 1.0 if line.is_land else 0.0
    if line.life_years:
        commissioned = max(timeline.construction_years - 1, line.year or 0)
        renewals = range(commissioned + line.life_years, last_year, line.life_years)
        replacements = prices * np.isin(years, renewals)
        if renewals:
            commissioned, last_price = renewals[-1], prices[..., renewals[-1], np.newaxis]
        unused_share = 1 - (last_year - commissioned) / line.life_years
    return AssetFlows(purchase, replacements, last_price * unused_share * (years == last_year))
