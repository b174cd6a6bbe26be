"""The part of a result that a farm and an isolated system have in common."""

from collections.abc import Iterator

from appraisal.arrays import KW_PER_MW
from appraisal.results import Figure, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import listing, msg, qty
from wind.citations import METHODOLOGY, paper
from wind.harvest import Harvest
from wind.inputs import WindPlant
from wind.site.results import air_steps

_HUB_SPEED, _ONE_TURBINE = msg("Mean speed at the hub"), msg("Gross energy of one turbine")


def harvest_figures(inputs: WindPlant, harvest: Harvest) -> list[Figure]:
    speed = harvest.climate.mean_speed(harvest.hub_height_m) * inputs.wind_share
    energy = float(harvest.yearly_kwh(inputs.wind_share)) / KW_PER_MW
    return [
        Figure(key="hub_speed_ms", label=_HUB_SPEED, value=speed, unit="m/s", decimals=2),
        Figure(
            key="turbine_gross_mwh", label=_ONE_TURBINE, value=energy, unit="MWh/year", decimals=1
        ),
    ]


def harvest_steps(inputs: WindPlant, harvest: Harvest) -> Iterator[Step]:
    climate, (speed, energy) = harvest.climate, harvest_figures(inputs, harvest)
    yield from air_steps(climate)
    yield Step(
        title=_HUB_SPEED,
        formula=msg("mean speed × long-term share × (hub height ÷ height of the data)^α"),
        numbers=msg(
            "{speed} × {share} × ({hub} ÷ {height})^{shear}",
            speed=qty(climate.distribution.moment(1), "m/s", 2),
            share=qty(inputs.wind_share),
            hub=qty(harvest.hub_height_m, "m"),
            height=qty(climate.site.height_m, "m"),
            shear=qty(climate.shear, decimals=3),
        ),
        value=speed.shown,
        source=paper(2),
    )
    if inputs.turbine.basis == "estimate":
        yield Step(
            title=msg("Power curve"),
            formula=msg("Cp × ½ × air density × swept area × v³, up to the rated power"),
            numbers=listing(["Cp", qty(inputs.turbine.power_coefficient)], " = "),
            value=qty(harvest.turbine.power_kw.max(), "kW"),
            source=METHODOLOGY,
        )
    yield Step(
        title=_ONE_TURBINE,
        formula=msg(
            "8,760 h × Σ share of the time at each speed × power at that speed. The curve is read "
            "at "
            "v × (air density ÷ 1.225)^⅓."
        ),
        numbers=listing(
            [harvest.turbine.name, climate.site.name, qty(climate.density, "kg/m³", 3)], "; "
        ),
        value=energy.shown,
        source=listing([METHODOLOGY, DEFINITION], " "),
    )
