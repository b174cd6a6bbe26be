from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Amount, Array
from appraisal.plugins.contract import Context, Production
from appraisal.problems import missing
from appraisal.text import msg
from hydro.costs.engine import Size, plant_costs
from hydro.plant.inputs import PlantInputs, SmallHydroInputs
from hydro.plant.machine import Curve, Machine
from hydro.plant.operation import Operation, Reservoir, RunOfRiver
from hydro.plant.turbines import TURBINES, Points, Turbine, first_choice
from hydro.plant.years import Years
from hydro.river.record import Record
from hydro.river.site import River, river_at_site


@dataclass(frozen=True, kw_only=True)
class HydroProduction(Production):
    river: River
    turbine: Turbine | None  # None for a maker's table of no stated type.
    operation: Operation

    @property
    def machine(self) -> Machine:
        return self.operation.machine


def trial_flow(river: River) -> float:
    """Q30, or the mean where the river is dry too often to have one."""
    return float(river.usable.exceeded(0.3)) or float(river.usable.flows.mean())


def _turbine(plant: PlantInputs, design_flow: Amount) -> Turbine | None:
    """One type serves all the draws."""
    if plant.turbine or plant.efficiency_table:
        return TURBINES.get(plant.turbine or "")
    head_m, flow = float(np.median(plant.useful_head_m)), float(np.median(design_flow))
    turbine = first_choice(head_m, flow / plant.units)
    if turbine is None:
        message = msg("No usual turbine works at this head. Check the head, or choose a type.")
        raise missing(message, "supply", "plant", "turbine")
    return turbine


def efficiency_points(plant: PlantInputs, turbine: Turbine | None) -> Points:
    typed = {row.load: row.efficiency for row in plant.efficiency_table}
    return turbine.points if turbine and not typed else typed


def _machine(inputs: SmallHydroInputs, design_flow: Amount, points: Points) -> Machine:
    plant, squared = inputs.plant, inputs.plant.head_loss_rule == "squared"
    return Machine(
        design_flow=design_flow,
        curve=Curve.of(points, plant.units),
        still_head_m=plant.useful_head_m * (1.0 if squared else 1 - plant.head_loss),
        friction=plant.head_loss if squared else 0.0,
        drive_efficiency=plant.gearbox_efficiency
        * plant.generator_efficiency
        * plant.transformer_efficiency,
        flow_factor=inputs.river.flow_factor,
    )


def operate(
    plant: PlantInputs, machine: Machine, usable: Record, serves_load: bool = False
) -> Operation:
    if plant.useful_volume_m3 is None:
        return RunOfRiver(machine, usable)
    return Reservoir(
        machine, usable, plant.useful_volume_m3, plant.steady_flow_m3_per_s, serves_load
    )


def yearly_mwh(plant: PlantInputs, mean_kw: Amount) -> Array:
    return np.asarray(mean_kw * plant.availability * HOURS_PER_YEAR / KW_PER_MW)


def produce(inputs: SmallHydroInputs, context: Context) -> HydroProduction:
    plant, timeline, serves_load = inputs.plant, context.timeline, context.serves_load
    river = river_at_site(inputs.river, context.series_store)
    given = plant.design_flow_m3_per_s
    design_flow = trial_flow(river) if given is None else given
    turbine = _turbine(plant, design_flow)
    machine = _machine(inputs, design_flow, efficiency_points(plant, turbine))
    operation = operate(plant, machine, river.usable, serves_load)
    driest = operate(plant, machine, river.driest_year, serves_load) if plant.dry_years else None
    years = Years(plant, timeline, operation, driest)
    meets_a_limit = serves_load or (context.outlet_mw is not None and not operation.is_placed)
    days_kw = years.days_kw if meets_a_limit else None
    return HydroProduction(
        capacity_mw=machine.rated_kw / KW_PER_MW,
        energy_mwh=yearly_mwh(plant, years.mean_kw) * timeline.operating,
        availability=plant.availability,
        days_mw=None if days_kw is None else days_kw / KW_PER_MW,
        costs=plant_costs(inputs.costs, size_of(plant, machine), plant.dam_cost, context),
        profile=operation.profile,
        placeable=operation.is_placed,
        river=river,
        turbine=turbine,
        operation=operation,
    )


def size_of(plant: PlantInputs, machine: Machine) -> Size:
    return Size(machine.rated_kw, plant.useful_head_m, machine.design_flow)
