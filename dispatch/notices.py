"""What a reader must know before trusting the generation savings."""

from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.finance.indicators import present_value
from appraisal.plugins.contract import Context
from appraisal.problems import Notice
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT
from dispatch.inputs import GenerationSavingsInputs
from dispatch.savings import Savings

_LEAST_USUAL_DISPATCH = 0.95


def shortage_notices(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    run = savings.dispatch
    unserved_mwh = run.unserved_mwh(run.load_mw)
    if not unserved_mwh.any():
        return
    year = int(unserved_mwh.nonzero()[0][0])
    message = msg(
        "Demand exceeds the fleet's {capacity} in year {year}: {without} go unserved that year "
        "without the project, and {with_project} with it.",
        capacity=qty(run.fleet.capacity_mw.sum(), "MW"),
        year=year,
        without=qty(unserved_mwh[year], "MWh"),
        with_project=qty(run.unserved_mwh(run.residual_mw)[year], "MWh"),
    )
    yield Notice(code="unserved_energy", message=message)
    if inputs.unserved_value_per_mwh is None:
        message = msg(
            "Unserved energy has no value in this scenario. Where the project relieves the "
            "shortage its cost counts and its benefit does not, so the VANBE is understated."
        )
        yield Notice(code="unserved_energy_not_valued", message=message)
        return
    saved, avoided = (
        float(present_value(s.social, context.discount_rate)) for s in savings.streams
    )
    if avoided > max(saved, 0):
        message = msg(
            "Most of the benefit is unserved energy avoided, which supposes that no other plant is "
            "ever built. Try it without growth of demand."
        )
        yield Notice(code="benefit_mostly_unserved", message=message)


def method_notices(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    system, year = inputs.system, context.timeline.first_operating_year
    hours = savings.blocks.hours.sum()
    available_mwh = savings.production.energy_mwh[year] * hours / HOURS_PER_YEAR
    if savings.delivered_mwh[year] < _LEAST_USUAL_DISPATCH * available_mwh:
        message = msg(
            "Only {share} of the project's available energy is dispatched in the first year: "
            "cheaper units cover the rest of the demand.",
            share=qty(savings.delivered_mwh[year] / available_mwh, PERCENT, 1),
        )
        yield Notice(code="project_not_fully_dispatched", message=message)
    if available_mwh < _LEAST_USUAL_DISPATCH * savings.production.capacity_mw * hours:
        message = msg(
            "The project enters every block with its mean power, {power}, whatever the hour or "
            "season.",
            power=qty(available_mwh / hours, "MW"),
        )
        yield Notice(code="flat_output", message=message, level="note")
    if savings.blocks.coverage < 1 - 1e-9:
        message = msg(
            "The load file has readings for {coverage} of the year. The gaps are taken to be like "
            "the hours that were read.",
            coverage=qty(savings.blocks.coverage, PERCENT, 2),
        )
        yield Notice(code="load_has_gaps", message=message)
    if round(hours) > HOURS_PER_YEAR:
        message = msg(
            "The demand is of a leap year, so every year is dispatched over {hours}.",
            hours=qty(hours, "h", 0),
        )
        yield Notice(code="leap_year_demand", message=message, level="note")
    if not inputs.apply_outage_rates and any(unit.forced_outage_rate for unit in system.units):
        message = msg("The units' forced outage rates were not applied.")
        yield Notice(code="outage_rates_not_applied", message=message, level="note")
    uncategorised = not system.cost_category and not all(
        unit.cost_category for unit in system.units
    )
    if uncategorised and (factor := context.prices.factor("fuel")) != 1:
        message = msg(
            "The system's variable costs have no category, so they are taken as already social. As "
            "fuel they would take the factor {factor}.",
            factor=qty(factor),
        )
        yield Notice(code="system_costs_uncorrected", message=message, level="note")
