"""The project's and the owner's cash flows, as `appraisal.financing` works them out."""

from collections.abc import Callable
from functools import partial

from appraisal.financing.finances import BEARS_VAT, Finances
from appraisal.reports.workbook.cost_lines import LineCells
from appraisal.reports.workbook.formulas import (
    Formula,
    Term,
    added,
    if_,
    is_blank,
    max_,
    min_,
    of,
    sum_,
    sumproduct,
)
from appraisal.reports.workbook.funds import write_grants, write_loans
from appraisal.reports.workbook.parameters import Parameters, named_input
from appraisal.reports.workbook.sheets import INDEX, WHOLE, Row, Sheet, YearlySheet
from appraisal.reports.workbook.simulated import Simulated
from appraisal.reports.workbook.social import Indicator, present, rates_of
from appraisal.reports.workbook.yearly_costs import AssetRows, YearlyCosts
from appraisal.text import Text, msg

_TERMS = (
    "discount_rate",
    "equity_rate",
    "inflation",
    "revenue_escalation",
    "indexed_share",
    "income_tax_rate",
    "depreciation_years",
    "loss_carry_years",
    "tax_holiday_years",
    "counts_residual_value",
)
_ONE_OF: dict[str, dict[str, tuple[str, ...]]] = {
    "revenue": {"energy": ("price_per_mwh",), "yearly": ("revenue_per_year",)},
    "vat": {"cost": ("adds_vat",), "recovered": ("adds_vat", "vat_refund_years")},
}


class FinancialFlows:
    def __init__(
        self,
        sheet: YearlySheet,
        inputs: Sheet,
        finances: Finances,
        parameters: Parameters,
        simulated: Simulated,
        costs: YearlyCosts,
    ) -> None:
        self._sheet, self._inputs, self._finances = sheet, inputs, finances
        self._parameters, self._simulated, self._costs = parameters, simulated, costs
        self._terms, self._currency = finances.terms, finances.social.context.currency
        inputs.heading(msg("Financing"))
        chosen = (n for key, of_ in _ONE_OF.items() for n in of_.get(getattr(self._terms, key), ()))
        self._given = {
            name: named_input(inputs, self._terms, name, self._currency)
            for name in (*chosen, *_TERMS)
        }
        self._level = sheet.add(
            msg("Price level"),
            lambda t: (1 + self._given["inflation"]) ** sheet.years[t],
            shown_as=INDEX,
        )
        self._write_operations()
        self._write_depreciation()

    def _nominal(self, label: Text | str, real: Callable[[int], Formula]) -> Row:
        return self._sheet.add(label, lambda t: real(t) * self._level[t])

    def _quoted_revenue(self, t: int) -> Formula:
        simulated, source = self._simulated, self._terms.revenue
        if source == "energy":
            return of(self._given["price_per_mwh"] * simulated.billed_mwh[t])
        if source == "yearly":
            return of(self._given["revenue_per_year"] * simulated.operating[t])
        return simulated.sales[t] if source == "benefit" else of(0)

    def _vat_share(self, cells: LineCells) -> Formula:
        if self._terms.vat == "exempt":
            return of(0)
        goods = self._given["adds_vat"] * added(cells[category] for category in BEARS_VAT)
        if "is_land" in cells.given:
            goods = goods * (1 - cells["is_land"])
        return of(self._parameters.vat_rate * if_(cells["includes_vat"] > 0, 1, goods))

    def _write_operations(self) -> None:
        sheet, given, costs, years = self._sheet, self._given, self._costs, self._sheet.years
        trend = (1 + given["revenue_escalation"]) * (
            1 + given["inflation"] * given["indexed_share"]
        )
        self._revenue = sheet.add(
            msg("Revenue"), lambda t: self._quoted_revenue(t) * trend ** years[t]
        )
        sheet.sheet.heading(msg("Running costs"))
        running = [
            (
                self._nominal(
                    line.cells.name,
                    partial(self._running_cost, line.at_revenue),
                ),
                self._vat_share(line.cells),
            )
            for line in costs.operation
        ]
        bears_vat = self._finances.production.variable_cost_category in BEARS_VAT
        on_variable = given.get("adds_vat", of(0)) * self._parameters.vat_rate * int(bears_vat)
        running.append(
            (self._nominal(msg("Variable cost"), costs.variable.__getitem__), on_variable)
        )
        self._running = sheet.add(
            msg("Running costs"), lambda t: sheet.added(row[t] for row, _ in running), "total"
        )
        sheet.sheet.heading(msg("Investment and replacements"))
        self._bought = [(asset, self._purchases(asset)) for asset in costs.assets]
        self._investment = sheet.add(
            msg("Investment and replacements"),
            lambda t: sheet.added(row[t] for _, row in self._bought),
            "total",
        )
        self._residual = self._nominal(
            msg("Residual value"),
            lambda t: (
                given["counts_residual_value"]
                * sheet.added(asset.residual_value[t] for asset in costs.assets)
            ),
        )
        self._write_vat(running)

    def _running_cost(self, at_revenue: Callable[[int, Formula], Formula], t: int) -> Formula:
        return at_revenue(t, self._revenue[t] / self._level[t])

    def _purchases(self, asset: AssetRows) -> Row:
        return self._nominal(asset.cells.name, lambda t: asset.purchase[t] + asset.replacements[t])

    def _write_vat(self, running: list[tuple[Row, Formula]]) -> None:
        sheet, years, treatment = self._sheet, self._sheet.years, self._terms.vat
        sheet.sheet.heading(msg("VAT"))
        paid = self._investment_vat = sheet.add(
            msg("VAT paid on investments"),
            lambda t: sheet.added(
                row[t] * self._vat_share(asset.cells) for asset, row in self._bought
            ),
        )
        self._running_vat = sheet.add(
            msg("VAT on running costs that is not recovered"),
            lambda t: sheet.added(row[t] * share for row, share in running if treatment == "cost"),
        )

        def refunded(t: int) -> Term:
            if treatment != "recovered":
                return 0.0
            due = years.span() + self._given["vat_refund_years"]
            now = due >= years[t] if t == sheet.every_year[-1] else due.equals(years[t])
            return sumproduct(paid.span() * now)

        refund = sheet.add(msg("VAT refunded"), refunded)
        self._vat = sheet.add(
            msg("VAT"), lambda t: paid[t] + self._running_vat[t] - refund[t], "total"
        )

    def _write_depreciation(self) -> None:
        sheet, parameters = self._sheet, self._parameters
        sheet.sheet.heading(msg("Depreciation"))
        self._in_service = sheet.add(
            msg("Year in which a purchase is commissioned"),
            lambda t: max_(sheet.years[t], parameters.first_operating_year - 1),
        )
        self._years_left = sheet.add(
            msg("Years left from then"),
            lambda t: max_(parameters.last_year - self._in_service[t], 1),
        )
        own_life, rows = self._given["depreciation_years"], []
        for asset, bought in self._bought:
            cells = asset.cells
            vat = 1 + self._vat_share(cells) if self._terms.vat == "cost" else of(1)
            life = if_(own_life > 0, own_life, cells["life_years"])
            rows.append(self._depreciated(cells.name, bought, life, vat, 1 - cells["is_land"]))
        self._depreciation = sheet.add(
            msg("Depreciation"), lambda t: sheet.added(row[t] for row in rows), "total"
        )

    def _depreciated(
        self, label: Text | str, bought: Row, life: Formula, vat: Term = 1, wears: Term = 1
    ) -> Row:
        sheet = self._sheet

        def deducted(t: int, row: Row) -> Formula:
            if t == sheet.every_year[-1]:
                return of(sum_(bought.span()) * vat - sum_(row.span(0, t - 1)))
            age = sheet.years[t] - self._in_service.span()
            over_life = sumproduct(bought.span() * (age > 0) * (age <= life)) / life
            to_the_end = sumproduct(bought.span() * (age > 0) / self._years_left.span())
            return of(if_(life > 0, over_life, to_the_end) * vat * wears)

        return sheet.add_running(label, deducted)

    def _income_tax(self, interest: Row | None) -> Row:
        sheet, years, given = self._sheet, self._sheet.years, self._given

        def earned(t: int) -> Formula:
            costs = self._running[t] + self._running_vat[t] + self._depreciation[t]
            before = self._revenue[t] + self._residual[t] - costs
            return of(before - interest[t] if interest else before)

        profit = sheet.add(msg("Profit"), earned)
        losses = sheet.add(msg("Loss"), lambda t: max_(-profit[t], 0))

        def gone_before(t: int, gone: Row) -> Formula:
            lapsed = sumproduct(
                losses.span() * (years.span() < years[t] - given["loss_carry_years"])
            )
            return max_(lapsed, gone[t - 1] if t else 0)

        gone = sheet.add_running(
            msg("Losses used or expired so far"),
            lambda t, row: min_(sum_(losses.span(0, t)), gone_before(t, row) + max_(profit[t], 0)),
        )
        taxable = sheet.add(
            msg("Taxed profit"), lambda t: max_(profit[t], 0) - (gone[t] - gone_before(t, gone))
        )
        first_taxed = self._parameters.first_operating_year + given["tax_holiday_years"]

        def tax(t: int) -> Formula:
            in_holiday = self._simulated.operating[t] * (years[t] < first_taxed)
            return of(given["income_tax_rate"] * taxable[t] * (1 - in_holiday))

        return sheet.add(msg("Income tax"), tax)

    def _real_flow(self, tax: Row, funds: Callable[[int], Formula] | None = None) -> Row:
        def net(t: int) -> Formula:
            spent = self._investment[t] + self._running[t] + self._vat[t] + tax[t]
            own = self._revenue[t] + self._residual[t] - spent
            return of(own + funds(t) if funds else own)

        nominal = self._sheet.add(msg("Net flow"), net, "total")
        label = msg("Net flow in constant prices")
        return self._sheet.add(label, lambda t: nominal[t] / self._level[t], "total")

    def indicators(self) -> list[Indicator]:
        sheet, given, operating = self._sheet, self._given, self._simulated.operating
        sheet.sheet.heading(msg("The project's cash flow"))
        project = self._real_flow(self._income_tax(None))

        sheet.sheet.heading(msg("Loans and grants"))
        funded = sheet.add(
            msg("Initial investment, with the VAT paid"),
            lambda t: (self._investment[t] + self._investment_vat[t]) * (1 - operating[t]),
        )
        grants = write_grants(
            sheet, self._inputs, self._terms, funded, self._simulated, self._level
        )
        debt = write_loans(sheet, self._inputs, self._terms, funded, self._parameters)

        sheet.sheet.heading(msg("The owner's cash flow"))
        building = sheet.add(
            msg("Interest during construction"), lambda t: debt.interest[t] * (1 - operating[t])
        )
        spread = self._depreciated(msg("Its depreciation"), building, given["depreciation_years"])
        deducted = sheet.add(
            msg("Interest deducted"), lambda t: debt.interest[t] * operating[t] + spread[t]
        )
        equity = self._real_flow(
            self._income_tax(deducted), lambda t: grants[t] + debt.drawn[t] - debt.service[t]
        )
        rate = given["discount_rate"]
        asked = if_(is_blank(given["equity_rate"]), rate, given["equity_rate"])
        project_npv = sheet.beside(project, present(rate, project), "total")
        equity_npv = sheet.beside(equity, present(asked, equity), "total")
        money = partial(Indicator, shown_as=WHOLE, unit=self._currency)
        return [
            money("project_npv", msg("Financial NPV of the project"), project_npv),
            *rates_of("project_irr", msg("IRR of the project"), project),
            money("equity_npv", msg("The owner's NPV"), equity_npv),
            *rates_of("equity_irr", msg("The owner's IRR"), equity),
            money("subsidy_needed", msg("Subsidy needed"), max_(-equity_npv, 0)),
        ]
