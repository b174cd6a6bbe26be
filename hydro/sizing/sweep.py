"""The whole appraisal at many design flows."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from appraisal.arrays import KW_PER_MW, Array
from appraisal.finance.irr import internal_rates
from appraisal.inputs.draws import with_draws
from appraisal.plugins.analyses import Progress
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import inconsistent
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import msg, qty
from hydro.plant.engine import HydroProduction, yearly_mwh
from hydro.plant.inputs import SmallHydroInputs
from hydro.river.flows import FLOW
from hydro.sizing.inputs import SizingInputs

DESIGN_FLOW = ("supply", "plant", "design_flow_m3_per_s")
_CHUNK = 50  # Bounds the memory of an hourly benefit, and lets progress be told.


def supply_of(scenario: ScenarioInputs) -> SmallHydroInputs:
    return cast(SmallHydroInputs, scenario.supply)


def plant_of(appraisal: Appraisal) -> HydroProduction:
    return cast(HydroProduction, appraisal.own)


def only_rate(flows: Array) -> float | None:
    rates = internal_rates(flows)
    return rates[0] if len(rates) == 1 else None


@dataclass(frozen=True)
class Sweep:
    """One row for each design flow."""

    flows: Array
    capacity_kw: Array
    energy_mwh: Array
    investment: Array  # At market prices, without VAT.
    npv: Array
    net: Array  # The yearly flow at social prices.

    @property
    def equivalent_hours(self) -> Array:
        return self.energy_mwh * KW_PER_MW / self.capacity_kw

    @cached_property
    def irr(self) -> list[float | None]:
        return list(map(only_rate, self.net))

    @property
    def best_npv(self) -> int:
        return int(self.npv.argmax())

    @property
    def most_energy(self) -> int:
        return int(self.energy_mwh.argmax())

    @property
    def best_irr(self) -> int | None:
        """Of equal rates, as where cost and energy grow in proportion, the largest plant's."""
        rated = [(round(rate, 9), row) for row, rate in enumerate(self.irr) if rate is not None]
        return max(rated)[1] if rated else None

    def incremental_irr(self, one: int, other: int) -> float | None:
        """Of the undiscounted difference: the rate at which both have the same NPV."""
        return only_rate(self.net[one] - self.net[other])


def sweep(scenario: ScenarioInputs, flows: Array, store: SeriesStore, progress: Progress) -> Sweep:
    chunks = []
    for start in range(0, len(flows), _CHUNK):
        chunks.append(_columns(scenario, flows[start : start + _CHUNK], store))
        progress(min(start + _CHUNK, len(flows)) / len(flows))
    return Sweep(flows, *map(np.concatenate, zip(*chunks, strict=True)))


def _columns(scenario: ScenarioInputs, flows: Array, store: SeriesStore) -> tuple[Array, ...]:
    appraisal = appraise(with_draws(scenario, {DESIGN_FLOW: flows}), store)
    production, cash_flow = plant_of(appraisal), appraisal.cash_flow
    return (
        np.ravel(production.machine.rated_kw),
        yearly_mwh(supply_of(scenario).plant, production.operation.mean_kw).ravel(),
        cash_flow.market_costs.investment.sum(axis=-1),
        cash_flow.npv,
        cash_flow.net,
    )


def with_plant(scenario: ScenarioInputs, **changes: object) -> ScenarioInputs:
    supply = supply_of(scenario)
    plant = supply.plant.model_copy(update=changes)
    return scenario.model_copy(update={"supply": supply.model_copy(update={"plant": plant})})


def flows_to_try(inputs: SizingInputs, present: Appraisal) -> Array:
    """In equal ratios, and rounded to figures that someone would type."""
    production, load = plant_of(present), present.supply_context.load
    usable, machine = production.river.usable, production.machine
    flood = float(usable.exceeded(0.02)) or usable.flows.max()
    highest = inputs.highest_m3_per_s or float(flood * machine.flow_factor)
    lowest = highest / 50
    if load and load.peak_mw.any():
        for_peak = machine.design_flow * load.peak_mw.max() / production.capacity_mw
        lowest = min(lowest, float(for_peak) / 5)
    lowest = inputs.lowest_m3_per_s or max(lowest, 1e-4)
    if lowest >= highest:
        message = msg(
            "The river seldom gives more than {flow}. Try lower flows, or give the highest too.",
            flow=qty(highest, FLOW),
        )
        raise inconsistent(message, "lowest_m3_per_s")
    return np.unique([float(f"{flow:.3g}") for flow in np.geomspace(lowest, highest, inputs.count)])
