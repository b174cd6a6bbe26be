"""The yearly streams of a plant that joins a power system."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.plugins.balance import Balance, Sides
from appraisal.plugins.contract import Context, Production, Stream, Valuation
from appraisal.text import msg
from dispatch.blocks import Blocks, blocks_of_year
from dispatch.engine import Dispatch, Fleet, dispatch
from dispatch.inputs import GenerationSavingsInputs, PowerSystemInputs


@dataclass(frozen=True, kw_only=True)
class Savings(Valuation):
    production: Production
    blocks: Blocks
    dispatch: Dispatch
    exchange_rate: Amount  # From the system's currency to the project's.


def generation_savings(
    inputs: GenerationSavingsInputs, production: Production, context: Context
) -> Savings:
    """Market costs set the merit order; what is saved is then valued at social prices."""
    system, prices = inputs.system, context.prices
    blocks, fleet = _blocks(system, context), _fleet(inputs)
    exchange_rate = context.exchange_rate(system.currency)
    load_mw = context.timeline.growth(inputs.demand_growth)[..., np.newaxis] * blocks.demand_mw
    available_mw = production.energy_mwh / HOURS_PER_YEAR
    own_cost = production.variable_cost_per_mwh
    run = dispatch(
        fleet,
        blocks.hours,
        load_mw,
        available_mw,
        own_cost / exchange_rate,
    )

    factors = np.array(
        [prices.factor(unit.cost_category or system.cost_category) for unit in system.units]
    )
    gross = run.gross_savings(fleet.cost_per_mwh * factors) * exchange_rate
    own = run.project_mwh * own_cost * prices.factor(production.variable_cost_category)
    streams = [Stream("generation_savings", msg("Generation savings"), gross - own)]
    if inputs.unserved_value_per_mwh is not None:
        avoided_mwh: Array = run.unserved_mwh(run.load_mw) - run.unserved_mwh(run.residual_mw)
        streams.append(
            Stream(
                "unserved_avoided",
                msg("Unserved energy avoided"),
                avoided_mwh * inputs.unserved_value_per_mwh,
            )
        )
    return Savings(
        streams=streams,
        delivered_mwh=run.project_mwh,
        net_of_variable_cost=True,
        balance=_balance(run, available_mw),
        production=production,
        blocks=blocks,
        dispatch=run,
        exchange_rate=exchange_rate,
    )


def _balance(run: Dispatch, available_mw: Array) -> Balance:
    demand_mw, demand_mwh = run.load_mw.max(axis=-1), run.load_mw @ run.hours
    short_mwh = run.unserved_mwh(run.load_mw)
    return Balance(
        power_mw=Sides(
            demand_mw, np.full_like(demand_mw, run.fleet.capacity_mw.sum()), available_mw
        ),
        # What the fleet can serve, block by block: spare power at night covers no peak.
        energy_mwh=Sides(
            demand_mwh, demand_mwh - short_mwh, short_mwh - run.unserved_mwh(run.residual_mw)
        ),
    )


def _blocks(system: PowerSystemInputs, context: Context) -> Blocks:
    if system.load:
        return blocks_of_year(context.series(system.load), system.block_count, system.load_year)
    return Blocks(
        np.array([block.hours for block in system.blocks]),
        np.array([block.demand_mw for block in system.blocks]),
    )


def _fleet(inputs: GenerationSavingsInputs) -> Fleet:
    units = inputs.system.units
    capacity_mw = np.array([unit.capacity_mw for unit in units])
    if inputs.apply_outage_rates:
        capacity_mw *= 1 - np.array([unit.forced_outage_rate for unit in units])
    return Fleet(capacity_mw, np.array([unit.variable_cost_per_mwh for unit in units]))
