"""The methodology's tables: blocks, the dispatch programme, and energy and cost by unit."""

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Column, Table
from appraisal.text import Text, msg
from dispatch.first_year import FirstYear
from dispatch.savings import Savings

MAX_BLOCKS_AS_COLUMNS = 12


def tables(first: FirstYear, savings: Savings, context: Context) -> list[Table]:
    found = [_by_unit(first, context), _blocks(first, savings, context)]
    if first.hours.size <= MAX_BLOCKS_AS_COLUMNS:
        found += [
            _programme(
                "programme_without",
                msg("Power dispatched without the project"),
                first,
                first.without_mw,
            ),
            _programme(
                "programme_with", msg("Power dispatched with the project"), first, first.with_mw
            ),
        ]
    if savings.dispatch.unserved_mwh(savings.dispatch.load_mw).any():
        found.append(_unserved(savings, context))
    return found


def _by_unit(first: FirstYear, context: Context) -> Table:
    money = context.currency
    amounts = np.column_stack(
        [
            first.without_mwh,
            first.with_mwh,
            first.cost_without,
            first.cost_with,
            first.cost_without - first.cost_with,
        ]
    )
    rows = zip(first.names, first.cost_per_mwh.tolist(), amounts.tolist(), strict=True)
    return Table(
        key="dispatch_by_unit",
        title=msg("Energy and cost by unit, in merit order"),
        columns=[
            Column(key="unit", label=msg("Unit")),
            Column(
                key="cost_per_mwh",
                label=msg("Variable cost"),
                unit=context.money("MWh"),
                decimals=2,
            ),
            Column(
                key="without_mwh", label=msg("Energy without the project"), unit="MWh", decimals=0
            ),
            Column(key="with_mwh", label=msg("Energy with the project"), unit="MWh", decimals=0),
            Column(
                key="cost_without", label=msg("Cost without the project"), unit=money, decimals=0
            ),
            Column(key="cost_with", label=msg("Cost with the project"), unit=money, decimals=0),
            Column(key="savings", label=msg("Savings"), unit=money, decimals=0),
        ],
        rows=[[name, cost, *values] for name, cost, values in rows],
        totals=[[msg("Total"), None, *amounts.sum(axis=0).tolist()]],
        note=msg("At market prices."),
    )


def _blocks(first: FirstYear, savings: Savings, context: Context) -> Table:
    energy_mwh = first.hours * first.demand_mw
    unserved_mw = savings.dispatch.fleet.unserved_mw(first.demand_mw)
    columns = np.column_stack(
        [first.hours, first.demand_mw, energy_mwh, first.with_mw[first.project_row], unserved_mw]
    )
    return Table(
        key="demand_blocks",
        title=msg("Demand blocks"),
        columns=[
            Column(key="block", label=msg("Block")),
            Column(key="hours", label=msg("Hours a year"), unit="h"),
            Column(key="demand_mw", label=msg("Demand"), unit="MW", decimals=1),
            Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=0),
            Column(key="project_mw", label=msg("The project"), unit="MW", decimals=1),
            Column(
                key="unserved_mw", label=msg("Unserved without the project"), unit="MW", decimals=1
            ),
        ],
        rows=[[number, *values] for number, values in enumerate(columns.tolist(), start=1)],
        totals=[
            [msg("Total"), float(first.hours.sum()), None, float(energy_mwh.sum()), None, None]
        ],
    )


def _programme(key: str, title: Text, first: FirstYear, output_mw: Array) -> Table:
    blocks = [
        Column(
            key=f"block_{number}_mw",
            label=msg("Block {number}", number=number),
            unit="MW",
            decimals=1,
        )
        for number in range(1, first.hours.size + 1)
    ]
    return Table(
        key=key,
        title=title,
        columns=[Column(key="unit", label=msg("Unit")), *blocks],
        rows=[
            [name, *values] for name, values in zip(first.names, output_mw.tolist(), strict=True)
        ],
        totals=[[msg("Total"), *output_mw.sum(axis=0).tolist()]],
    )


def _unserved(savings: Savings, context: Context) -> Table:
    run = savings.dispatch
    lines = [
        ("demand_mwh", msg("Demand"), run.load_mw @ run.hours),
        ("without_mwh", msg("Unserved without the project"), run.unserved_mwh(run.load_mw)),
        ("with_mwh", msg("Unserved with the project"), run.unserved_mwh(run.residual_mw)),
    ]
    columns = [
        (Column(key=key, label=label, unit="MWh", decimals=0), yearly)
        for key, label, yearly in lines
    ]
    return Table.by_year(
        "unserved_by_year",
        msg("Unserved energy by year"),
        context.timeline.operating_range,
        columns,
    )
