"""The result: headline, charts and sections."""

from appraisal.results import Chart, Figure, Marks, Result, Section, Verdict
from appraisal.text import Text, msg, qty
from hydro.variable_cost import tables
from hydro.variable_cost.costing import COMPONENTS, Costing, Pooled, by_plant
from hydro.variable_cost.inputs import METHODS, VariableCostInputs
from hydro.variable_cost.notices import notices
from hydro.variable_cost.steps import component_steps, mean_step

WEIGHTED_MEAN = msg("Mean weighted by generation")


def _by_component(plants: list[Pooled], unit: str) -> Chart:
    positions = [float(position) for position in range(len(plants))]
    return Chart(
        key="by_component",
        title=msg("Variable cost by component"),
        x_label=msg("Power plant"),
        x_names=[plant.name for plant in plants],
        y_unit=unit,
        marks=[
            Marks(
                label=COMPONENTS[key],
                mark="bar",
                x=positions,
                y=[plant.components[key] for plant in plants],
            )
            for key in plants[0].components
        ],
    )


def _against_size(plants: list[Pooled], unit: str) -> Chart:
    sizes, totals = [plant.capacity_mw for plant in plants], [plant.total for plant in plants]
    return Chart(
        key="against_size",
        title=msg("Variable cost against size"),
        x_label=msg("Installed capacity (MW)"),
        y_unit=unit,
        log_x=sizes[-1] > 20 * sizes[0],  # Or the small plants would sit on the axis.
        marks=[Marks(label=tables.TOTAL, mark="point", x=sizes, y=totals)],
    )


def _figure(key: str, label: Text, value: float | None, unit: str) -> Figure:
    return Figure(key=f"{key}_per_mwh", label=label, value=value, unit=unit, decimals=2)


def _headline(periods: list[Costing], unit: str) -> list[Figure]:
    """One row shows its components; several, their spread."""
    everything, totals = Pooled(periods), [period.total for period in periods]
    if len(periods) == 1:
        parts = [
            _figure(key, COMPONENTS[key], cost, unit) for key, cost in everything.components.items()
        ]
        return [_figure("variable_cost", tables.TOTAL, everything.total, unit), *parts]
    spread = {key: tables.STATISTICS[key] for key in ("lowest", "highest", "deviation")}
    return [
        _figure("variable_cost", WEIGHTED_MEAN, everything.total, unit),
        *(_figure(key, label, measure(totals), unit) for key, (label, measure) in spread.items()),
    ]


def _verdict(periods: list[Costing], unit: str) -> Verdict:
    everything = Pooled(periods)
    key, cost = max(everything.components.items(), key=lambda component: component[1])
    return Verdict(
        code="finding",
        title=msg("Generating costs {cost} on average", cost=qty(everything.total, unit, 2)),
        reason=msg(
            "{method}. The largest component is “{component}”, at {cost}.",
            method=METHODS[periods[0].method],
            component=COMPONENTS[key],
            cost=qty(cost, unit, 2),
        ),
    )


def result_of(inputs: VariableCostInputs, periods: list[Costing]) -> Result:
    money, unit, plants = inputs.currency, f"{inputs.currency}/MWh", by_plant(periods)
    pooled = [tables.plant_table(plants, unit)] if len(plants) < len(periods) else []
    sections = [
        Section(
            key="costs",
            title=msg("Costs"),
            charts=[_by_component(plants, unit), _against_size(plants, unit)],
            tables=[
                tables.period_table(periods, unit),
                *pooled,
                tables.methods_table(periods, unit),
            ],
            steps=[
                *component_steps(periods, money),
                mean_step(WEIGHTED_MEAN, Pooled(periods), money),
            ],
        ),
        Section(
            key="statistics",
            title=msg("Statistics"),
            tables=[tables.statistics_table(periods, unit)],
        ),
        Section(key="checks", title=msg("Consistency"), tables=[tables.checks_table(periods)]),
        Section(
            key="parameters",
            title=msg("Parameters"),
            tables=[tables.parameters_table(periods, money)],
        ),
    ]
    return Result.of(
        _headline(periods, unit),
        sections,
        notices(inputs, periods),
        currency=money,
        verdict=_verdict(periods, unit),
    )
