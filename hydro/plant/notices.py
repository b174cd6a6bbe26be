from collections.abc import Iterator

import numpy as np

from appraisal.arrays import Amount
from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
from hydro.plant.engine import HydroProduction
from hydro.plant.operation import Reservoir
from hydro.plant.results import PlantReport
from hydro.plant.turbines import suitable
from hydro.river.flows import FLOW
from hydro.river.results import flow_decimals

_FEW_HOURS = 2000


def plant_notices(report: PlantReport, serves_load: bool) -> Iterator[Notice]:
    plant, flow = report.plant, float(report.production.machine.design_flow)
    if plant.design_flow_m3_per_s is None:
        message = msg(
            "No design flow was given, so {flow} was tried. The study “Best design flow” finds the "
            "one with the highest VANBE.",
            flow=qty(flow, FLOW, flow_decimals(flow)),
        )
        yield Notice(code="trial_design_flow", message=message)
    yield from _turbine_notices(report, flow / plant.units)
    if isinstance(operation := report.production.operation, Reservoir):
        yield from _reservoir_notices(operation)
        yield from _steady_flow_notices(operation)
    if report.equivalent_hours < _FEW_HOURS:
        message = msg(
            "The plant gives only {hours} a year at full power. Its design flow is probably too "
            "large for this river.",
            hours=qty(report.equivalent_hours, "h", 0),
        )
        yield Notice(code="oversized_plant", message=message)
    if serves_load and report.production.operation.firm_kw == 0:
        message = msg(
            "The plant stands still for lack of water more than 5% of the time, and the community "
            "then has no power. Try a smaller design flow or more units."
        )
        yield Notice(code="no_firm_power", message=message)
    if plant.water_years:
        message = msg(
            "The cash flow follows chosen years of the record. The plant's own figures are still "
            "the whole record's."
        )
        yield Notice(code="chosen_water_years", message=message)
    if plant.dry_years:
        message = msg(
            "This is a stress case: the driest year repeats until year {count} of operation.",
            count=plant.dry_years,
        )
        yield Notice(code="dry_start", message=message)


def _reservoir_notices(reservoir: Reservoir) -> Iterator[Notice]:
    if reservoir.days_held < 1 / 24:
        message = msg(
            "The reservoir holds less than an hour of the design flow. Check that its volume is in "
            "m³, and not in hm³."
        )
        yield Notice(code="tiny_reservoir", message=message)
    elif reservoir.serves_load:
        if reservoir.steady_flow is None:
            message = msg(
                "The reservoir is emptied at the design flow, whatever the community uses. Give a "
                "lower flow to sustain, to keep water for the dry season."
            )
            yield Notice(code="reservoir_emptied", message=message, level="note")
    elif not reservoir.is_placed:
        message = msg(
            "The reservoir holds less than six hours of the river's mean usable flow, so its "
            "energy "
            "is not moved to dearer hours."
        )
        yield Notice(code="reservoir_not_placed", message=message, level="note")
    elif not reservoir.is_firm_by_month:
        message = msg(
            "The reservoir holds {hours} of the design flow. A dispatch moves its energy within "
            "the "
            "whole month, which may take a week's water, so it may overstate the savings.",
            hours=qty(24 * reservoir.days_held, "h", 1),
        )
        yield Notice(code="small_reservoir", message=message, level="note")


def _steady_flow_notices(reservoir: Reservoir) -> Iterator[Notice]:
    design, wanted = float(reservoir.machine.design_flow), reservoir.steady_flow
    if wanted and wanted != (
        taken := np.clip(wanted, reservoir.machine.curve.minimum * design, design)
    ):
        message = msg(
            "The turbines cannot run at the flow to sustain, so {flow} was taken.",
            flow=qty(taken, FLOW, flow_decimals(float(taken))),
        )
        yield Notice(code="steady_flow_out_of_reach", message=message)


def _turbine_notices(report: PlantReport, unit_flow: float) -> Iterator[Notice]:
    turbine, fitting = report.production.turbine, suitable(report.plant.useful_head_m, unit_flow)
    if turbine and turbine not in fitting:
        message = msg(
            "A {turbine} turbine is unusual at {head} and {flow} a unit. Types that suit: "
            "{others}.",
            turbine=turbine.label,
            head=qty(report.plant.useful_head_m, "m"),
            flow=qty(unit_flow, FLOW, flow_decimals(unit_flow)),
            others=listing(each.label for each in fitting)
            if fitting
            else msg("none; try another number of units"),
        )
        yield Notice(code="unusual_turbine", message=message)
    if turbine and not report.plant.turbine:
        message = msg(
            "No turbine was chosen, so a {turbine} was taken for this head and flow.",
            turbine=turbine.label,
        )
        yield Notice(code="turbine_suggested", message=message, level="note")


def outlet_notices(production: HydroProduction, outlet_mw: Amount | None) -> Iterator[Notice]:
    operation = production.operation
    is_small = operation.is_placed and not operation.is_firm_by_month
    if is_small and outlet_mw is not None and outlet_mw < production.capacity_mw:
        message = msg(
            "The network carries less than the plant's capacity. The reservoir is taken to even "
            "out each month's flow, which it is too small to do, so more may be lost."
        )
        yield Notice(code="network_loss_unknown", message=message)
