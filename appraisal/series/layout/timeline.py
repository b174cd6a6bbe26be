"""The stamp of every reading, and the step between them."""

from dataclasses import dataclass, field

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.calendars import (
    distinct,
    settle_dates,
    to_stamps,
    with_month_and_day,
)
from appraisal.series.cells.dates import ABSENT, Parts
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry
from appraisal.series.layout.clocks import (
    counts_to_24,
    note_hours_from_one,
    with_clock,
    with_closing_midnights,
)
from appraisal.series.layout.matrices import Source
from appraisal.series.layout.row_times import RowTimes
from appraisal.series.layout.steps import numbered_stamps, on_step, settle_step, step_of_undated
from appraisal.series.timeseries import NOMINAL_YEAR, SeriesKind, Stamps, step_seconds
from appraisal.text import msg


@dataclass(frozen=True, eq=False)
class Timeline:
    stamps: Stamps  # One for each cell, row after row; NaT where the date does not exist.
    step: str
    typical_year: bool = False
    dated: bool = True
    site: dict[str, float] = field(default_factory=dict)


def build_timeline(
    times: RowTimes,
    rows: Integers,
    source: Source,
    lines: Integers,
    kind: SeriesKind,
    inquiry: Inquiry,
) -> Timeline:
    parts = _cell_parts(times, rows, source, lines, inquiry)
    if not parts.keys() & {"year", "month", "day", "day_of_year"} and not _is_one_day(parts):
        return _undated(parts, len(lines), kind, inquiry)
    parts = with_clock(_with_calendar_years(parts, times, source, inquiry), inquiry)
    parts = with_closing_midnights(with_month_and_day(parts), inquiry)
    _refuse_incomplete(parts)
    typical = _is_typical_year(parts, inquiry)
    stamps = _on_nominal_year(parts) if typical else to_stamps(parts)
    stamps, site = _in_standard_time(stamps, parts, inquiry)
    stamps = _without_jitter(stamps, parts, inquiry)
    step = settle_step(stamps, parts, inquiry)
    if (typical or times.has_hour_column or "hour" in source.axis) and counts_to_24(parts):
        stamps = stamps - np.timedelta64(step_seconds(step) if "T" in step else 3600, "s")
        note_hours_from_one(inquiry)
    return Timeline(on_step(stamps, step), step, typical, site=site)


def _without_jitter(stamps: Stamps, parts: Parts, inquiry: Inquiry) -> Stamps:
    """A logger's 10:00:02 and a spreadsheet's 10:59:59.997 would each pass for another step."""
    if "second" not in parts or not np.ptp(np.maximum(parts["second"], 0)):
        return stamps
    spacings = np.diff(distinct(stamps).view(np.int64))
    if not len(spacings) or np.median(spacings) < 55:
        return stamps
    inquiry.note("rounded_times", msg("Times were rounded to the minute."))
    return (stamps + np.timedelta64(30, "s")).astype("datetime64[m]").astype("datetime64[s]")


def _cell_parts(
    times: RowTimes, rows: Integers, source: Source, lines: Integers, inquiry: Inquiry
) -> Parts:
    width = len(source.columns)
    of_rows = {name: part[rows] for name, part in times.parts.items()}
    if not source.axis:
        return of_rows
    inquiry.note(
        "matrix",
        msg(
            "The columns {columns} were read as successive times in each row.", columns=source.name
        ),
    )
    axis = settle_dates(source.axis, np.full(width, lines[0] - 1), inquiry)
    of_rows = {name: np.repeat(part, width) for name, part in of_rows.items()}
    return of_rows | {name: np.tile(part, len(rows)) for name, part in axis.items()}


def _is_one_day(parts: Parts) -> bool:
    """Times of day alone, each once, as in a daily load curve."""
    if not parts.keys() >= {"hour", "minute"}:
        return False
    return len(np.unique(parts["hour"] * 60 + parts["minute"])) == len(parts["hour"])


def _undated(parts: Parts, count: int, kind: SeriesKind, inquiry: Inquiry) -> Timeline:
    """Readings in the order of the file, or by a running number of the hour or the period."""
    if count < 2:  # A station's code in a title, rather than a series.
        raise InputError(msg("The file has no rows of readings."))
    positions = np.arange(count)
    counter = parts.get("hour", parts.get("period"))
    if counter is not None and (np.diff(counter) > 0).all():
        positions = counter - counter[0]
    hourly = "hour" in parts and "minute" not in parts
    step = step_of_undated(int(positions[-1]) + 1, kind, inquiry, hourly=hourly)
    stamps = numbered_stamps(positions, step)
    within_year = bool(stamps[-1].astype("datetime64[Y]") == np.datetime64(str(NOMINAL_YEAR)))
    return Timeline(stamps, step, typical_year=within_year, dated=False)


def _with_calendar_years(parts: Parts, times: RowTimes, source: Source, inquiry: Inquiry) -> Parts:
    """In a year from October to September, January belongs to the next calendar year."""
    first_month = _first_month(parts, times, source) if parts.keys() >= {"year", "month"} else 1
    if first_month == 1:
        return parts
    message = msg(
        "Years start in month {month}. Each was taken to be named after the calendar year in which "
        "it starts.",
        month=first_month,
    )
    inquiry.warn("water_years", message)
    return parts | {"year": parts["year"] + (parts["month"] < first_month)}


def _first_month(parts: Parts, times: RowTimes, source: Source) -> int:
    if "month" in source.axis or ("year" in source.axis and "day" not in source.axis):
        months = source.axis.get("month", parts["month"])
        return int(months[0]) if (np.diff(months) == -11).any() else 1
    if not times.has_water_years:
        return 1
    openings = parts["month"][np.flatnonzero(np.diff(parts["year"])) + 1].clip(1, 12)
    return int(np.bincount(openings).argmax() if len(openings) else parts["month"][0])


def _refuse_incomplete(parts: Parts) -> None:
    if "month" not in parts and "day" in parts:
        raise InputError(
            msg(
                "The days have no month. Write it in a column, or in a title such as "
                "“Month: 01/2020”."
            )
        )
    if "month" not in parts and "year" in parts:
        raise InputError(
            msg("The dates have no month. The longest step that can be read is a month.")
        )
    if "month" in parts and "day" not in parts and "hour" in parts:
        raise InputError(
            msg("The file has months and hours, but no days. A typical day is not a series.")
        )


def _is_typical_year(parts: Parts, inquiry: Inquiry) -> bool:
    if "year" in parts and not _is_pieced_from_years(parts):
        return False
    message = msg(
        "The readings form a typical year rather than a record. They were laid on {year}, which "
        "has no 29 February.",
        year=NOMINAL_YEAR,
    )
    inquiry.note("typical_year", message)
    return True


def _is_pieced_from_years(parts: Parts) -> bool:
    """Every time of the year comes once, but the months are from years here and there."""
    months = np.clip(parts["year"], 0, 9999) * 12 + np.clip(parts["month"], 1, 12) - 1
    present = np.flatnonzero(np.bincount(months))
    if len(present) > 24 or len(set(present % 12)) < 12 or np.ptp(present) <= 12:
        return False
    if (np.diff(months) >= 0).all() and len(set(present // 12)) < 3:
        return False
    nominal = _on_nominal_year(parts)
    return len(distinct(nominal)) == np.count_nonzero(~np.isnat(nominal))


def _on_nominal_year(parts: Parts) -> Stamps:
    return to_stamps({name: part for name, part in parts.items() if name != "year"})


def _in_standard_time(
    stamps: Stamps, parts: Parts, inquiry: Inquiry
) -> tuple[Stamps, dict[str, float]]:
    """The clock as written, without summer time: a daily peak keeps its local hour."""
    offsets = parts.get("offset_minutes")
    if offsets is None or not (stated := offsets != ABSENT).any():
        return stamps, {}
    usual = np.sort(offsets[stated])[np.count_nonzero(stated) // 2]
    standard = int(offsets[offsets >= usual - 60].min())
    ahead = np.where(stated, offsets - standard, 0)
    if ahead.any() and np.ptp(parts["hour"]):
        message = msg(
            "The offset from UTC changes along the file. Times were put in standard time."
        )
        inquiry.note("summer_time", message)
        stamps = stamps - ahead * np.timedelta64(60, "s")
    return stamps, {"utc_offset_hours": standard / 60}
