"""Metodología de Preinversión…, part 3.III.B."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Array
from appraisal.finance import suggested
from appraisal.finance.assumptions import Timeline
from appraisal.finance.costs import Costs
from appraisal.plugins.balance import Balance, Sides
from appraisal.plugins.contract import Context, Production, Stream
from appraisal.text import msg, qty
from reliability.capacity.inputs import CapacityInputs, Losses, Works
from reliability.demand import Demand, demand_of
from reliability.lost_load import lost_load
from reliability.relief import Relief

# Works and the year in which they are paid. None follows the investment schedule.
Plan = Sequence[tuple[Works, int | None]]


@dataclass(frozen=True, kw_only=True)
class Expansion(Relief):
    limit_mw: Array  # Yearly from year 0, optimised.
    new_limit_mw: Array
    losses_saved_mwh: Array


def _in_service(year_paid: int | None, timeline: Timeline) -> Array:
    return timeline.operating * (timeline.years > (year_paid or 0))


def capacity_mw(plan: Plan, timeline: Timeline) -> Array:
    return sum(
        (works.capacity_mw * _in_service(year, timeline) for works, year in plan),
        np.zeros_like(timeline.years),
    )


def costs_of(plan: Plan, timeline: Timeline) -> Costs:
    investments, operation = [], []
    for works, year in plan:
        name = msg("Stage of {capacity}", capacity=qty(works.capacity_mw, "MW"))
        shares = {"tradable": 1 - works.labour_share, "unskilled_labour": works.labour_share}
        line = suggested.investment(name, works.cost, works.life_years, shares)
        investments.append(line.model_copy(update={"year": year}))
        upkeep, in_use = msg("O&M: {item}", item=name), _in_service(year, timeline)
        operation.append(suggested.upkeep(upkeep, works.upkeep, [line], shares, in_use))
    return Costs.model_construct(investments=investments, operation=operation)


def losses_saved_mwh(
    losses: Losses | None, demand: Demand, limit_mw: Array, new_limit_mw: Array
) -> Array:
    """Negative where the project carries so much more that it loses more."""
    if losses is None:
        return np.zeros_like(demand.operating)
    without = losses.without_kw * demand.loss_hours(limit_mw)
    idle = losses.added_idle_kw * HOURS_PER_YEAR * demand.operating
    return (without - losses.with_kw * demand.loss_hours(new_limit_mw) - idle) / KW_PER_MW


def expansion(inputs: CapacityInputs, production: Production, context: Context) -> Expansion:
    timeline, plan = context.timeline, [(stage, stage.year) for stage in inputs.stages]
    demand, lost = demand_of(inputs.demand, context), lost_load(inputs.lost_load, context)
    limit_mw = (inputs.limit_mw + inputs.optimised_gain_mw) * np.ones_like(timeline.years)
    added_mw = inputs.added_mw(production) * timeline.operating + capacity_mw(plan, timeline)
    without_mwh, with_mwh = demand.excess_mwh(limit_mw), demand.excess_mwh(limit_mw + added_mw)
    avoided = (without_mwh - with_mwh).sum(axis=-1) * lost.value_per_mwh
    streams = [Stream("rationing_avoided", msg("Rationing avoided"), avoided)]
    saved_mwh = losses_saved_mwh(inputs.losses, demand, limit_mw, limit_mw + added_mw)
    if inputs.losses:
        streams.append(
            Stream("losses_saved", msg("Losses saved"), saved_mwh * inputs.losses.value_per_mwh)
        )
    return Expansion(
        streams=streams,
        delivered_mwh=np.zeros_like(timeline.years),
        balance=Balance(Sides(demand.peak_mw, limit_mw * timeline.operating, added_mw)),
        costs=costs_of(plan, timeline),
        demand=demand,
        lost_load=lost,
        without_mwh=without_mwh,
        with_mwh=with_mwh,
        limit_mw=limit_mw,
        new_limit_mw=limit_mw + added_mw,
        losses_saved_mwh=saved_mwh,
    )
