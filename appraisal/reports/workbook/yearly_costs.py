"""Each cost line by year, at market prices and without VAT."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW
from appraisal.finance.assets import asset_flows
from appraisal.finance.costs import InvestmentLine, OperationLine
from appraisal.finance.suggested import Upkeep
from appraisal.reports.workbook.cost_lines import LineCells
from appraisal.reports.workbook.formulas import (
    Formula,
    if_,
    int_,
    is_blank,
    max_,
    mod,
    of,
    sum_,
)
from appraisal.reports.workbook.parameters import Parameters
from appraisal.reports.workbook.sheets import INDEX, Row, YearlySheet
from appraisal.reports.workbook.simulated import Simulated
from appraisal.scenarios.evaluation import Appraisal
from appraisal.text import msg


@dataclass(frozen=True)
class AssetRows:
    cells: LineCells
    purchase: Row
    replacements: Row
    residual_value: Row


@dataclass(frozen=True)
class OperationRows:
    cells: LineCells
    cost: Row
    at_revenue: Callable[[int, Formula], Formula]  # The year's cost, given that year's revenue.


class YearlyCosts:
    def __init__(
        self,
        sheet: YearlySheet,
        appraisal: Appraisal,
        parameters: Parameters,
        simulated: Simulated,
        lines: tuple[list[LineCells], list[LineCells]],
    ) -> None:
        self._sheet, self._parameters, self._simulated = sheet, parameters, simulated
        self._context = appraisal.cash_flow.context
        assets, operation = lines
        costs = appraisal.costs
        self.assets = [self._asset(*pair) for pair in zip(costs.investments, assets, strict=True)]
        self._works = {
            getattr(line, "identity", None): cells
            for line, cells in zip(costs.investments, assets, strict=True)
        }
        sheet.sheet.heading(msg("Operation and maintenance"))
        initial = sheet.added(
            self._net_amount(cells) * (cells["year"] < parameters.first_operating_year)
            for cells in assets
        )
        self._initial = sheet.sheet.named(msg("Initial investment"), initial, "plain", "#,##0")
        self.operation = [
            self._operation(*pair) for pair in zip(costs.operation, operation, strict=True)
        ]
        self.variable = sheet.add(
            msg("Variable cost"),
            lambda year: simulated.variable_cost_per_mwh[year] * simulated.delivered_mwh[year],
        )

    def _net_amount(self, cells: LineCells) -> Formula:
        amount: Formula = cells["amount"] * cells.to_net
        return amount

    def _asset(self, line: InvestmentLine, cells: LineCells) -> AssetRows:
        sheet, years, last = self._sheet, self._sheet.years, self._parameters.last_year
        sheet.sheet.heading(cells.name)
        if getattr(line, "added_by_year", None) is not None:
            return self._growing_asset(line, cells)
        life = cells["life_years"]
        start = max_(self._parameters.first_operating_year - 1, cells["year"])

        def price(year: Formula) -> Formula:
            return of(self._net_amount(cells) * (1 + cells["escalation"]) ** year)

        def share_paid(t: int) -> Formula:
            in_its_year = if_(years[t].equals(cells["year"]), 1, 0)
            return if_(is_blank(cells["year"]), self._simulated.schedule[t], in_its_year)

        def renewed(t: int) -> Formula:
            due = (years[t] > start) * (years[t] < last) * mod(years[t] - start, life).equals(0)
            return if_(life > 0, due, 0)

        purchase = sheet.add(msg("Purchase"), lambda t: price(years[t]) * share_paid(t))
        replacements = sheet.add(msg("Replacements"), lambda t: price(years[t]) * renewed(t))
        renewals = max_(int_((last - start - 1) / life), 0)
        last_bought = start + life * renewals
        last_price = if_(renewals > 0, price(last_bought), sum_(purchase.span()))
        left = if_(
            life > 0,
            last_price * (1 - (last - last_bought) / life),
            cells["is_land"] * sum_(purchase.span()),
        )
        final = sheet.every_year[-1]
        residual = sheet.add(msg("Residual value"), lambda t: left if t == final else 0.0)
        return AssetRows(cells, purchase, replacements, residual)

    def _growing_asset(self, line: InvestmentLine, cells: LineCells) -> AssetRows:
        """Bought year by year as connections grow, in a pattern that the simulation sets."""
        schedule = self._context.assumptions.investment_shares()
        flows = asset_flows(line, self._context.timeline, schedule)

        def scaled(label: str, pattern: np.ndarray) -> Row:
            title = msg("{item}: {flow}, per unit of its amount", item=cells.name, flow=label)
            per_unit = self._simulated.sheet.add_values(title, pattern, INDEX)
            return self._sheet.add(label, lambda t: self._net_amount(cells) * per_unit[t])

        return AssetRows(
            cells,
            scaled(str(msg("Purchase")), flows.purchase),
            scaled(str(msg("Replacements")), flows.replacements),
            scaled(str(msg("Residual value")), flows.residual_value),
        )

    def _works_in_use(self, line: Upkeep) -> Row:
        terms: list[tuple[LineCells, Row | None]] = []
        for identity, multiple in line.in_use.items():
            cells, by_year = self._works[identity], None
            if np.size(multiple) > 1:
                title = msg("{item}: in use, per unit of its amount", item=cells.name)
                by_year = self._simulated.sheet.add_values(title, multiple, INDEX)
            terms.append((cells, by_year))
        return self._sheet.add(
            msg("{item}: the works that it keeps up", item=line.name),
            lambda t: self._sheet.added(
                self._net_amount(cells) * (by_year[t] if by_year else 1) for cells, by_year in terms
            ),
        )

    def _operation(self, line: OperationLine, cells: LineCells) -> OperationRows:
        simulated, years = self._simulated, self._sheet.years
        by_year = works = None
        if isinstance(line, Upkeep):
            works = self._works_in_use(line)
        elif line.amount_per_year is not None and np.size(line.amount_per_year) > 1:
            by_year = simulated.sheet.add_values(cells.name, line.amount_per_year)

        def at_revenue(t: int, revenue: Formula) -> Formula:
            priced = (
                (by_year[t] if by_year else cells["amount_per_year"])
                + cells["amount_per_mwh"] * simulated.delivered_mwh[t]
                + cells["amount_per_kw_year"] * simulated.capacity_mw[t] * KW_PER_MW
            )
            amount = (
                priced * cells.to_net
                + cells["share_of_investment"] * (works[t] if works else self._initial)
                + cells["share_of_revenue"] * revenue
            )
            return of(amount * simulated.operating[t] * (1 + cells["escalation"]) ** years[t])

        cost = self._sheet.add(cells.name, lambda t: at_revenue(t, simulated.sales[t]))
        return OperationRows(cells, cost, at_revenue)
