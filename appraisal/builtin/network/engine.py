from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Amount, Array
from appraisal.builtin.network.inputs import LinesAndTransformers, NetworkWorks
from appraisal.finance import suggested
from appraisal.finance.costs import Costs
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.load import Profile
from appraisal.problems import missing
from appraisal.text import Text, msg, qty


class Item(NamedTuple):
    name: Text
    quantity: Amount
    unit: str
    unit_cost: Amount
    added_by_year: Array | None = None


def items(works: LinesAndTransformers, context: Context) -> Iterator[Item]:
    rate = context.exchange_rate(works.currency)
    for line in works.lines:
        yield Item(
            msg("Line at {voltage}", voltage=qty(line.voltage_kv, "kV")),
            line.length_km,
            "km",
            line.cost_per_km * rate,
        )
    for each in works.transformers:
        yield Item(
            msg("Transformers of {rating}", rating=qty(each.rating_kva, "kVA")),
            each.count,
            "",
            each.unit_cost * rate,
        )
    if works.substation_cost is not None:
        yield Item(msg("Substation"), 1, "", works.substation_cost * rate)
    if isinstance(works, NetworkWorks) and works.drop_cost is not None:
        count, added = _drops(works, context)
        yield Item(msg("Service drops"), count, "", works.drop_cost * rate, added)


def _drops(works: NetworkWorks, context: Context) -> tuple[Amount, Array | None]:
    if context.load:
        return context.load.connections_bought(context.timeline)
    if works.drop_count is None:
        raise missing(
            msg(
                "The service drops have a cost, but the benefit counts no consumers. Give their "
                "number."
            )
        )
    return works.drop_count, None


def network_costs(works: LinesAndTransformers, context: Context) -> Costs:
    shares = {"tradable": 1 - works.labour_share, "unskilled_labour": works.labour_share}
    bought = list(items(works, context))
    assets = [
        suggested.investment(
            i.name, i.quantity * i.unit_cost, works.life_years, shares, i.added_by_year
        )
        for i in bought
    ]
    upkeep = suggested.operation(
        msg("O&M of the network"), works.upkeep * sum(asset.amount for asset in assets), shares
    )
    return Costs.model_construct(investments=assets, operation=[upkeep] if assets else [])


def behind_network(works: NetworkWorks, context: Context) -> Context:
    """The plant must also cover the network's losses, and meets no load that it cannot carry."""
    kept = 1 - works.losses
    outlet_mw = works.capacity_kw / KW_PER_MW / kept
    load = context.load.scaled(1 / kept).capped(outlet_mw) if context.load else None
    return replace(context, load=load, outlet_mw=outlet_mw)


def through_network(works: NetworkWorks, plant: Production, context: Context) -> Production:
    """What reaches the far end: less the losses, and never above what the network can deliver."""
    kept = 1 - works.losses
    limit_mw = np.minimum(plant.limit_mw * kept, works.capacity_kw / KW_PER_MW)
    energy_mwh, profile = plant.energy_mwh * kept, plant.profile
    if profile and not plant.follows_load:
        energy_mwh, profile = _clipped(energy_mwh, profile, limit_mw)
    return replace(
        plant,
        energy_mwh=np.minimum(energy_mwh, limit_mw * HOURS_PER_YEAR),
        variable_cost_per_mwh=plant.variable_cost_per_mwh / kept,
        peak_mw=limit_mw,
        profile=profile,
        costs=plant.costs.joined(network_costs(works, context)),
    )


def _clipped(energy_mwh: Array, profile: Profile, limit_mw: Amount) -> tuple[Array, Profile]:
    """Every year loses the share that the best year does, which errs on the safe side."""
    best_mw = energy_mwh.max(axis=-1, keepdims=True) / HOURS_PER_YEAR
    outputs = np.minimum(profile.outputs, limit_mw / np.where(best_mw > 0, best_mw, 1.0))
    share = profile.mean_of(outputs)
    return energy_mwh * share, replace(profile, outputs=outputs / share)
