"""Rows that add up others. Kept as one more row, they would count everything twice."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.table.body import TableBody
from appraisal.series.table.columns import TableColumn, Value
from appraisal.series.table.units import same_quantity
from appraisal.series.timeseries import Floats
from appraisal.series.vocabulary import TOTAL, words
from appraisal.text import msg

Values = Mapping[str, Sequence[Value]]

_EXACT, _ROUNDED = 1e-4, 0.02
_LONGEST_GROUP = 100


def without_totals(
    body: TableBody, columns: Sequence[TableColumn], values: Values, inquiry: Inquiry
) -> list[int]:
    """The rows to keep. One is left out only if its name and all its figures show a total."""
    if not body.rows:
        return []
    labelled = [bool(TOTAL.match(words(next(filter(None, row))))) for row in body.rows]
    suspect = np.array(labelled) | _nameless(columns, values, len(body.rows))
    numeric = [column for column in columns if column.is_numeric and column.key in values]
    figures = np.array([_figures(values[c.key]) for c in numeric]).reshape(-1, len(suspect)).T
    totals, doubtful = _sums_of_rows_above(figures, suspect.tolist())
    doubtful += [n for n, is_labelled in enumerate(labelled) if is_labelled]
    kept = sorted(set(range(len(suspect))) - set(totals))
    for column, amounts in zip(numeric, figures.T, strict=True):
        if column.unit and same_quantity(column.unit, "$"):
            rows = [n for n in kept if amounts[n]]
            doubtful += [rows[n] for n in _sums_of_neighbours(amounts[rows], body, rows)]
    if totals:
        message = msg(
            "Rows that add up the ones above them were left out, on {lines}.",
            lines=on_lines(body.lines[totals]),
        )
        inquiry.warn("totals_dropped", message)
    if doubtful := sorted(set(doubtful) - set(totals)):
        message = msg(
            "What may be a total was kept, on {lines}. Remove it if it is one.",
            lines=on_lines(body.lines[doubtful]),
        )
        inquiry.warn("possible_total", message)
    return kept


def _figures(values: Sequence[Value]) -> list[float]:
    return [value if isinstance(value, int | float) else 0.0 for value in values]


def _nameless(columns: Sequence[TableColumn], values: Values, count: int) -> list[bool]:
    """Rows with nothing but figures, in a table where most have a name."""
    texts = [values[c.key] for c in columns if not c.is_numeric and c.key in values]
    nameless = [not any(cells[n] for cells in texts) for n in range(count)]
    return nameless if 3 * sum(nameless) < 2 * count else [False] * count


def _sums_of_rows_above(figures: Floats, suspect: list[bool]) -> tuple[list[int], list[int]]:
    """The suspect rows that are surely sums, and those that may be."""
    totals: list[int] = []
    doubtful: list[int] = []
    # What the rows come to since the top, and since each of the suspect rows.
    running, starts, counted = np.zeros(figures.shape[1]), [(np.zeros(figures.shape[1]), 0)], 0
    for position, row in enumerate(figures):
        if suspect[position] and row.any():
            groups = [starts[0], *starts[-_LONGEST_GROUP:]]
            sums = np.array([running - start for start, _ in groups])[:, row != 0]
            misses = np.abs(sums / row[row != 0] - 1)
            # A row that repeats a single one may be a second unit of the same kind.
            several = np.array([counted - before > 1 or bool(totals) for _, before in groups])
            if (several & (misses < _EXACT).all(axis=1)).any():
                totals.append(position)
            elif (misses < _ROUNDED).any():
                doubtful.append(position)
            if position in (*totals[-1:], *doubtful[-1:]):
                starts.append((running, counted))
                continue
        running, counted = running + row, counted + bool(row.any())
    return totals, doubtful


def _sums_of_neighbours(amounts: Floats, body: TableBody, rows: list[int]) -> list[int]:
    """Amounts that two or more next to them come to, as a chapter's does in a budget."""
    found = []
    for position, amount in enumerate(amounts):
        above, below = amounts[:position][::-1], amounts[position + 1 :]
        for side, step in ((above, -1), (below, 1)):
            sums = np.cumsum(side[:_LONGEST_GROUP])[1:]
            if not (np.abs(sums / amount - 1) < 1e-9).any():
                continue
            own, next_to = body.rows[rows[position]], body.rows[rows[position + step]]
            if _looks_like_heading(own, next_to) or len(f"{amount:.0f}".strip("0")) > 2:
                found.append(position)
    ends = (0, len(amounts) - 1) if len(amounts) > 2 else ()
    half = amounts.sum() / 2
    return found + [n for n in ends if math.isclose(amounts[n], half, rel_tol=_EXACT)]


def _looks_like_heading(row: list[str], item: list[str]) -> bool:
    """Round amounts add up by chance, so the row must also stand out."""
    is_numbered_above = item[0].startswith(f"{row[0].rstrip('.')}.")
    in_capitals = "".join(row).isupper() and not "".join(item).isupper()
    return is_numbered_above or in_capitals or sum(map(bool, row)) < sum(map(bool, item))
