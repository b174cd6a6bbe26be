"""Tables of inputs, uploaded or pasted: units, blocks, cost lines, power curves, outage logs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from appraisal.problems import InputError, Notice
from appraisal.series.cells.numerals import Numerals
from appraisal.series.choices import Choices
from appraisal.series.files.decoding import plain_text
from appraisal.series.files.delimited import split_text
from appraisal.series.files.opening import sheets_or_text
from appraisal.series.grid import Grid
from appraisal.series.inquiry import Inquiry, as_options, excerpt, on_lines, quoted
from appraisal.series.limits import MAX_TABLE_ROWS, check_file_size, check_rows
from appraisal.series.table.amounts import bare_number
from appraisal.series.table.body import TableBody, find_body
from appraisal.series.table.cells import ColumnReader
from appraisal.series.table.columns import TableColumn, Value, match_headers
from appraisal.series.table.stated_units import cells_with_units, header_with_unit
from appraisal.series.table.totals import without_totals
from appraisal.series.table.turning import upright
from appraisal.text import NumberFormat, current_locale, msg, qty
from appraisal.text.numbers import parse_number

__all__ = ["TableColumn", "TableReading", "read_table"]

ColumnMapping = dict[str, int | None]


@dataclass(frozen=True)
class TableReading:
    rows: list[dict[str, Value]]  # Every key in each. Percentages are fractions; blank is None.
    lines: list[int]  # Where each row is in the file.
    headers: list[str]
    mapping: ColumnMapping  # From each key to a position in `headers`.
    sheets: list[str]
    sheet: str | None
    notices: list[Notice]


def read_table(
    content: bytes | str,
    columns: Sequence[TableColumn],
    *,
    mapping: Mapping[str, int | None] | None = None,
    sheet: str | None = None,
    number_format: NumberFormat | None = None,
) -> TableReading:
    """`mapping` corrects the keys that it names. `number_format` settles only `1.234`."""
    check_file_size(len(content))
    inquiry = Inquiry(Choices(sheet=sheet))
    grid, sheets, sheet = _open(content, columns, inquiry)
    check_rows(len(grid), MAX_TABLE_ROWS)
    body = find_body(upright(grid, columns, inquiry), columns, inquiry).without_remarks(inquiry)
    placed = _place(body, columns, mapping or {}, inquiry)
    mapped = [(column, index) for column in columns if (index := placed[column.key]) is not None]
    numeric = [index for column, index in mapped if column.is_numeric]
    setting = number_format or current_locale().number_format
    marks = _number_format(body, numeric, setting, grid.separator, inquiry)
    values = {}
    for column, index in mapped:
        header = header_with_unit(body, index, column)
        # A column of currencies that is read as such leaves the amounts as they are.
        is_spare = index + 1 not in placed.values()
        cells = cells_with_units(body, index, column) if is_spare else body.column(index)
        reader = ColumnReader(column, header, cells, body.lines, marks, inquiry)
        values[column.key] = reader.values()
    kept = without_totals(body, columns, values, inquiry)
    rows = [
        {column.key: values[column.key][n] if column.key in values else None for column in columns}
        for n in kept
    ]
    lines = body.lines[kept].tolist()
    return TableReading(rows, lines, body.headers, placed, sheets, sheet, inquiry.notices)


def _open(
    content: bytes | str, columns: Sequence[TableColumn], inquiry: Inquiry
) -> tuple[Grid, list[str], str | None]:
    if isinstance(content, str):
        return split_text(plain_text(content)), [], None
    sheets = sheets_or_text(content, inquiry)
    if isinstance(sheets, str):
        return split_text(sheets), [], None

    def promise(name: str) -> tuple[int, bool]:
        matches = (
            len(match_headers([cell[:200] for cell in row[:100]], columns))
            for row in sheets[name].rows[:20]
        )
        return max(matches, default=0), sheets[name].has_figures

    name = inquiry.settle("sheet", msg("Sheet"), as_options(sheets), max(sheets, key=promise))
    if len(sheets) > 1 and not inquiry.answered("sheet"):
        message = msg("The workbook has several sheets. “{sheet}” was read.", sheet=name)
        inquiry.note("sheet_chosen", message)
    return sheets[name].grid(), list(sheets), name


def _place(
    body: TableBody,
    columns: Sequence[TableColumn],
    corrections: Mapping[str, int | None],
    inquiry: Inquiry,
) -> ColumnMapping:
    if any(index not in (None, *range(len(body.headers))) for index in corrections.values()):
        raise InputError(msg("The table has only {count} columns.", count=len(body.headers)))
    open_columns = [column for column in columns if column.key not in corrections]
    free = [index for index in body.filled if index not in corrections.values()]
    if body.recognised:
        found = _by_header(body, open_columns, free, inquiry)
    else:
        found = _by_position(open_columns, _without_numbering(body, open_columns, free), inquiry)
    placed = {c.key: corrections.get(c.key, found.get(c.key)) for c in columns}
    for column in columns:
        if column.required and placed[column.key] is None:
            message = msg("No column was found for “{label}”.", label=column.label)
            inquiry.warn("missing_column", message)
    if unused := [body.headers[n] for n in body.filled if n not in placed.values()]:
        message = msg("These columns were not used: {columns}.", columns=quoted(unused))
        inquiry.note("unused_columns", message)
    return placed


def _by_header(
    body: TableBody, columns: Sequence[TableColumn], free: list[int], inquiry: Inquiry
) -> dict[str, int]:
    matches = match_headers([body.headers[index] for index in free], columns)
    unnumbered = _without_numbering(body, columns, free)
    others = match_headers([body.headers[index] for index in unnumbered], columns)
    if others.keys() == matches.keys():
        matches, free = others, unnumbered
    for column in columns:
        if (match := matches.get(column.key)) and not match.certain:
            message = msg(
                "“{column}” was taken as “{label}”. Check that it is.",
                column=body.headers[free[match.index]],
                label=column.label,
            )
            inquiry.warn("column_assumed", message)
    return {key: free[match.index] for key, match in matches.items()}


def _without_numbering(
    body: TableBody, columns: Sequence[TableColumn], free: list[int]
) -> list[int]:
    """Without a first column such as `1`, `2`, `2.1`, where names are sought and follow it."""
    if len(free) < 3 or not columns or columns[0].kind != "text":
        return free
    is_numbering = body.holds_only_figures(free[0]) and not body.holds_only_figures(free[1])
    return free[1:] if is_numbering else free


def _by_position(
    columns: Sequence[TableColumn], free: list[int], inquiry: Inquiry
) -> dict[str, int]:
    if columns and free:
        message = msg("No header was recognised, so the columns were taken in order. Check them.")
        inquiry.warn("mapped_by_position", message)
        # A blank column between two filled ones keeps its place.
        free = [n for n in range(free[0], free[-1] + 1) if n in free or len(free) < len(columns)]
    return {column.key: index for column, index in zip(columns, free, strict=False)}


def _number_format(
    body: TableBody, numeric: list[int], setting: NumberFormat, separator: str, inquiry: Inquiry
) -> NumberFormat:
    cells = [bare_number(row[index]) for row in body.rows for index in numeric]
    numerals = Numerals(np.array(cells, dtype=object))
    if len(numerals.formats) == 1:
        return numerals.formats.pop()
    if numerals.ambiguous.any():
        positions = np.flatnonzero(numerals.ambiguous)
        example = cells[positions[0]]
        if separator == "," and not any("," in cell for cell in cells):
            return "point"  # No program writes thousands points between commas.
        message = msg(
            "Numbers such as “{cell}” fit either decimal mark, on {lines}. By your number format, "
            "that one was read as {value}.",
            cell=excerpt(example),
            lines=on_lines(body.lines[positions // len(numeric)]),
            value=qty(parse_number(example, setting)),
        )
        inquiry.warn("decimal_assumed", message)
    return setting
