from collections.abc import Iterator

from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError, Notice
from appraisal.results import Result
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import appraise, evaluate
from appraisal.text import listing, msg
from hydro.plant.turbines import TURBINES
from hydro.plugin import SmallHydro
from hydro.sizing.inputs import SizingInputs
from hydro.sizing.results import SizingReport
from hydro.sizing.sweep import flows_to_try, plant_of, supply_of, sweep, with_plant


class Sizing(Study[SizingInputs]):
    label = msg("Best design flow")
    summary = msg(
        "Appraises the whole scenario at many design flows, and recommends the one with the "
        "highest VANBE."
    )
    inputs = SizingInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        """With no benefit in money, the smallest plant would always win."""
        is_valued = scenario.benefit_plugin.key != "cost_efficiency"
        return is_valued and isinstance(scenario.supply_plugin, SmallHydro)

    def study(
        self,
        inputs: SizingInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        if not supply_of(scenario).costs.follow_flow:
            raise InputError(
                msg(
                    "The plant's cost does not follow its design flow, so a larger plant would "
                    "seem free. Under “Cost of the plant”, choose an estimate, or itemise works "
                    "that grow with the flow."
                )
            )
        present = appraise(scenario, series_store)
        flows, plant = flows_to_try(inputs, present), plant_of(present)
        # A type that was only suggested would change along the sweep, so it is held, and adopted.
        turbine = next((key for key, each in TURBINES.items() if each is plant.turbine), None)
        scenario = with_plant(scenario, turbine=turbine)
        usual = sweep(scenario, flows, series_store, lambda done: progress(0.45 * done))
        stressed = None
        if len(plant.river.natural.years) > 1:
            dry = with_plant(scenario, dry_years=inputs.dry_years)
            stressed = sweep(dry, flows, series_store, lambda done: progress(0.45 + 0.45 * done))
        report = SizingReport(
            usual,
            stressed,
            scenario.currency,
            float(present.cash_flow.context.discount_rate),
            float(plant.machine.design_flow),
            float(present.cash_flow.npv),
        )
        return Result.of(
            report.headline(),
            report.sections(inputs.dry_years),
            [
                *_notices(report, scenario),
                *_notices_at(flows[usual.best_npv], scenario, series_store),
            ],
            currency=scenario.currency,
            verdict=report.verdict(),
            proposals=report.proposals(turbine),
        )


def _notices_at(flow: float, scenario: ScenarioInputs, store: SeriesStore) -> Iterator[Notice]:
    """What a run would say of the recommended plant. The series' own are added to every study."""
    result = evaluate(with_plant(scenario, design_flow_m3_per_s=float(flow)), store)
    return (n for n in result.warnings if n.code not in ("synthetic_series", "series_has_warnings"))


def _notices(report: SizingReport, scenario: ScenarioInputs) -> Iterator[Notice]:
    best, ends = report.sweep.best_npv, (0, len(report.sweep.flows) - 1)
    if fixed := [line.name for line in scenario.costs.investments if line.amount]:
        message = msg(
            "These investments are the same at every flow: {items}. If any would grow with the "
            "plant, the recommended flow is too large: move it to the plant's itemised works.",
            items=listing(fixed),
        )
        yield Notice(code="fixed_costs", message=message)
    if best in ends:
        message = msg(
            "The highest VANBE is at an end of the flows tried. A better one may lie beyond it."
        )
        yield Notice(code="optimum_at_edge", message=message)
    elif report.sweep.most_energy in ends or report.sweep.best_irr in ends:
        message = msg(
            "The most energy or the highest TIRE is at an end of the flows tried, and may lie "
            "beyond it."
        )
        yield Notice(code="other_optimum_at_edge", message=message, level="note")
    if not report.stressed:
        message = msg("There is no stress case: it needs a record of several years.")
        yield Notice(code="no_stress_case", message=message, level="note")
    elif report.is_worthwhile and report.stressed.npv[best] < 0:
        message = msg("With a dry start, the recommended plant is no longer worthwhile.")
        yield Notice(code="fails_dry_start", message=message)
