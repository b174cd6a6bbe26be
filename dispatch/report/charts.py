"""The generation stack under the load duration curve."""

from itertools import groupby

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Chart, Marks
from appraisal.text import Text, msg, qty
from dispatch.report.year import Programme, Year

_MAX_BANDS = 7  # A legend with more entries cannot be read.
_MAX_BLOCKS, _GROUPED_BLOCKS = 60, 30


def stack_charts(year: Year, context: Context) -> list[Chart]:
    plan = year.programme(year.blocks(_MAX_BLOCKS, _GROUPED_BLOCKS))
    bands = [(_label(band, plan, year, context), band) for band in _bands(plan, year)]
    return [
        _stack(
            "stack_without", msg("Dispatch without the project"), plan.without_mw, bands, plan, year
        ),
        _stack("stack_with", msg("Dispatch with the project"), plan.with_mw, bands, plan, year),
    ]


def _stack(
    key: str,
    title: Text,
    output_mw: Array,
    bands: list[tuple[Text, list[int]]],
    plan: Programme,
    year: Year,
) -> Chart:
    by_demand = np.argsort(-plan.blocks.demand_mw, kind="stable")
    edges = np.concatenate([[0.0], np.cumsum(plan.blocks.hours[by_demand])]).tolist()
    base, marks = np.zeros(by_demand.size), []
    for label, band in bands:
        top = base + output_mw[band].sum(axis=0)[by_demand]
        is_project = plan.rows[band[0]] == year.project_row
        if not is_project or output_mw[band].any():
            marks.append(
                Marks(
                    label=label,
                    mark="block",
                    x=edges[:-1],
                    x_end=edges[1:],
                    y_base=base.tolist(),
                    y=top.tolist(),
                    emphasis=is_project,
                )
            )
        base = top
    return Chart(
        key=key,
        title=title,
        x_label=msg("Hours of the year, from the highest demand down"),
        y_unit="MW",
        marks=marks,
    )


def _bands(plan: Programme, year: Year) -> list[list[int]]:
    """Runs of neighbours in the merit order. The project and the reservoirs stand alone."""
    size = -(-(len(plan.rows) - 1) // _MAX_BANDS) or 1
    alone = {position for position, row in enumerate(plan.rows) if row in (None, year.project_row)}
    runs = (
        list(run)
        for _, run in groupby(
            range(len(plan.rows)), key=lambda position: position if position in alone else -1
        )
    )
    return [run[start : start + size] for run in runs for start in range(0, len(run), size)]


def _label(band: list[int], plan: Programme, year: Year, context: Context) -> Text:
    if len(band) == 1:
        return plan.names[band[0]]
    low, high = (year.cost_per_mwh[plan.rows[position]] for position in (band[0], band[-1]))
    return msg("{low} to {high}", low=qty(low, decimals=1), high=qty(high, context.money("MWh"), 1))
