"""How a plant runs on a record: as the river comes, or from a reservoir."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.months import DAYS_IN_MONTH
from appraisal.plugins.load import Profile
from hydro.plant.machine import Machine
from hydro.river.record import SECONDS_PER_DAY, Record

FIRM_SHARE = 0.95
_PROFILE_YEARS = 4


def _profile(power_kw: Array, monthly: bool) -> Profile:
    raw = Profile(power_kw, "month" if monthly else "day")
    mean_kw = raw.mean_of(power_kw)
    runs = mean_kw > 0
    return Profile(np.where(runs, power_kw / np.where(runs, mean_kw, 1.0), 1.0), raw.step)


@dataclass(frozen=True)
class RunOfRiver:
    machine: Machine
    usable: Record

    @cached_property
    def mean_kw(self) -> Array:
        return self.machine.mean_kw(self.usable.flows)

    def _power_kw(self, flows: Array) -> Array:
        return self.machine.power_kw(self.machine.load(flows))

    @cached_property
    def monthly_kw(self) -> Array:
        return self.usable.by_month(self._power_kw(self.usable.flows))

    @property
    def firm_kw(self) -> float:
        return float(np.quantile(self._power_kw(self.usable.flows), 1 - FIRM_SHARE, method="lower"))

    @property
    def profile(self) -> Profile:
        return _profile(self._power_kw(_stand_in_days(self.usable)), monthly=False)


def _stand_in_days(record: Record) -> Array:
    """A few years whose days in each month are evenly spaced quantiles of that month's real days.

    They keep the seasons and the dry days, at a cost that does not grow with the record.
    """
    years, months, blocks = min(len(record.years), _PROFILE_YEARS), record.months, []
    for month, days in enumerate(DAYS_IN_MONTH):
        flows = record.flows[months == month]
        if years > 1:
            ranks = (np.arange(days * years) + 0.5) * len(flows) / (days * years)
            flows = np.sort(flows)[ranks.astype(np.int64)]
        blocks.append(flows[: days * years].reshape(days, years).T)
    return np.hstack(blocks).ravel()


@dataclass(frozen=True)
class Reservoir:
    """A daily water balance, at a constant head and without evaporation.

    Water is counted in days of the design flow. The plant takes what keeps it at its steady load,
    and more where that would spill. Below the technical minimum it stops, and the water is kept.
    """

    machine: Machine
    usable: Record
    volume_m3: Amount
    steady_flow: Amount | None = None

    @cached_property
    def monthly_kw(self) -> Array:
        months = np.split(self.usable.flows, self.usable.month_starts[1:])
        stored, means = np.zeros(1), []
        # The last year is run first as well, to start from a level that the river itself gave.
        for flows in [*months[-12:], *months]:
            loads, stored = self._release(flows, stored)
            means.append(self.machine.power_kw(loads).mean(axis=-1))
        return np.stack(means[12:], axis=-1)

    def _release(self, flows: Array, stored: Array) -> tuple[Array, Array]:
        machine, loads = self.machine, []
        room = self.volume_m3 / SECONDS_PER_DAY / machine.design_flow
        least, full = machine.curve.minimum, machine.full_flow
        steady = 1.0 if self.steady_flow is None else self.steady_flow / machine.design_flow
        steady = np.maximum(steady, least)
        for flow in flows:
            water = stored + flow / full
            load = np.minimum(np.maximum(water - room, steady), np.minimum(water, 1.0))
            load = load * (load >= least)
            stored = np.minimum(water - load, room)
            loads.append(load)
        return np.concatenate(loads, axis=-1), stored

    @cached_property
    def mean_kw(self) -> Array:
        lengths = self.usable.month_lengths
        return np.asarray(np.average(self.monthly_kw, axis=-1, weights=lengths, keepdims=True))

    @property
    def firm_kw(self) -> float:
        """By months, since the reservoir evens out the days."""
        return float(np.quantile(self.monthly_kw, 1 - FIRM_SHARE, method="lower"))

    @property
    def profile(self) -> Profile:
        return _profile(self.usable.regime(self.monthly_kw), monthly=True)


Operation = RunOfRiver | Reservoir
