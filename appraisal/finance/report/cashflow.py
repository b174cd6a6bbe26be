"""The yearly cash flow as a table and as charts."""

from typing import NamedTuple

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.cashflow import CashFlow
from appraisal.finance.indicators import discounted
from appraisal.finance.report.cost_efficiency import CostEfficiency
from appraisal.finance.report.indicators import Indicators
from appraisal.results import Chart, Column, Marks, Section, Table
from appraisal.results.structure import Cell
from appraisal.text import Text, msg


class Line(NamedTuple):
    key: str
    label: Text
    yearly: Array


def cash_flow_section(flow: CashFlow, indicators: Indicators | CostEfficiency) -> Section:
    lines = _signed_lines(flow)
    tables = [_cash_flow_table(flow, lines)]
    if extra := _market_lines(flow):
        tables.append(_market_table(flow, extra))
    return Section(
        key="cash_flow",
        title=msg("Social cash flow"),
        figures=indicators.other_figures(),
        charts=[
            _flow_chart(flow, lines),
            *([] if flow.valuation.effect else [_running_total_chart(flow)]),
        ],
        tables=tables,
        steps=indicators.steps(),
    )


def _signed_lines(flow: CashFlow) -> list[Line]:
    """Benefits positive and costs negative, so that a year's lines add up to its net flow."""
    costs = flow.social_costs
    lines = [Line(stream.key, stream.label, stream.social) for stream in flow.valuation.streams]
    lines += [
        Line("investment", msg("Investment"), 0.0 - costs.investment),
        Line("replacements", msg("Replacements"), 0.0 - costs.replacements),
        Line("operation", msg("Operation and maintenance"), 0.0 - costs.operation),
        Line("residual_value", msg("Residual value"), costs.residual_value),
    ]
    if not flow.valuation.net_of_variable_cost:
        lines.append(Line("variable_cost", msg("Variable cost"), 0.0 - costs.variable))
    return [line for line in lines if line.yearly.any()]


def _market_lines(flow: CashFlow) -> list[Line]:
    costs = flow.market_costs
    revenues = [s.financial for s in flow.valuation.streams if s.financial is not None]
    lines = [
        Line("revenue", msg("Revenue"), sum(revenues, np.zeros_like(costs.investment))),
        Line("investment", msg("Investment"), costs.investment),
        Line("investment_vat", msg("VAT included in the investment"), costs.investment_vat),
        Line("replacements", msg("Replacements"), costs.replacements),
        Line("operation", msg("Operation and maintenance"), costs.operation),
        Line("variable_cost", msg("Variable cost"), costs.variable),
    ]
    return [line for line in lines if line.yearly.any()]


def _by_year(lines: list[Line]) -> list[list[Cell]]:
    columns = [line.yearly.tolist() for line in lines]
    return [[year, *values] for year, values in enumerate(zip(*columns, strict=True))]


def _money_columns(lines: list[Line], currency: str) -> list[Column]:
    return [Column(key=line.key, label=line.label, unit=currency, decimals=0) for line in lines]


_YEAR = Column(key="year", label=msg("Year"))


def _cash_flow_table(flow: CashFlow, lines: list[Line]) -> Table:
    present = discounted(flow.net, flow.context.discount_rate)
    summed = [*lines, Line("net", msg("Net flow"), flow.net)]
    shown = [
        *summed,
        Line("discounted", msg("Discounted"), present),
        Line("running_total", msg("Running total"), np.cumsum(present)),
    ]
    variable_cost_note = msg(
        "At social prices. The benefit's own method accounts for the variable cost, so it is not "
        "charged here."
    )
    return Table(
        key="cash_flow",
        title=msg("Cash flow by year"),
        columns=[_YEAR, *_money_columns(shown, flow.context.currency)],
        rows=_by_year(shown),
        totals=[
            [
                msg("Present value"),
                *(float(flow.present(line.yearly)) for line in summed),
                None,
                None,
            ]
        ],
        note=variable_cost_note
        if flow.valuation.net_of_variable_cost
        else msg("At social prices."),
    )


def _market_table(flow: CashFlow, lines: list[Line]) -> Table:
    columns = _money_columns(lines, flow.context.currency)
    if flow.valuation.delivered_mwh.any():
        energy = Line("delivered_mwh", msg("Energy delivered"), flow.valuation.delivered_mwh)
        lines, columns = (
            [energy, *lines],
            [Column(key=energy.key, label=energy.label, unit="MWh", decimals=0), *columns],
        )
    return Table(
        key="market_flows",
        title=msg("Energy and amounts at market prices, by year"),
        columns=[_YEAR, *columns],
        rows=_by_year(lines),
        note=msg("Without VAT, in constant prices."),
    )


def _flow_chart(flow: CashFlow, lines: list[Line]) -> Chart:
    years = flow.context.timeline.years.tolist()
    bars = [Marks(label=line.label, mark="bar", x=years, y=line.yearly.tolist()) for line in lines]
    net = Marks(label=msg("Net flow"), mark="line", x=years, y=flow.net.tolist(), emphasis=True)
    return Chart(
        key="cash_flow",
        title=msg("Benefits and costs by year"),
        x_label=msg("Year"),
        y_unit=flow.context.currency,
        marks=[*bars, net],
    )


def _running_total_chart(flow: CashFlow) -> Chart:
    total = np.cumsum(discounted(flow.net, flow.context.discount_rate))
    line = Marks(
        label=msg("Running total"),
        mark="line",
        x=flow.context.timeline.years.tolist(),
        y=total.tolist(),
    )
    return Chart(
        key="running_total",
        title=msg("Discounted running total, which ends at the VANBE"),
        x_label=msg("Year"),
        y_unit=flow.context.currency,
        marks=[line],
    )
