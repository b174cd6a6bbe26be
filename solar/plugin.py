from collections.abc import Iterator

from appraisal.plugins.contract import Context, Supply
from appraisal.problems import Notice, Problem
from appraisal.profile.typologies import SERVING_CONSUMERS
from appraisal.results import Section
from appraisal.storage.isolated import load_notices, sizing_problems
from appraisal.storage.results import unmet_notices
from appraisal.text import msg
from solar.engine import IsolatedProduction, SolarProduction, grid_plant, isolated_systems
from solar.harvest import Harvest
from solar.inputs import HomeSystemsInputs, Isolated, MiniGridInputs, PlantInputs
from solar.results import isolated_section, plant_section

_SHORT_RECORD = ("single_solar_mean",)


def _harvest_notices(harvest: Harvest) -> Iterator[Notice]:
    yield from harvest.weather.notices
    if harvest.on_plane.sum() < 0.9 * harvest.weather.ghi.sum():
        message = msg(
            "The modules get less sun than level ground does. Check their tilt and the direction "
            "that they face."
        )
        yield Notice(code="modules_face_away", message=message)


class Photovoltaic(Supply[PlantInputs, SolarProduction]):
    label = msg("Solar plant on the grid")
    summary = msg(
        "Photovoltaic modules without batteries, with their output worked out hour by hour."
    )
    typologies = ("grid_generation", "local_generation")
    technology = "solar"
    short_record_codes = _SHORT_RECORD
    inputs = PlantInputs

    def runs_hourly(self, inputs: PlantInputs) -> bool:
        return True

    def produce(self, inputs: PlantInputs, context: Context) -> SolarProduction:
        return grid_plant(inputs, context)

    def describe(
        self, inputs: PlantInputs, production: SolarProduction, context: Context
    ) -> Section:
        return plant_section(self.label, inputs, production, context)

    def notices(
        self, inputs: PlantInputs, production: SolarProduction, context: Context
    ) -> Iterator[Notice]:
        yield from _harvest_notices(production.harvest)
        if context.serves_load:
            message = msg(
                "This plant has no batteries, so it serves the community only by day. Consider a "
                "solar mini-grid."
            )
            yield Notice(code="solar_without_storage", message=message)


class IsolatedSupply(Supply[Isolated, IsolatedProduction]):
    typologies = SERVING_CONSUMERS
    technology = "with_batteries"
    short_record_codes = _SHORT_RECORD

    def problems(self, inputs: Isolated, context: Context) -> Iterator[Problem]:
        return sizing_problems(inputs, context)

    def runs_hourly(self, inputs: Isolated) -> bool:
        return True

    def produce(self, inputs: Isolated, context: Context) -> IsolatedProduction:
        return isolated_systems(inputs, context)

    def describe(
        self, inputs: Isolated, production: IsolatedProduction, context: Context
    ) -> Section:
        return isolated_section(self.label, inputs, production, context)

    def notices(
        self, inputs: Isolated, production: IsolatedProduction, context: Context
    ) -> Iterator[Notice]:
        yield from _harvest_notices(production.harvest)
        yield from unmet_notices(production.service)
        yield from load_notices(inputs, context)


class MiniGrid(IsolatedSupply):
    label = msg("Solar mini-grid")
    summary = msg(
        "One plant with batteries, sized for the community. Add its distribution lines as "
        "complementary network works."
    )
    usual_for = ("local_generation",)
    inputs = MiniGridInputs


class HomeSystems(IsolatedSupply):
    label = msg("Solar home systems")
    summary = msg(
        "Modules and a battery for each consumer, with no lines. All are sized for the mean "
        "consumer."
    )
    at_each_consumer = True
    inputs = HomeSystemsInputs
