"""What a reader must know before trusting the generation savings."""

from collections.abc import Iterator

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.finance.indicators import present_value
from appraisal.plugins.contract import Context
from appraisal.problems import Notice
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from dispatch.inputs import GenerationSavingsInputs
from dispatch.savings import Savings

_LEAST_USUAL_DISPATCH = 0.95
_NAMES_LISTED = 5


def dispatch_notices(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    for source in (_shortage, _backstop, _undispatched, _project, _months, _emissions, _system):
        yield from source(inputs, savings, context)


def _shortage(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    without, with_project = (
        savings.outcome.without.unserved_mwh,
        savings.outcome.with_project.unserved_mwh,
    )
    if not without.any():
        return
    year = int(without.nonzero()[0][0])
    message = msg(
        "Demand exceeds what the fleet can give in year {year}: {without} go unserved that year "
        "without the project, and {with_project} with it.",
        year=year,
        without=qty(without[year], "MWh"),
        with_project=qty(with_project[year], "MWh"),
    )
    yield Notice(code="unserved_energy", message=message)
    if inputs.unserved_value_per_mwh is None:
        message = msg(
            "Unserved energy has no value in this scenario. Where the project relieves the "
            "shortage its cost counts and its benefit does not, so the VANBE is understated. Give "
            "it a value, or add planned units or a backstop."
        )
        yield Notice(code="unserved_energy_not_valued", message=message)
        return
    present = {
        stream.key: float(present_value(stream.social, context.discount_rate))
        for stream in savings.streams
    }
    if present.pop("unserved_avoided") > max(sum(present.values()), 0):
        message = msg(
            "Most of the benefit is unserved energy avoided, which supposes that no other plant is "
            "ever built. Add the planned units to the power system, or a backstop."
        )
        yield Notice(code="benefit_mostly_unserved", message=message)


def _backstop(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    if (cost := inputs.backstop_cost_per_mwh) is None:
        return
    members = savings.outcome.fleet.members
    if cost < max(context.timeline.at_start(unit.generator.cost_per_mwh) for unit in members[:-1]):
        yield Notice(
            code="backstop_undercuts_fleet",
            message=msg(
                "The backstop is cheaper than some of the fleet, so it takes their place from the "
                "first year."
            ),
        )
    saved = [
        present_value(displaced_mwh * member.social_cost_per_mwh, context.discount_rate)
        for member, displaced_mwh in zip(members, savings.outcome.displaced_mwh.T, strict=False)
    ]
    if saved[-1] > max(sum(saved[:-1]), 0):
        yield Notice(
            code="benefit_mostly_backstop",
            message=msg(
                "Most of the savings come from displacing the backstop, so the benefit rests on "
                "the cost that was given for it."
            ),
        )


def _undispatched(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    outcome = savings.outcome
    available_mwh = outcome.project.generator.available_mwh(outcome.fleet.timetable.periods)
    years = np.flatnonzero(savings.delivered_mwh < _LEAST_USUAL_DISPATCH * available_mwh)
    if years.size:
        shares = savings.delivered_mwh[years] / available_mwh[years]
        message = msg(
            "Not all of the project's available energy is dispatched, first in year {first}; the "
            "least is {share} in year {worst}. Cheaper units cover the rest of the demand.",
            first=int(years[0]),
            share=qty(shares.min(), PERCENT, 1),
            worst=int(years[shares.argmin()]),
        )
        yield Notice(code="project_not_fully_dispatched", message=message)


def _months(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    system = inputs.system
    if savings.outcome.fleet.timetable.periods.month.any():
        return
    if savings.outcome.project.generator.storage:
        message = msg(
            "These blocks have no months, so the reservoir's energy is placed freely within the "
            "year, which overstates its worth. Use monthly blocks or hours."
        )
        yield Notice(code="project_reservoir_made_yearly", message=message)
    if any(system.operation_of(unit) == "monthly_reservoir" for unit in system.units):
        message = msg(
            "These blocks have no months, so the fleet's monthly reservoirs may move their water "
            "across the whole year. Use monthly blocks or hours."
        )
        yield Notice(code="monthly_reservoirs_made_yearly", message=message)
    if system.monthly_profiles:
        message = msg(
            "These blocks have no months, so the fleet's monthly profiles are averaged, which "
            "hides its dry or calm season. Use monthly blocks or hours."
        )
        yield Notice(code="monthly_profiles_averaged", message=message)


def _project(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    production, first = savings.production, context.timeline.at_start
    if (
        production.profile
        or first(production.energy_mwh)
        < _LEAST_USUAL_DISPATCH * first(production.limit_mw) * HOURS_PER_YEAR
    ):
        yield Notice(
            code="project_alignment",
            message=listing(_alignment(inputs, savings), " "),
            level="note",
        )


def _alignment(inputs: GenerationSavingsInputs, savings: Savings) -> Iterator[Text]:
    profile, periods = savings.production.profile, savings.outcome.fleet.timetable.periods
    if savings.outcome.project.generator.storage:
        yield (
            msg(
                "The reservoir's energy of each month is placed at the dearest times of that "
                "month, up to its capacity."
            )
            if periods.month.any()
            else msg("The reservoir's energy is placed in the dearest blocks, up to its capacity.")
        )
    elif profile is None or not (inputs.system.load or periods.month.any()):
        yield msg(
            "The project enters every block with its mean power, whatever the hour or season. To "
            "count when it produces, it needs a profile and the system an hourly load file."
        )
        return
    elif inputs.system.load:
        yield msg(
            "The project's profile was lined up with the load by month, day and hour of local "
            "time; 29 February repeats the 28th."
        )
        if inputs.resolution != "hourly":
            yield msg("Each block takes the mean of its own hours.")
    else:
        yield msg("The project enters the blocks of each month with its mean power in that month.")
    if profile and profile.years > 1:
        yield msg("Its wet and dry years enter as their mean.")


def _emissions(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    outcome = savings.outcome
    fleet = outcome.fleet.members
    if inputs.carbon == "unvalued" and not any(member.co2_t_per_mwh for member in fleet):
        return
    if outcome.project.co2_t_per_mwh is None:
        message = msg(
            "The project's own emissions are not given, so the CO₂ avoided is not net of them."
        )
        yield Notice(code="own_emissions_missing", message=message)
    displaced = np.abs(outcome.displaced_mwh[:, :-1]).max(axis=0) > 1e-6
    unknown = [
        member.name
        for member, moves in zip(fleet, displaced, strict=True)
        if moves and member.co2_t_per_mwh is None
    ]
    if unknown:
        names = listing([*unknown[:_NAMES_LISTED], *(["…"] if unknown[_NAMES_LISTED:] else [])])
        message = msg(
            "These displaced units have no emission factor, so the CO₂ avoided leaves them out: "
            "{units}.",
            units=names,
        )
        yield Notice(code="emission_factors_missing", message=message)


def _system(
    inputs: GenerationSavingsInputs, savings: Savings, context: Context
) -> Iterator[Notice]:
    system, timetable = inputs.system, savings.outcome.fleet.timetable
    if system.is_example:
        message = msg(
            "The power system “{name}” is an example, and the whole benefit rests on it. Before "
            "submitting, describe the real one.",
            name=system.name,
        )
        yield Notice(code="example_system", message=message)
    if system.year and savings.works_calendar_year and not inputs.first_calendar_year:
        message = msg(
            "Operation is taken to start in {year}, the year that the power system describes. If "
            "it starts later, give that year under “More options”: demand, prices and the fleet "
            "may have changed by then.",
            year=system.year,
        )
        yield Notice(code="start_year_assumed", message=message)
    if inputs.cost_scale != 1:
        message = msg(
            "Whole variable costs are taken at {scale} of those in the power system.",
            scale=qty(inputs.cost_scale, PERCENT),
        )
        yield Notice(code="system_costs_scaled", message=message, level="note")
    if timetable.coverage < 1 - 1e-9:
        message = msg(
            "The load file has readings for {coverage} of the year. The gaps are taken to be like "
            "the hours that were read.",
            coverage=qty(timetable.coverage, PERCENT, 2),
        )
        yield Notice(code="load_has_gaps", message=message)
    if system.hourly_profiles and inputs.resolution != "hourly":
        message = msg(
            "Blocks average the fleet's hourly profiles, which hides curtailment and some dear "
            "hours. Try every hour."
        )
        yield Notice(code="profiles_averaged", message=message)
    if round(hours := timetable.periods.hours.sum()) > HOURS_PER_YEAR:
        message = msg(
            "The demand is of a leap year, so every year is dispatched over {hours}, and the "
            "project gives one more day's energy.",
            hours=qty(hours, "h", 0),
        )
        yield Notice(code="leap_year_demand", message=message, level="note")
    if not inputs.apply_outage_rates and any(unit.forced_outage_rate for unit in system.units):
        yield Notice(
            code="outage_rates_not_applied",
            message=msg("The units' forced outage rates were not applied."),
            level="note",
        )
    plain = (
        unit
        for unit in system.units
        if unit.variable_cost_per_mwh and system.technology_of(unit).social_factor is None
    )
    if (
        not system.cost_category
        and not all(unit.cost_category for unit in plain)
        and (factor := context.prices.factor("fuel")) != 1
    ):
        message = msg(
            "The system's variable costs have no category, so they are taken as already social. As "
            "fuel they would take the factor {factor}.",
            factor=qty(factor),
        )
        yield Notice(code="system_costs_uncorrected", message=message, level="note")
