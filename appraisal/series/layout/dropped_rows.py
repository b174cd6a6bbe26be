"""Rows that give no reading, and the report of each kind of them."""

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.numerals import Numerals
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
    rows = np.flatnonzero(usable & ~_shifted(frame, source, usable, inquiry))
    if not len(rows):
        raise InputError(msg("The file has no rows of readings."))
    return rows


def _undated_readings(frame: Frame, source: Source) -> Mask:
    """Down to the last number but for a labelled total. A blank keeps its place in time."""
    readings = Numerals(frame.cells(source.columns[0])).numeric
    last = int(np.flatnonzero(readings).max(initial=0))
    readings[last] &= not TOTAL.match(words(frame.grid.text(frame.start + last)))
    return np.logical_or.accumulate(readings[::-1])[::-1]


def _report_unusable(frame: Frame, source: Source, rows: Integers, inquiry: Inquiry) -> None:
    rows = rows[(frame.grid.cells[frame.start :][rows] != "").any(axis=1)]
    numeric = Numerals(source_cells(frame, source, rows)).numeric
    has_value = numeric.reshape(len(rows), len(source.columns)).any(axis=1)
    is_header = np.array([_repeats_header(frame, source, row) for row in rows], dtype=bool)
    if (dropped := rows[has_value & ~is_header]).size:
        message = msg(
            "Rows without a readable date were left out, such as “{row}”, on {lines}.",
            row=excerpt(frame.grid.text(frame.start + dropped[0])),
            lines=on_lines(frame.lines[dropped]),
        )
        inquiry.warn("dropped_rows", message)
    if (skipped := rows[~has_value | is_header]).size:
        lines = on_lines(frame.lines[skipped])
        inquiry.note("skipped_lines", msg("Text was skipped, on {lines}.", lines=lines))


def _repeats_header(frame: Frame, source: Source, row: int) -> bool:
    """Refuses a later header that puts other things in the columns being read."""
    header, cells = (list(map(words, names)) for names in (frame.heading.written, frame.row(row)))
    first = next((index for index, name in enumerate(header) if name), None)
    if first is None or cells[first] != header[first]:
        return False
    differs = any(cells[c.index] not in ("", header[c.index]) for c in source.columns)
    if differs and 2 * sum(map(bool, cells)) > sum(map(bool, header)):
        raise InputError(
            msg(
                "Line {line} starts another table, with other columns. Give each table in a file "
                "or a sheet of its own.",
                line=int(frame.lines[row]),
            )
        )
    return True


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
