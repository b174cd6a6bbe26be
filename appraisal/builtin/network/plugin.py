from collections.abc import Iterator

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.builtin.network.engine import network_costs
from appraisal.builtin.network.inputs import NetworkInputs
from appraisal.builtin.network.results import network_section
from appraisal.inputs.validation import NEEDED
from appraisal.plugins.contract import Context, Production, Supply
from appraisal.problems import Problem
from appraisal.profile.typologies import SERVING_CONSUMERS
from appraisal.results import Section
from appraisal.text import msg


class Network(Supply[NetworkInputs, Production]):
    label = msg("Network works")
    summary = msg("Lines, transformers and service drops that bring energy bought from the grid.")
    typologies = SERVING_CONSUMERS
    usual_for = ("transmission_coverage", "distribution")
    inputs = NetworkInputs
    produces_energy, buys_energy = False, True

    def problems(self, inputs: NetworkInputs, context: Context) -> Iterator[Problem]:
        if context.serves_load and inputs.purchase_price_per_mwh is None:
            yield Problem(NEEDED, ("purchase_price_per_mwh",), "missing")

    def produce(self, inputs: NetworkInputs, context: Context) -> Production:
        capacity_mw, timeline = inputs.capacity_kw / KW_PER_MW, context.timeline
        price = 0.0 if inputs.purchase_price_per_mwh is None else inputs.purchase_price_per_mwh
        index = timeline.escalation(inputs.escalation) * context.exchange_rate(inputs.currency)
        return Production(
            capacity_mw=capacity_mw,
            energy_mwh=capacity_mw * HOURS_PER_YEAR * timeline.operating,
            variable_cost_per_mwh=price * index / (1 - inputs.losses),
            variable_cost_category=inputs.purchase_category,
            energy_is_bought=True,
            costs=network_costs(inputs, context),
        )

    def describe(self, inputs: NetworkInputs, production: Production, context: Context) -> Section:
        return network_section("supply", inputs, context)
