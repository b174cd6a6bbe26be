"""A plant's list of equipment, as cost lines and as a table."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.finance import suggested
from appraisal.results import Column, Table
from appraisal.storage.sizing import Storage
from appraisal.text import Text, msg, qty


class Equipment(NamedTuple):
    name: Text
    quantity: Amount
    unit: str
    unit_cost: Amount
    life_years: int

    def line(
        self, times: Amount, shares: suggested.Shares, added: Array | None
    ) -> suggested.SuggestedInvestment:
        amount = self.quantity * self.unit_cost * times
        return suggested.investment(self.name, amount, self.life_years, shares, added)


def storage_equipment(storage: Storage) -> Iterator[Equipment]:
    batteries, inverter, diesel = storage.batteries, storage.inverter, storage.diesel
    name = msg("Batteries of {size}", size=qty(batteries.unit_kwh, "kWh"))
    yield Equipment(name, storage.battery_count, "", batteries.unit_cost, batteries.life_years)
    yield Equipment(
        msg("Inverter"), storage.inverter_kw, "kW", inverter.cost_per_kw, inverter.life_years
    )
    if diesel:
        yield Equipment(
            msg("Diesel set"), storage.diesel_kw, "kW", diesel.cost_per_kw, diesel.life_years
        )


def single(amount: Amount) -> float:
    """A single run's value, which may have come as an array of one."""
    return float(np.asarray(amount).item())


def equipment_table(title: Text, equipment: list[Equipment], currency: str) -> Table:
    amounts = [single(each.quantity * each.unit_cost) for each in equipment]
    return Table(
        key="equipment",
        title=title,
        columns=[
            Column(key="item", label=msg("Item")),
            Column(key="quantity", label=msg("Number")),
            Column(key="unit", label=msg("Unit")),
            Column(key="unit_cost", label=msg("Unit cost"), unit=currency, decimals=0),
            Column(key="cost", label=msg("Amount"), unit=currency, decimals=0),
            Column(key="life_years", label=msg("Useful life"), unit="years"),
        ],
        rows=[
            [
                each.name,
                single(each.quantity),
                each.unit or None,
                single(each.unit_cost),
                amount,
                each.life_years,
            ]
            for each, amount in zip(equipment, amounts, strict=True)
        ],
        totals=[[msg("Total"), None, None, None, sum(amounts), None]],
    )
