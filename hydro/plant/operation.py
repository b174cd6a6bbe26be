"""How a plant runs on a record: as the river comes, or from a reservoir."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.months import DAYS_IN_MONTH
from appraisal.plugins.load import Profile
from hydro.plant.machine import Machine
from hydro.river.record import SECONDS_PER_DAY, Indices, Record

FIRM_SHARE = 0.95
_PROFILE_YEARS = 4
# To gather a steady inflow into a burst at full flow takes a store of at most a quarter of what
# that flow passes in the whole period.
DAYS_TO_SHIFT_A_DAY, DAYS_TO_SHIFT_A_MONTH = 1 / 4, 30 / 4


def _relative(in_kw: Profile) -> Profile:
    mean_kw = in_kw.mean_of(in_kw.outputs)
    runs = mean_kw > 0
    outputs = in_kw.outputs / np.where(runs, mean_kw, 1.0)
    return replace(in_kw, outputs=outputs if runs.all() else np.where(runs, outputs, 1.0))


@dataclass(frozen=True)
class RunOfRiver:
    machine: Machine
    usable: Record
    is_placed = is_firm_by_month = False

    @cached_property
    def mean_kw(self) -> Array:
        return self.machine.mean_kw(self.usable.flows)

    @property
    def yearly_kw(self) -> Array:
        years = np.split(self.usable.flows, self.usable.month_starts[12::12])
        return np.concatenate([self.machine.mean_kw(flows) for flows in years], axis=-1)

    def _power_kw(self, flows: Array) -> Array:
        return self.machine.power_kw(self.machine.load(flows))

    @property
    def daily_kw(self) -> Array:
        return self._power_kw(self.usable.flows)

    @cached_property
    def monthly_kw(self) -> Array:
        return self.usable.by_month(self.daily_kw)

    @property
    def firm_kw(self) -> float:
        return float(np.quantile(self.daily_kw, 1 - FIRM_SHARE, method="lower"))

    @property
    def profile(self) -> Profile:
        """Gauges round their readings, so far fewer flows than days need working out."""
        flows, of_day = np.unique(
            self.usable.flows[_stand_in_days(self.usable)], return_inverse=True
        )
        return _relative(Profile(self._power_kw(flows), "day", of_day))


def _stand_in_days(record: Record) -> Indices:
    """A few years of the record's days, at evenly spaced quantiles of each month's flows.

    They keep the seasons and the dry days, at a cost that does not grow with the record. Each date
    gets wet and dry days alike, so that a load's peak day meets neither by accident.
    """
    years, months, blocks = _PROFILE_YEARS if len(record.years) > 1 else 1, record.months, []
    for month, days in enumerate(DAYS_IN_MONTH):
        real = np.flatnonzero(months == month)
        if years > 1:
            ranks = (np.arange(days * years) + 0.5) * len(real) / (days * years)
            real = real[np.argsort(record.flows[real], kind="stable")[ranks.astype(np.int64)]]
        block = real[: days * years].reshape(years, days)
        block[1::2] = block[1::2, ::-1]
        blocks.append(block)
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
    serves_load: bool = False  # A community takes each day as it comes: nobody places the energy.

    @property
    def days_held(self) -> float:
        return float(self.volume_m3 / SECONDS_PER_DAY / self.machine.design_flow)

    @property
    def is_placed(self) -> bool:
        """Judged by the river and not the design flow, so that it holds along a sweep."""
        least_m3 = DAYS_TO_SHIFT_A_DAY * SECONDS_PER_DAY * self.usable.flows.mean()
        return not self.serves_load and bool(np.median(self.volume_m3) >= least_m3)

    @property
    def is_firm_by_month(self) -> bool:
        return self.is_placed and self.days_held >= DAYS_TO_SHIFT_A_MONTH

    def _days_kw(self) -> Iterator[Array]:
        """A month at a time, since all the days of many draws would fill the memory."""
        months, stored = np.split(self.usable.flows, self.usable.month_starts[1:]), np.zeros(1)
        for flows in months[-12:]:  # To start from a level that the river itself gave.
            _, stored = self._release(flows, stored)
        for flows in months:
            loads, stored = self._release(flows, stored)
            yield self.machine.power_kw(loads)

    @property
    def daily_kw(self) -> Array:
        return np.concatenate(list(self._days_kw()), axis=-1)

    @cached_property
    def _monthly_and_stand_in_kw(self) -> tuple[Array, Array]:
        wanted, order = np.unique(_stand_in_days(self.usable), return_inverse=True)
        starts, means, kept = self.usable.month_starts, [], []
        by_month = np.split(wanted, np.searchsorted(wanted, starts[1:]))
        for start, days, power_kw in zip(starts, by_month, self._days_kw(), strict=True):
            means.append(power_kw.mean(axis=-1))
            kept.append(power_kw[..., days - start])
        return np.stack(means, axis=-1), np.concatenate(kept, axis=-1)[..., order]

    @property
    def monthly_kw(self) -> Array:
        return self._monthly_and_stand_in_kw[0]

    @property
    def yearly_kw(self) -> Array:
        return self.usable.by_year(self.monthly_kw)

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

    @cached_property
    def firm_kw(self) -> float:
        power_kw = self.monthly_kw if self.is_firm_by_month else self.daily_kw
        return float(np.quantile(power_kw, 1 - FIRM_SHARE, method="lower"))

    @property
    def profile(self) -> Profile:
        if self.is_placed:
            return _relative(Profile(self.usable.regime(self.monthly_kw), "month"))
        return _relative(Profile(self._monthly_and_stand_in_kw[1], "day"))


Operation = RunOfRiver | Reservoir
