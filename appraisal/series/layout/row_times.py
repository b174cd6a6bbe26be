"""What each row says of its time, from its own cells or from the lines above it."""

import re
from dataclasses import dataclass

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.calendars import settle_dates
from appraisal.series.cells.dates import ABSENT, Parts, read_parts
from appraisal.series.cells.packed import LABELS, likeliest_orders, possible_forms
from appraisal.series.cells.swaps import unswapped
from appraisal.series.cells.time_parts import read_decimal_hours, read_part
from appraisal.series.grid import Cells, Mask, fill_down
from appraisal.series.inquiry import Inquiry, excerpt
from appraisal.series.layout.captions import Captions
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.matrices import Source
from appraisal.series.layout.time_columns import (
    TimeColumns,
    read_stamps,
)
from appraisal.series.vocabulary import DATE, time_part
from appraisal.text import msg

_COARSE_TO_FINE = (
    "year",
    "month",
    "day_of_year",
    "day",
    "hour",
    "decimal_hour",
    "clock",
    "period",
    "minute",
    "half",
)
_DATE_PARTS = {"year", "short_year", "month", "day", "lead", "follow"}
_STATED_ORDERS = {
    "dmy": r"\bdd ?mm ?(yy|aa)",
    "mdy": r"\bmm ?dd ?(yy|aa)",
    "ymd": r"\b(yy|aa)+ ?mm ?dd",
    "ym": r"\b(yyyy|aaaa)mm\b|^(mes|month)$",
}


@dataclass(frozen=True, eq=False)
class RowTimes:
    parts: Parts  # Empty where the file has no dates at all.
    dated: Mask  # False for blank rows, titles, totals and dates that cannot be read.
    captions: Captions
    has_hour_column: bool
    has_water_years: bool


def read_row_times(frame: Frame, time: TimeColumns, source: Source, inquiry: Inquiry) -> RowTimes:
    stamp = time.stamp_for(source.columns[0].index)
    columns = {"stamp": stamp} if stamp else {}
    own = time.parts_for(source.columns[0].index)
    columns |= {part: own[part] for part in _COARSE_TO_FINE if part in own}
    _refuse_unread_dates(frame, time, source)
    form = _settle_form(frame, stamp, inquiry) if stamp and stamp.kind == "number" else None
    parts, dated = _read_columns(frame, columns, _continued_rows(frame, source, columns), form)
    if (half := parts.pop("half", None)) is not None and "hour" in parts:
        parts["hour"] = np.where(parts["hour"] <= 12, parts["hour"] % 12 + half, parts["hour"])
    converted = parts["day"] != ABSENT if "day" in parts and _may_be_converted(stamp) else None
    if parts.keys() & {"lead", "short_year"}:
        parts = settle_dates(parts, frame.lines, inquiry, _stated_order(stamp))
    if converted is not None:
        parts = unswapped(parts, converted, frame.lines, inquiry)
    dated &= _complete(parts, dated)
    captions = Captions.of(frame, ~dated)
    titled = _from_captions(captions, parts.keys() | source.axis.keys(), frame, inquiry)
    hour_column = bool(columns.keys() & {"hour", "decimal_hour", "clock"})
    water_years = (
        captions.name_water_years() if "year" in titled else _has_water_years(own.get("year"))
    )
    return RowTimes(parts | titled, dated, captions, hour_column, water_years)


def _may_be_converted(stamp: Column | None) -> bool:
    return stamp is not None and any(re.match(r"\d{4}-\d\d-\d\d", cell) for cell in stamp.sample)


def _from_captions(captions: Captions, told: set[str], frame: Frame, inquiry: Inquiry) -> Parts:
    """The parts that the rows lack."""
    if told and told <= {"hour", "minute", "second", "period"} and (days := captions.days()):
        inquiry.note("date_from_title", msg("The date was taken from a title or the sheet's name."))
        return settle_dates(days, frame.lines, inquiry)
    parts = {}
    if "day" in told and "month" not in told and (months := captions.months()) is not None:
        parts["month"] = months
        message = msg("The month was taken from a title or the sheet's name.")
        inquiry.note("month_from_title", message)
    lacks_year = told & {"month", "day", "day_of_year"} and "year" not in told
    if lacks_year and "short_year" not in told and (years := captions.years()) is not None:
        parts["year"] = years
        inquiry.note("year_from_title", msg("The year was taken from a title or the sheet's name."))
        if captions.years_disagree():
            message = msg(
                "The titles, or the sheet's name, give several years. {year} was taken.",
                year=int(years[0]),
            )
            inquiry.warn("year_assumed", message)
    return parts


def _settle_form(frame: Frame, stamp: Column, inquiry: Inquiry) -> str:
    """How a column of numbers writes its dates. 010203 can be read in many ways."""
    forms = possible_forms(stamp.sample_cells)
    likeliest = likeliest_orders(frame.cells(stamp), forms)
    if len(forms) == 1:
        return forms[likeliest[0]]
    stated = _stated_order(stamp)
    order = inquiry.settle(
        "dates",
        msg("Order of the dates"),
        {order: LABELS[order] for order in forms},
        likeliest[0] if len(likeliest) == 1 else stated if stated in likeliest else None,
        doubt=msg(
            "Dates such as “{cell}”, near line {line}, can be read in more than one order.",
            cell=excerpt(stamp.sample[0]),
            line=int(frame.lines[0]),
        ),
    )
    return forms[order]


def _continued_rows(frame: Frame, source: Source, columns: dict[str, Column]) -> Mask | None:
    """Rows such as `Mean` and `Minimum`, under the `Maximum` that alone has their date."""
    first = source.columns[0].index
    label = next((c for c in reversed(frame.columns[:first]) if c.kind == "text"), None)
    if label is None or not columns or label.variety < 2:
        return None
    labelled, dated = frame.cells(label) != "", frame.cells([*columns.values()][-1]) != ""
    continued = labelled & ~dated
    return continued if continued.sum() >= (labelled & dated).sum() > 1 else None


def _read_columns(
    frame: Frame, columns: dict[str, Column], continued: Mask | None, form: str | None
) -> tuple[Parts, Mask]:
    """The finest column must be filled. A coarser one may be written once for several rows."""
    parts: Parts = {}
    dated = np.ones(len(frame.lines), dtype=bool)
    for position, (role, column) in enumerate(columns.items(), start=1):
        cells = frame.cells(column)
        read = _read_column(role, column, cells, form)
        known = _has_any(read, len(cells))
        inherits = cells == "" if position < len(columns) and not known.all() else continued
        if inherits is not None:
            above = fill_down(known | ~inherits)
            read, known = {name: part[above] for name, part in read.items()}, known[above]
        parts |= read
        dated &= known
    return parts, dated


def _read_column(role: str, column: Column, cells: Cells, form: str | None) -> Parts:
    if role == "stamp":
        parts = read_stamps(column, cells, form)
        dated = _has_any({n: p for n, p in parts.items() if n in _DATE_PARTS}, len(cells))
        return parts if dated.all() else {n: np.where(dated, p, ABSENT) for n, p in parts.items()}
    if role == "clock":
        return {name: part for name, part in read_parts(cells).items() if name not in _DATE_PARTS}
    if role == "decimal_hour":
        return read_decimal_hours(cells)
    numbers = read_part(role, cells)
    return {"short_year" if role == "year" and numbers.max() < 100 else role: numbers}


def _has_any(parts: Parts, count: int) -> Mask:
    known = np.zeros(count, dtype=bool)
    for part in parts.values():
        known |= part != ABSENT
    return known


def _complete(parts: Parts, dated: Mask) -> Mask:
    """Rows with the parts that most rows have, and no others. Drops the parts that few have."""
    complete = dated.copy()
    for name in parts.keys() & {"year", "month", "day"}:
        has_part = parts[name] != ABSENT
        if 2 * np.count_nonzero(has_part & dated) >= np.count_nonzero(dated):
            complete &= has_part
        else:
            complete &= ~has_part
            del parts[name]
    return complete


def _stated_order(stamp: Column | None) -> str | None:
    said = stamp.words if stamp else ""
    return next((order for order, form in _STATED_ORDERS.items() if re.search(form, said)), None)


def _has_water_years(year: Column | None) -> bool:
    return year is not None and (
        year.kind != "number" or bool(re.search("hidro|water", year.words))
    )


def _refuse_unread_dates(frame: Frame, time: TimeColumns, source: Source) -> None:
    """A file is taken to have no dates, or no years, only if nothing in it looks like them."""
    has_days = time.stamps or source.axis or time.parts.keys() & {"year", "month", "day"}
    for column in frame.columns:
        if not column.sample or column.index in time.indices:
            continue
        named = DATE.search(column.words) and column.words != "data"
        with_digits = column.kind == "text" and re.search(r"\d\W+\w+\W+\d", column.sample[0])
        unread_year = (
            time_part(column.header) == "year" and not time.stamps and "year" not in source.axis
        )
        if unread_year or (not has_days and (named or with_digits)):
            raise InputError(
                msg(
                    "The dates were not understood, such as “{cell}” near line {line}. Write them "
                    "as 2020-12-31 or 31/12/2020.",
                    cell=excerpt(column.sample[0]),
                    line=int(frame.lines[0]),
                )
            )
