from dataclasses import replace

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.cashflow import CashFlow
from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError
from appraisal.results import Result
from appraisal.risk.montecarlo.drivers import Drivers
from appraisal.risk.montecarlo.inputs import MonteCarloInputs
from appraisal.risk.montecarlo.proposals import is_untouched, proposal, record_years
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

    def prepared(
        self, document: Document, scenario: ScenarioInputs, series_store: SeriesStore
    ) -> Document:
        """Proposes ranges where nothing varies, and unmarks a proposal that has been changed."""
        if not document.get("ranges"):
            is_set = document.get("resample_years")
            return document if is_set else document | proposal(scenario, series_store)
        known = {each.key: each for each in variables(scenario)}

        def marked(row: Document) -> Document:
            variable = known.get(row.get("variable", ""))
            if variable and not is_untouched(row, scenario, variable):
                return {name: value for name, value in row.items() if name != "proposed"}
            return row

        return document | {"ranges": [row and marked(row) for row in document["ranges"]]}

    def fixed(self, scenario: ScenarioInputs, series_store: SeriesStore) -> Document:
        return {} if record_years(scenario, series_store) else {"resample_years": False}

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
