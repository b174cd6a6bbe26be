"""From a file's bytes to a series, with every decision on record.

Each stage is a package: `files` gives a grid of text cells, `layout` finds in it the cells of one
series and their stamps, and `values` turns those into checked readings.
"""

from dataclasses import dataclass, replace
from typing import Any

from appraisal.problems import InputError, Notice
from appraisal.series.choices import Choices, Question
from appraisal.series.files.decoding import decode
from appraisal.series.files.delimited import split_text
from appraisal.series.files.weather import is_tmy2, read_tmy2, with_named_fields
from appraisal.series.files.workbooks import is_workbook, read_sheets
from appraisal.series.grid import Grid
from appraisal.series.inquiry import Inquiry, as_options
from appraisal.series.layout.finder import Layout, find_layout
from appraisal.series.layout.frame import find_frame
from appraisal.series.limits import check_file_size
from appraisal.series.timeseries import SeriesKind, TimeSeries, written
from appraisal.series.values.duplicates import added_up, in_time_order, without_duplicates
from appraisal.series.values.measurement import measure
from appraisal.series.values.quality import report_gaps, screened
from appraisal.series.values.readings import Readings, valid_readings
from appraisal.text import msg

_NO_CHOICES = Choices()


@dataclass(frozen=True)
class SeriesReading:
    series: TimeSeries
    questions: list[Question]
    notices: list[Notice]
    dated: bool = True  # False where the file has no dates, and the stamps only keep the order.

    def summary(self) -> dict[str, Any]:
        """What `preinversion series` prints. The mean is of the readings, each counted once."""
        series = self.series
        return {
            "first": written(series.stamps[0], series.step) if self.dated else None,
            "last": written(series.stamps[-1], series.step) if self.dated else None,
            "step": series.step,
            "unit": series.unit,
            "count": len(series.values),
            "mean": float(series.values.mean()),
            "max": float(series.values.max()),
            "coverage": series.coverage,
            "typical_year": series.typical_year,
            "warnings": [
                {"code": notice.code, "level": notice.level, "message": str(notice.message)}
                for notice in self.notices
            ],
        }


def read_series(content: bytes, kind: SeriesKind, choices: Choices = _NO_CHOICES) -> SeriesReading:
    """Raises `NeedsAnswer` if the file is ambiguous, and `InputError` if it cannot be read."""
    check_file_size(len(content))
    inquiry = Inquiry(choices)
    layout = find_layout(find_frame(_open(content, inquiry)), kind, inquiry)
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
    notices = sorted(inquiry.notices, key=lambda notice: notice.level != "warning")
    return SeriesReading(series, inquiry.questions, notices, layout.timeline.dated)


def _open(content: bytes, inquiry: Inquiry) -> Grid:
    if is_workbook(content):
        return with_named_fields(_chosen_sheet(content, inquiry))
    text = decode(content, inquiry)
    return read_tmy2(text) if is_tmy2(text) else with_named_fields(split_text(text))


def _chosen_sheet(content: bytes, inquiry: Inquiry) -> Grid:
    sheets = {sheet.name: sheet for sheet in read_sheets(content)}
    likely = [name for name, sheet in sheets.items() if sheet.has_figures] or list(sheets)
    name = inquiry.settle(
        "sheet",
        msg("Sheet"),
        as_options(sheets),
        likely[0] if len(likely) == 1 else None,
        doubt=msg("Several sheets hold figures."),
    )
    return replace(sheets[name].grid(), title=name)


def _one_per_stamp(readings: Readings, layout: Layout, inquiry: Inquiry) -> Readings:
    readings = in_time_order(readings)
    if stations := layout.selection.summed:
        return added_up(readings, stations, inquiry)
    return without_duplicates(readings, layout.selection.version, inquiry)


def _some(readings: Readings) -> Readings:
    if not len(readings):
        raise InputError(msg("The chosen column has no valid readings."))
    return readings
