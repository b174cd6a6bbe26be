"""Figures and explanation steps of the generation savings."""

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Figure, Section, Step
from appraisal.results.citations import snip
from appraisal.text import Text, listing, msg, qty
from dispatch.charts import stack_chart
from dispatch.first_year import FirstYear
from dispatch.inputs import GenerationSavingsInputs
from dispatch.savings import Savings
from dispatch.tables import tables

_TERMS_SHOWN = 8


def savings_section(inputs: GenerationSavingsInputs, savings: Savings, context: Context) -> Section:
    first = FirstYear.of(inputs, savings, context)
    figures = _figures(first, savings, context)
    return Section(
        key="benefit",
        title=msg("Generation savings in the first year of operation"),
        figures=list(figures.values()),
        charts=[
            stack_chart(
                "stack_without",
                msg("Dispatch without the project"),
                first,
                first.without_mw,
                context,
            ),
            stack_chart(
                "stack_with", msg("Dispatch with the project"), first, first.with_mw, context
            ),
        ],
        tables=tables(first, savings, context),
        steps=_steps(first, figures, savings, context),
    )


def _figures(first: FirstYear, savings: Savings, context: Context) -> dict[str, Figure]:
    run, year = savings.dispatch, context.timeline.first_operating_year
    without, with_ = first.cost_without.sum(), first.cost_with.sum()
    own = first.cost_with[first.project_row]
    money, energy = context.money("year"), "MWh/year"
    rows = [
        (
            "generation_cost_without_per_year",
            msg("Generation cost without the project"),
            without,
            money,
        ),
        ("generation_cost_with_per_year", msg("Generation cost with the project"), with_, money),
        ("generation_savings_per_year", msg("Savings at market prices"), without - with_, money),
        (
            "social_savings_per_year",
            msg("Savings at social prices"),
            savings.streams[0].social[year],
            money,
        ),
        (
            "gross_savings_per_year",
            msg("Cost avoided in other units"),
            without - with_ + own,
            money,
        ),
        ("project_variable_cost_per_year", msg("The project's own variable cost"), own, money),
        ("demand_mwh", msg("Demand"), first.demand_mw @ first.hours, energy),
        ("project_energy_mwh", msg("Energy of the project"), run.project_mwh[year], energy),
    ]
    if run.unserved_mwh(run.load_mw).any():
        rows += [
            (
                "unserved_without_mwh",
                msg("Unserved without the project"),
                run.unserved_mwh(run.load_mw)[year],
                energy,
            ),
            (
                "unserved_with_mwh",
                msg("Unserved with the project"),
                run.unserved_mwh(run.residual_mw)[year],
                energy,
            ),
        ]
    return {
        key: Figure(key=key, label=label, value=float(value), unit=unit, decimals=0)
        for key, label, value, unit in rows
    }


def _sum_of_products(energy_mwh: Array, first: FirstYear, context: Context) -> Text:
    terms = [
        listing([qty(energy, "MWh"), qty(cost, context.money("MWh"))], " × ")
        for energy, cost in zip(energy_mwh, first.cost_per_mwh, strict=True)
        if energy
    ]
    rest = [msg("… (see the table by unit)")] if len(terms) > _TERMS_SHOWN else []
    return listing([*terms[:_TERMS_SHOWN], *rest], " + ")


def _steps(
    first: FirstYear, figures: dict[str, Figure], savings: Savings, context: Context
) -> list[Step]:
    without, with_, market, social, _, own = list(figures.values())[:6]
    by_merit_order = msg(
        "Σ energy of each unit × its variable cost, the cheapest units first in each block"
    )
    own_factor = context.prices.factor(savings.production.variable_cost_category)
    own_social = float(first.cost_with[first.project_row]) * own_factor
    gross_social = savings.streams[0].social[context.timeline.first_operating_year] + own_social
    explained = [
        (without, by_merit_order, _sum_of_products(first.without_mwh, first, context), "4.III.D"),
        (with_, by_merit_order, _sum_of_products(first.with_mwh, first, context), "4.III.E"),
        (
            market,
            msg("cost without the project − cost with the project"),
            listing([without.shown, with_.shown], " − "),
            "4.III.G",
        ),
        (
            social,
            msg(
                "Σ cost avoided in each unit × its social factor − the project's variable cost × "
                "its social factor"
            ),
            listing(
                [
                    qty(gross_social, context.money("year"), 0),
                    listing([own.shown, qty(own_factor)], " × "),
                ],
                " − ",
            ),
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
