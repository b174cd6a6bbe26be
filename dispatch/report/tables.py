"""The methodology's tables 3 to 13, for one year."""

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Column, Table
from appraisal.results.structure import Cell
from appraisal.text import Text, msg
from dispatch.report.year import MAX_BLOCKS_AS_COLUMNS, SUMMARY_BLOCKS, Programme, Year
from dispatch.system import MAX_BLOCKS

_UNIT = Column(key="unit", label=msg("Unit"))


def year_tables(year: Year, context: Context) -> list[Table]:
    plan = year.programme(year.blocks(MAX_BLOCKS_AS_COLUMNS, SUMMARY_BLOCKS))
    less_mw = plan.without_mw - plan.with_mw
    by_block = [
        ("programme_without", msg("Power dispatched without the project"), plan.without_mw, "MW"),
        ("programme_with", msg("Power dispatched with the project"), plan.with_mw, "MW"),
        ("power_displaced", msg("Power displaced"), less_mw, "MW"),
        (
            "energy_without",
            msg("Energy generated without the project"),
            plan.without_mw * plan.blocks.hours,
            "MWh",
        ),
        (
            "energy_with",
            msg("Energy generated with the project"),
            plan.with_mw * plan.blocks.hours,
            "MWh",
        ),
        ("energy_displaced", msg("Energy displaced"), less_mw * plan.blocks.hours, "MWh"),
    ]
    grouped = plan.blocks.hours.size < year.load_mw.size
    return [
        _displaced(year, context),
        _by_unit(year, context),
        _blocks(year, context),
        *(_by_block(*each, plan, grouped) for each in by_block),
    ]


def _displaced(year: Year, context: Context) -> Table:
    less_mwh = year.without.energy_mwh - year.with_project.energy_mwh
    rows: list[list[Cell]] = [
        [
            member.name,
            mwh,
            cost,
            mwh * cost,
            *(
                None if factor is None else mwh * factor
                for factor in (member.heat_rate_mmbtu_per_mwh, member.co2_t_per_mwh)
            ),
        ]
        for row, (member, mwh, cost) in enumerate(
            zip(year.members, less_mwh.tolist(), year.cost_per_mwh.tolist(), strict=True)
        )
        if row != year.project_row and abs(mwh) > 1e-9 * year.with_project.energy_mwh.sum()
    ]
    own = year.project_row
    return Table(
        key="displaced",
        title=msg("Who is displaced"),
        columns=[
            _UNIT,
            Column(key="energy_mwh", label=msg("Energy displaced"), unit="MWh", decimals=0),
            Column(
                key="cost_per_mwh",
                label=msg("Variable cost"),
                unit=context.money("MWh"),
                decimals=2,
            ),
            Column(key="savings", label=msg("Savings"), unit=context.currency, decimals=0),
            Column(key="fuel_mmbtu", label=msg("Fuel saved"), unit="MMBtu", decimals=0),
            Column(key="co2_t", label=msg("CO₂ avoided"), unit="t", decimals=0),
        ],
        rows=rows,
        totals=[
            [
                msg("Total"),
                float(less_mwh.sum() - less_mwh[own]),
                None,
                float(less_mwh @ year.cost_per_mwh + year.with_project.cost[own]),
                None,
                None,
            ]
        ],
        note=msg(
            "At market prices, before the project's own variable cost. A dash is a figure that the "
            "system does not give."
        ),
    )


def _by_unit(year: Year, context: Context) -> Table:
    money, without, with_project = context.currency, year.without, year.with_project
    amounts = np.column_stack(
        [
            without.energy_mwh,
            with_project.energy_mwh,
            without.cost,
            with_project.cost,
            without.cost - with_project.cost,
        ]
    )
    capacities = [
        None if member.capacity_mw is None else year.now(member.capacity_mw)
        for member in year.members
    ]
    rows = zip(year.members, capacities, year.cost_per_mwh.tolist(), amounts.tolist(), strict=True)
    return Table(
        key="dispatch_by_unit",
        title=msg("Energy and cost by unit, in merit order"),
        columns=[
            _UNIT,
            Column(key="capacity_mw", label=msg("Capacity"), unit="MW", decimals=1),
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
        rows=[[member.name, capacity, cost, *values] for member, capacity, cost, values in rows],
        totals=[[msg("Total"), None, None, *amounts.sum(axis=0).tolist()]],
        note=msg("At market prices."),
    )


def _blocks(year: Year, context: Context) -> Table:
    blocks = year.blocks(MAX_BLOCKS, SUMMARY_BLOCKS)
    without, with_project = year.without.schedule, year.with_project.schedule
    means = year.in_blocks(
        np.array(
            [without.marginal_cost_per_mwh, with_project.marginal_cost_per_mwh, without.unserved_mw]
        ),
        blocks,
    )
    energy_mwh = blocks.hours * blocks.demand_mw
    columns = np.column_stack([blocks.hours, blocks.demand_mw, energy_mwh, *means])
    return Table(
        key="demand_blocks",
        title=msg("Demand blocks"),
        columns=[
            Column(key="block", label=msg("Block")),
            Column(key="hours", label=msg("Hours a year"), unit="h"),
            Column(key="demand_mw", label=msg("Demand"), unit="MW", decimals=1),
            Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=0),
            Column(
                key="marginal_without_per_mwh",
                label=msg("Marginal cost without the project"),
                unit=context.money("MWh"),
                decimals=2,
            ),
            Column(
                key="marginal_with_per_mwh",
                label=msg("Marginal cost with the project"),
                unit=context.money("MWh"),
                decimals=2,
            ),
            Column(
                key="unserved_mw", label=msg("Unserved without the project"), unit="MW", decimals=1
            ),
        ],
        rows=[[number, *values] for number, values in enumerate(columns.tolist(), start=1)],
        totals=[
            [
                msg("Total"),
                float(blocks.hours.sum()),
                None,
                float(energy_mwh.sum()),
                None,
                None,
                None,
            ]
        ],
    )


def _by_block(
    key: str, title: Text, values: Array, unit: str, plan: Programme, grouped: bool
) -> Table:
    columns = [
        Column(
            key=f"block_{number}_{unit.lower()}",
            label=msg("Block {number}", number=number),
            unit=unit,
            decimals=1 if unit == "MW" else 0,
        )
        for number in range(1, plan.blocks.hours.size + 1)
    ]
    rows = zip(plan.names, values.tolist(), strict=True)
    note = msg(
        "For reading, the periods dispatched are gathered by demand into {count} blocks, from the "
        "peak down.",
        count=len(columns),
    )
    return Table(
        key=key,
        title=title,
        columns=[_UNIT, *columns],
        rows=[
            [name, *row]
            for name, row in rows
            if "displaced" not in key or max(map(abs, row)) > 1e-6
        ],
        totals=[[msg("Total"), *values.sum(axis=0).tolist()]],
        note=note if grouped else None,
    )
