"""The profile's balance: the scenario's own, or one from the figures typed in the sections."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Array
from appraisal.finance.assumptions import Assumptions, Timeline
from appraisal.inputs.validation import validate
from appraisal.plugins.balance import Balance, Sides, balance_section
from appraisal.problems import InputError
from appraisal.profile.dossier import Dossier
from appraisal.profile.sections import market
from appraisal.results import Section


def balance_of(dossier: Dossier) -> Section | None:
    """None while a figure that it needs is missing."""
    demand = dossier.sections["demand"]
    if demand["demand_from"] == "scenario":
        return dossier.result.section("balance") if dossier.result else None
    timeline = validate(
        Assumptions, dossier.run.inputs["assumptions"] if dossier.run else {}
    ).timeline
    try:
        balance = _typed_balance(dossier, timeline)
    except InputError:
        return None
    return balance_section(balance, timeline.operating_range)


def _typed_balance(dossier: Dossier, timeline: Timeline) -> Balance:
    demand, supply = dossier.sections["demand"], dossier.sections["supply"]
    project_mw, project_mwh = _project_supply(dossier, timeline)
    if demand["demand_from"] == "flow":
        flow = validate(market.FlowDemand, demand.get("flow", {}))
        limit = validate(market.ExistingPower, supply.get("carrying", {}))
        existing_mw = (limit.capacity_mw + (limit.optimised_gain_mw or 0)) * timeline.operating
        return Balance(
            Sides(flow.present_peak_mw * timeline.escalation(flow.growth), existing_mw, project_mw)
        )
    demand_mw, demand_mwh = _typed_demand(demand, timeline)
    today = validate(market.ExistingSupply, supply.get("existing", {}))
    existing_mw = (today.capacity_mw + (today.optimised_gain_mw or 0)) * timeline.operating
    existing_mwh = (
        today.energy_mwh_per_year + (today.optimised_gain_mwh_per_year or 0)
    ) * timeline.operating
    return Balance(
        Sides(demand_mw, existing_mw, project_mw), Sides(demand_mwh, existing_mwh, project_mwh)
    )


def _typed_demand(demand: Mapping[str, Any], timeline: Timeline) -> tuple[Array, Array]:
    if demand["demand_from"] == "system":
        system = validate(market.SystemDemand, demand.get("system", {}))
        index = timeline.growth(system.growth)
        return system.peak_mw * index, system.energy_mwh_per_year * index
    consumers = validate(market.ConsumerDemand, demand.get("consumers", {}))
    index = timeline.growth(consumers.consumer_growth) * timeline.growth(consumers.use_growth)
    peak_kw = sum(row.count * row.power_kw for row in consumers.classes) * consumers.coincidence
    yearly_kwh = sum(row.count * row.energy_kwh_per_month * 12 for row in consumers.classes)
    return peak_kw / KW_PER_MW * index, yearly_kwh / KW_PER_MW * index


def _project_supply(dossier: Dossier, timeline: Timeline) -> tuple[Array | None, Array | None]:
    size = dossier.sections["size"]
    if size["size_from"] == "section":
        added_mw = size.get("network", {}).get("added_capacity_mw")
        if added_mw is None:
            return None, None
        return added_mw * timeline.operating, added_mw * HOURS_PER_YEAR * timeline.operating

    def from_result(column: str) -> Array | None:
        yearly = dossier.result.yearly("own_supply", column) if dossier.result else {}
        return (
            np.array([yearly.get(year, 0.0) for year in range(timeline.last_year + 1)])
            if yearly
            else None
        )

    return from_result("capacity_mw"), from_result("energy_mwh")
