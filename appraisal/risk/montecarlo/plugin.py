from dataclasses import replace

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.cashflow import CashFlow
from appraisal.inputs.validation import validate
from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError, missing
from appraisal.results import Result
from appraisal.risk.montecarlo.drivers import Drivers
from appraisal.risk.montecarlo.inputs import MonteCarloInputs
from appraisal.risk.montecarlo.proposals import is_untouched, proposal
from appraisal.risk.montecarlo.results import Report
from appraisal.risk.montecarlo.sample import Sample
from appraisal.risk.montecarlo.simulation import simulate
from appraisal.risk.montecarlo.validity import check_draws
from appraisal.risk.variables import variables
from appraisal.scenarios.document import Document, ScenarioInputs
from appraisal.scenarios.evaluation import appraise
from appraisal.text import msg

NO_VANBE = msg("Monte Carlo needs a VANBE, and this scenario puts no benefit into money.")


class MonteCarlo(Study[MonteCarloInputs]):
    label = msg("Risk (Monte Carlo)")
    summary = msg(
        "Appraises the whole scenario thousands of times, with its uncertain inputs drawn at "
        "random, to tell how likely it is not to be worthwhile."
    )
    inputs = MonteCarloInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        return scenario.benefit_plugin.key != "cost_efficiency"

    def proposed(self, scenario: ScenarioInputs, series_store: SeriesStore) -> Document:
        return proposal(scenario, series_store)

    def prepared(
        self, document: Document, scenario: ScenarioInputs, proposed: Document
    ) -> Document:
        """Proposes ranges where nothing varies, and unmarks a proposal that has been changed."""
        if not document.get("ranges"):
            chosen = {key: document[key] for key in ["resample_years"] if key in document}
            return document if document.get("resample_years") else document | proposed | chosen
        known = {each.key: each for each in variables(scenario)}

        def marked(row: Document) -> Document:
            variable = known.get(row.get("variable", ""))
            if variable and not is_untouched(row, scenario, variable):
                return {name: value for name, value in row.items() if name != "proposed"}
            return row

        return document | {"ranges": [row and marked(row) for row in document["ranges"]]}

    def fixed(self, scenario: ScenarioInputs, proposed: Document) -> Document:
        may_draw_years = proposed.get("resample_years", scenario.supply_plugin.has_record)
        return {} if may_draw_years else {"resample_years": False}

    def study(
        self,
        inputs: MonteCarloInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        base = appraise(scenario, series_store).cash_flow
        if base.valuation.effect:
            raise InputError(NO_VANBE)
        if not inputs.varies:
            inputs = _with_proposals(inputs, scenario, series_store)
        sample = Sample.drawn(inputs, scenario, series_store)
        check_draws(sample, lambda done: progress(0.1))
        outcomes = simulate(sample, series_store, lambda done: progress(0.1 + 0.85 * done))
        report = Report(outcomes, float(base.npv), scenario.currency)
        drivers = Drivers(inputs, sample, outcomes.npv, _water(sample, base, series_store))
        return Result.of(
            report.headline(),
            [report.section(), *drivers.sections()],
            [*drivers.notices(), *report.notices()],
            currency=scenario.currency,
            verdict=report.verdict(drivers.main),
        )


def _with_proposals(
    inputs: MonteCarloInputs, scenario: ScenarioInputs, store: SeriesStore
) -> MonteCarloInputs:
    ranges = proposal(scenario, store) | {"resample_years": inputs.resample_years}
    filled = validate(MonteCarloInputs, inputs.as_document() | ranges)
    if not filled.varies:
        raise missing(msg("Give at least one input a range."), "ranges")
    return filled


def _water(sample: Sample, base: CashFlow, store: SeriesStore) -> Array | None:
    """The discounted energy that each draw's years give with every other input as it stands."""
    if sample.years is None:
        return None
    record, span = np.unique(sample.years), sample.years.shape[1]
    each_year_throughout = np.repeat(record[:, np.newaxis], span, axis=1)
    steady = replace(
        sample, uncertain=[], values=np.empty((len(record), 0)), years=each_year_throughout
    )
    scenario = steady.scenario_of(slice(None))
    energy = scenario.supply_plugin.produce(scenario.supply, base.context).energy_mwh[:, -span:]
    return base.present(energy[np.searchsorted(record, sample.years), np.arange(span)])
