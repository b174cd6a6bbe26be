"""One year's section, and the whole horizon's."""

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table
from appraisal.results.citations import snip
from appraisal.text import Text, listing, msg, qty, verbatim
from dispatch.report.charts import stack_charts
from dispatch.report.tables import year_tables
from dispatch.report.year import Year, curtailed_mwh
from dispatch.savings import Outcome

_TERMS_SHOWN = 8


def year_section(year: Year, title: Text, context: Context) -> Section:
    figures = _figures(year, context)
    return Section(
        key="benefit",
        title=title,
        figures=list(figures.values()),
        charts=stack_charts(year, context),
        tables=year_tables(year, context),
        steps=_steps(year, figures, context),
    )


def _known(outcome: Outcome) -> dict[str, tuple[Text, str, Array]]:
    """Fuel and CO₂, only where the system gives some unit's figure."""
    members, found = outcome.fleet.members, {}
    if any(member.heat_rate_mmbtu_per_mwh for member in members):
        found["fuel_saved_mmbtu"] = (
            msg("Fuel saved"),
            "MMBtu",
            outcome.avoided(m.heat_rate_mmbtu_per_mwh for m in outcome.members),
        )
    if any(member.co2_t_per_mwh for member in members):
        found["co2_avoided_t"] = (msg("CO₂ avoided"), "t", outcome.co2_avoided_t)
    return found


def _figures(year: Year, context: Context) -> dict[str, Figure]:
    without, with_project, outcome = year.without, year.with_project, year.outcome
    saved, own = without.cost.sum() - with_project.cost.sum(), with_project.cost[year.project_row]
    money, energy, price = context.money("year"), "MWh/year", context.money("MWh")
    rows = [
        (
            "generation_cost_without_per_year",
            msg("Generation cost without the project"),
            without.cost.sum(),
            money,
        ),
        (
            "generation_cost_with_per_year",
            msg("Generation cost with the project"),
            with_project.cost.sum(),
            money,
        ),
        ("generation_savings_per_year", msg("Savings at market prices"), saved, money),
        (
            "social_savings_per_year",
            msg("Savings at social prices"),
            year.now(outcome.avoided(m.social_cost_per_mwh for m in outcome.members)),
            money,
        ),
        ("gross_savings_per_year", msg("Cost avoided in other units"), saved + own, money),
        ("project_variable_cost_per_year", msg("The project's own variable cost"), own, money),
        ("demand_mwh", msg("Demand"), year.load_mw @ year.periods.hours, energy),
        (
            "project_energy_mwh",
            msg("Energy of the project"),
            with_project.energy_mwh[year.project_row],
            energy,
        ),
        (
            "marginal_cost_without_per_mwh",
            msg("Marginal cost without the project"),
            year.mean_marginal_cost(without),
            price,
        ),
        (
            "marginal_cost_with_per_mwh",
            msg("Marginal cost with the project"),
            year.mean_marginal_cost(with_project),
            price,
        ),
        *(
            (key, label, year.now(yearly), f"{unit}/year")
            for key, (label, unit, yearly) in _known(outcome).items()
        ),
    ]
    if outcome.without.unserved_mwh.any():
        rows.append(
            (
                "unserved_without_mwh",
                msg("Unserved without the project"),
                without.unserved_mwh,
                energy,
            )
        )
        rows.append(
            (
                "unserved_with_mwh",
                msg("Unserved with the project"),
                with_project.unserved_mwh,
                energy,
            )
        )
    if with_project.curtailed_mwh or without.curtailed_mwh:
        rows.append(
            (
                "curtailed_without_mwh",
                msg("Curtailed without the project"),
                without.curtailed_mwh,
                energy,
            )
        )
        rows.append(
            (
                "curtailed_with_mwh",
                msg("Curtailed with the project"),
                with_project.curtailed_mwh,
                energy,
            )
        )
    if all(member.co2_t_per_mwh is not None for member in outcome.fleet.members):
        emitted = without.energy_mwh @ [member.co2_t_per_mwh or 0.0 for member in year.members]
        rows.append(("co2_without_t", msg("Emissions without the project"), emitted, "t/year"))
    return {
        key: Figure(
            key=key, label=label, value=float(value), unit=unit, decimals=2 if unit == price else 0
        )
        for key, label, value, unit in rows
    }


def _sum_of_products(energy_mwh: Array, year: Year, context: Context) -> Text:
    terms = [
        listing([qty(energy, "MWh"), qty(cost, context.money("MWh"))], " × ")
        for energy, cost in zip(energy_mwh, year.cost_per_mwh, strict=True)
        if energy
    ]
    rest = [msg("… (see the table by unit)")] if len(terms) > _TERMS_SHOWN else []
    return listing([*terms[:_TERMS_SHOWN], *rest] or [0], " + ")


def _steps(year: Year, figures: dict[str, Figure], context: Context) -> list[Step]:
    without, with_project, market, social = list(figures.values())[:4]
    by_merit_order = msg(
        "Σ energy of each unit × its variable cost, the cheapest units first in each block"
    )
    own_social = year.with_project.energy_mwh[year.project_row] * year.now(
        year.outcome.project.social_cost_per_mwh
    )
    amounts = [
        qty(amount, context.money("year"), 0)
        for amount in ((social.value or 0) + own_social, own_social)
    ]
    explained = [
        (
            without,
            by_merit_order,
            _sum_of_products(year.without.energy_mwh, year, context),
            "4.III.D",
        ),
        (
            with_project,
            by_merit_order,
            _sum_of_products(year.with_project.energy_mwh, year, context),
            "4.III.E",
        ),
        (
            market,
            msg("cost without the project − cost with the project"),
            listing([without.shown, with_project.shown], " − "),
            "4.III.G",
        ),
        (
            social,
            msg(
                "Σ cost avoided in each unit × its social factor − the project's variable cost × "
                "its social factor"
            ),
            listing(amounts, " − "),
            "4.I.C",
        ),
    ]
    return [
        Step(
            title=figure.label,
            formula=formula,
            numbers=numbers,
            value=figure.shown,
            source=snip(part),
        )
        for figure, formula, numbers, part in explained
    ]


def horizon_parts(outcome: Outcome, context: Context) -> tuple[list[Table], list[Chart]]:
    fleet, years = outcome.fleet, context.timeline.operating_range
    grid, periods = fleet.grid, fleet.timetable.periods
    lines = {
        "demand_mwh": (msg("Demand"), "MWh", fleet.load_scale * (periods.load_mw @ periods.hours)),
        "project_mwh": (
            msg("Energy of the project"),
            "MWh",
            outcome.with_project.energy_mwh[..., -1],
        ),
        "savings": (
            msg("Savings at market prices"),
            context.currency,
            outcome.avoided(m.generator.cost_per_mwh for m in outcome.members),
        ),
        "unserved_without_mwh": (
            msg("Unserved without the project"),
            "MWh",
            outcome.without.unserved_mwh,
        ),
        "unserved_with_mwh": (
            msg("Unserved with the project"),
            "MWh",
            outcome.with_project.unserved_mwh,
        ),
        "curtailed_with_mwh": (
            msg("Curtailed with the project"),
            "MWh",
            curtailed_mwh(grid.with_one_more(outcome.project.generator), outcome.with_project),
        ),
        **_known(outcome),
    }
    columns = [
        (Column(key=key, label=label, unit=unit, decimals=0), yearly)
        for key, (label, unit, yearly) in lines.items()
        if yearly[years].any()
    ]
    note = (
        msg(
            "Year {year} is {calendar_year}.",
            year=years[0],
            calendar_year=int(fleet.years[years[0]]),
        )
        if fleet.system_year
        else None
    )
    return [
        Table.by_year(
            "dispatch_by_year", msg("Dispatch over the horizon"), years, columns, note=note
        )
    ], _displacement_chart(outcome, years)


def _displacement_chart(outcome: Outcome, years: range) -> list[Chart]:
    """By technology where units name theirs. Not drawn where every year is the same."""
    totals: dict[Text, Array] = {}
    for position, member in enumerate(outcome.fleet.members):
        label = verbatim(member.technology) if member.technology else member.name
        totals[label] = totals.get(label, 0) + outcome.displaced_mwh[years, position]
    largest = sorted(
        (label for label in totals if totals[label].max() > 1e-6),
        key=lambda label: -totals[label].sum(),
    )
    shown = {label: totals[label] for label in largest[:_TERMS_SHOWN]}
    if largest[_TERMS_SHOWN:]:
        shown[msg("Other units")] = np.sum(
            [totals[label] for label in largest[_TERMS_SHOWN:]], axis=0
        )
    if all(np.allclose(yearly, yearly[0]) for yearly in shown.values()):
        return []
    marks = [
        Marks(label=label, mark="bar", x=list(years), y=yearly.tolist())
        for label, yearly in shown.items()
    ]
    return [
        Chart(
            key="displaced_by_year",
            title=msg("Who is displaced, by year"),
            x_label=msg("Year"),
            y_unit="MWh",
            marks=marks,
        )
    ]
