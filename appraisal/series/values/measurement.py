"""The chosen cells as numbers in the standard unit, added up where there are several columns."""

from dataclasses import dataclass

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.calendars import distinct
from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.layout.dropped_rows import source_cells
from appraisal.series.layout.finder import Layout
from appraisal.series.timeseries import MONTHLY, STANDARD_UNITS, Floats, SeriesKind, durations_hours
from appraisal.series.units import Unit
from appraisal.series.values.companions import read_companions
from appraisal.series.values.numbers import read_values, settle_decimal, with_calms, with_estimates
from appraisal.series.values.quality import run_lengths
from appraisal.series.values.readings import Readings
from appraisal.series.values.unit_choice import customary_unit, settle_units, statements
from appraisal.text import msg

_FEWEST_IN_A_RUN = 24


@dataclass(frozen=True, eq=False)
class Measured:
    readings: Readings  # One for each cell, valid or not.
    blank: Mask
    unit: str


def measure(layout: Layout, kind: SeriesKind, inquiry: Inquiry) -> Measured:
    frame, rows, lines = layout.frame, layout.selection.rows, layout.lines
    numerals = [Numerals(source_cells(frame, source, rows)) for source in layout.sources]
    numerals = [with_estimates(cells, lines, inquiry) for cells in numerals]
    if kind == "wind":
        numerals = [with_calms(cells, lines, inquiry) for cells in numerals]
    decimal = settle_decimal(numerals, lines, frame, inquiry)
    values = [read_values(cells, decimal, lines, frame.notes, inquiry) for cells in numerals]
    said = [statements(frame, source, rows, layout.selection.variable) for source in layout.sources]
    customary = customary_unit(kind, layout.timeline.step, values[0])
    units = settle_units(said, frame.notes + layout.captions, kind, customary, inquiry)
    companions = {}
    if len(layout.sources) == 1 and not layout.is_matrix:
        main = layout.sources[0].columns[0]
        companions = read_companions(frame, main, rows, units[0], decimal, inquiry)
    if units[0].per_step:
        _warn_of_running_total(values[0], inquiry)
    total = _total(values, units, layout, inquiry)
    positions = np.arange(len(lines)) // len(layout.sources[0].columns)
    return Measured(
        Readings(layout.timeline.stamps, total, lines, positions, companions),
        blank=np.any([~cells.numeric & ~cells.unreadable for cells in numerals], axis=0),
        unit=STANDARD_UNITS.get(kind, units[0].kept_as or units[0].name),
    )


def _total(values: list[Floats], units: list[Unit], layout: Layout, inquiry: Inquiry) -> Floats:
    """Missing wherever one column is: a partial sum would pass for a fall in the total."""
    if units[0].kind == "solar" and len(set(units)) > 1:
        raise InputError(msg("These columns are in different units, so they cannot be added up."))
    hours = _hours_of_each(layout, inquiry) if any(unit.per_step for unit in units) else 1.0
    converted = [unit.to_standard(v, hours) for v, unit in zip(values, units, strict=True)]
    return np.asarray(np.sum(converted, axis=0))


def _warn_of_running_total(amounts: Floats, inquiry: Inquiry) -> None:
    changes = np.diff(amounts[~np.isnan(amounts)])
    rises = np.count_nonzero(changes > 0)
    if rises >= _FEWEST_IN_A_RUN and np.count_nonzero(changes < 0) <= rises // 500:
        message = msg(
            "The amounts keep rising, as a meter's running total does. They were read as the "
            "amount of each step. If they are totals, give their differences instead."
        )
        inquiry.warn("running_total", message)


def _hours_of_each(layout: Layout, inquiry: Inquiry) -> Floats:
    timeline = layout.timeline
    if any(notice.code == "step_changed" for notice in inquiry.notices):
        raise InputError(
            msg("Amounts per step, such as MWh, can only be read at the file's own step.")
        )
    stamps = distinct(timeline.stamps)
    positions = np.searchsorted(stamps, timeline.stamps).clip(max=len(stamps) - 1)
    hours = durations_hours(stamps, timeline.step)
    longer = np.zeros(len(stamps), dtype=bool)
    if timeline.step != MONTHLY:
        spacings = np.diff(stamps) / np.timedelta64(1, "h")
        longer[:-1] = _are_longer_steps(spacings, hours[:-1])
        hours[longer] = spacings[longer[:-1]]
    if longer.any():
        message = msg(
            "The amounts on {lines} are further apart than the rest. Each was divided by the time "
            "until the next.",
            lines=on_lines(layout.lines[longer[positions]]),
        )
        inquiry.warn("longer_steps", message)
    return np.asarray(hours[positions])


def _are_longer_steps(spacings: Floats, hours: Floats) -> Mask:
    """Spacings too regular to be gaps, or with no room for a missing reading."""
    regular = run_lengths(spacings) >= _FEWEST_IN_A_RUN
    return (spacings > hours) & (regular | (spacings < 1.5 * hours))
