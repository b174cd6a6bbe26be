"""The smallest study: what a larger declared plant would be worth."""

from typing import Literal

from appraisal.inputs import Inputs, number
from appraisal.inputs.draws import with_draws
from appraisal.plugins.analyses import Study
from appraisal.results import Figure, Proposal, Result
from appraisal.scenarios.evaluation import appraise
from appraisal.text import verbatim


class DoublingInputs(Inputs):
    type: Literal["doubling"] = "doubling"
    factor: float = number(verbatim("Factor"), default=2.0)


class Doubling(Study):
    label = summary = verbatim("Doubling")
    inputs = DoublingInputs

    def applies_to(self, scenario):
        return scenario.supply_plugin.key == "declared_plant"

    def study(self, inputs, scenario, series_store, progress):
        capacity_mw = scenario.supply.capacity_mw * inputs.factor
        larger = appraise(
            with_draws(scenario, {("supply", "capacity_mw"): [capacity_mw]}), series_store
        )
        npv = Figure(key="npv", label=verbatim("NPV"), value=larger.cash_flow.npv[0])
        proposal = Proposal(label=verbatim("Larger"), changes={"supply.capacity_mw": capacity_mw})
        return Result.of([npv], [], proposals=[proposal])
