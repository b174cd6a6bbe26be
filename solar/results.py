from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW
from appraisal.plugins.contract import Context
from appraisal.results import Chart, Column, Figure, Marks, Section, Step, Table
from appraisal.results.citations import DEFINITION
from appraisal.storage.equipment import equipment_table, single
from appraisal.storage.results import storage_section
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from solar.engine import Design, IsolatedProduction, SolarProduction
from solar.harvest import Harvest
from solar.inputs import HomeSystemsInputs, Isolated, Panels, PlantInputs
from solar.resource.year import MONTH_NAMES, W_PER_KW, daily_mean_by_month

_PVLIB = msg(
    "pvlib python, with the models of Erbs, Perez, Sandia and PVWatts; see the methods manual."
)
_LEVEL, _TILTED = msg("On level ground"), msg("On the modules")
_DAILY = "kWh/m²/day"


def plant_section(
    title: Text, inputs: PlantInputs, plant: SolarProduction, context: Context
) -> Section:
    capacity_kw, mwh = inputs.modules.capacity_kw, context.timeline.at_start(plant.energy_mwh)
    kwh_per_kw = mwh * KW_PER_MW / capacity_kw
    energy = Figure(
        key="solar_energy_mwh",
        label=msg("Energy in the first year"),
        value=mwh,
        unit="MWh",
        decimals=1,
    )
    step = Step(
        title=energy.label,
        formula=msg(
            "peak power × yearly yield after the inverter, which loses some and clips the peaks"
        ),
        numbers=listing([qty(capacity_kw, "kW"), qty(kwh_per_kw, "kWh/kW", 1)], " × "),
        value=energy.shown,
        source=_PVLIB,
    )
    return Section(
        key="supply",
        title=title,
        figures=[
            energy,
            Figure(
                key="yield_kwh_per_kw",
                label=msg("Yearly yield"),
                value=kwh_per_kw,
                unit="kWh/kW",
                decimals=0,
            ),
            Figure(
                key="solar_plant_factor",
                label=msg("Plant factor"),
                value=kwh_per_kw / HOURS_PER_YEAR,
                unit=PERCENT,
                decimals=1,
                note=msg("On the peak power of the modules."),
            ),
            _sunshine(plant.harvest),
        ],
        charts=[_monthly_chart(plant.harvest)],
        tables=[
            equipment_table(msg("Equipment"), plant.equipment, inputs.currency or context.currency),
            _monthly_table(plant.harvest),
        ],
        steps=[_yield_step(plant.harvest, inputs.modules), step],
    )


def isolated_section(
    title: Text, inputs: Isolated, plant: IsolatedProduction, context: Context
) -> Section:
    design, harvest = plant.design, plant.harvest
    storage = storage_section(design.storage, plant.service, context.timeline)
    figures = [
        Figure(
            key="design_daily_kwh",
            label=msg("Daily load to size for"),
            value=single(design.storage.daily_kwh),
            unit="kWh",
            decimals=2,
            note=msg("In year {year}, with losses.", year=design.year),
        ),
        Figure(
            key="array_kw",
            label=msg("Peak power of the modules"),
            value=single(design.array_kw),
            unit="kW",
            decimals=2,
        ),
        *storage.figures,
        _sunshine(harvest),
    ]
    listed = msg("Equipment")
    if isinstance(inputs, HomeSystemsInputs):
        listed = msg("Equipment of each home")
        figures.insert(
            0,
            Figure(
                key="home_systems",
                label=msg("Systems in the first year"),
                value=context.timeline.at_start(plant.systems),
                decimals=0,
                note=msg("The sizes shown are for each one."),
            ),
        )
    return Section(
        key="supply",
        title=title,
        figures=figures,
        charts=[*storage.charts, _monthly_chart(harvest)],
        tables=[
            equipment_table(listed, plant.equipment, inputs.currency or context.currency),
            *storage.tables,
            _monthly_table(harvest),
        ],
        steps=[_yield_step(harvest, inputs.modules), _array_step(design, harvest), *storage.steps],
    )


def _sunshine(harvest: Harvest) -> Figure:
    return Figure(
        key="irradiation_kwh_per_m2_day",
        label=msg("Mean daily irradiation on level ground"),
        value=harvest.weather.ghi.mean() * 24 / W_PER_KW,
        unit=_DAILY,
        decimals=2,
    )


def _yield_step(harvest: Harvest, panels: Panels) -> Step:
    sun_hours, kwh_per_kw = harvest.on_plane.sum() / W_PER_KW, harvest.dc_per_kw.sum()
    kept = 1 - panels.losses
    factors = [
        qty(sun_hours, "kWh/m²", 1),
        qty(kwh_per_kw / kept / sun_hours, PERCENT, 2),
        qty(kept, PERCENT),
    ]
    return Step(
        title=msg(
            "Yearly yield of the modules, tilted {tilt} and facing {azimuth}",
            tilt=qty(harvest.tilt, "°", 0),
            azimuth=qty(harvest.azimuth, "°", 0),
        ),
        formula=msg(
            "irradiation on the modules × share left by heat and reflection × (1 − losses), hour "
            "by hour"
        ),
        numbers=listing(factors, " × "),
        value=qty(kwh_per_kw, "kWh/kW", 0),
        source=_PVLIB,
    )


def _array_step(design: Design, harvest: Harvest) -> Step:
    return Step(
        title=msg(
            "Peak power needed in the worst month ({month})",
            month=MONTH_NAMES[harvest.daily_kwh_per_kw.argmin()],
        ),
        formula=msg(
            "daily load × (1 + margin) ÷ (daily yield × share left by ageing × battery and "
            "inverter efficiency)"
        ),
        numbers=msg(
            "{load} × {margin} ÷ ({daily} × {ageing} × {efficiency})",
            load=qty(single(design.storage.daily_kwh), "kWh", 2),
            margin=qty(1 + design.modules.margin),
            daily=qty(design.worst_kwh_per_kw, "kWh/kW", 3),
            ageing=qty(single(design.ageing), PERCENT, 1),
            efficiency=qty(design.efficiency, PERCENT, 1),
        ),
        value=qty(single(design.needed_kw), "kW", 2),
        source=DEFINITION,
    )


def _irradiation(harvest: Harvest) -> dict[Text, list[float]]:
    hourly = {_LEVEL: harvest.weather.ghi, _TILTED: harvest.on_plane}
    return {label: (daily_mean_by_month(w) / W_PER_KW).tolist() for label, w in hourly.items()}


def _monthly_table(harvest: Harvest) -> Table:
    columns = (MONTH_NAMES, *_irradiation(harvest).values(), harvest.daily_kwh_per_kw.tolist())
    return Table(
        key="solar_months",
        title=msg("Sunshine and yield by month"),
        columns=[
            Column(key="month", label=msg("Month")),
            Column(key="level_kwh", label=_LEVEL, unit=_DAILY, decimals=2),
            Column(key="tilted_kwh", label=_TILTED, unit=_DAILY, decimals=2),
            Column(
                key="yield_kwh_per_kw",
                label=msg("Yield of new modules"),
                unit="kWh/kW/day",
                decimals=2,
            ),
        ],
        rows=[list(row) for row in zip(*columns, strict=True)],
    )


def _monthly_chart(harvest: Harvest) -> Chart:
    months = [float(month) for month in range(1, 13)]
    return Chart(
        key="solar_months",
        title=msg("Sunshine by month"),
        x_label=msg("Month"),
        y_unit=_DAILY,
        marks=[
            Marks(label=label, mark="line", x=months, y=means)
            for label, means in _irradiation(harvest).items()
        ],
    )
