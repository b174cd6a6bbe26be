"""The social cash flow, and its indicators."""

from collections.abc import Iterator
from dataclasses import dataclass

from appraisal.finance.irr import internal_rates
from appraisal.reports.workbook.formulas import Formula, irr, npv, of, ratio
from appraisal.reports.workbook.parameters import Parameters
from appraisal.reports.workbook.sheets import CENTS, RATE, WHOLE, Look, Row, YearlySheet
from appraisal.reports.workbook.simulated import Simulated
from appraisal.reports.workbook.yearly_costs import YearlyCosts
from appraisal.scenarios.evaluation import Appraisal
from appraisal.text import Text, msg


@dataclass(frozen=True)
class Indicator:
    key: str  # Of the result's figure that it must equal.
    label: Text
    formula: Formula
    shown_as: str
    unit: str = ""


def present(rate: Formula, row: Row) -> Formula:
    return npv(rate, row[0], row.span(1))


def rates_of(key: str, label: Text, row: Row) -> Iterator[Indicator]:
    """One cell for each root, or one that says that there is none."""
    flows, none = row.span(), str(msg("There is none"))
    roots = internal_rates(flows.value)
    if len(roots) < 2:
        yield Indicator(key, label, irr(flows, roots[0] if roots else None, none), RATE)
        return
    for number, root in enumerate(roots, start=1):
        numbered = msg("{indicator}, root {number}", indicator=label, number=number)
        yield Indicator(key, numbered, irr(flows, root, none), RATE)


def write_social_flow(
    sheet: YearlySheet,
    appraisal: Appraisal,
    parameters: Parameters,
    simulated: Simulated,
    costs: YearlyCosts,
) -> list[Indicator]:
    flow, rate = appraisal.cash_flow, parameters.rate
    context, valuation = flow.context, flow.valuation

    def valued(row: Row, look: Look = "plain") -> Formula:
        return sheet.beside(row, present(rate, row), look)

    def at_social_prices(label: Text, rows: list[tuple[Formula, Row]], sign: int = -1) -> Row:
        def cell(year: int) -> Formula:
            total = sheet.added(factor * row[year] for factor, row in rows)
            return -total if sign < 0 else total

        return sheet.add(label, cell)

    def of_assets(kind: str) -> list[tuple[Formula, Row]]:
        return [(asset.cells.social_factor, getattr(asset, kind)) for asset in costs.assets]

    benefits = [sheet.add(label, row.__getitem__) for label, row in simulated.benefits]
    charged = [
        at_social_prices(msg("Investment"), of_assets("purchase")),
        at_social_prices(msg("Replacements"), of_assets("replacements")),
        at_social_prices(
            msg("Operation and maintenance"),
            [(line.cells.social_factor, line.cost) for line in costs.operation],
        ),
        at_social_prices(msg("Residual value"), of_assets("residual_value"), sign=1),
    ]
    category = appraisal.production.variable_cost_category
    variable = [(parameters.factors[category] if category else of(1), costs.variable)]
    if not valuation.net_of_variable_cost:
        charged.append(at_social_prices(msg("Variable cost"), variable))
    gains, cost = sheet.added(map(valued, benefits)), -sheet.added(map(valued, charged))
    net = sheet.add(
        msg("Net flow"), lambda t: sheet.added(r[t] for r in (*benefits, *charged)), "total"
    )
    worth = valued(net, "total")
    today = sheet.add(msg("Discounted"), lambda t: net[t] / (1 + rate) ** sheet.years[t])
    sheet.add_running(msg("Running total"), lambda t, row: today[t] + row[t - 1] if t else today[0])
    every_cost = cost
    if valuation.net_of_variable_cost:
        sheet.sheet.heading(msg("Already deducted within the benefit"))
        every_cost = cost - valued(at_social_prices(msg("Variable cost"), variable))

    undefined, found = str(msg("Not defined")), []
    if valuation.effect is None:
        found = [
            Indicator("npv", msg("VANBE"), worth, WHOLE, context.currency),
            *rates_of("irr", msg("TIRE"), net),
            Indicator("benefit_cost_ratio", msg("RBC"), ratio(gains, cost, undefined), CENTS),
        ]
        if valuation.delivered_mwh.any():
            lcoe = ratio(every_cost, present(rate, simulated.delivered_mwh), undefined)
            label = msg("Levelised cost")
            found.append(Indicator("lcoe_per_mwh", label, lcoe, CENTS, context.money("MWh")))
    annual, label = every_cost / present(rate, simulated.operating), msg("Equivalent annual cost")
    return [
        *found,
        Indicator("equivalent_annual_cost", label, annual, WHOLE, context.money("year")),
    ]
