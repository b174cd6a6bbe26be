from collections.abc import Iterator

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.months import MONTHS
from appraisal.results import Column, Figure, Result, Section, Step, Table
from appraisal.results.citations import DEFINITION
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from wind.citations import paper
from wind.site import charts
from wind.site.air import SMOOTH_GROUND_M
from wind.site.climate import Climate
from wind.site.distributions import Distribution, Weibull, share_below
from wind.site.inputs import AIR_DENSITY, FITS, MEAN_SPEED, SCALE, SHAPE, SHEAR
from wind.site.notices import site_notices
from wind.site.record import HOURS_IN_MONTH, Record

POWER_DENSITY = msg("Power density")
SUMMARY_COLUMNS = [
    Column(key="shape_k", label=SHAPE, decimals=2),
    Column(key="scale_c_ms", label=SCALE, unit="m/s", decimals=2),
    Column(key="mean_speed_ms", label=MEAN_SPEED, unit="m/s", decimals=2),
    Column(key="power_density_w_per_m2", label=POWER_DENSITY, unit="W/m²", decimals=0),
]


def site_result(climate: Climate) -> Result:
    height_m, weibull = climate.site.height_m, climate.weibull
    at = msg("At {height}.", height=qty(height_m, "m"))
    values = (
        weibull.k if weibull else None,
        weibull.c if weibull else None,
        climate.mean_speed(height_m),
        climate.power_density(height_m),
    )
    k, c, mean, power = (
        Figure(**dict(column), value=value)
        for column, value in zip(SUMMARY_COLUMNS, values, strict=True)
    )
    headline = [mean.model_copy(update={"note": at}), power.model_copy(update={"note": at}), k, c]
    sections = [_distribution_section(climate)]
    if climate.record:
        sections.append(_record_section(climate.record, climate.site.calm_ms))
    return Result.of(headline, sections, site_notices(climate, height_m))


def _distribution_section(climate: Climate) -> Section:
    calms = share_below(climate.data, climate.site.calm_ms)
    return Section(
        key="distribution",
        title=msg("Distribution of speeds"),
        figures=[
            Figure(key="shear_exponent", label=SHEAR, value=climate.shear, decimals=3),
            Figure(
                key="density_kg_per_m3",
                label=AIR_DENSITY,
                value=climate.density,
                unit="kg/m³",
                decimals=3,
            ),
            *(
                [
                    Figure(
                        key="calm_share", label=msg("Calms"), value=calms, unit=PERCENT, decimals=1
                    )
                ]
                if climate.fits
                else []
            ),
        ],
        charts=[charts.distribution_chart(climate)],
        tables=[*([_fits_table(climate)] if climate.fits else []), _heights_table(climate)],
        steps=[
            *_fit_steps(climate),
            *air_steps(climate),
            power_density_step(climate, climate.site.height_m),
        ],
    )


def _fits_table(climate: Climate) -> Table:
    def row(name: Text, of: Distribution) -> list[Cell]:
        shape = [of.k, of.c] if isinstance(of, Weibull) else [None, None]
        return [name, *shape, of.moment(1), climate.density / 2 * of.moment(3)]

    return Table(
        key="weibull_fits",
        title=msg("The data and their fits"),
        columns=[Column(key="method", label=msg("Method")), *SUMMARY_COLUMNS],
        rows=[
            row(msg("The data as they are"), climate.data),
            *(row(FITS[name], fit) for name, fit in climate.fits.items()),
        ],
        note=msg(
            "k and c describe the time with wind. Means and power densities include the calms."
        ),
    )


def _heights_table(climate: Climate) -> Table:
    heights = sorted({10.0, 30.0, 50.0, 80.0, 100.0, 120.0, climate.site.height_m})
    return Table(
        key="heights",
        title=msg("At other heights"),
        columns=[Column(key="height_m", label=msg("Height"), unit="m"), *SUMMARY_COLUMNS[2:]],
        rows=[[m, climate.mean_speed(m), climate.power_density(m)] for m in heights],
    )


def _fit_steps(climate: Climate) -> Iterator[Step]:
    formulas = {
        "likelihood": msg("The k and c under which the data, without calms, are most probable"),
        "least_squares": msg(
            "The straight line ln(−ln(1 − F)) = k · ln v − k · ln c, without calms"
        ),
    }
    for name, fit in climate.fits.items():
        yield Step(
            title=FITS[name],
            formula=formulas[name],
            numbers=msg("Calms: {share}", share=qty(fit.calm_share, PERCENT, 2)),
            value=msg("k = {k}; c = {c}", k=qty(fit.k, decimals=3), c=qty(fit.c, "m/s", 3)),
            source=paper(1) if name == "least_squares" else DEFINITION,
        )


def air_steps(climate: Climate) -> Iterator[Step]:
    site, shear = climate.site, qty(climate.shear, decimals=3)
    if site.roughness_m:
        smooth = site.roughness_m <= SMOOTH_GROUND_M
        yield Step(
            title=SHEAR,
            formula=msg("0.24 + 0.04 · ln z₀ + 0.003 · (ln z₀)²")
            if smooth
            else msg("1 ÷ ln(44.8 m ÷ z₀)"),
            numbers=listing(["z₀", qty(site.roughness_m, "m")], " = "),
            value=shear,
            source=paper(3) if smooth else DEFINITION,
        )
    elif site.shear_exponent is None:
        speed, height_m, other, other_m = climate.two_heights
        yield Step(
            title=SHEAR,
            formula=msg("ln(ratio of the mean speeds) ÷ ln(ratio of their heights)"),
            numbers=msg(
                "ln({other} ÷ {speed}) ÷ ln({other_height} ÷ {height})",
                other=qty(other, "m/s", 2),
                speed=qty(speed, "m/s", 2),
                other_height=qty(other_m, "m"),
                height=qty(height_m, "m"),
            ),
            value=shear,
            source=paper(2),
        )
    if site.altitude_m is not None:
        yield Step(
            title=AIR_DENSITY,
            formula=msg("standard pressure at that altitude ÷ (287.05 × temperature in kelvin)"),
            numbers=listing([qty(site.altitude_m, "m"), qty(site.temperature_c, "°C")], "; "),
            value=qty(climate.density, "kg/m³", 3),
            source=DEFINITION,
        )


def power_density_step(climate: Climate, height_m: float) -> Step:
    power = climate.power_density(height_m)
    cube = qty(2 * power / climate.density, "m³/s³", 1)
    return Step(
        title=listing([POWER_DENSITY, climate.site.name]),
        formula=msg("½ × air density × mean of v³. For a Weibull, that mean is c³ · Γ(1 + 3/k)."),
        numbers=listing(["½", qty(climate.density, "kg/m³", 3), cube], " × "),
        value=qty(power, "W/m²", 1),
        source=paper(4),
    )


def _record_section(record: Record, calm_ms: float) -> Section:
    years = record.series.durations_hours().sum() / HOURS_PER_YEAR
    directions = _directions_table(record, calm_ms)
    return Section(
        key="record",
        title=msg("Seasons, hours and directions"),
        figures=[
            Figure(
                key="years_measured",
                label=msg("Time measured"),
                value=years,
                unit="years",
                decimals=2,
            ),
            Figure(
                key="coverage",
                label=msg("Coverage"),
                value=record.series.coverage,
                unit=PERCENT,
                decimals=1,
            ),
        ],
        charts=[
            *([charts.wind_rose(record, calm_ms)] if directions else []),
            *charts.pattern_charts(record),
        ],
        tables=[_months_table(record), *([directions] if directions else [])],
    )


def _months_table(record: Record) -> Table:
    means = record.means_by(record.months, record.series.values)
    days = record.times_measured * HOURS_IN_MONTH / 24
    return Table(
        key="months",
        title=msg("Mean speed by month"),
        columns=[
            Column(key="month", label=msg("Month")),
            SUMMARY_COLUMNS[2],
            Column(key="days", label=msg("Days measured"), decimals=1),
        ],
        rows=[[name, means.get(n), days[n]] for n, name in enumerate(MONTHS.values())],
    )


def _directions_table(record: Record, calm_ms: float) -> Table | None:
    speeds = record.series.values
    time, energy = (
        charts.by_sector(record, calm_ms, of) for of in (np.ones_like(speeds), speeds**3)
    )
    if time is None or energy is None:
        return None
    degrees = np.arange(charts.SECTORS) * charts.SECTOR_DEGREES
    return Table(
        key="directions",
        title=msg("By direction"),
        columns=[
            Column(key="degrees", label=msg("Direction"), unit="°", decimals=1),
            Column(key="time_share", label=msg("Of the time with wind"), unit=PERCENT, decimals=1),
            Column(key="energy_share", label=msg("Of the wind's energy"), unit=PERCENT, decimals=1),
        ],
        rows=np.column_stack([degrees, time, energy / energy.sum()]).tolist(),
    )
