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
from appraisal.plugins.peak import share_below, within_peak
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
    upkeep = suggested.upkeep(msg("O&M of the network"), works.upkeep, assets, shares)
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
    peak_mw = plant.limit_mw * kept
    limit_mw = np.minimum(peak_mw, works.capacity_kw / KW_PER_MW)
    energy_mwh, profile = plant.energy_mwh * kept, plant.profile
    days_mw = None if plant.days_mw is None else plant.days_mw * np.expand_dims(kept, -1)
    if profile and not plant.follows_load and np.any(limit_mw < peak_mw):
        share, profile = _clipped(energy_mwh / plant.availability, profile, peak_mw, limit_mw)
        energy_mwh = energy_mwh * (share if days_mw is None else _share_of_days(days_mw, limit_mw))
    return replace(
        plant,
        energy_mwh=np.minimum(energy_mwh, limit_mw * HOURS_PER_YEAR * plant.availability),
        variable_cost_per_mwh=plant.variable_cost_per_mwh / kept,
        peak_mw=limit_mw,
        profile=profile,
        days_mw=days_mw,
        costs=plant.costs.joined(network_costs(works, context)),
    )


def _share_of_days(days_mw: Array, limit_mw: Amount) -> Array:
    passing, whole = np.minimum(days_mw, np.expand_dims(limit_mw, -1)).sum(-1), days_mw.sum(-1)
    return np.asarray(passing / np.where(whole > 0, whole, 1.0))


def _clipped(
    energy_mwh: Array, profile: Profile, peak_mw: Amount, limit_mw: Amount
) -> tuple[Array, Profile]:
    """The share of each year's energy that passes, and its shape in the best year."""
    share = share_below(profile, energy_mwh / HOURS_PER_YEAR / peak_mw, limit_mw / peak_mw)
    best_mw = energy_mwh.max(axis=-1, keepdims=True) / HOURS_PER_YEAR
    outputs = np.minimum(
        within_peak(profile, energy_mwh, peak_mw).outputs,
        limit_mw / np.where(best_mw > 0, best_mw, 1.0),
    )
    outputs = np.where(limit_mw < peak_mw, outputs / profile.mean_of(outputs), profile.outputs)
    return share, replace(profile, outputs=outputs)
