"""Batteries, inverter and diesel set for the load of the design year."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.plugins.load import Load
from appraisal.storage.balance import DAYS, System
from appraisal.storage.inputs import Batteries, Diesel, Inverter, TypedLoad

RATING_STEP_KW = 0.05


def whole(units: Amount) -> Array:
    """Rounded up, though not for a float's last digits."""
    return np.asarray(np.ceil(np.round(units, 9)))


def rating_kw(chosen_kw: float | None, needed_kw: Amount) -> Amount:
    return whole(needed_kw / RATING_STEP_KW) * RATING_STEP_KW if chosen_kw is None else chosen_kw


def steady_load(typed: TypedLoad, timeline: Timeline) -> Load:
    amounts = (typed.daily_kwh * DAYS / KW_PER_MW, typed.peak_kw / KW_PER_MW, typed.consumers)
    return Load(*(amount * timeline.operating for amount in amounts))


@dataclass(frozen=True)
class Storage:
    batteries: Batteries
    inverter: Inverter
    diesel: Diesel | None
    daily_kwh: Array  # Of the design year, like the peak.
    peak_kw: Array

    @property
    def needed_kwh(self) -> Array:
        usable = self.batteries.depth_of_discharge * self.inverter.efficiency
        return self.daily_kwh * self.batteries.autonomy_days / usable

    @property
    def battery_count(self) -> Amount:
        chosen = self.batteries.count
        return whole(self.needed_kwh / self.batteries.unit_kwh) if chosen is None else chosen

    @property
    def battery_kwh(self) -> Amount:
        return self.battery_count * self.batteries.unit_kwh

    @property
    def inverter_kw(self) -> Amount:
        return rating_kw(self.inverter.rating_kw, self.peak_kw * (1 + self.inverter.margin))

    @property
    def diesel_kw(self) -> Amount:
        return rating_kw(self.diesel.rating_kw, self.peak_kw) if self.diesel else 0.0

    def charged_by(self, plant_kw: Amount, regulator_kw: Amount) -> System:
        batteries = self.batteries
        return System(
            plant_kw=plant_kw,
            regulator_kw=regulator_kw,
            usable_kwh=self.battery_kwh * batteries.depth_of_discharge * batteries.kept_capacity,
            battery_efficiency=batteries.efficiency,
            inverter_kw=self.inverter_kw,
            inverter_efficiency=self.inverter.efficiency,
            diesel_kw=self.diesel_kw,
        )
