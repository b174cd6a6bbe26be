"""The hourly balance. The plant serves the load, then charges the batteries; the rest is spilled.
A shortfall is met by the batteries, then by the diesel set, which never charges them."""

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np

from appraisal.arrays import Amount, Array

DAYS, HOURS = 365, 24
_CASES_AT_ONCE = 128  # Bounds memory, however many years and draws there are.
_NEGLIGIBLE = 1e-9  # Of an hour's load: what rounding leaves.


@dataclass(frozen=True, kw_only=True)
class System:
    """Each amount may be yearly, and may hold draws."""

    plant_kw: Amount  # Multiplies the hourly output per kW.
    regulator_kw: Amount
    usable_kwh: Amount
    battery_efficiency: Amount  # Round trip, taken on charging.
    inverter_kw: Amount
    inverter_efficiency: Amount
    diesel_kw: Amount = 0.0


class Hours(NamedTuple):
    """Shape (24, cases, 365), in kWh."""

    generated: Array
    spilled: Array
    stored: Array  # At the end of the hour.
    diesel: Array
    unmet: Array


class Totals(NamedTuple):
    """Shape (..., years)."""

    generated_kwh: Array
    spilled_kwh: Array
    diesel_kwh: Array
    unmet_kwh: Array
    short_days: Array


def yearly_balance(output_per_kw: Array, daily_kw: Array, system: System) -> Totals:
    """`output_per_kw` has a year's 8,760 hours, and `daily_kw` the shape (..., years, 24)."""
    amounts = {field.name: getattr(system, field.name) for field in fields(system)}
    shape = np.broadcast_shapes(daily_kw.shape[:-1], *map(np.shape, amounts.values()))
    flat = {name: np.broadcast_to(amount, shape).reshape(-1, 1) for name, amount in amounts.items()}
    loads = np.broadcast_to(daily_kw, (*shape, HOURS)).reshape(-1, HOURS)
    totals = np.empty((len(Totals._fields), len(loads)))
    for first in range(0, len(loads), _CASES_AT_ONCE):
        some = slice(first, first + _CASES_AT_ONCE)
        cases = System(**{name: column[some] for name, column in flat.items()})
        hours = hourly_balance(output_per_kw, loads[some], cases)
        flows = (hours.generated, hours.spilled, hours.diesel, hours.unmet)
        by_day = [*(flow.sum(axis=0) for flow in flows), hours.unmet.any(axis=0)]
        totals[:, some] = np.sum(by_day, axis=-1)
    return Totals(*totals.reshape(-1, *shape))


def hourly_balance(output_per_kw: Array, daily_kw: Array, system: System) -> Hours:
    """`daily_kw` has the shape (cases, 24), and each amount is a number or a (cases, 1) column."""
    load = daily_kw.T[..., np.newaxis]
    output = np.ascontiguousarray(output_per_kw.reshape(DAYS, HOURS).T)[:, np.newaxis]
    generated = output * system.plant_kw
    inverted = np.minimum(load, system.inverter_kw)
    net = np.minimum(generated, system.regulator_kw) - inverted / system.inverter_efficiency
    offered = np.minimum(net, net * system.battery_efficiency)
    stored = _charge_levels(offered, system.usable_kwh)
    refused = stored[:-1] + offered - stored[1:]  # Above 0 when full, below 0 when empty.
    lacking = load - inverted - np.minimum(refused, 0) * system.inverter_efficiency
    diesel = np.minimum(lacking, system.diesel_kw)
    unmet = lacking - diesel
    over_regulator = np.maximum(generated - system.regulator_kw, 0)
    spilled = np.maximum(refused, 0) / system.battery_efficiency + over_regulator
    return Hours(generated, spilled, stored[1:], diesel, unmet * (unmet > _NEGLIGIBLE * load))


def _charge_levels(offered: Array, usable_kwh: Amount) -> Array:
    """Shape (25, cases, 365), from each day's start to its end.

    An hour takes the charge x to clip(x + a, 0, full), and any run of hours to
    clip(x + Σa, low, high). So all days are worked at once, and only their starts in turn.
    """
    bounds = np.stack([np.zeros(offered.shape[1:]), np.broadcast_to(usable_kwh, offered.shape[1:])])
    for hour in offered:
        np.clip(bounds + hour, 0, usable_kwh, out=bounds)
    levels = np.empty((HOURS + 1, *offered.shape[1:]))
    levels[0] = _day_starts(offered.sum(axis=0), *bounds)
    for n, hour in enumerate(offered):
        np.clip(levels[n] + hour, 0, usable_kwh, out=levels[n + 1])
    return levels


def _day_starts(gain: Array, low: Array, high: Array) -> Array:
    """The year ends with the charge that it began with, so that no energy comes free.

    That charge is where a first pass ends, from full if the year gains and from empty if not.
    """
    charge = np.where(gain.sum(axis=-1) >= 0, np.inf, -np.inf)
    starts = np.empty_like(gain)
    for day in 2 * list(range(DAYS)):
        starts[:, day] = charge
        charge = np.minimum(np.maximum(charge + gain[:, day], low[:, day]), high[:, day])
    return starts
