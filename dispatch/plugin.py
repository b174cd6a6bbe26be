from collections.abc import Iterator
from typing import Literal

from appraisal.finance.assumptions import MAX_HORIZON_YEARS
from appraisal.inputs import Inputs, integer
from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import Benefit, Context, Production, SeriesStore
from appraisal.problems import InputError, Notice, Problem
from appraisal.results import Result, Section
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import appraise
from appraisal.text import msg
from dispatch.inputs import GenerationSavingsInputs
from dispatch.report.notices import dispatch_notices
from dispatch.report.sections import horizon_parts, year_section
from dispatch.report.year import Year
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

    def problems(self, inputs: GenerationSavingsInputs, context: Context) -> Iterator[Problem]:
        if inputs.carbon != "price_set":
            return
        if context.prices.carbon_price_usd_per_t is None:
            yield Problem(
                msg("The price set gives no price of carbon."), ("carbon",), "inconsistent"
            )
        elif "USD" not in (
            context.currency,
            *(row.of for row in context.assumptions.exchange_rates),
        ):
            yield Problem(
                msg("The price of carbon is in USD. Add its exchange rate."),
                ("carbon",),
                "inconsistent",
            )

    def runs_hourly(self, inputs: GenerationSavingsInputs) -> bool:
        return inputs.resolution == "hourly"

    def postponed(
        self, inputs: GenerationSavingsInputs, years: int
    ) -> GenerationSavingsInputs | None:
        first = inputs.first_calendar_year or inputs.system.year
        return inputs.model_copy(update={"first_calendar_year": first + years}) if first else None

    def value(
        self, inputs: GenerationSavingsInputs, production: Production, context: Context
    ) -> Savings:
        return generation_savings(inputs, production, context)

    def describe(
        self, inputs: GenerationSavingsInputs, valuation: Savings, context: Context
    ) -> Section:
        first = Year(valuation.outcome, context.timeline.first_operating_year)
        section = year_section(
            first, msg("Generation savings in the first year of operation"), context
        )
        tables, charts = horizon_parts(valuation.outcome, context)
        return section.model_copy(
            update={"tables": section.tables + tables, "charts": section.charts + charts}
        )

    def notices(
        self, inputs: GenerationSavingsInputs, valuation: Savings, context: Context
    ) -> Iterator[Notice]:
        return dispatch_notices(inputs, valuation, context)


class OneYearInputs(Inputs):
    type: Literal["dispatch_year"] = "dispatch_year"
    year: int = integer(
        msg("Year"),
        ge=1,
        le=MAX_HORIZON_YEARS,
        help=msg("As in the cash flow, where year 0 is the first of construction."),
    )


class OneYear(Study[OneYearInputs]):
    label = msg("Dispatch in another year")
    summary = msg("The methodology's tables and the generation stack for any year of the horizon.")
    inputs = OneYearInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        return isinstance(scenario.benefit_plugin, GenerationSavings)

    def study(
        self,
        inputs: OneYearInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        years = scenario.assumptions.timeline.operating_range
        if inputs.year not in years:
            raise InputError(
                Problem(
                    msg(
                        "The project operates from year {first} to year {last}.",
                        first=years[0],
                        last=years[-1],
                    ),
                    ("year",),
                )
            )
        flow = appraise(scenario, series_store).cash_flow
        progress(0.5)
        assert isinstance(flow.valuation, Savings)
        section = year_section(
            Year(flow.valuation.outcome, inputs.year),
            msg("Dispatch in year {year}", year=inputs.year),
            flow.context,
        )
        rest = section.model_copy(update={"figures": section.figures[4:]})
        return Result.of(section.figures[:4], [rest], currency=flow.context.currency)
