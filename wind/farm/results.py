from collections.abc import Iterator

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table
from appraisal.results.citations import DEFINITION
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from wind.farm.engine import FarmProduction, exceeded_share, wake_loss
from wind.farm.inputs import EXCEEDANCES, FarmInputs
from wind.results import harvest_figures, harvest_steps
from wind.site.record import HOURS_IN_MONTH
from wind.turbines.results import curve_chart, curve_table, origin

EQUIVALENT_HOURS, CAPACITY = msg("Equivalent hours"), msg("Installed capacity")


def farm_section(title: Text, inputs: FarmInputs, farm: FarmProduction) -> Section:
    harvest, hours = farm.harvest, float(farm.p50_mwh / farm.capacity_mw)
    levels = [
        Figure(
            key=f"{level}_mwh",
            label=msg("Net energy, {level}", level=level.upper()),
            value=float(farm.p50_mwh) * exceeded_share(level, inputs.uncertainty),
            unit="MWh/year",
            decimals=0,
            note=msg("Used in the cash flow.") if level == inputs.appraised_on else None,
        )
        for level in EXCEEDANCES
    ]
    use = [
        Figure(
            key="equivalent_hours", label=EQUIVALENT_HOURS, value=hours, unit="h/year", decimals=0
        ),
        Figure(
            key="plant_factor",
            label=msg("Plant factor"),
            value=hours / HOURS_PER_YEAR,
            unit=PERCENT,
            decimals=1,
        ),
    ]
    size = Figure(
        key="farm_mw",
        label=CAPACITY,
        value=float(farm.capacity_mw),
        unit="MW",
        note=listing([inputs.count, harvest.turbine.name], " × "),
    )
    return Section(
        key="supply",
        title=title,
        figures=[size, *levels, *use, *harvest_figures(inputs, harvest)],
        charts=[
            curve_chart(harvest.turbine),
            *([_monthly_chart(farm)] if harvest.climate.record else []),
        ],
        tables=[_losses_table(inputs, farm), curve_table(harvest.turbine, origin(inputs.turbine))],
        steps=[*harvest_steps(inputs, harvest), *_steps(inputs, farm, levels, use[0])],
    )


def _kept_shares(inputs: FarmInputs) -> list[float]:
    return [1 - float(wake_loss(inputs)), inputs.availability, 1 - inputs.electrical_loss]


def _losses_table(inputs: FarmInputs, farm: FarmProduction) -> Table:
    names = [msg("Wake losses"), msg("Unavailability"), msg("Electrical losses")]
    kept = _kept_shares(inputs)
    lost = np.diff(farm.gross_mwh * np.cumprod([1, *kept]))
    losses: list[list[Cell]] = [
        [name, 1 - share, mwh] for name, share, mwh in zip(names, kept, lost, strict=True)
    ]
    return Table(
        key="wind_losses",
        title=msg("From gross to net energy, in the first year"),
        columns=[
            Column(key="item", label=msg("Item")),
            Column(key="loss", label=msg("Loss"), unit=PERCENT, decimals=1),
            Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=0),
        ],
        rows=[
            [msg("Gross energy"), None, float(farm.gross_mwh)],
            *losses,
        ],
        totals=[
            [msg("Net energy, {level}", level="P50"), 1 - float(np.prod(kept)), float(farm.p50_mwh)]
        ],
        note=msg("It then falls by {rate} a year.", rate=qty(inputs.degradation, PERCENT))
        if inputs.degradation
        else None,
    )


def _monthly_chart(farm: FarmProduction) -> Chart:
    title = msg("Net energy by month")
    mwh = farm.p50_mwh * farm.harvest.by_month * HOURS_IN_MONTH / HOURS_PER_YEAR
    bars = Marks(label=title, mark="bar", x=list(range(1, 13)), y=mwh.tolist())
    return Chart(
        key="monthly_energy", title=title, x_label=msg("Month"), y_unit="MWh", marks=[bars]
    )


def _steps(
    inputs: FarmInputs, farm: FarmProduction, levels: list[Figure], hours: Figure
) -> Iterator[Step]:
    p50 = levels[0]
    yield Step(
        title=p50.label,
        formula=msg("gross energy × (1 − wake losses) × availability × (1 − electrical losses)"),
        numbers=listing([qty(farm.gross_mwh, "MWh", 0), *map(qty, _kept_shares(inputs))], " × "),
        value=p50.shown,
        source=DEFINITION,
    )
    for level, figure in list(zip(EXCEEDANCES, levels, strict=True))[1:]:
        yield Step(
            title=figure.label,
            formula=msg("P50 × (1 − z × uncertainty), with z from the normal distribution"),
            numbers=msg(
                "{energy} × (1 − {z} × {uncertainty})",
                energy=p50.shown,
                z=qty(1 - exceeded_share(level, 1), decimals=4),
                uncertainty=qty(inputs.uncertainty, PERCENT),
            ),
            value=figure.shown,
            source=DEFINITION,
        )
    yield Step(
        title=hours.label,
        formula=msg("P50 ÷ installed capacity. Over 8,760 h, that is the plant factor."),
        numbers=listing([p50.shown, qty(farm.capacity_mw, "MW")], " ÷ "),
        value=hours.shown,
        source=DEFINITION,
    )
