from collections.abc import Iterator
from typing import Any

from appraisal.plugins.contract import Benefit, Context, Production, Supply
from appraisal.plugins.load import Load
from appraisal.problems import Notice
from appraisal.profile.typologies import SERVING_CONSUMERS
from appraisal.results import Section
from appraisal.text import msg
from electrification.demand import class_demands, load_of
from electrification.inputs import ConsumerSurplusInputs
from electrification.notices import class_notices, supply_notices
from electrification.results import surplus_section
from electrification.surplus import Surplus, consumer_surplus


class ConsumerSurplus(Benefit[ConsumerSurplusInputs, Surplus]):
    label = msg("Consumer surplus")
    summary = msg(
        "The methodology's method for bringing power to a community: what people stop spending on "
        "substitutes, and the worth of what more they use."
    )
    typologies = usual_for = SERVING_CONSUMERS
    models_demand = has_load = True
    inputs = ConsumerSurplusInputs

    def accepts(self, supply: Supply[Any, Any]) -> bool:
        return supply.produces_energy or supply.buys_energy

    def yardstick(self, inputs: ConsumerSurplusInputs) -> str:
        return "without the operator's margin" if inputs.strict else ""

    def load(self, inputs: ConsumerSurplusInputs, context: Context) -> Load:
        return load_of(class_demands(inputs, context), inputs, context)

    def value(
        self, inputs: ConsumerSurplusInputs, production: Production, context: Context
    ) -> Surplus:
        return consumer_surplus(inputs, production, context)

    def describe(
        self, inputs: ConsumerSurplusInputs, valuation: Surplus, context: Context
    ) -> Section:
        return surplus_section(valuation, context)

    def notices(
        self, inputs: ConsumerSurplusInputs, valuation: Surplus, context: Context
    ) -> Iterator[Notice]:
        yield from supply_notices(valuation, context)
        for consumers, _ in valuation.classes:
            yield from class_notices(consumers, context)
