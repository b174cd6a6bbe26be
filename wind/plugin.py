from collections.abc import Iterator

from appraisal.plugins.analyses import Calculator, Progress, Study
from appraisal.plugins.contract import Context, SeriesStore, Supply
from appraisal.problems import Notice, Problem
from appraisal.profile.typologies import GENERATION, SERVING_CONSUMERS
from appraisal.results import Result, Section
from appraisal.scenarios.document import ScenarioInputs
from appraisal.storage.isolated import load_notices, sizing_problems
from appraisal.storage.results import unmet_notices
from appraisal.text import msg
from wind.farm.comparison import variants_result
from wind.farm.engine import FarmProduction, wind_farm
from wind.farm.inputs import FarmInputs, VariantsInputs
from wind.farm.results import farm_section
from wind.farm.variants import farm_variants, fitting_turbines
from wind.isolated.engine import IsolatedProduction, isolated_system
from wind.isolated.inputs import IsolatedInputs
from wind.isolated.results import isolated_section
from wind.site.climate import Climate
from wind.site.inputs import RankingInputs, SiteInputs
from wind.site.ranking import ranking_result
from wind.site.results import site_result
from wind.turbines.results import turbine_notices


class SiteAnalysis(Calculator[SiteInputs]):
    label = msg("Wind site")
    summary = msg("How hard, how often and from where the wind blows at one place.")
    inputs = SiteInputs

    def calculate(
        self, inputs: SiteInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        return site_result(Climate.of(inputs, series_store))


class SiteRanking(Calculator[RankingInputs]):
    label = msg("Ranking of sites")
    summary = msg("Several sites brought to one height, by the power of their wind.")
    inputs = RankingInputs

    def calculate(
        self, inputs: RankingInputs, series_store: SeriesStore, progress: Progress
    ) -> Result:
        climates = [Climate.of(row.site, series_store) for row in inputs.sites]
        return ranking_result(climates, inputs.height_m)


class WindFarm(Supply[FarmInputs, FarmProduction]):
    label = msg("Wind farm")
    summary = msg("Turbines without batteries, with their energy worked out from a site's wind.")
    typologies = GENERATION
    technology = "wind"
    short_record_codes = ("wind_months_missing", "wind_low_coverage")
    inputs = FarmInputs

    def produce(self, inputs: FarmInputs, context: Context) -> FarmProduction:
        return wind_farm(inputs, context)

    def describe(self, inputs: FarmInputs, production: FarmProduction, context: Context) -> Section:
        return farm_section(self.label, inputs, production)

    def notices(
        self, inputs: FarmInputs, production: FarmProduction, context: Context
    ) -> Iterator[Notice]:
        yield from production.harvest.notices()
        yield from turbine_notices(inputs.turbine)
        if context.serves_load:
            message = msg(
                "This farm has no batteries, so it serves the community only while the wind blows. "
                "Consider a wind mini-grid."
            )
            yield Notice(code="wind_without_storage", message=message)


class WindMiniGrid(Supply[IsolatedInputs, IsolatedProduction]):
    label = msg("Wind mini-grid")
    summary = msg(
        "Turbines with batteries, sized for the community. Add its distribution lines as "
        "complementary network works."
    )
    typologies = SERVING_CONSUMERS
    technology = "with_batteries"
    short_record_codes = (*WindFarm.short_record_codes, "wind_seasons_unknown")
    inputs = IsolatedInputs

    def problems(self, inputs: IsolatedInputs, context: Context) -> Iterator[Problem]:
        return sizing_problems(inputs, context)

    def runs_hourly(self, inputs: IsolatedInputs) -> bool:
        return True

    def produce(self, inputs: IsolatedInputs, context: Context) -> IsolatedProduction:
        return isolated_system(inputs, context)

    def describe(
        self, inputs: IsolatedInputs, production: IsolatedProduction, context: Context
    ) -> Section:
        return isolated_section(self.label, inputs, production, context)

    def notices(
        self, inputs: IsolatedInputs, production: IsolatedProduction, context: Context
    ) -> Iterator[Notice]:
        yield from production.harvest.notices()
        yield from turbine_notices(inputs.turbine)
        yield from unmet_notices(production.service)
        yield from load_notices(inputs, context)
        if not production.harvest.climate.record:
            message = msg(
                "The system was sized without a series, as if every month were equally windy. A "
                "calm "
                "season would bring many more cuts."
            )
            yield Notice(code="wind_seasons_unknown", message=message)


class FarmVariants(Study[VariantsInputs]):
    label = msg("Farm variants")
    summary = msg("Compare turbines for a farm of a given size, and adopt the best.")
    inputs = VariantsInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        return isinstance(scenario.supply_plugin, WindFarm)

    def study(
        self,
        inputs: VariantsInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        farm = scenario.supply
        assert isinstance(farm, FarmInputs), "the study applies to wind farms"
        variants = farm_variants(inputs, farm, scenario, series_store, progress)
        return variants_result(
            variants,
            farm,
            fitting_turbines(farm, series_store),
            scenario.currency,
            inputs.target_kw(farm),
        )
