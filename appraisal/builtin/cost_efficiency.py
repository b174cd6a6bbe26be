"""For alternatives that all achieve the same thing, whose worth is not put into money."""

from typing import Literal

import numpy as np

from appraisal.inputs import Inputs, choice, number, text
from appraisal.plugins.contract import Benefit, Context, Effect, Production, Valuation
from appraisal.text import msg
from appraisal.text.folding import fold


class CostEfficiencyInputs(Inputs):
    type: Literal["cost_efficiency"] = "cost_efficiency"
    goal: str = text(
        msg("What every alternative must achieve"),
        help=msg(
            "Such as “Round-the-clock power for every health post”. Only alternatives with "
            "the same words here are ranked together."
        ),
    )
    met: str = choice(msg("Does this one achieve it?"), {"yes": msg("Yes"), "no": msg("No")})
    quantity: float = number(msg("How much it delivers"), gt=0)
    unit: str = text(
        msg("Counted in"), help=msg("In the singular, such as “health post”, “connection” or “km”.")
    )


class CostEfficiencyBenefit(Benefit[CostEfficiencyInputs, Valuation]):
    label = msg("Cost-efficiency")
    summary = msg(
        "The benefit is not valued. Alternatives that achieve the same goal are ranked by their "
        "cost."
    )
    inputs = CostEfficiencyInputs
    needs_energy = False

    def yardstick(self, inputs: CostEfficiencyInputs) -> str:
        return fold(inputs.goal).rstrip(".")

    def value(
        self, inputs: CostEfficiencyInputs, production: Production, context: Context
    ) -> Valuation:
        reason = msg(
            "The goal, as the formulator states it: {goal}", goal=inputs.goal.rstrip(".") + "."
        )
        effect = Effect(
            msg("What it delivers"), inputs.quantity, inputs.unit, inputs.met == "yes", reason
        )
        delivered_mwh = (
            np.zeros_like(production.energy_mwh)
            if production.energy_is_bought
            else production.energy_mwh
        )
        return Valuation(streams=[], delivered_mwh=delivered_mwh, effect=effect)

    def describe(
        self, inputs: CostEfficiencyInputs, valuation: Valuation, context: Context
    ) -> None:
        return None
