import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.results import Step
from appraisal.results.citations import DEFINITION, snip
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.plant.engine import efficiency_points
from hydro.plant.machine import WATER_KN_PER_M3
from hydro.plant.operation import Reservoir
from hydro.plant.results import ENERGY, HOURS, NET_HEAD, POWER, PlantReport
from hydro.river.flows import FLOW
from hydro.sources import COURSE


def _reservoir_step(reservoir: Reservoir) -> Step:
    return Step(
        title=msg("Water that the reservoir holds"),
        formula=msg(
            "useful volume ÷ design flow. Each day the plant takes the flow to sustain while there "
            "is water, and more if it would spill. The head is constant and nothing evaporates"
        ),
        numbers=listing(
            [qty(reservoir.volume_m3, "m³"), qty(reservoir.machine.design_flow, FLOW)], " ÷ "
        ),
        value=qty(24 * reservoir.days_held, "h", 1),
        source=DEFINITION,
    )


def plant_steps(report: PlantReport) -> list[Step]:
    plant, machine, turbine = report.plant, report.production.machine, report.production.turbine
    points, full = efficiency_points(plant, turbine), machine.curve.at(np.array(1.0))
    efficiencies = (
        full,
        plant.gearbox_efficiency,
        plant.generator_efficiency,
        plant.transformer_efficiency,
    )
    water = [qty(WATER_KN_PER_M3), qty(machine.design_flow, FLOW), qty(machine.net_head_m, "m")]
    operation = report.production.operation
    mean_kw = qty(operation.mean_kw.item(), "kW", 1)
    return [
        Step(
            title=NET_HEAD,
            formula=msg("(gross head − canal and tailrace) × (1 − penstock loss)"),
            numbers=msg(
                "({gross} − {drop}) × (1 − {loss})",
                gross=qty(plant.gross_head_m, "m"),
                drop=qty(plant.channel_drop_m, "m"),
                loss=qty(plant.head_loss, PERCENT),
            ),
            value=qty(machine.net_head_m, "m", 2),
            source=COURSE,
        ),
        Step(
            title=msg("Turbine efficiency"),
            formula=msg(
                "straight lines between these shares of a unit's flow; it stops below the first"
            ),
            numbers=listing(
                (
                    listing([qty(load, PERCENT), qty(share, PERCENT)], " → ")
                    for load, share in points.items()
                ),
                "; ",
            ),
            value=qty(full, PERCENT),
            source=turbine.origin
            if turbine and not plant.efficiency_table
            else msg("The maker's efficiency table"),
        ),
        Step(
            title=POWER,
            formula=msg(
                "9.81 × design flow × net head × efficiency of turbine, gearbox, generator and "
                "transformer"
            ),
            numbers=listing([*water, *(qty(share, PERCENT) for share in efficiencies)], " × "),
            value=qty(report.rated_kw, "kW", 1),
            source=snip("1.II.A.1"),
        ),
        *([_reservoir_step(operation)] if isinstance(operation, Reservoir) else []),
        Step(
            title=ENERGY,
            formula=msg("mean power over every day of the record × hours of a year × availability"),
            numbers=listing(
                [mean_kw, qty(HOURS_PER_YEAR, "h"), qty(plant.availability, PERCENT)], " × "
            ),
            value=qty(report.energy_mwh, "MWh", 0),
            source=DEFINITION,
        ),
        Step(
            title=HOURS,
            formula=msg("yearly energy ÷ installed power"),
            numbers=listing(
                [qty(report.energy_mwh * KW_PER_MW, "kWh", 0), qty(report.rated_kw, "kW", 1)], " ÷ "
            ),
            value=qty(report.equivalent_hours, "h", 0),
            source=COURSE,
        ),
    ]
