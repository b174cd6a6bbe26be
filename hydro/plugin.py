from collections.abc import Iterator, Sequence

from appraisal.arrays import Array
from appraisal.inputs.draws import replaced
from appraisal.plugins.contract import Context, Supply
from appraisal.problems import Notice, Problem
from appraisal.profile.typologies import GENERATION, SERVING_CONSUMERS
from appraisal.results import Section
from appraisal.text import msg
from hydro.costs.results import cost_notices, cost_section
from hydro.plant.engine import HydroProduction, produce, size_of
from hydro.plant.inputs import SmallHydroInputs, WaterYear
from hydro.plant.notices import outlet_notices, plant_notices
from hydro.plant.results import PlantReport
from hydro.plant.steps import plant_steps
from hydro.river.notices import river_notices
from hydro.river.site import river_at_site
from hydro.river.site_results import site_section


class SmallHydro(Supply[SmallHydroInputs, HydroProduction]):
    label = msg("Small hydro plant")
    summary = msg("Power, energy and cost from a river's flows and the head, day by day.")
    typologies = (*GENERATION, *SERVING_CONSUMERS)
    technology = "hydro"
    has_record = True
    short_record_codes = ("short_record", "few_measurements")
    inputs = SmallHydroInputs

    def problems(self, inputs: SmallHydroInputs, context: Context) -> Iterator[Problem]:
        for name in ("euros", "upkeep_euros"):
            euros = getattr(inputs.costs, name)
            if euros and context.currency == "EUR" and euros.euro_rate != 1:
                message = msg("The project is in euros, so this must be 1.")
                yield Problem(message, ("costs", name, "euro_rate"), "inconsistent")

    def record_years(self, inputs: SmallHydroInputs, context: Context) -> list[int]:
        return list(map(int, river_at_site(inputs.river, context.series_store).natural.years))

    def in_years(self, inputs: SmallHydroInputs, years: Sequence[int | Array]) -> SmallHydroInputs:
        row = WaterYear(year=1)
        rows = [row.model_copy(update={"year": year}) for year in years]
        return replaced(inputs, ("plant", "water_years"), rows)  # type: ignore[no-any-return]

    def produce(self, inputs: SmallHydroInputs, context: Context) -> HydroProduction:
        return produce(inputs, context)

    def describe(
        self, inputs: SmallHydroInputs, production: HydroProduction, context: Context
    ) -> Section:
        report = PlantReport(inputs.plant, production)
        parts = (
            report.section(),
            site_section(production.river, inputs.river),
            cost_section(inputs.costs, size_of(inputs.plant, production.machine), context),
        )
        return Section(
            key="supply",
            title=self.label,
            figures=[figure for part in parts for figure in part.figures],
            charts=[chart for part in parts for chart in part.charts],
            tables=[table for part in parts for table in part.tables],
            steps=[*plant_steps(report), *(step for part in parts for step in part.steps)],
        )

    def notices(
        self, inputs: SmallHydroInputs, production: HydroProduction, context: Context
    ) -> Iterator[Notice]:
        yield from plant_notices(PlantReport(inputs.plant, production), context.serves_load)
        yield from outlet_notices(production, context.outlet_mw)
        yield from river_notices(production.river, inputs.river)
        yield from cost_notices(inputs.costs, size_of(inputs.plant, production.machine))
