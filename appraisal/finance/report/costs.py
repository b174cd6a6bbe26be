"""From market to social prices, line by line."""

from collections.abc import Iterator

from appraisal.finance.assets import asset_flows
from appraisal.finance.cashflow import CashFlow, net_of_vat, social_factor
from appraisal.finance.costs import CostLine, Costs, InvestmentLine
from appraisal.finance.prices import CATEGORIES, SocialPrices
from appraisal.plugins.contract import Context
from appraisal.results import Column, Figure, Section, Step, Table
from appraisal.results.citations import DEFINITION, snip
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT

_YEARS_LISTED = 8


def costs_section(costs: Costs, flow: CashFlow) -> Section:
    context, social, market = flow.context, flow.social_costs, flow.market_costs
    first_year = context.timeline.first_operating_year
    amounts = [
        (
            "market_investment",
            msg("Investment at market prices, without VAT"),
            market.investment.sum(),
            "",
        ),
        ("social_investment", msg("Investment at social prices"), social.investment.sum(), ""),
        (
            "social_operation_per_year",
            msg("O&M in the first year, at social prices"),
            social.operation[first_year],
            "year",
        ),
        ("residual_value", msg("Residual value"), social.residual_value[-1], ""),
    ]
    figures = [
        Figure(key=key, label=label, value=value, unit=context.money(per), decimals=0)
        for key, label, value, per in amounts
    ]
    tables = [
        _investment_table(costs, context),
        _operation_table(flow),
        _factors_table(context.prices),
    ]
    return Section(
        key="costs",
        title=msg("Costs and social prices"),
        figures=figures,
        tables=[table for table in tables if table.rows],
        steps=list(_steps(costs, flow, figures)),
    )


def _entered(line: InvestmentLine, context: Context) -> float:
    return context.timeline.at_start(line.amount * context.exchange_rate(line.currency))


def _investment_table(costs: Costs, context: Context) -> Table:
    timeline, schedule = context.timeline, context.assumptions.investment_shares()
    rows: list[list[Cell]] = []
    for line in costs.investments:
        flows = asset_flows(line, timeline, schedule)
        entered = _entered(line, context)
        market = entered * net_of_vat(line, context.prices)
        factor = social_factor(line, context.prices)
        renewals = flows.replacements.nonzero()[0].tolist()
        replaced_in = ", ".join(
            map(
                str,
                renewals if len(renewals) <= _YEARS_LISTED else [*renewals[:3], "…", renewals[-1]],
            )
        )
        social = market * factor
        rows.append(
            [
                line.name,
                entered,
                market,
                factor,
                social * float(flows.purchase.sum()),
                line.life_years,
                replaced_in or None,
                social * float(flows.residual_value[-1]),
            ]
        )
    money, is_scaled = context.currency, context.assumptions.investment_scale != 1
    entered_label = msg("Amount") if is_scaled else msg("As entered")
    return Table(
        key="investments",
        title=msg("Investment, line by line"),
        columns=[
            Column(key="name", label=msg("Item")),
            Column(key="entered", label=entered_label, unit=money, decimals=0),
            Column(key="market", label=msg("Without VAT"), unit=money, decimals=0),
            Column(key="factor", label=msg("Social factor"), decimals=4),
            Column(key="social", label=msg("Social cost of all purchases"), unit=money, decimals=0),
            Column(key="life_years", label=msg("Useful life"), unit="years"),
            Column(key="replaced_in", label=msg("Replaced in years")),
            Column(key="residual_value", label=msg("Residual value"), unit=money, decimals=0),
        ],
        rows=rows,
        note=_scale_note(context.assumptions.investment_scale),
    )


def _scale_note(scale: float) -> Text | None:
    note = msg(
        "Every amount here is {scale} of the one entered or suggested, as set under “Horizon and "
        "assumptions”.",
        scale=qty(scale, PERCENT),
    )
    return None if scale == 1 else note


def _operation_table(flow: CashFlow) -> Table:
    context = flow.context
    year, money = context.timeline.first_operating_year, context.money("year")
    lines = zip(flow.market_costs.operation_lines, flow.social_costs.operation_lines, strict=True)
    return Table(
        key="operation",
        title=msg("O&M in the first year, line by line"),
        columns=[
            Column(key="name", label=msg("Item")),
            Column(key="market", label=msg("Without VAT"), unit=money, decimals=0),
            Column(key="factor", label=msg("Social factor"), decimals=4),
            Column(key="social", label=msg("Social cost"), unit=money, decimals=0),
        ],
        rows=[
            [
                line.name,
                float(market[year]),
                social_factor(line, context.prices),
                float(social[year]),
            ]
            for (line, market), (_, social) in lines
        ],
        note=_scale_note(context.assumptions.operation_scale),
    )


def _factors_table(prices: SocialPrices) -> Table:
    return Table(
        key="social_factors",
        title=msg("Social factors: {name}", name=prices.name),
        columns=[
            Column(key="category", label=msg("Category")),
            Column(key="factor", label=msg("Social factor"), decimals=3),
            Column(key="basis", label=msg("Basis")),
        ],
        rows=[
            [label, prices.factor(category), _basis(prices, category)]
            for category, label in CATEGORIES.items()
        ],
        note=msg("Source: {source}", source=prices.source),
    )


def _basis(prices: SocialPrices, category: str) -> Text:
    if category == "transfer":
        return msg("A transfer costs society nothing")
    if prices.given_factor(category) is None:
        return msg("Not given: taken as 1")
    if category == "tradable" or (category == "fuel" and prices.fuel_factor is None):
        return msg("Foreign-exchange factor")
    return msg("Given in the set")


def _weighted_factors(line: CostLine, prices: SocialPrices) -> Text:
    terms = (
        listing([qty(share, PERCENT), qty(prices.factor(c))], " × ")
        for c, share in line.shares.items()
    )
    return listing(terms, " + ")


def _steps(costs: Costs, flow: CashFlow, figures: list[Figure]) -> Iterator[Step]:
    context, prices = flow.context, flow.context.prices
    if costs.investments:
        line = max(
            costs.investments,
            key=lambda line: _entered(line, context),
        )
        amount = qty(_entered(line, context), context.currency, 0)
        yield Step(
            title=msg("Social cost of the largest item, {name}", name=line.name),
            formula=msg("amount / (1 + VAT included) × Σ share × social factor"),
            numbers=msg(
                "{amount} / {vat} × ({factors})",
                amount=amount,
                vat=qty(1 / net_of_vat(line, prices)),
                factors=_weighted_factors(line, prices),
            ),
            value=qty(
                amount.value * net_of_vat(line, prices) * social_factor(line, prices),
                context.currency,
                0,
            ),
            source=snip("4.I.C"),
        )
    if figures[-1].value:
        yield Step(
            title=figures[-1].label,
            formula=msg("Σ last purchase × years of life left / useful life; land keeps its value"),
            numbers=msg(
                "each line of the investment table, at the end of year {last}",
                last=context.timeline.last_year,
            ),
            value=figures[-1].shown,
            source=DEFINITION,
        )
