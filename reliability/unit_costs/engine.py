"""Metodología de Preinversión…, part 4.IV.C.2."""

import math
from dataclasses import dataclass

from appraisal.arrays import KW_PER_MW, Amount
from appraisal.problems import inconsistent
from appraisal.text import msg
from reliability.unit_costs.inputs import Household, Sector, UnitCostInputs

_LARGEST_LOG_RATIO = math.log(1e9)


@dataclass(frozen=True)
class Surplus:
    elasticity: float
    highest_price_per_kwh: float
    per_month: float
    cost_per_mwh: float


def household_surplus(home: Household) -> Surplus:
    """The area under Q = a·P^η and above the least use, from the tariff to the highest price."""
    price, use, least = home.price_per_kwh, home.use_kwh_per_month, home.least_use_kwh_per_month
    elasticity = math.log(use / home.other_use_kwh_per_month) / math.log(
        price / home.other_price_per_kwh
    )
    log_ratio = math.log(least / use) / elasticity
    if home.price_cap_per_kwh is not None:
        log_ratio = min(log_ratio, math.log(home.price_cap_per_kwh / price))
    if log_ratio > _LARGEST_LOG_RATIO:
        raise inconsistent(
            msg(
                "Use hardly changes with the tariff, so the surplus has no bound. Give the most "
                "that a household would pay."
            )
        )
    highest, power = price * math.exp(log_ratio), 1 + elasticity
    area = price * use * (math.expm1(power * log_ratio) / power if power else log_ratio)
    surplus = area - (highest - price) * least
    return Surplus(elasticity, highest, surplus, surplus / use * KW_PER_MW)


def cost_per_mwh(sector: Sector, costs: UnitCostInputs) -> Amount:
    if sector.method == "household":
        assert costs.household
        return household_surplus(costs.household).cost_per_mwh
    if sector.method == "entered":
        assert sector.cost_per_mwh is not None
        return sector.cost_per_mwh
    assert (
        sector.product_millions is not None
        and sector.adjustment is not None
        and sector.consumption_gwh
    )
    return sector.product_millions * 1e6 * sector.adjustment / (sector.consumption_gwh * 1e3)
