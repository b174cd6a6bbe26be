"""The yearly streams of bringing power to a community."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW, Array
from appraisal.plugins.balance import Balance, Sides
from appraisal.plugins.contract import Context, Production, Stream, Valuation, Variant
from appraisal.plugins.load import PEAK_HOUR, Load, available_mw, served_mwh
from appraisal.text import msg
from electrification.community import MONTHS, CommunityInputs
from electrification.demand import ClassDemand, class_demands, load_of
from electrification.engine import Month, month_of
from electrification.inputs import ConsumerSurplusInputs


@dataclass(frozen=True, kw_only=True)
class Surplus(Valuation):
    production: Production
    load: Load
    served_share: Array
    classes: list[tuple[ClassDemand, Month]]
    revenue: Array
    energy_bought: Array  # At social prices.


def consumer_surplus(
    inputs: ConsumerSurplusInputs, production: Production, context: Context
) -> Surplus:
    """Where supply falls short, every consumer gets the same share of their demand."""
    demands = class_demands(inputs, context)
    load = load_of(demands, inputs, context)
    delivered_mwh = _delivered_mwh(load, production)
    share = delivered_mwh / np.where(load.energy_mwh > 0, load.energy_mwh, 1.0)
    months = [month_of(each.demand, each.tariff, each.kwh_per_month * share) for each in demands]

    def yearly(monthly: Iterable[Array]) -> Array:
        return np.asarray(
            sum(
                each.connected * MONTHS * amount
                for each, amount in zip(demands, monthly, strict=True)
            )
        )

    revenue = yearly(month.paid for month in months)
    # A plant's own variable cost is among the project's costs. Energy bought comes off the margin.
    bought = delivered_mwh * production.variable_cost_per_mwh * production.energy_is_bought
    bought = bought * context.prices.factor(production.variable_cost_category)
    margin = revenue - bought
    nothing = np.zeros_like(margin)
    counted = nothing if inputs.strict else margin
    return Surplus(
        streams=[
            Stream(
                "resources_freed",
                msg("Resources freed"),
                yearly(month.resources_freed for month in months),
            ),
            Stream(
                "added_consumption",
                msg("Added consumption"),
                yearly(month.added_consumption for month in months),
            ),
            Stream("operator_margin", msg("Operator's margin"), counted, revenue),
        ],
        variants=(
            Variant("npv_with_margin", msg("VANBE with the operator's margin"), margin - counted),
            Variant(
                "npv_strict",
                msg("VANBE without the operator's margin, as in the methodology's formula"),
                nothing - counted,
            ),
        ),
        delivered_mwh=delivered_mwh,
        sold_mwh=share * sum(each.yearly_mwh for each in demands),
        net_of_variable_cost=production.energy_is_bought,
        balance=_balance(inputs.community, load, production, delivered_mwh, context),
        connections=load.connections,
        production=production,
        load=load,
        served_share=share,
        classes=list(zip(demands, months, strict=True)),
        revenue=revenue,
        energy_bought=bought,
    )


def _running_mw(production: Production) -> Array:
    """What the supply can give while it runs, in the shape of `available_mw`."""
    if production.days_mw is not None:
        limit_mw = np.expand_dims(production.limit_mw, -1)
        return np.asarray(np.minimum(production.days_mw, limit_mw))[..., np.newaxis, :]
    profile = None if production.follows_load else production.profile
    energy_mwh = production.energy_mwh / production.availability
    return available_mw(energy_mwh, production.limit_mw, profile)


def _delivered_mwh(load: Load, production: Production) -> Array:
    if production.follows_load:
        return np.minimum(production.energy_mwh, load.energy_mwh)
    # While the plant is stopped nobody is served, however much it has to spare at other times.
    running_mwh = served_mwh(load, _running_mw(production))
    served = np.minimum(running_mwh * production.availability, production.energy_mwh)
    return np.where(served > load.energy_mwh * (1 - 1e-12), load.energy_mwh, served)


def _balance(
    community: CommunityInputs,
    load: Load,
    production: Production,
    delivered_mwh: Array,
    context: Context,
) -> Balance:
    """The project takes the place of today's supply; it does not add to it."""
    hourly_mw = _running_mw(production).mean(axis=-1)
    at_peak_mw = hourly_mw[..., PEAK_HOUR % hourly_mw.shape[-1]]
    today_mw, today_mwh = (
        (given or 0) / KW_PER_MW * context.timeline.operating
        for given in (community.existing_kw, community.existing_kwh_per_year)
    )
    return Balance(
        Sides(load.peak_mw, today_mw, at_peak_mw - today_mw),
        Sides(load.energy_mwh, today_mwh, delivered_mwh - today_mwh),
    )
