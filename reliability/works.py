"""A line or transformer that reinforces the grid. It buys no energy and connects nobody."""

from typing import Literal

import numpy as np

from appraisal.arrays import KW_PER_MW
from appraisal.builtin.network.engine import network_costs
from appraisal.builtin.network.inputs import LinesAndTransformers
from appraisal.builtin.network.results import network_section
from appraisal.plugins.contract import Context, Production, Supply
from appraisal.profile.typologies import CARRYING_FLOW
from appraisal.results import Section
from appraisal.text import msg


class WorksInputs(LinesAndTransformers):
    type: Literal["transmission_works"] = "transmission_works"


class TransmissionWorks(Supply[WorksInputs, Production]):
    label = msg("Transmission works")
    summary = msg(
        "Lines, transformers or a substation that back up or enlarge those that exist. Their cost "
        "enters the cash flow by itself: do not repeat it under “Costs”."
    )
    typologies = usual_for = CARRYING_FLOW
    inputs = WorksInputs
    produces_energy = False

    def produce(self, inputs: WorksInputs, context: Context) -> Production:
        return Production(
            capacity_mw=inputs.capacity_kw / KW_PER_MW,
            energy_mwh=np.zeros_like(context.timeline.years),
            costs=network_costs(inputs, context),
        )

    def describe(self, inputs: WorksInputs, production: Production, context: Context) -> Section:
        return network_section("supply", inputs, context)
