"""The generation stack under the load duration curve."""

import numpy as np

from appraisal.arrays import Array
from appraisal.plugins.contract import Context
from appraisal.results import Chart, Marks
from appraisal.text import Text, msg, qty
from dispatch.first_year import FirstYear

_MAX_BANDS = 8  # A legend with more entries cannot be read.


def stack_chart(
    key: str, title: Text, first: FirstYear, output_mw: Array, context: Context
) -> Chart:
    by_demand = np.argsort(-first.demand_mw, kind="stable")
    edges = np.concatenate([[0.0], np.cumsum(first.hours[by_demand])]).tolist()
    base = np.zeros_like(first.hours)
    marks = []
    for rows in _bands(first):
        top = base + output_mw[rows].sum(axis=0)[by_demand]
        is_project = rows == [first.project_row]
        if not is_project or output_mw[rows].any():
            marks.append(
                Marks(
                    label=_band_label(rows, first, context),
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


def _bands(first: FirstYear) -> list[list[int]]:
    """Runs of neighbours in the merit order, with the project in a band of its own."""
    size = -(-(len(first.names) - 1) // _MAX_BANDS)
    cheaper, dearer = range(first.project_row), range(first.project_row + 1, len(first.names))
    return [
        list(rows[start : start + size])
        for rows in (cheaper, range(first.project_row, first.project_row + 1), dearer)
        for start in range(0, len(rows), size)
    ]


def _band_label(rows: list[int], first: FirstYear, context: Context) -> Text:
    if len(rows) == 1:
        return first.names[rows[0]]
    return msg(
        "{low} to {high}",
        low=qty(first.cost_per_mwh[rows[0]], decimals=1),
        high=qty(first.cost_per_mwh[rows[-1]], context.money("MWh"), 1),
    )
