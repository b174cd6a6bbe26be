from collections.abc import Iterator

from appraisal.problems import Notice
from appraisal.text import listing, msg, qty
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
    if plant.dry_years:
        message = msg(
            "This is a stress case: the driest year repeats until year {count} of operation.",
            count=plant.dry_years,
        )
        yield Notice(code="dry_start", message=message)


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
