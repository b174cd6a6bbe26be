from collections.abc import Iterator

from appraisal.plugins.contract import Benefit, Context, Production
from appraisal.problems import Notice
from appraisal.results import Section
from appraisal.text import msg
from dispatch.inputs import GenerationSavingsInputs
from dispatch.notices import method_notices, shortage_notices
from dispatch.results import savings_section
from dispatch.savings import Savings, generation_savings


class GenerationSavings(Benefit[GenerationSavingsInputs, Savings]):
    label = msg("Generation savings")
    summary = msg(
        "The methodology's method for a plant on the national grid: what the system saves when the "
        "plant displaces dearer units."
    )
    typologies = usual_for = ("grid_generation",)
    models_demand = True
    inputs = GenerationSavingsInputs

    def value(
        self, inputs: GenerationSavingsInputs, production: Production, context: Context
    ) -> Savings:
        return generation_savings(inputs, production, context)

    def describe(
        self, inputs: GenerationSavingsInputs, valuation: Savings, context: Context
    ) -> Section:
        return savings_section(inputs, valuation, context)

    def notices(
        self, inputs: GenerationSavingsInputs, valuation: Savings, context: Context
    ) -> Iterator[Notice]:
        yield from shortage_notices(inputs, valuation, context)
        yield from method_notices(inputs, valuation, context)
