from appraisal.plugins.contract import Context
from appraisal.results import Figure, Section, Step
from appraisal.results.citations import DEFINITION
from appraisal.storage.equipment import equipment_table, single
from appraisal.storage.results import storage_section
from appraisal.text import Text, msg, qty
from appraisal.text.messages import PERCENT
from wind.inputs import COUNT
from wind.isolated.engine import Design, IsolatedProduction
from wind.isolated.inputs import IsolatedInputs
from wind.results import harvest_figures, harvest_steps
from wind.turbines.results import curve_chart, curve_table, origin


def isolated_section(
    title: Text, inputs: IsolatedInputs, system: IsolatedProduction, context: Context
) -> Section:
    design, harvest = system.design, system.harvest
    storage = storage_section(design.storage, system.service, context.timeline)
    count = Figure(key="turbine_count", label=COUNT, value=single(design.count), decimals=0)
    return Section(
        key="supply",
        title=title,
        figures=[count, *storage.figures, *harvest_figures(inputs, harvest)],
        charts=[*storage.charts, curve_chart(harvest.turbine)],
        tables=[
            equipment_table(
                msg("Equipment"), system.equipment, inputs.currency or context.currency
            ),
            *storage.tables,
            curve_table(harvest.turbine, origin(inputs.turbine)),
        ],
        steps=[
            *harvest_steps(inputs, harvest),
            *([] if inputs.count else [_count_step(design)]),
            *storage.steps,
        ],
    )


def _count_step(design: Design) -> Step:
    return Step(
        title=COUNT,
        formula=msg(
            "daily load × (1 + margin) ÷ (one turbine's net energy on a day of the calmest month × "
            "battery and inverter efficiency), rounded up"
        ),
        numbers=msg(
            "{load} × {margin} ÷ ({daily} × {efficiency})",
            load=qty(single(design.storage.daily_kwh), "kWh", 2),
            margin=qty(1 + design.inputs.margin),
            daily=qty(single(design.calmest_daily_kwh), "kWh", 2),
            efficiency=qty(design.efficiency, PERCENT, 1),
        ),
        value=qty(single(design.count)),
        source=DEFINITION,
    )
