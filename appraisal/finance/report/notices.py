"""Warnings about costs and social prices."""

from collections.abc import Iterator

import numpy as np

from appraisal.finance.costs import Costs
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs.currencies import LARGE_UNITS
from appraisal.plugins.contract import Context, Production, Valuation
from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT


def finance_notices(
    costs: Costs, production: Production, valuation: Valuation, context: Context
) -> Iterator[Notice]:
    dispatched = valuation.net_of_variable_cost and not production.energy_is_bought
    if dispatched and any(line.amount_per_mwh for line in costs.operation):
        message = msg(
            "O&M per MWh is charged, but does not affect when the plant runs. If it should, put it "
            "in the plant's variable cost instead."
        )
        yield Notice(code="operation_cost_outside_dispatch", message=message)
    is_priced = production.energy_is_bought and np.any(production.variable_cost_per_mwh)
    if is_priced and not valuation.delivered_mwh.any():
        message = msg(
            "The price of the energy bought is not counted, since this benefit does not say how "
            "much the network carries. Unless the benefit is net of it, add its yearly cost as an "
            "O&M line: a rival plant does pay for its own energy."
        )
        yield Notice(code="energy_bought_not_counted", message=message)
    if valuation.effect and np.any(production.variable_cost_per_mwh * valuation.delivered_mwh):
        message = msg(
            "Cost-efficiency knows no demand, so the variable cost is paid on all the energy that "
            "the plant can give. If it will run less, give only the energy that is needed."
        )
        yield Notice(code="variable_cost_on_all_energy", message=message)
    yield from _upkeep_notices(costs)
    yield from _cost_notices(costs, production, context)
    yield from _price_notices(context)
    yield from _exchange_notices(context)
    yield from _factor_notices(costs, production, context)


def _upkeep_notices(costs: Costs) -> Iterator[Notice]:
    of_all = [line.name for line in costs.operation if line.share_of_investment]
    own = [line.name for line in costs.operation if line.follows_investment]
    if of_all and own:
        message = msg(
            "“{items}” is a share of the whole investment, so it also falls on works that already "
            "pay “{own}”. If that counts them twice, give it as an amount a year.",
            items=listing(of_all),
            own=listing(own),
        )
        yield Notice(code="upkeep_counted_twice", message=message)


def _cost_notices(costs: Costs, production: Production, context: Context) -> Iterator[Notice]:
    if not any(line.amount for line in costs.investments):
        yield Notice(
            code="no_investment",
            message=msg(
                "No investment was entered, so the indicators overstate the project's worth."
            ),
        )
    amounts = (amount for line in costs.operation for amount in line.amounts if amount is not None)
    upkeep = production.variable_cost_per_mwh * production.variable_cost_is_upkeep
    if not any(map(np.any, (upkeep, *amounts))):
        yield Notice(
            code="no_operation_cost",
            message=msg("No operation and maintenance was entered. Almost every project has some."),
        )
    if ageless := [
        line.name for line in costs.investments if not line.life_years and not line.is_land
    ]:
        message = msg(
            "No useful life was given for: {items}. They are taken to last to year {last}, with no "
            "replacement and no residual value.",
            items=listing(ageless),
            last=context.timeline.last_year,
        )
        yield Notice(code="no_useful_life", message=message, level="note")


def _price_notices(context: Context) -> Iterator[Notice]:
    prices, rate = context.prices, float(context.discount_rate)
    if not prices.confirmed:
        message = msg(
            "The social prices “{name}” have not been checked against the official text. An "
            "administrator can confirm them.",
            name=prices.name,
        )
        yield Notice(code="unconfirmed_prices", message=message)
    if rate != prices.discount_rate:
        message = msg(
            "This scenario discounts at {rate}, not at the social rate of {social}.",
            rate=qty(rate, PERCENT),
            social=qty(prices.discount_rate, PERCENT),
        )
        yield Notice(code="other_discount_rate", message=message)
    if rate == 0:
        yield Notice(
            code="zero_discount_rate",
            message=msg("The discount rate is zero, so later years count as much as the first."),
        )


def _exchange_notices(context: Context) -> Iterator[Notice]:
    for row in context.assumptions.exchange_rates:
        one_other, one_own = qty(1, row.of), qty(1, context.currency)
        both_ways = listing(
            [
                listing([one_other, qty(row.rate, context.currency)], " = "),
                listing([one_own, qty(1 / row.rate, row.of)], " = "),
            ],
            "; ",
        )
        dearer, cheaper = (row.of, context.currency) if row.rate > 1 else (context.currency, row.of)
        if cheaper in LARGE_UNITS and dearer not in LARGE_UNITS:
            yield Notice(
                code="inverted_exchange_rate",
                message=msg("This exchange rate looks upside down: {rate}.", rate=both_ways),
            )
        else:
            yield Notice(
                code="exchange_rate",
                message=msg("Exchange rate used: {rate}.", rate=both_ways),
                level="note",
            )


def _factor_notices(costs: Costs, production: Production, context: Context) -> Iterator[Notice]:
    used = {category for line in (*costs.investments, *costs.operation) for category in line.shares}
    used.add(production.variable_cost_category or "")
    if not_given := [
        label
        for c, label in CATEGORIES.items()
        if c in used and context.prices.given_factor(c) is None
    ]:
        message = msg(
            "The price set gives no factor for: {categories}. It is taken as 1.",
            categories=listing(not_given),
        )
        yield Notice(code="factor_not_given", message=message, level="note")
    uncategorised = (
        np.any(production.variable_cost_per_mwh) and not production.variable_cost_category
    )
    if uncategorised and context.prices.factor("fuel") != 1:
        message = msg(
            "The plant's variable cost has no category, so no social factor was applied to it."
        )
        yield Notice(code="variable_cost_uncorrected", message=message, level="note")
