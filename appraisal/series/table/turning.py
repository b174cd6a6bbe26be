"""A table with a column for each unit and a row for each of their figures, turned upright."""

from collections.abc import Sequence

import numpy as np

from appraisal.series.cells.dates import cell_kind
from appraisal.series.grid import Grid
from appraisal.series.inquiry import Inquiry
from appraisal.series.table.amounts import bare_number
from appraisal.series.table.columns import TableColumn, match_headers
from appraisal.text import msg

_MOST_ROWS = 100
_LONGEST_HEADER = 200


def upright(grid: Grid, columns: Sequence[TableColumn], inquiry: Inquiry) -> Grid:
    """Turned only where more headers are known down a first column than along any row."""
    if len(grid) > _MOST_ROWS:
        return grid
    rows = [grid.row(position) for position in range(len(grid))]
    body = [row for row in rows if sum(map(bool, row)) > 1]
    turned = [list(cells) for cells in zip(*body, strict=True) if any(cells)]
    along = max((_known(row, columns) for row in rows), default=0)
    labels = max(range(len(turned[:2])), key=lambda n: _known(turned[n], columns), default=None)
    if labels is None or _known(body[0], columns) > 1:
        return grid
    if not _heads_figures(turned[labels:], columns, along):
        return grid
    message = msg(
        "The headers run down the side, so each column was read as a row. Below, “line” counts "
        "those columns."
    )
    inquiry.warn("transposed", message)
    turned = turned[labels:]
    _name_corner(turned, columns)
    # Titles may state a unit. So may footnotes, which go above too.
    notes = [[text] for row in rows if sum(map(bool, row)) == 1 for text in row if text]
    lines = np.concatenate([np.ones(len(notes), np.int64), np.arange(len(turned)) + labels + 1])
    return Grid(Grid.of(notes + turned).cells, lines)


def _known(cells: list[str], columns: Sequence[TableColumn]) -> int:
    return len(match_headers([cell[:_LONGEST_HEADER] for cell in cells[:_MOST_ROWS]], columns))


def _heads_figures(turned: list[list[str]], columns: Sequence[TableColumn], along: int) -> bool:
    matches = match_headers([cell[:_LONGEST_HEADER] for cell in turned[0]], columns)
    numeric = [matches[c.key].index for c in columns if c.is_numeric and c.key in matches]
    figures = [
        cell_kind(bare_number(turned[-1][index])) in ("number", "blank") for index in numeric
    ]
    certain = sum(match.certain for match in matches.values())
    return certain > 1 and len(matches) > along and len(turned) > 1 and any(figures)


def _name_corner(turned: list[list[str]], columns: Sequence[TableColumn]) -> None:
    """The row of names starts with a blank, or with a word such as `Parameter`."""
    matches = match_headers([cell[:_LONGEST_HEADER] for cell in turned[0]], columns)
    is_free = all(match.index for match in matches.values())
    is_name = cell_kind(bare_number(turned[-1][0])) == "text" or not turned[0][0]
    if is_free and is_name and columns[0].kind == "text" and columns[0].key not in matches:
        turned[0][0] = str(columns[0].label)
