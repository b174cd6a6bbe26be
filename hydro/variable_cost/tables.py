"""The tables of the result."""

import statistics
from collections.abc import Callable, Iterable

from appraisal.results import Column, Table
from appraisal.results.structure import Cell
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.variable_cost.costing import COMPONENTS, Costing, Pooled
from hydro.variable_cost.parameters import Dated

TOTAL = msg("Variable cost")
_PLANT = Column(key="plant", label=msg("Power plant"))
_CAPACITY = Column(key="capacity_mw", label=msg("Installed capacity"), unit="MW")


def _of_a_sample(measure: Callable[[list[float]], float]) -> Callable[[list[float]], float | None]:
    return lambda values: measure(values) if len(values) > 1 else None


STATISTICS: dict[str, tuple[Text, Callable[[list[float]], float | None]]] = {
    "mean": (msg("Simple mean"), statistics.fmean),
    "median": (msg("Median"), statistics.median),
    "lowest": (msg("Lowest"), min),
    "highest": (msg("Highest"), max),
    "deviation": (msg("Sample standard deviation"), _of_a_sample(statistics.stdev)),
    "variance": (msg("Sample variance"), _of_a_sample(statistics.variance)),
}


def _cost(key: str, label: Text, unit: str) -> Column:
    return Column(key=f"{key}_per_mwh", label=label, unit=unit, decimals=3)


def _cost_columns(keys: Iterable[str], unit: str) -> list[Column]:
    return [*(_cost(key, COMPONENTS[key], unit) for key in keys), _cost("total", TOTAL, unit)]


def _costs(priced: Costing | Pooled) -> list[float]:
    return [*priced.components.values(), priced.total]


def period_table(periods: list[Costing], unit: str) -> Table:
    return Table(
        key="periods",
        title=msg("Cost of each plant and period"),
        columns=[_PLANT, _CAPACITY, *_cost_columns(periods[0].components, unit)],
        rows=[[period.row.label, period.row.capacity_mw, *_costs(period)] for period in periods],
    )


def plant_table(plants: list[Pooled], unit: str) -> Table:
    count = Column(key="periods", label=msg("Periods"))
    return Table(
        key="plants",
        title=msg("Cost of each plant over all its periods"),
        columns=[_PLANT, _CAPACITY, count, *_cost_columns(plants[0].components, unit)],
        rows=[
            [plant.name, plant.capacity_mw, len(plant.periods), *_costs(plant)] for plant in plants
        ],
        note=msg("Periods are weighted by their net generation."),
    )


def methods_table(periods: list[Costing], unit: str) -> Table:
    return Table(
        key="methods",
        title=msg("Both methods, and the legal default"),
        columns=[
            _PLANT,
            _cost("thesis", msg("By the thesis"), unit),
            _cost("regulator", msg("By the regulator"), unit),
            _cost("legal", msg("Legal default cost"), unit),
        ],
        rows=[
            [p.row.label, p.total_by("thesis"), p.total_by("regulator"), p.legal.cost_per_mwh]
            for p in periods
        ],
        note=msg(
            "The thesis's method needs head and flow; the regulator's, the cost of consumables. "
            "The regulator's has no O&M."
        ),
    )


def statistics_table(periods: list[Costing], unit: str) -> Table:
    columns = [list(column) for column in zip(*map(_costs, periods), strict=True)]
    rows: list[list[Cell]] = [
        [label, *map(measure, columns)] for label, measure in STATISTICS.values()
    ]
    return Table(
        key="statistics",
        title=msg("Statistics of the rows"),
        columns=[
            Column(key="statistic", label=msg("Statistic")),
            *_cost_columns(periods[0].components, unit),
        ],
        rows=rows,
        note=msg(
            "Each row counts once, whatever its generation. The variance is in the unit squared."
        ),
    )


def checks_table(periods: list[Costing]) -> Table:
    return Table(
        key="checks",
        title=msg("What each row's figures imply"),
        columns=[
            _PLANT,
            _CAPACITY,
            Column(key="implied_mw", label=msg("Power from head and flow"), unit="MW", decimals=1),
            Column(key="volume_ratio", label=msg("Volume ÷ chargeable volume"), decimals=2),
            Column(key="plant_factor", label=msg("Plant factor"), unit=PERCENT, decimals=1),
            Column(key="own_use", label=msg("Own use"), unit=PERCENT, decimals=2),
        ],
        rows=[
            [
                p.row.label,
                p.row.capacity_mw,
                p.implied_mw,
                p.volume_ratio,
                p.plant_factor,
                p.measured_own_use,
            ]
            for p in periods
        ],
        note=msg(
            "The chargeable volume is the charged share of the design flow over the whole period."
        ),
    )


def parameters_table(periods: list[Costing], money: str) -> Table:
    """Each value that some row took, once."""
    unit = f"{money}/MWh"
    used: dict[tuple[int, float, str], list[Cell]] = {}
    for period in periods:
        fee, band = period.fee, period.band
        size = msg("O&M from {capacity}", capacity=qty(band.from_mw, "MW"))
        taken: list[tuple[Dated, Text, Quantity]] = [
            (fee, COMPONENTS["water"], qty(fee.fee_per_m3, f"{money}/m³")),
            (period.legal, msg("Legal default cost"), qty(period.legal.cost_per_mwh, unit)),
        ]
        if not period.row.lacks("thesis"):
            taken += [
                (
                    period.generation,
                    msg("Mean cost of generation"),
                    qty(period.generation.cost_per_mwh, unit),
                ),
                (band, size, qty(band.cost_per_mwh, unit)),
            ]
        for order, (dated, label, value) in enumerate(taken):
            start = str(dated.valid_from)
            key = (order, getattr(dated, "from_mw", 0), start)
            used[key] = [label, listing([value]), start, dated.source]
    labels = {
        "parameter": msg("Parameter"),
        "value": msg("Value"),
        "valid_from": msg("In force from"),
        "source": msg("Source"),
    }
    return Table(
        key="parameters",
        title=msg("Parameters used"),
        columns=[Column(key=key, label=label) for key, label in labels.items()],
        rows=[used[key] for key in sorted(used)],
    )
