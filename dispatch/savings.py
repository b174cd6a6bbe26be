"""The yearly streams of a plant that joins a power system."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.plugins.balance import Balance, Sides
from appraisal.plugins.contract import Context, Production, Stream, Valuation
from appraisal.text import msg
from dispatch.engine.grid import Generator
from dispatch.engine.merit import Dispatch, dispatch
from dispatch.fleet import Fleet, Member
from dispatch.inputs import GenerationSavingsInputs


@dataclass(frozen=True)
class Outcome:
    """The system with and without the project, which is the last of `members`."""

    fleet: Fleet
    project: Member
    without: Dispatch
    with_project: Dispatch

    @cached_property
    def members(self) -> list[Member]:
        return [*self.fleet.members, self.project]

    @cached_property
    def displaced_mwh(self) -> Array:
        """Shape (..., years, members). The project's own is negative."""
        without = self.without.energy_mwh
        return (
            np.concatenate([without, np.zeros_like(without[..., :1])], axis=-1)
            - self.with_project.energy_mwh
        )

    def avoided(self, per_mwh: Iterable[Amount | None]) -> Array:
        """Yearly. A member whose figure is not known is left out."""
        terms = (
            self.displaced_mwh[..., position] * each
            for position, each in enumerate(per_mwh)
            if each is not None
        )
        return sum(terms, np.zeros(self.displaced_mwh.shape[:-1]))

    @property
    def co2_avoided_t(self) -> Array:
        return self.avoided(member.co2_t_per_mwh for member in self.members)


@dataclass(frozen=True, kw_only=True)
class Savings(Valuation):
    production: Production
    outcome: Outcome


def dispatch_both(
    inputs: GenerationSavingsInputs, production: Production, context: Context
) -> Outcome:
    fleet = Fleet(inputs, context)
    project, grid = fleet.project(production), fleet.grid
    return Outcome(fleet, project, dispatch(grid), dispatch(grid.with_one_more(project.generator)))


def generation_savings(
    inputs: GenerationSavingsInputs, production: Production, context: Context
) -> Savings:
    """Market costs set the merit order; what is saved is then valued at social prices."""
    outcome = dispatch_both(inputs, production, context)
    saved = outcome.avoided(member.social_cost_per_mwh for member in outcome.members)
    streams = [Stream("generation_savings", msg("Generation savings"), saved)]
    if inputs.unserved_value_per_mwh is not None:
        avoided_mwh = outcome.without.unserved_mwh - outcome.with_project.unserved_mwh
        streams.append(
            Stream(
                "unserved_avoided",
                msg("Unserved energy avoided"),
                avoided_mwh * inputs.unserved_value_per_mwh,
            )
        )
    if (price := carbon_price_per_t(inputs, context)) is not None:
        streams.append(Stream("carbon_avoided", msg("CO₂ avoided"), outcome.co2_avoided_t * price))
    fleet, works_years = outcome.fleet, context.timeline.construction_years
    is_dated = fleet.system_year and fleet.changes_in_time
    return Savings(
        works_calendar_year=int(fleet.years[works_years]) - works_years if is_dated else None,
        streams=streams,
        delivered_mwh=outcome.with_project.energy_mwh[..., -1],
        net_of_variable_cost=True,
        balance=_balance(outcome),
        production=production,
        outcome=outcome,
    )


def carbon_price_per_t(inputs: GenerationSavingsInputs, context: Context) -> Amount | None:
    official = context.prices.carbon_price_usd_per_t
    if inputs.carbon == "price_set" and official is not None:
        return official * context.exchange_rate("USD")
    return inputs.carbon_price_per_t


def _balance(outcome: Outcome) -> Balance:
    """What the backstop gives is a deficit here: it is no plant that anyone has planned."""
    fleet, periods = outcome.fleet, outcome.fleet.timetable.periods
    peak = int(periods.load_mw.argmax())
    real = len(fleet.system.units)

    def at_peak_mw(generator: Generator) -> Array:
        if generator.limit_mw is not None:
            return generator.limit_mw * (generator.power_mw > 0)
        return generator.power_mw * (
            1.0 if generator.pattern is None else generator.pattern[..., peak]
        )

    def short_mwh(side: Dispatch) -> Array:
        return np.asarray(
            side.unserved_mwh + side.energy_mwh[..., real : len(fleet.members)].sum(axis=-1)
        )

    existing_mw = sum(
        (at_peak_mw(member.generator) for member in fleet.members[:real]),
        np.zeros_like(fleet.years),
    )
    demand_mwh, short = (
        fleet.load_scale * (periods.load_mw @ periods.hours),
        short_mwh(outcome.without),
    )
    return Balance(
        power_mw=Sides(
            fleet.load_scale * periods.load_mw[peak],
            existing_mw,
            at_peak_mw(outcome.project.generator),
        ),
        # What the fleet can serve, period by period: spare power at night covers no peak.
        energy_mwh=Sides(demand_mwh, demand_mwh - short, short - short_mwh(outcome.with_project)),
    )
