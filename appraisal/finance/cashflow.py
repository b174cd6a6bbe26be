"""The yearly cash flow at social prices, and the indicators that follow from it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance.assets import asset_flows
from appraisal.finance.costs import CostLine, Costs, OperationLine
from appraisal.finance.indicators import present_value
from appraisal.finance.prices import SocialPrices
from appraisal.plugins.contract import Context, Production, Valuation
from appraisal.problems import inconsistent
from appraisal.text import msg


@dataclass(frozen=True)
class CostFlows:
    """Yearly and positive. The residual value counts as a negative cost."""

    investment: Array
    investment_vat: Array  # No cost to society, but the budget must cover it.
    replacements: Array
    residual_value: Array
    operation_lines: list[tuple[OperationLine, Array]]
    variable: Array  # The plant's own variable cost.
    variable_is_fuel: bool  # Or energy bought. Otherwise it is upkeep.

    @property
    def operation(self) -> Array:
        nothing = np.zeros(self.investment.shape[-1])
        return sum((yearly for _, yearly in self.operation_lines), nothing)

    @property
    def fuel(self) -> Array:
        """The part of `total` that is burnt, or bought as energy."""
        lines = (line.shares.get("fuel", 0.0) * yearly for line, yearly in self.operation_lines)
        return sum(lines, self.variable * self.variable_is_fuel)

    @property
    def total(self) -> Array:
        return (
            self.investment
            + self.replacements
            + self.operation
            + self.variable
            - self.residual_value
        )


def net_of_vat(line: CostLine, prices: SocialPrices) -> float:
    if not line.includes_vat:
        return 1.0
    assert prices.vat_rate is not None, "the document's checks ask for a VAT rate"
    return 1 / (1 + prices.vat_rate)


def social_factor(line: CostLine, prices: SocialPrices) -> float:
    return sum(share * prices.factor(category) for category, share in line.shares.items())


def cost_flows(
    costs: Costs, production: Production, valuation: Valuation, context: Context, *, social: bool
) -> CostFlows:
    """In the project's currency and net of VAT, at social or at market prices."""
    timeline, prices = context.timeline, context.prices
    schedule = context.assumptions.investment_shares()

    def factor(line: CostLine) -> float:
        return social_factor(line, prices) if social else 1.0

    investment = vat = replacements = residual_value = np.zeros_like(timeline.years)
    initial_investment: Amount = 0.0
    for asset in costs.investments:
        amount = asset.amount * context.exchange_rate(asset.currency) * net_of_vat(asset, prices)
        flows = asset_flows(asset, timeline, schedule)
        investment = investment + amount * factor(asset) * flows.purchase
        vat = vat + amount * (1 / net_of_vat(asset, prices) - 1) * flows.purchase
        replacements = replacements + amount * factor(asset) * flows.replacements
        residual_value = residual_value + amount * factor(asset) * flows.residual_value
        if (asset.year or 0) < timeline.first_operating_year:
            initial_investment = initial_investment + amount
    operation = [
        (
            line,
            factor(line) * _yearly_amount(line, production, valuation, initial_investment, context),
        )
        for line in costs.operation
    ]
    variable_factor = prices.factor(production.variable_cost_category) if social else 1.0
    variable = production.variable_cost_per_mwh * variable_factor * valuation.delivered_mwh
    is_fuel = production.energy_is_bought or production.variable_cost_category in (None, "fuel")
    return CostFlows(investment, vat, replacements, residual_value, operation, variable, is_fuel)


def _yearly_amount(
    line: OperationLine,
    production: Production,
    valuation: Valuation,
    investment: Amount,
    context: Context,
) -> Array:
    rate = context.exchange_rate(line.currency) * net_of_vat(line, context.prices)
    terms: list[tuple[Amount | None, Amount]] = [
        (line.amount_per_year, rate),
        (line.amount_per_mwh, rate * valuation.delivered_mwh),
        (line.amount_per_kw_year, rate * production.capacity_mw * KW_PER_MW),
        (line.share_of_investment, investment),  # Already net of VAT.
    ]
    if line.share_of_revenue is not None:
        terms.append((line.share_of_revenue, _revenue(line, valuation)))
    amount = sum(price * quantity for price, quantity in terms if price is not None)
    index = context.timeline.operating * context.timeline.escalation(line.escalation)
    return np.asarray(amount * index)


def _revenue(line: OperationLine, valuation: Valuation) -> Amount:
    sales = [stream.financial for stream in valuation.streams if stream.financial is not None]
    if not sales:
        raise inconsistent(
            msg(
                "“{item}” is a share of the revenue, but this benefit has no sales. Give that cost "
                "in another way.",
                item=line.name,
            )
        )
    return sum(sales, 0.0)


@dataclass(frozen=True)
class CashFlow:
    valuation: Valuation
    social_costs: CostFlows
    market_costs: CostFlows
    context: Context

    @cached_property
    def benefits(self) -> Array:
        streams = (stream.social for stream in self.valuation.streams)
        return sum(streams, np.zeros_like(self.context.timeline.years))

    @cached_property
    def costs(self) -> Array:
        """Without the plant's variable cost where the benefit is already net of it."""
        costs = self.social_costs
        if self.valuation.net_of_variable_cost:
            costs = replace(costs, variable=np.zeros_like(costs.variable))
        return costs.total

    @cached_property
    def net(self) -> Array:
        return self.benefits - self.costs

    def present(self, flows: Array) -> Array:
        return present_value(flows, self.context.discount_rate)

    @property
    def npv(self) -> Array:
        return self.present(self.net)

    @property
    def benefit_cost_ratio(self) -> Array:
        return _ratio(self.present(self.benefits), self.present(self.costs))

    @property
    def equivalent_annual_cost(self) -> Array:
        """The level payment over the years of operation that is worth as much as every cost."""
        return self.present(self.social_costs.total) / self.present(self.context.timeline.operating)

    def levelised_cost_per_mwh(self, costs: CostFlows) -> Array:
        return _ratio(self.present(costs.total), self.present(self.valuation.delivered_mwh))


def _ratio(numerator: Array, denominator: Array) -> Array:
    """NaN where the denominator is not positive; the report says so in words."""
    return numerator / np.where(denominator > 0, denominator, np.nan)
