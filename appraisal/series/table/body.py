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
from appraisal.series.table.amounts import bare_number
from appraisal.series.table.columns import TableColumn, match_headers
from appraisal.series.table.units import is_unit, split_header
from appraisal.series.vocabulary import TOTAL, means_missing, words
from appraisal.text import msg

_HEADER_SEARCH_ROWS = 40
_LONGEST_HEADER = 200
_MOST_NOTES = 20
# "Total Eren" may be a plant.
_PLAIN_TOTAL = re.compile(
    rf"((costo|coste|custo|inversion|monto|presupuesto) )?{TOTAL.pattern}"
    r"( (de|del|general|geral|sistema|system|nacional|anual|instal\w+|mw|costs?|investment))*"
)

Row = list[str]


@dataclass(frozen=True, eq=False)
class TableBody:
    headers: list[str]
    recognised: bool  # Whether any header names one of the columns sought.
    rows: list[Row]
    lines: Integers
    notes: tuple[str, ...] = ()  # Titles and footnotes.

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
        footnotes = [" ".join(self.rows[n]).strip() for n in np.flatnonzero(remarks)[-_MOST_NOTES:]]
        rows = [self.rows[n] for n in kept]
        return replace(self, rows=rows, lines=self.lines[kept], notes=(*self.notes, *footnotes))

    def holds_only_figures(self, index: int) -> bool:
        return all(_has_figures([cell]) for cell in self.column(index) if cell)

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
    above = start if header is None else header
    if header is not None:
        names, start = _with_rows_below(names, rows, start, columns)
        if header and all(map(is_unit, filter(None, rows[header - 1]))) and not rows[header - 1][0]:
            names, above = list(map(_with_unit, names, rows[header - 1])), header - 1
    if start >= len(rows):
        raise InputError(msg("The table has no rows."))
    lines = grid.lines[positions]
    if header is not None:
        _refuse_other_units(rows[header], rows[start:], lines[start:])
    if header is not None and not recognised:
        message = msg("Line {line} was taken as a header, not as a row.", line=int(lines[header]))
        inquiry.warn("header_assumed", message)
    if above:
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
    titles = tuple(" ".join(row).strip()[:_LONGEST_HEADER] for row in reversed(rows[:above]))
    return TableBody(headers, recognised, rows[start:], lines[start:], titles)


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
    lacks_values = bool(rows) and all(map(means_missing, rows[start][1:])) and len(rows[start]) > 1
    if (
        rows
        and not lacks_values
        and not _has_figures(rows[start])
        and any(map(_has_figures, rows[start + 1 :]))
    ):
        return start, False
    return None, False


def _with_rows_below(
    names: Row, rows: list[Row], start: int, columns: Sequence[TableColumn]
) -> tuple[Row, int]:
    """The names with their second line and their units, and where the rows then start."""
    first = next(index for index, name in enumerate(names) if name)
    for row in rows[start : start + 2]:
        if _is_unit_row(row, columns):
            return list(map(_with_unit, names, row)), start + 1
        if row[first] or any(map(str.isdigit, "".join(row))) or _count_filled(row) < 2:
            break
        names, start = [f"{a} {b}".strip() for a, b in zip(names, row, strict=True)], start + 1
    return names, start


def _is_unit_row(row: Row, columns: Sequence[TableColumn]) -> bool:
    written = (cell[:_LONGEST_HEADER].strip("()[]") for cell in row if cell)
    units = sum(_may_be_unit(unit) for unit in written)
    is_text_table = not any(column.is_numeric for column in columns)
    return not is_text_table and not _has_figures(row) and 2 * units >= _count_filled(row)


def _may_be_unit(cell: str) -> bool:
    """Not `S/D`, nor an amount such as `S/ 250`."""
    has_amount = re.search(r"(?<![^\W_])(?!(?:19|20)\d\d\b|1?000\b)\d", cell)
    return bool(split_header(f"({cell})").unit) and not has_amount and not means_missing(cell)


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit.strip('()[]')})" if unit.strip("-()[]") else name


def _refuse_other_units(header: Row, rows: list[Row], lines: Integers) -> None:
    """Below the same header in other units, every figure would be out of scale."""
    written = [split_header(name[:_LONGEST_HEADER]) for name in header]
    first = next(index for index, name in enumerate(header) if name)
    for row, line in zip(rows, lines, strict=True):
        if row[first] != header[first] or row == header:
            continue
        again = (split_header(cell[:_LONGEST_HEADER]) for cell in row)
        if any(a.name == b.name and a.unit != b.unit for a, b in zip(written, again, strict=True)):
            raise InputError(
                msg(
                    "Line {line} starts another table, with other columns. Give each table in a "
                    "file or a sheet of its own.",
                    line=int(line),
                )
            )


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
