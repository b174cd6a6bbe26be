"""Rows that may add up the others. Kept as one more row, they would count everything twice."""

import math
from collections.abc import Mapping, Sequence

from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.table.body import TableBody
from appraisal.series.table.columns import TableColumn, Value
from appraisal.series.table.units import same_quantity
from appraisal.series.vocabulary import TOTAL, words
from appraisal.text import msg


def warn_of_totals(
    body: TableBody,
    columns: Sequence[TableColumn],
    values: Mapping[str, Sequence[Value]],
    inquiry: Inquiry,
) -> None:
    labels = (words(next(filter(None, row))) for row in body.rows)
    doubtful = [n for n, label in enumerate(labels) if TOTAL.match(label)]
    for column in columns:
        if column.key in values and column.unit and same_quantity(column.unit, "$"):
            doubtful += _sums_of_the_rest(values[column.key])
    if doubtful:
        message = msg(
            "What may be a total was kept, on {lines}. Remove it if it is one.",
            lines=on_lines(body.lines[doubtful]),
        )
        inquiry.warn("possible_total", message)


def _sums_of_the_rest(values: Sequence[Value]) -> list[int]:
    """The first or the last amount, if it is what all the others come to."""
    amounts = {n: value for n, value in enumerate(values) if isinstance(value, float) and value}
    if len(amounts) < 3:
        return []
    half = sum(amounts.values()) / 2
    return [n for n in (min(amounts), max(amounts)) if math.isclose(amounts[n], half, rel_tol=1e-4)]
