"""The financial evaluation's yearly tables and charts."""

from collections.abc import Iterator

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.report.cashflow import Line
from appraisal.financing.bridge import bridge
from appraisal.financing.finances import Finances
from appraisal.results import Chart, Column, Marks, Table
from appraisal.results.structure import Cell
from appraisal.text import Text, msg

_NOMINAL = msg("In the money of each year, with inflation, except where a column says otherwise.")


def _table(key: str, title: Text, finances: Finances, lines: list[Line], note: Text) -> Table:
    currency = finances.social.context.currency
    columns = [
        (Column(key=line.key, label=line.label, unit=currency, decimals=0), line.yearly + 0.0)
        for line in lines
        if line.yearly.any()
    ]
    return Table.by_year(key, title, range(finances.timeline.last_year + 1), columns, note=note)


def _own_lines(finances: Finances, income_tax: Array) -> list[Line]:
    return [
        Line("revenue", msg("Revenue"), finances.revenue),
        Line("investment", msg("Investment and replacements"), -finances.investment),
        Line("operation", msg("Running costs"), -finances.operation),
        Line("vat", msg("VAT"), -finances.vat),
        Line("income_tax", msg("Income tax"), -income_tax),
        Line("residual_value", msg("Residual value"), finances.residual_value),
    ]


def _equity_lines(finances: Finances) -> list[Line]:
    return [
        *_own_lines(finances, finances.owner_tax),
        Line("grants", msg("Grants"), finances.grants),
        Line("drawn", msg("Loans drawn"), finances.debt.drawn),
        Line("debt_service", msg("Debt service"), -finances.debt_service),
    ]


def _net_lines(finances: Finances, net: Array) -> list[Line]:
    return [
        Line("net", msg("Net flow"), net),
        Line("real_net", msg("Net flow in constant prices"), finances.real(net)),
    ]


def yearly_tables(finances: Finances) -> Iterator[Table]:
    project = _own_lines(finances, finances.project_tax)
    project += _net_lines(finances, finances.project_flow)
    yield _table("project_flow", msg("The project's cash flow"), finances, project, _NOMINAL)
    if finances.terms.loans or finances.terms.grants:
        equity = _equity_lines(finances) + _net_lines(finances, finances.equity_flow)
        yield _table("equity_flow", msg("The owner's cash flow"), finances, equity, _NOMINAL)
    if finances.debt.drawn.any():
        yield _debt_table(finances)
    yield _tax_table(finances)


def _debt_table(finances: Finances) -> Table:
    debt = finances.debt
    lines = [
        Line("drawn", msg("Loans drawn"), debt.drawn),
        Line(
            "added", msg("Interest added to the debt"), debt.interest_charged - debt.interest_paid
        ),
        Line("interest", msg("Interest paid"), debt.interest_paid),
        Line("principal", msg("Principal repaid"), debt.principal),
        Line("balance", msg("Owed at year end"), debt.balance),
    ]
    note = msg("In the money of each year, with inflation.")
    table = _table("debt", msg("Debt"), finances, lines, note)
    last = int(np.flatnonzero(debt.principal)[-1])
    covers: list[Cell] = [None if np.isnan(c) else float(c) for c in finances.debt_cover]
    return table.model_copy(
        update={
            "columns": [*table.columns, Column(key="cover", label=msg("Debt cover"), decimals=2)],
            "rows": [[*row, cover] for row, cover in zip(table.rows, covers, strict=True)][
                : last + 1
            ],
        }
    )


def _tax_table(finances: Finances) -> Table:
    profit = finances.profit_before_interest - finances.deducted_interest
    lines = [
        Line("margin", msg("Revenue less running costs"), finances.operating_margin),
        Line("residual_value", msg("Residual value"), finances.residual_value),
        Line("depreciation", msg("Depreciation"), -finances.depreciation),
        Line("interest", msg("Interest"), -finances.deducted_interest),
        Line("profit", msg("Profit"), profit),
        Line("losses", msg("Earlier losses set off"), finances.taxable_profit - profit.clip(0)),
        Line("income_tax", msg("Income tax"), finances.owner_tax),
    ]
    note = msg("In the money of each year. The last year writes off what is not yet depreciated.")
    return _table("income_tax", msg("Profit and income tax"), finances, lines, note)


def bridge_table(finances: Finances) -> Table:
    currency = finances.social.context.currency
    spans = bridge(finances)
    return Table(
        key="bridge",
        title=msg("From the financial NPV to the VANBE"),
        columns=[
            Column(key="item", label=msg("Item")),
            Column(key="present_value", label=msg("Present value"), unit=currency, decimals=0),
        ],
        rows=[[span.label, span.present_value] for span in spans if span.present_value],
        totals=[[msg("VANBE"), float(finances.social.npv)]],
        note=msg("Loans and grants only change who pays, so neither figure counts them."),
    )


def charts(finances: Finances) -> list[Chart]:
    years, currency = finances.timeline.years, finances.social.context.currency
    bars = [
        Marks(label=line.label, mark="bar", x=years.tolist(), y=line.yearly.tolist())
        for line in _equity_lines(finances)
        if line.yearly.any()
    ]
    net = finances.equity_flow.tolist()
    running = finances.timeline.operating > 0
    spent = finances.revenue - finances.operating_margin
    compared = [(msg("Revenue"), finances.revenue), (msg("Running costs"), spent)]
    if finances.debt_service.any():
        compared.append((msg("With the debt service"), spent + finances.debt_service))
    return [
        Chart(
            key="equity_flow",
            title=msg("The owner's cash flow, in the money of each year"),
            x_label=msg("Year"),
            y_unit=currency,
            marks=[
                *bars,
                Marks(label=msg("Net flow"), mark="line", x=years.tolist(), y=net, emphasis=True),
            ],
        ),
        Chart(
            key="sustainability",
            title=msg("Does the revenue cover the running costs?"),
            x_label=msg("Year"),
            y_unit=currency,
            marks=[
                Marks(label=label, mark="line", x=years[running].tolist(), y=flow[running].tolist())
                for label, flow in compared
            ],
        ),
    ]
