"""From a file's bytes to a series, with every decision on record.

Each stage is a package: `files` gives a grid of text cells, `layout` finds in it the cells of one
series and their stamps, and `values` turns those into checked readings.
"""

from dataclasses import replace

from appraisal.problems import InputError
from appraisal.series.choices import Choices
from appraisal.series.files.delimited import split_text
from appraisal.series.files.opening import sheets_or_text
from appraisal.series.files.weather import is_tmy2, read_tmy2, with_named_fields
from appraisal.series.files.workbooks import Sheet
from appraisal.series.grid import Grid
from appraisal.series.inquiry import Inquiry, as_options
from appraisal.series.joining import join_sheets
from appraisal.series.layout.finder import Layout, find_layout
from appraisal.series.layout.folds import unfolded
from appraisal.series.layout.frame import find_frame
from appraisal.series.limits import check_file_size
from appraisal.series.reading import SeriesReading
from appraisal.series.timeseries import SeriesKind, TimeSeries
from appraisal.series.values.duplicates import added_up, in_time_order, without_duplicates
from appraisal.series.values.measurement import measure
from appraisal.series.values.quality import report_gaps, screened
from appraisal.series.values.readings import Readings, valid_readings
from appraisal.text import msg

_NO_CHOICES = Choices()
_ALL_SHEETS = "all"


def read_series(content: bytes, kind: SeriesKind, choices: Choices = _NO_CHOICES) -> SeriesReading:
    """Raises `NeedsAnswer` if the file is ambiguous, and `InputError` if it cannot be read."""
    check_file_size(len(content))
    inquiry = Inquiry(choices)
    opened = sheets_or_text(content, inquiry)
    if isinstance(opened, str):
        grid = read_tmy2(opened) if is_tmy2(opened) else with_named_fields(split_text(opened))
        reading = _read_grid(grid, kind, inquiry)
    else:
        reading = _read_sheets(opened, kind, inquiry)
    return replace(reading, notices=sorted(reading.notices, key=lambda n: n.level != "warning"))


def _read_sheets(sheets: dict[str, Sheet], kind: SeriesKind, inquiry: Inquiry) -> SeriesReading:
    def read(sheet: Sheet, inquiry: Inquiry) -> SeriesReading:
        return _read_grid(with_named_fields(replace(sheet.grid(), title=sheet.name)), kind, inquiry)

    likely = [sheet for sheet in sheets.values() if sheet.has_figures] or list(sheets.values())
    together = {_ALL_SHEETS: msg("All, one after another")} if len(likely) > 1 else {}
    name = inquiry.settle(
        "sheet",
        msg("Sheet"),
        together | as_options(sheets),
        likely[0].name if len(likely) == 1 else None,
        doubt=msg("Several sheets hold figures."),
    )
    return read(sheets[name], inquiry) if name in sheets else join_sheets(likely, read, inquiry)


def _read_grid(grid: Grid, kind: SeriesKind, inquiry: Inquiry) -> SeriesReading:
    layout = find_layout(unfolded(find_frame(grid), inquiry), kind, inquiry)
    measured = measure(layout, kind, inquiry)
    step = layout.timeline.step
    readings = valid_readings(measured.readings, measured.blank, layout.is_matrix, inquiry)
    readings = _one_per_stamp(_some(readings), layout, inquiry)
    readings = _some(screened(_some(readings), kind, measured.unit, step, inquiry))
    report_gaps(readings, step, inquiry)
    series = TimeSeries(
        kind=kind,
        unit=measured.unit,
        stamps=readings.stamps,
        values=readings.values + 0.0,  # Turns -0.0 into 0.0.
        step=step,
        typical_year=layout.timeline.typical_year,
        companions=readings.companions,
        site=layout.site(kind),
    )
    return SeriesReading(series, inquiry.questions, inquiry.notices, layout.timeline.dated)


def _one_per_stamp(readings: Readings, layout: Layout, inquiry: Inquiry) -> Readings:
    readings = in_time_order(readings)
    if stations := layout.selection.summed:
        return added_up(readings, stations, inquiry)
    return without_duplicates(readings, layout.selection.version, inquiry)


def _some(readings: Readings) -> Readings:
    if not len(readings):
        raise InputError(msg("The chosen column has no valid readings."))
    return readings
