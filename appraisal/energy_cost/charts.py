"""The paper's three charts, drawn for the user's own sources, and what makes up each cost."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.energy_cost.engine import InstalledKw
from appraisal.energy_cost.inputs import SOURCE, UTILISATION, EnergyCostInputs
from appraisal.energy_cost.screening import Screened, power_used_ceiling
from appraisal.energy_cost.wording import COMPARED
from appraisal.results import Chart, Marks
from appraisal.text import listing, msg, qty, verbatim

TERMS_YEARS = (5, 10, 15, 20, 25, 30)
UTILISATION_AXIS = listing([UTILISATION, "(%)"], " ")


def ceiling_by_rate(inputs: EnergyCostInputs, grid: float) -> Chart:
    rate, term = inputs.discount_rate, inputs.term_years
    rates = np.linspace(0, max(0.2, rate), 41).tolist()
    curves = [
        Marks(
            label=listing([qty(years, "years")]),
            mark="line",
            x=[100 * each for each in rates],
            y=[power_used_ceiling(grid, each, years) for each in rates],
        )
        for years in sorted({*TERMS_YEARS, term})
    ]
    here = Marks(
        label=msg("Your rate and term"),
        mark="marker",
        x=[100 * rate],
        y=[power_used_ceiling(grid, rate, term)],
        emphasis=True,
    )
    return Chart(
        key="ceiling_by_rate",
        title=msg("Highest cost of power used, by rate and term"),
        x_label=listing([msg("Discount rate"), "(%)"], " "),
        y_unit=f"{inputs.currency}/kW",
        marks=[*curves, here],
    )


def ceiling_by_utilisation(inputs: EnergyCostInputs, sources: list[Screened], grid: float) -> Chart:
    def ceiling(kw: InstalledKw) -> Array:
        highest = kw.ceiling_per_kw(grid)
        return np.where(highest > kw.residual_per_kw, highest, 0.0)

    return Chart(
        key="ceiling_by_utilisation",
        title=msg("Highest installed cost: a source beats the grid if its dot is under its line"),
        x_label=UTILISATION_AXIS,
        y_unit=f"{inputs.currency}/kW",
        marks=_by_utilisation(sources, ceiling, lambda kw: kw.plant_per_kw),
    )


def cost_by_utilisation(inputs: EnergyCostInputs, sources: list[Screened]) -> Chart:
    marks = _by_utilisation(sources, lambda kw: kw.cost_per_kwh, lambda kw: kw.cost_per_kwh)
    if grid := inputs.grid_cost_per_kwh:
        ends = [marks[0].x[0], marks[0].x[-1]]
        label = msg("The grid's cost")
        marks.append(Marks(label=label, mark="line", x=ends, y=[grid, grid], emphasis=True))
    return Chart(
        key="cost_by_utilisation",
        title=msg("{cost}, by utilisation", cost=COMPARED[inputs.compared_at]),
        x_label=UTILISATION_AXIS,
        y_unit=f"{inputs.currency}/kWh",
        marks=marks,
    )


def _by_utilisation(
    sources: list[Screened],
    curve: Callable[[InstalledKw], Array],
    dot: Callable[[InstalledKw], Amount],
) -> list[Marks]:
    """A line for each source, and a dot where it stands. Near zero, costs would dwarf the rest."""
    own = [each.source.utilisation_factor for each in sources]
    shares = np.geomspace(min(0.15, *own), 1, 50)
    lines = [
        Marks(
            label=verbatim(each.name),
            mark="line",
            x=(100 * shares).tolist(),
            y=curve(replace(each.compared, utilisation=shares)).tolist(),
        )
        for each in sources
    ]
    dots = [
        Marks(
            label=verbatim(each.name), mark="marker", x=[100 * share], y=[float(dot(each.compared))]
        )
        for each, share in zip(sources, own, strict=True)
    ]
    return [*lines, *dots]


def composition(inputs: EnergyCostInputs, sources: list[Screened]) -> Chart:
    labels = (msg("Investment"), msg("O&M"), msg("Fuel"), msg("Network and losses"))
    parts = zip(labels, zip(*map(_parts_per_kwh, sources), strict=True), strict=True)
    return Chart(
        key="composition",
        title=msg("{cost}, by component", cost=COMPARED[inputs.compared_at]),
        x_label=SOURCE,
        x_names=[each.name for each in sources],
        y_unit=f"{inputs.currency}/kWh",
        marks=[
            Marks(label=label, mark="bar", x=list(range(len(sources))), y=list(costs))
            for label, costs in parts
            if any(costs) or label is labels[0]
        ],
    )


def _parts_per_kwh(each: Screened) -> tuple[float, ...]:
    kw = each.produced
    hours = HOURS_PER_YEAR * kw.utilisation
    delivery = each.compared.cost_per_kwh - kw.cost_per_kwh
    parts = (kw.annuity_per_kw / hours, kw.upkeep_per_kw / hours, kw.fuel_per_kwh, delivery)
    return tuple(map(float, parts))
