"""Rows that give no reading, and the report of each kind of them."""

import numpy as np
import pandas as pd

from appraisal.problems import InputError
from appraisal.series.cells.numerals import Numerals, is_number
from appraisal.series.grid import Cells, Integers, Mask
from appraisal.series.inquiry import Inquiry, excerpt, on_lines
from appraisal.series.layout.frame import Frame
from appraisal.series.layout.matrices import Source
from appraisal.series.layout.row_times import RowTimes
from appraisal.series.vocabulary import TOTAL, words
from appraisal.text import msg


def source_cells(frame: Frame, source: Source, rows: Integers) -> Cells:
    """Row after row."""
    indices = np.array([column.index for column in source.columns])
    return np.ravel(frame.grid.cells[frame.start :][np.ix_(rows, indices)])


def usable_rows(frame: Frame, times: RowTimes, source: Source, inquiry: Inquiry) -> Integers:
    usable = times.dated if times.parts else _undated_readings(frame, source)
    _report_unusable(frame, source, np.flatnonzero(~usable), inquiry)
    _report_dateless(frame, _figures_under_header(frame, source), inquiry)
    rows = np.flatnonzero(usable & ~_shifted(frame, source, usable, inquiry))
    if not len(rows):
        raise InputError(msg("The file has no rows of readings."))
    return rows


def _undated_readings(frame: Frame, source: Source) -> Mask:
    """Down to the last number but for a labelled total. A blank keeps its place in time."""
    readings = Numerals(frame.cells(source.columns[0])).numeric
    last = int(np.flatnonzero(readings).max(initial=0))
    readings[last] &= not TOTAL.match(words(frame.grid.text(frame.start + last)))
    double_spaced = readings.sum() > 3 and not (readings[1:] & readings[:-1]).any()
    return readings if double_spaced else np.logical_or.accumulate(readings[::-1])[::-1]


def _report_unusable(frame: Frame, source: Source, rows: Integers, inquiry: Inquiry) -> None:
    rows = rows[(frame.grid.cells[frame.start :][rows] != "").any(axis=1)]
    numeric = Numerals(source_cells(frame, source, rows)).numeric
    has_value = numeric.reshape(len(rows), len(source.columns)).any(axis=1)
    is_header = _repeated_headers(frame, source, rows)
    _report_dateless(frame, frame.start + rows[has_value & ~is_header], inquiry)
    if (skipped := rows[~has_value | is_header]).size:
        lines = on_lines(frame.lines[skipped])
        inquiry.note("skipped_lines", msg("Text was skipped, on {lines}.", lines=lines))


def _figures_under_header(frame: Frame, source: Source) -> Integers:
    """Rows that passed for part of the header, but may be readings with a garbled date."""
    index = source.columns[0].index
    under = (row for row in frame.heading.under if is_number(frame.grid.cells[row, index]))
    return np.fromiter(under, dtype=np.int64)


def _report_dateless(frame: Frame, grid_rows: Integers, inquiry: Inquiry) -> None:
    if grid_rows.size:
        message = msg(
            "Rows without a readable date were left out, such as “{row}”, on {lines}.",
            row=excerpt(frame.grid.text(grid_rows[0])),
            lines=on_lines(frame.grid.lines[grid_rows]),
        )
        inquiry.warn("dropped_rows", message)


def _repeated_headers(frame: Frame, source: Source, rows: Integers) -> Mask:
    header = list(map(words, frame.heading.written))
    first = next((column for column in frame.columns if header[column.index]), None)
    if first is None:
        return np.zeros(len(rows), dtype=bool)
    codes, cells = pd.factorize(frame.cells(first)[rows])
    repeated = np.array([words(cell) == header[first.index] for cell in cells], dtype=bool)[codes]
    for row in rows[repeated]:
        _refuse_other_table(header, list(map(words, frame.row(row))), source, int(frame.lines[row]))
    return np.asarray(repeated)


def _refuse_other_table(header: list[str], later: list[str], source: Source, line: int) -> None:
    differs = any(later[c.index] not in ("", header[c.index]) for c in source.columns)
    if differs and 2 * sum(map(bool, later)) > sum(map(bool, header)):
        raise InputError(
            msg(
                "Line {line} starts another table, with other columns. Give each table in a file "
                "or a sheet of its own.",
                line=line,
            )
        )


def _shifted(frame: Frame, source: Source, usable: Mask, inquiry: Inquiry) -> Mask:
    """Rows whose cells are not under their headers, so that any value may be another's."""
    shifted = (_overflowing(frame) | _unplaced(frame, source)) & usable
    if shifted.any():
        cause = msg(
            "The cells do not line up with the columns, on {lines}. A number may have been split "
            "at its decimal comma, or a blank left between spaces.",
            lines=on_lines(frame.lines[shifted]),
        )
        if shifted.sum() > 0.2 * usable.sum():
            raise InputError(msg("{cause} Save the file with semicolons, or as xlsx.", cause=cause))
        inquiry.warn("shifted_rows", msg("{cause} Those rows were left out.", cause=cause))
    return shifted


def _overflowing(frame: Frame) -> Mask:
    named = [c.index for c in frame.columns if c.header] or [
        c.index for c in frame.columns if c.sample
    ]
    overflowing = np.zeros(len(frame.lines), dtype=bool)
    if frame.grid.separator in (",", " ") and named and named[-1] + 1 < len(frame.columns):
        beyond = frame.cells(frame.columns[named[-1] + 1])
        filled = beyond != ""
        overflowing[filled] = Numerals(beyond[filled]).numeric
    return overflowing


def _unplaced(frame: Frame, source: Source) -> Mask:
    """A month's row may just end early, and so may one whose only number is the reading."""
    numbers = sum(column.kind == "number" and column.variety > 1 for column in frame.columns)
    harmless = "day" in source.axis or numbers < 2
    return np.isin(frame.lines, () if harmless else frame.grid.short_lines)
