"""A grid plant's energy; an isolated system's size and service; and the cost lines of each."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance import suggested
from appraisal.finance.costs import Costs
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.load import Load, Profile
from appraisal.problems import InputError
from appraisal.storage.equipment import Equipment, storage_equipment
from appraisal.storage.isolated import (
    ageing,
    load_of,
    load_pattern,
    plain,
    storage_for,
    year_to_size_for,
)
from appraisal.storage.service import Service, nonzero, service_of
from appraisal.storage.sizing import Storage, rating_kw, whole
from appraisal.text import msg, qty
from solar.harvest import Harvest, ac_per_kw, harvest_of
from solar.inputs import (
    HomeSystemsInputs,
    Isolated,
    MiniGridInputs,
    Modules,
    PlantInputs,
    Solar,
)
from solar.resource.year import W_PER_KW

# The inverter clips, so energy is not in proportion to sunshine. It is tabulated at these shares.
_STRENGTHS = np.linspace(0, 1.5, 76)


@dataclass(frozen=True, kw_only=True)
class SolarProduction(Production):
    harvest: Harvest
    equipment: list[Equipment]  # Of one system, in the inputs' currency.


@dataclass(frozen=True)
class Design:
    """One system, for the load of the design year."""

    year: int
    modules: Modules
    storage: Storage
    worst_kwh_per_kw: float  # In a day of the worst month, when new.
    ageing: Array

    @property
    def efficiency(self) -> float:
        """As if all the energy went through the batteries, which errs on the safe side."""
        return self.storage.batteries.efficiency * self.storage.inverter.efficiency

    @property
    def needed_kw(self) -> Array:
        wanted_kwh = self.storage.daily_kwh * (1 + self.modules.margin)
        return wanted_kwh / (self.worst_kwh_per_kw * self.ageing * self.efficiency)

    @property
    def module_count(self) -> Amount:
        return self.modules.count or whole(self.needed_kw * W_PER_KW / self.modules.unit_w)

    @property
    def array_kw(self) -> Amount:
        return self.module_count * self.modules.unit_w / W_PER_KW


@dataclass(frozen=True, kw_only=True)
class IsolatedProduction(SolarProduction):
    design: Design
    service: Service
    systems: Array  # Yearly.


def grid_plant(inputs: PlantInputs, context: Context) -> SolarProduction:
    modules, inverter = inputs.modules, inputs.inverter
    harvest = harvest_of(inputs.resource, modules, context)
    by_daylight = _STRENGTHS[:, np.newaxis] * harvest.dc_per_kw[harvest.dc_per_kw > 0]
    strength = inputs.resource.actual_share * ageing(
        modules.degradation, modules.life_years, context.timeline
    )
    kwh_per_kw = np.interp(strength, _STRENGTHS, ac_per_kw(by_daylight, inverter).sum(axis=-1))
    hourly, inverter_kw = (
        ac_per_kw(harvest.dc_per_kw, inverter),
        modules.capacity_kw / inverter.dc_ac_ratio,
    )
    equipment = [
        Equipment(
            msg("Modules and their works"),
            modules.capacity_kw,
            "kW",
            modules.cost_per_kw,
            modules.life_years,
        ),
        Equipment(msg("Inverter"), inverter_kw, "kW", inverter.cost_per_kw, inverter.life_years),
    ]
    return SolarProduction(
        capacity_mw=modules.capacity_kw / KW_PER_MW,
        peak_mw=inverter_kw / KW_PER_MW,
        energy_mwh=kwh_per_kw * modules.capacity_kw / KW_PER_MW,
        profile=Profile(hourly / hourly.mean(), "hour"),
        costs=_costs(inputs, equipment, context),
        harvest=harvest,
        equipment=equipment,
    )


def isolated_systems(inputs: Isolated, context: Context) -> IsolatedProduction:
    """One mini-grid, or one system for each consumer, sized for the mean consumer."""
    timeline, load = context.timeline, load_of(inputs, context)
    per_home = isinstance(inputs, HomeSystemsInputs)
    systems = load.connections if per_home else timeline.operating
    year = year_to_size_for(inputs, timeline)
    if np.any((systems[..., year] == 0) & (load.energy_mwh[..., year] > 0)):
        message = msg(
            "Home systems need consumers, and in the year that they are sized for there are only "
            "street lamps. Choose a mini-grid."
        )
        raise InputError(message)
    harvest = harvest_of(inputs.resource, inputs.modules, context)
    aged = ageing(inputs.modules.degradation, inputs.modules.life_years, timeline)
    design = _design(inputs, load.scaled(1 / nonzero(systems)), harvest, aged, context)
    storage, regulator_kw = design.storage, rating_kw(inputs.regulator.rating_kw, design.array_kw)
    system = storage.charged_by(design.array_kw * aged * inputs.resource.actual_share, regulator_kw)
    service = service_of(harvest.dc_per_kw, load, system, systems)
    equipment = _equipment(inputs, design, regulator_kw)
    at_first = load.connections_bought(timeline)[0] if per_home else np.ones(1)
    fuel = service.fuel_cost_per_mwh(storage.diesel, timeline) if storage.diesel else 0.0
    return IsolatedProduction(
        capacity_mw=plain(design.array_kw * at_first / KW_PER_MW),
        peak_mw=plain(
            (storage.inverter_kw + storage.diesel_kw)
            * (systems if per_home and context.load else at_first)
            / KW_PER_MW
        ),
        energy_mwh=service.served_mwh,
        follows_load=context.load is not None,
        profile=None if context.load else load_pattern(load, design.year),
        variable_cost_per_mwh=fuel * context.exchange_rate(inputs.currency),
        variable_cost_category="fuel" if storage.diesel else None,
        costs=_costs(inputs, equipment, context, load if per_home else None),
        harvest=harvest,
        equipment=equipment,
        design=design,
        service=service,
        systems=systems,
    )


def _design(
    inputs: Isolated, each: Load, harvest: Harvest, aged: Array, context: Context
) -> Design:
    year = year_to_size_for(inputs, context.timeline)
    diesel = inputs.diesel if isinstance(inputs, MiniGridInputs) else None
    storage = storage_for(inputs, diesel, each, year)
    worst = float(harvest.daily_kwh_per_kw.min())
    return Design(year, inputs.modules, storage, worst, aged[..., year, np.newaxis])


def _equipment(inputs: Isolated, design: Design, regulator_kw: Amount) -> list[Equipment]:
    modules, regulator = inputs.modules, inputs.regulator
    equipment = [
        Equipment(
            msg("Modules of {size}", size=qty(modules.unit_w, "W")),
            design.module_count,
            "",
            modules.unit_cost,
            modules.life_years,
        ),
        Equipment(
            msg("Charge regulator"), regulator_kw, "kW", regulator.cost_per_kw, regulator.life_years
        ),
        *storage_equipment(design.storage),
    ]
    if isinstance(inputs, HomeSystemsInputs):
        equipment.append(
            Equipment(msg("Wiring and fittings"), 1, "", inputs.wiring_cost, modules.life_years)
        )
    return equipment


def _costs(
    inputs: Solar, equipment: list[Equipment], context: Context, homes: Load | None = None
) -> Costs:
    count, added = homes.connections_bought(context.timeline) if homes else (1.0, None)
    rate = context.exchange_rate(inputs.currency)
    shares = {"tradable": 1 - inputs.labour_share, "unskilled_labour": inputs.labour_share}
    assets = [each.line(count * rate, shares, added) for each in equipment]
    in_use = homes.connections / nonzero(count) if homes else None
    name = msg("O&M of the solar equipment")
    upkeep = suggested.upkeep(name, inputs.upkeep, assets, shares, in_use)
    return Costs.model_construct(investments=assets, operation=[upkeep])
