"""The chosen cells as numbers in the standard unit, added up where there are several columns."""

from dataclasses import dataclass

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.calendars import distinct
from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Mask
from appraisal.series.inquiry import Inquiry
from appraisal.series.layout.dropped_rows import source_cells
from appraisal.series.layout.finder import Layout
from appraisal.series.layout.timeline import Timeline
from appraisal.series.timeseries import STANDARD_UNITS, Floats, SeriesKind, durations_hours
from appraisal.series.units import Unit
from appraisal.series.values.companions import read_companions
from appraisal.series.values.numbers import read_values, settle_decimal
from appraisal.series.values.readings import Readings
from appraisal.series.values.unit_choice import customary_unit, settle_units, statements
from appraisal.text import msg


@dataclass(frozen=True, eq=False)
class Measured:
    readings: Readings  # One for each cell, valid or not.
    blank: Mask
    unit: str


def measure(layout: Layout, kind: SeriesKind, inquiry: Inquiry) -> Measured:
    frame, rows, lines = layout.frame, layout.selection.rows, layout.lines
    numerals = [Numerals(source_cells(frame, source, rows)) for source in layout.sources]
    decimal = settle_decimal(numerals, lines, frame, inquiry)
    values = [read_values(cells, decimal, lines, frame.notes, inquiry) for cells in numerals]
    said = [statements(frame, source, rows, layout.selection.variable) for source in layout.sources]
    customary = customary_unit(kind, layout.timeline.step, values[0])
    units = settle_units(said, frame.notes, kind, customary, inquiry)
    companions = {}
    if len(layout.sources) == 1 and not layout.is_matrix:
        main = layout.sources[0].columns[0]
        companions = read_companions(frame, main, rows, units[0], decimal, inquiry)
    total = _total(values, units, layout.timeline, inquiry)
    positions = np.arange(len(lines)) // len(layout.sources[0].columns)
    return Measured(
        Readings(layout.timeline.stamps, total, lines, positions, companions),
        blank=np.any([~cells.numeric & ~cells.unreadable for cells in numerals], axis=0),
        unit=STANDARD_UNITS.get(kind, units[0].name),
    )


def _total(values: list[Floats], units: list[Unit], timeline: Timeline, inquiry: Inquiry) -> Floats:
    """Missing wherever one column is: a partial sum would pass for a fall in the total."""
    if units[0].kind == "solar" and len(set(units)) > 1:
        raise InputError(msg("These columns are in different units, so they cannot be added up."))
    hours = _hours_of_each(timeline, inquiry) if any(unit.per_step for unit in units) else 1.0
    converted = [unit.to_standard(v, hours) for v, unit in zip(values, units, strict=True)]
    return np.asarray(np.sum(converted, axis=0))


def _hours_of_each(timeline: Timeline, inquiry: Inquiry) -> Floats:
    if any(notice.code == "step_changed" for notice in inquiry.notices):
        raise InputError(
            msg("Amounts per step, such as MWh, can only be read at the file's own step.")
        )
    stamps = distinct(timeline.stamps)
    positions = np.searchsorted(stamps, timeline.stamps).clip(max=len(stamps) - 1)
    return np.asarray(durations_hours(stamps, timeline.step)[positions])
