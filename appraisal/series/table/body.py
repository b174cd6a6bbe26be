"""Where a table's header and rows are, among titles, notes and totals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.dates import cell_kind
from appraisal.series.grid import Grid, Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.table.cells import bare_number
from appraisal.series.table.columns import TableColumn, match_headers
from appraisal.series.table.units import split_header
from appraisal.series.vocabulary import TOTAL, words
from appraisal.text import msg

_HEADER_SEARCH_ROWS = 40
_LONGEST_HEADER = 200
# "Total Eren" may be a plant.
_PLAIN_TOTAL = re.compile(
    rf"{TOTAL.pattern}( (de|del|general|geral|sistema|system|nacional|anual|instal\w+|mw))*"
)

Row = list[str]


@dataclass(frozen=True, eq=False)
class TableBody:
    headers: list[str]
    recognised: bool  # Whether any header names one of the columns sought.
    rows: list[Row]
    lines: Integers

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    @property
    def filled(self) -> list[int]:
        return [index for index in range(len(self.headers)) if any(self.column(index))]

    def without_remarks(self, inquiry: Inquiry) -> Self:
        labels = [words(next(filter(None, row))) for row in self.rows]
        totals = np.array([bool(_PLAIN_TOTAL.fullmatch(label)) for label in labels])
        remarks = self._remarks() & ~totals
        if totals.any():
            message = msg("Totals were left out, on {lines}.", lines=on_lines(self.lines[totals]))
            inquiry.warn("totals_dropped", message)
        if remarks.any():
            lines = on_lines(self.lines[remarks])
            inquiry.warn("skipped_lines", msg("Text was skipped, on {lines}.", lines=lines))
        kept = np.flatnonzero(~totals & ~remarks)
        if doubtful := [position for position in kept if TOTAL.match(labels[position])]:
            message = msg(
                "What may be a total was kept, on {lines}. Remove it if it is one.",
                lines=on_lines(self.lines[doubtful]),
            )
            inquiry.warn("possible_total", message)
        return replace(self, rows=[self.rows[n] for n in kept], lines=self.lines[kept])

    def _remarks(self) -> Mask:
        """Comments, repeated headers, and lone texts after the last row with figures."""
        with_figures = [n for n, row in enumerate(self.rows) if _has_figures(row)]
        last = with_figures[-1] if with_figures else len(self.rows)
        return np.array(
            [
                all(cell in ("", name) for cell, name in zip(row, self.headers, strict=True))
                or (row[0].startswith("#") and not _has_figures(row))
                or (position > last and _count_filled(row) == 1)
                for position, row in enumerate(self.rows)
            ]
        )


def find_body(grid: Grid, columns: Sequence[TableColumn], inquiry: Inquiry) -> TableBody:
    positions = [n for n in range(len(grid)) if any(map(str.isalnum, grid.text(n)))]
    width = 1 + max((i for n in positions for i, c in enumerate(grid.row(n)) if c), default=0)
    rows = [grid.row(n)[:width] for n in positions]
    header, recognised = _header_position(rows[:_HEADER_SEARCH_ROWS], columns)
    names = [""] * width if header is None else rows[header]
    start = _first_full_row(rows) if header is None else header + 1
    if header is not None and start < len(rows) and _is_unit_row(rows[start], columns):
        names, start = list(map(_with_unit, names, rows[start])), start + 1
    if start >= len(rows):
        raise InputError(msg("The table has no rows."))
    lines = grid.lines[positions]
    if above := (start if header is None else header):
        message = msg("Text was skipped, on {lines}.", lines=on_lines(lines[:above]))
        inquiry.note("skipped_lines", message)
    if header is not None and grid.separator in (",", " "):
        _refuse_overflow(names, rows[start:], lines[start:])
    if short := sorted(set(grid.short_lines) & set(lines[start:].tolist())):
        message = msg(
            "Cells are missing, on {lines}, and spaces do not show which. Check those rows.",
            lines=on_lines(short),
        )
        inquiry.warn("shifted_rows", message)
    headers = [
        " ".join(name[:_LONGEST_HEADER].split()) or str(msg("Column {number}", number=index + 1))
        for index, name in enumerate(names)
    ]
    return TableBody(headers, recognised, rows[start:], lines[start:])


def _count_filled(row: Row) -> int:
    return sum(map(bool, row))


def _has_figures(row: Row) -> bool:
    return any(cell_kind(bare_number(cell)) in ("number", "date") for cell in row)


def _first_full_row(rows: list[Row]) -> int:
    """Past any titles, which fill one cell of a wider table."""
    return next((n for n, row in enumerate(rows) if _count_filled(row) > 1), 0)


def _header_position(rows: list[Row], columns: Sequence[TableColumn]) -> tuple[int | None, bool]:
    def likeness(row: Row) -> tuple[int, int]:
        matches = match_headers([cell[:_LONGEST_HEADER] for cell in row[:100]], columns).values()
        if _has_figures(row) and sum(match.certain for match in matches) < 2:
            return 0, 0
        return len(matches), _count_filled(row)

    start = _first_full_row(rows)
    scores = {position: likeness(rows[position]) for position in range(start, len(rows))}
    best = max(scores, key=lambda position: scores[position], default=None)
    # One familiar word below rows of figures is a cell, such as "Unidad 3".
    if best is not None and scores[best][0] > any(map(_has_figures, rows[start:best])):
        return best, True
    if rows and not _has_figures(rows[start]) and any(map(_has_figures, rows[start + 1 :])):
        return start, False
    return None, False


def _is_unit_row(row: Row, columns: Sequence[TableColumn]) -> bool:
    written = (cell[:_LONGEST_HEADER].strip("()[]") for cell in row if cell)
    units = sum(bool(split_header(f"({unit})").unit) for unit in written)
    is_text_table = not any(column.is_numeric for column in columns)
    return not is_text_table and not _has_figures(row) and 2 * units >= _count_filled(row)


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit.strip('()[]')})" if unit.strip("-()[]") else name


def _refuse_overflow(names: Row, rows: list[Row], lines: Integers) -> None:
    """An unquoted `1,5` or a two-word name moves every later cell under the wrong header."""
    named = 1 + max(index for index, name in enumerate(names) if name)
    overflowing = [n for n, row in enumerate(rows) if any(row[named:]) and _has_figures(row)]
    if overflowing:
        raise InputError(
            msg(
                "There are more cells than headers, on {lines}. A decimal comma or a name may have "
                "been split: save the file with semicolons, or as xlsx.",
                lines=on_lines(lines[overflowing]),
            )
        )
