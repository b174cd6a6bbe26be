"""The yearly balance of supply and demand (Metodología de Preinversión…, part 3)."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.results import Chart, Column, Marks, Section, Table
from appraisal.text import Text, listing, msg

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Sides:
    """Yearly, from year 0. The project's side is None until it has a size."""

    demand: Array
    existing: Array
    project: Array | None

    def deficit(self, supply: Array) -> Array:
        short = self.demand - supply
        return np.where(short > _ROUNDING * self.demand, short, 0.0)

    def scaled(self, factor: float) -> "Sides":
        project = None if self.project is None else self.project * factor
        return Sides(self.demand * factor, self.existing * factor, project)


@dataclass(frozen=True)
class Balance:
    power_mw: Sides
    energy_mwh: Sides | None = None  # A line or a transformer is limited by power alone.


def balance_section(balance: Balance, years: range) -> Section:
    power, unit = balance.power_mw, "MW"
    if power.demand.max() < 1:
        power, unit = power.scaled(KW_PER_MW), "kW"
    parts = [_part("power", unit, msg("Balance of power"), power, years)]
    if balance.energy_mwh:
        parts.append(_part("energy", "MWh", msg("Balance of energy"), balance.energy_mwh, years))
    charts, tables = zip(*parts, strict=True)
    return Section(
        key="balance",
        title=msg("Balance of supply and demand"),
        charts=list(charts),
        tables=list(tables),
    )


def _part(key: str, unit: str, title: Text, sides: Sides, years: range) -> tuple[Chart, Table]:
    lines = {
        "demand": (msg("Demand"), sides.demand),
        "supply_without": (msg("Supply without the project"), sides.existing),
        "deficit_without": (msg("Deficit without the project"), sides.deficit(sides.existing)),
    }
    if sides.project is not None:
        lines["supply_with"] = (msg("Supply with the project"), sides.existing + sides.project)
        lines["deficit_with"] = (
            msg("Deficit with the project"),
            sides.deficit(sides.existing + sides.project),
        )
    marks = _marks([line for name, line in lines.items() if "deficit" not in name], years)
    decimals = (
        0
        if sides.demand.max() >= 1000
        else 1
        if sides.demand.max() >= 10
        else 3
        if sides.demand.max() >= 0.1
        else 4
    )
    columns = [
        (Column(key=f"{name}_{unit.lower()}", label=label, unit=unit, decimals=decimals), yearly)
        for name, (label, yearly) in lines.items()
    ]
    table = Table.by_year(f"{key}_balance", title, years, columns)
    if len(marks) == 1:  # A lone line gets no legend.
        title = listing([title, marks[0].label], ": ")
    return Chart(key=table.key, title=title, x_label=msg("Year"), y_unit=unit, marks=marks), table


def _marks(lines: list[tuple[Text, Array]], years: range) -> list[Marks]:
    """Lines that coincide would hide each other, so they are one line that bears every name."""
    distinct: list[tuple[list[Text], Array]] = []
    for label, yearly in lines:
        for labels, drawn in distinct:
            if np.allclose(drawn, yearly[years], rtol=1e-9, atol=0):
                labels.append(label)
                break
        else:
            distinct.append(([label], yearly[years]))
    return [
        Marks(
            label=listing(labels, " = ") if labels[1:] else labels[0],
            mark="line",
            x=list(years),
            y=drawn.tolist(),
            emphasis=position == 0,
        )
        for position, (labels, drawn) in enumerate(distinct)
    ]


def own_supply_section(capacity_mw: Amount, energy_mwh: Array, timeline: Timeline) -> Section:
    """The project's side alone, for a benefit that knows no demand. The profile adds the rest."""
    lines = [
        (
            Column(key="capacity_mw", label=msg("Capacity"), unit="MW"),
            capacity_mw * timeline.operating,
        )
    ]
    lines.append(
        (Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=1), energy_mwh)
    )
    table = Table.by_year(
        "own_supply", msg("Capacity and energy available, by year"), timeline.operating_range, lines
    )
    return Section(key="own_supply", title=msg("What the project can supply"), tables=[table])
