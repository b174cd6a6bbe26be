"""Warnings on what a reviewer looks at first, worked out alike for every supply."""

from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.finance.cashflow import CashFlow, cost_flows
from appraisal.finance.costs import Costs, InvestmentLine
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.usual_ranges import UsualRanges
from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT


def _initial_investment(lines: list[InvestmentLine], plant: Production, flow: CashFlow) -> float:
    """Paid before operation starts, at market prices without VAT."""
    costs = Costs.model_construct(investments=lines, operation=[])
    paid = cost_flows(costs, plant, flow.valuation, flow.context, social=False).investment
    return float(paid[: flow.context.timeline.first_operating_year].sum())


def life_notices(costs: Costs, plant: Production, flow: CashFlow) -> Iterator[Notice]:
    """Replacing a minor item is normal, so only the bulk of the investment counts."""
    years = flow.context.timeline.operating_years
    works = [line for line in costs.investments if not line.is_land]
    outlived = [line for line in works if line.life_years and line.life_years < years]
    worn, whole = (_initial_investment(lines, plant, flow) for lines in (outlived, works))
    if worn > whole / 2:
        message = msg(
            "The {years} years of operation outlast {share} of the investment: {items}. The cash "
            "flow pays to replace these, so check that they would be replaced, or shorten the "
            "horizon.",
            years=years,
            share=qty(worn / whole, PERCENT, 0),
            items=listing(
                (listing([line.name, qty(line.life_years, "years")]) for line in outlived), "; "
            ),
        )
        yield Notice(code="horizon_past_life", message=message)


def range_notices(
    usual: UsualRanges | None, costs: Costs, plant: Production, flow: CashFlow
) -> Iterator[Notice]:
    """`plant` and `costs` are without the complementary network, and before any scaling."""
    if usual is None or not plant.capacity_mw:
        return
    if usual.plant_factor:
        energy_mwh = flow.context.timeline.at_start(plant.energy_mwh)
        factor = energy_mwh / (float(plant.capacity_mw) * HOURS_PER_YEAR)
        yield from _plant_factor_notices(factor, *usual.plant_factor)
    if investment := _initial_investment(costs.investments, plant, flow):
        investment *= flow.context.assumptions.investment_scale
        per_kw = investment / (float(plant.capacity_mw) * KW_PER_MW)
        yield from _cost_notices(per_kw, flow.context, *usual.investment_usd_per_kw)


def _plant_factor_notices(factor: float, low: float, high: float) -> Iterator[Notice]:
    if not low <= round(factor, 9) <= high:
        message = msg(
            "A plant factor of {factor} is outside the usual range for this technology ({low} "
            "to {high}). The benefit moves with it, so check it.",
            factor=qty(factor, PERCENT, 1),
            low=qty(low, PERCENT),
            high=qty(high, PERCENT),
        )
        yield Notice(code="implausible_plant_factor", message=message)


def _cost_notices(per_kw: float, context: Context, low: float, high: float) -> Iterator[Notice]:
    if "USD" not in (context.currency, *(row.of for row in context.assumptions.exchange_rates)):
        message = msg(
            "The investment of {cost} was not checked against its usual range, which is in USD. "
            "Add an exchange rate for USD to have it checked.",
            cost=qty(per_kw, context.money("kW"), 0),
        )
        yield Notice(code="cost_per_kw_unchecked", message=message, level="note")
    elif not low <= round(usd_per_kw := per_kw / float(context.exchange_rate("USD")), 6) <= high:
        message = msg(
            "An investment of {cost} is outside the usual range for this technology ({low} to "
            "{high}, our own round figures). Check the amounts, their units and the capacity.",
            cost=qty(usd_per_kw, "USD/kW", 0),
            low=qty(low),
            high=qty(high, "USD/kW"),
        )
        yield Notice(code="implausible_cost_per_kw", message=message)
