"""Metodología de Preinversión…, part 4.IV.B, with a remainder where the project does not help."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.plugins.balance import Balance, Sides
from appraisal.plugins.contract import Context, Production, Stream
from appraisal.problems import inconsistent
from appraisal.text import msg
from reliability.assurance.inputs import AssuranceInputs, Contingency
from reliability.demand import Demand, demand_of
from reliability.lost_load import lost_load
from reliability.outages.engine import block_shares
from reliability.relief import Relief


@dataclass(frozen=True)
class NotServed:
    """Of one contingency. Shape (..., years, blocks)."""

    event_shares: Array  # By block.
    today_mwh: Array
    optimised_mwh: Array
    with_mwh: Array


@dataclass(frozen=True, kw_only=True)
class Assurance(Relief):
    contingencies: list[NotServed]


def _event_shares(contingency: Contingency, demand: Demand) -> Array:
    log = contingency.log
    if not (log and log.spread_as_logged):
        return np.asarray(demand.hours / demand.hours.sum())
    shares = block_shares(log, demand)
    if shares.size > len(demand.bands):
        raise inconsistent(
            msg(
                "“{name}” has an outage in block {block}, and the demand has {count} blocks.",
                name=log.name,
                block=shares.size,
                count=len(demand.bands),
            )
        )
    return shares


def _not_served(
    contingency: Contingency, demand: Demand, added_mw: Amount, unbacked: Amount
) -> NotServed:
    shares = _event_shares(contingency, demand)

    def lost_mwh(events: Amount, hours: Amount, remaining_mw: Amount) -> Array:
        lost_mw = demand.excess_mwh(remaining_mw) / demand.hours
        return np.asarray(np.asarray(events * hours)[..., np.newaxis] * lost_mw * shares)

    events, hours, remaining_mw = contingency.optimised
    optimised = lost_mwh(events, hours, remaining_mw)
    backed = lost_mwh(events * (1 - unbacked), hours, remaining_mw + added_mw)
    remainder = backed + lost_mwh(events * unbacked, hours, remaining_mw)
    return NotServed(shares, lost_mwh(*contingency.today), optimised, remainder)


def assurance(inputs: AssuranceInputs, production: Production, context: Context) -> Assurance:
    demand, lost = demand_of(inputs.demand, context), lost_load(inputs.lost_load, context)
    added_mw, operating = inputs.added_mw(production), context.timeline.operating
    unbacked = 1 - (1 - inputs.common_failures) * (1 - inputs.backup_unavailability)
    each = [_not_served(row, demand, added_mw, unbacked) for row in inputs.contingencies]
    without_mwh = reduce(np.add, (one.optimised_mwh for one in each))
    with_mwh = reduce(np.add, (one.with_mwh for one in each))
    avoided = (without_mwh - with_mwh).sum(axis=-1) * lost.value_per_mwh
    worst_mw = reduce(np.minimum, (np.asarray(row.optimised[2]) for row in inputs.contingencies))
    return Assurance(
        streams=[Stream("interruptions_avoided", msg("Cost of interruptions avoided"), avoided)],
        delivered_mwh=np.zeros_like(operating),
        balance=Balance(Sides(demand.peak_mw, worst_mw * operating, added_mw * operating)),
        demand=demand,
        lost_load=lost,
        without_mwh=without_mwh,
        with_mwh=with_mwh,
        contingencies=each,
    )
