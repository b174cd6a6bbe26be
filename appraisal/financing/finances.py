"""The project's and the owner's cash flows.

Every yearly array here is nominal, in the money of its own year, because debt and depreciation are
fixed in such money. `real` takes one back to constant prices, and only real flows are discounted.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.finance.cashflow import CashFlow, CostFlows, cost_flows
from appraisal.finance.costs import CostLine, Costs, InvestmentLine
from appraisal.finance.indicators import present_value
from appraisal.financing import tax
from appraisal.financing.inputs import Financing
from appraisal.financing.loans import LoanFlows, loan_flows
from appraisal.financing.revenue import revenue_trend
from appraisal.plugins.contract import Production, Stream
from appraisal.text import msg

BEARS_VAT = ("tradable", "non_tradable", "fuel")


@dataclass(frozen=True)
class Finances:
    terms: Financing
    costs: Costs
    production: Production
    social: CashFlow
    quoted_revenue: Array  # In constant prices.

    @property
    def timeline(self) -> Timeline:
        return self.social.context.timeline

    @cached_property
    def price_level(self) -> Array:
        return self.timeline.escalation(self.terms.inflation)

    def real(self, nominal: Array) -> Array:
        return nominal / self.price_level

    def _total(self, flows: list[Array]) -> Array:
        return sum(flows, np.zeros_like(self.timeline.years))

    @cached_property
    def revenue(self) -> Array:
        return self.quoted_revenue * revenue_trend(self.terms, self.timeline) * self.price_level

    def _market(self, costs: Costs) -> CostFlows:
        """With the owner's own sales, for the costs that are a share of the revenue."""
        sales = self.real(self.revenue)
        valuation = replace(
            self.social.valuation, streams=[Stream("revenue", msg("Revenue"), sales, sales)]
        )
        return cost_flows(costs, self.production, valuation, self.social.context, social=False)

    @cached_property
    def market_costs(self) -> CostFlows:
        """In constant prices, and net of VAT."""
        return self._market(self.costs)

    @cached_property
    def _assets(self) -> list[tuple[InvestmentLine, CostFlows]]:
        return [
            (line, self._market(Costs.model_construct(investments=[line])))
            for line in self.costs.investments
        ]

    @cached_property
    def _purchases(self) -> list[tuple[InvestmentLine, Array]]:
        level = self.price_level
        return [(line, (f.investment + f.replacements) * level) for line, f in self._assets]

    @property
    def budgeted_vat(self) -> Array:
        """On the investment without its replacements, in constant prices, as a budget needs it."""
        return self._total([f.investment * self._vat_share(line) for line, f in self._assets])

    @cached_property
    def investment(self) -> Array:
        """With the replacements."""
        return self._total([paid for _, paid in self._purchases])

    @cached_property
    def operation(self) -> Array:
        return (self.market_costs.operation + self.market_costs.variable) * self.price_level

    @cached_property
    def residual_value(self) -> Array:
        return (
            self.market_costs.residual_value * self.price_level * self.terms.counts_residual_value
        )

    def _vat_share(self, line: CostLine) -> Amount:
        if line.includes_vat:
            return self._vat_rate
        if self.terms.adds_vat and not getattr(line, "is_land", False):
            return self._vat_rate * sum(line.shares.get(kind, 0.0) for kind in BEARS_VAT)
        return 0.0

    @property
    def _vat_rate(self) -> float:
        return 0.0 if self.terms.vat == "exempt" else self.social.context.prices.vat_rate or 0.0

    @cached_property
    def investment_vat(self) -> Array:
        return self._total([paid * self._vat_share(line) for line, paid in self._purchases])

    @cached_property
    def operation_vat(self) -> Array:
        """Only where it is never recovered."""
        if self.terms.vat != "cost":
            return np.zeros_like(self.timeline.years)
        costs = self.market_costs
        taxed = [yearly * self._vat_share(line) for line, yearly in costs.operation_lines]
        if self.terms.adds_vat and self.production.variable_cost_category in BEARS_VAT:
            taxed.append(costs.variable * self._vat_rate)
        return self._total(taxed) * self.price_level

    @cached_property
    def vat(self) -> Array:
        """Paid, less refunded. A refund is not adjusted for inflation."""
        paid = self.investment_vat + self.operation_vat
        if self.terms.vat != "recovered":
            return paid
        years = self.timeline.years
        refunded_in = np.minimum(years + self.terms.vat_refund_years, self.timeline.last_year)
        return np.asarray(paid - paid @ (refunded_in[:, np.newaxis] == years))

    @cached_property
    def operating_margin(self) -> Array:
        return self.revenue - self.operation - self.operation_vat

    @cached_property
    def _wear(self) -> Array:
        """Land does not wear: its cost is deducted at the end."""
        return self._total(
            [
                tax.depreciation(
                    paid * (1 + self._vat_share(line) * (self.terms.vat == "cost")),
                    self.terms.depreciation_years or line.life_years,
                    self.timeline,
                )
                for line, paid in self._purchases
                if not line.is_land
            ]
        )

    @cached_property
    def depreciation(self) -> Array:
        cost = self.investment + self.investment_vat * (self.terms.vat == "cost")
        return tax.with_write_off(self._wear, cost, self.timeline)

    @cached_property
    def initial_investment(self) -> Array:
        """What loans and grants are a share of: the years of construction, with any VAT paid."""
        return (self.investment + self.investment_vat) * (1 - self.timeline.operating)

    @cached_property
    def grants(self) -> Array:
        schedule = self.social.context.assumptions.investment_shares()
        received = []
        for grant in self.terms.grants:
            if grant.share is not None:
                received.append(grant.share * self.initial_investment)
            elif grant.amount is not None:
                when = schedule if grant.year is None else self.timeline.years == grant.year
                received.append(grant.amount * when * self.price_level)
        return self._total(received)

    @cached_property
    def debt(self) -> LoanFlows:
        each = [loan_flows(x, self.initial_investment, self.timeline) for x in self.terms.loans]
        names = LoanFlows.__dataclass_fields__
        return LoanFlows(*(self._total([getattr(loan, name) for loan in each]) for name in names))

    @cached_property
    def debt_service(self) -> Array:
        return self.debt.interest_paid + self.debt.principal

    @cached_property
    def deducted_interest(self) -> Array:
        """Interest during construction is part of the works' cost, and is depreciated."""
        charged, operating = self.debt.interest_charged, self.timeline.operating
        building = charged * (1 - operating)
        spread = tax.depreciation(building, self.terms.depreciation_years, self.timeline)
        return charged * operating + tax.with_write_off(spread, building, self.timeline)

    @cached_property
    def profit_before_interest(self) -> Array:
        return self.operating_margin + self.residual_value - self.depreciation

    def _tax_on(self, taxable: Array) -> Array:
        first_taxed = self.timeline.first_operating_year + self.terms.tax_holiday_years
        years = self.timeline.years
        in_holiday = (years >= self.timeline.first_operating_year) & (years < first_taxed)
        return np.asarray(self.terms.income_tax_rate * taxable * ~in_holiday)

    @cached_property
    def project_tax(self) -> Array:
        """As if there were no debt."""
        profit = self.profit_before_interest
        return self._tax_on(tax.taxable_profit(profit, self.terms.loss_carry_years))

    @cached_property
    def taxable_profit(self) -> Array:
        profit = self.profit_before_interest - self.deducted_interest
        return tax.taxable_profit(profit, self.terms.loss_carry_years)

    @cached_property
    def owner_tax(self) -> Array:
        return self._tax_on(self.taxable_profit)

    @cached_property
    def _before_tax(self) -> Array:
        return self.revenue + self.residual_value - self.investment - self.operation - self.vat

    @cached_property
    def project_flow(self) -> Array:
        """Whoever funds it: without grants or loans."""
        return self._before_tax - self.project_tax

    @cached_property
    def equity_flow(self) -> Array:
        funds = self.grants + self.debt.drawn - self.debt_service
        return self._before_tax - self.owner_tax + funds

    @property
    def equity_rate(self) -> Amount:
        own = self.terms.equity_rate
        return self.terms.discount_rate if own is None else own

    @property
    def project_npv(self) -> Array:
        return present_value(self.real(self.project_flow), self.terms.discount_rate)

    @property
    def equity_npv(self) -> Array:
        return present_value(self.real(self.equity_flow), self.equity_rate)

    @cached_property
    def cash_from_operations(self) -> Array:
        """After the tax on operations alone: the final sale is neither in the cash nor taxed."""
        profit = self.operating_margin - self._wear - self.deducted_interest
        taxed = tax.taxable_profit(profit, self.terms.loss_carry_years)
        return self.operating_margin - self._tax_on(taxed)

    @property
    def debt_cover(self) -> Array:
        """NaN where no debt service falls due."""
        due = self.debt_service * self.timeline.operating
        return self.cash_from_operations / np.where(due > 0, due, np.nan)
