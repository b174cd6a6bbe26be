"""Sites side by side at one height, the most powerful wind first."""

from appraisal.results import Chart, Column, Figure, Marks, Result, Section, Table, Verdict
from appraisal.results.structure import Cell
from appraisal.text import listing, msg, qty
from wind.site.climate import Climate
from wind.site.inputs import AIR_DENSITY, SHEAR
from wind.site.notices import site_notices
from wind.site.results import POWER_DENSITY, SUMMARY_COLUMNS, power_density_step


def ranking_result(climates: list[Climate], height_m: float) -> Result:
    ranked = sorted(climates, key=lambda climate: -climate.power_density(height_m))
    best, title = ranked[0], msg("Sites at {height}", height=qty(height_m, "m"))
    power = Figure(**dict(SUMMARY_COLUMNS[3]), value=best.power_density(height_m))
    speed = Figure(**dict(SUMMARY_COLUMNS[2]), value=best.mean_speed(height_m))
    verdict = Verdict(
        code="finding",
        title=msg("The best wind is at {name}", name=best.site.name),
        reason=msg(
            "It has the highest power density at {height}. Access, land and the distance to the "
            "grid "
            "are not counted.",
            height=qty(height_m, "m"),
        ),
    )
    table = Table(
        key="ranking",
        title=title,
        columns=[
            Column(key="site", label=msg("Wind site")),
            *SUMMARY_COLUMNS,
            Column(key="shear_exponent", label=SHEAR, decimals=2),
            Column(key="density_kg_per_m3", label=AIR_DENSITY, unit="kg/m³", decimals=3),
        ],
        rows=[_row(climate, height_m) for climate in ranked],
    )
    section = Section(
        key="ranking",
        title=title,
        charts=[_chart(ranked, height_m)],
        tables=[table],
        steps=[power_density_step(climate, height_m) for climate in ranked],
    )
    notices = [
        notice.model_copy(update={"message": listing([climate.site.name, notice.message], ": ")})
        for climate in ranked
        for notice in site_notices(climate, height_m)
    ]
    return Result.of([power, speed], [section], notices, verdict=verdict)


def _row(climate: Climate, height_m: float) -> list[Cell]:
    weibull = climate.weibull
    return [
        climate.site.name,
        *([weibull.k, weibull.c * climate.speed_up(height_m)] if weibull else [None, None]),
        climate.mean_speed(height_m),
        climate.power_density(height_m),
        climate.shear,
        climate.density,
    ]


def _chart(ranked: list[Climate], height_m: float) -> Chart:
    powers = [climate.power_density(height_m) for climate in ranked]
    return Chart(
        key="power_density",
        title=POWER_DENSITY,
        x_label=msg("Wind site"),
        y_unit="W/m²",
        x_names=[f"{n}. {climate.site.name}" for n, climate in enumerate(ranked, start=1)],
        marks=[Marks(label=POWER_DENSITY, mark="bar", x=list(range(len(ranked))), y=powers)],
    )
