"""For works that generate nothing, whose benefits do not come from energy produced."""

from typing import Literal

import numpy as np

from appraisal.inputs import Inputs
from appraisal.plugins.contract import Context, Production, Supply
from appraisal.text import msg


class NoProductionInputs(Inputs):
    type: Literal["none"] = "none"


class NoProduction(Supply[NoProductionInputs, Production]):
    label = msg("No generation")
    summary = msg("Works that produce no energy. Only their costs are entered.")
    inputs = NoProductionInputs
    usual_for = ("transmission_quality",)
    produces_energy = has_capacity = False

    def produce(self, inputs: NoProductionInputs, context: Context) -> Production:
        return Production(capacity_mw=0.0, energy_mwh=np.zeros_like(context.timeline.years))

    def describe(
        self, inputs: NoProductionInputs, production: Production, context: Context
    ) -> None:
        return None
