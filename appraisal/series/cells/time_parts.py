"""Columns that hold one part of a date each: years, months, days or hours."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from appraisal.series.cells.calendars import LAST_YEAR
from appraisal.series.cells.dates import ABSENT, Parts
from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Cells, Integers
from appraisal.series.timeseries import Floats
from appraisal.series.vocabulary import month_number, words
from appraisal.text.numbers import parse_number

_YEAR = re.compile(r"([12])[.,\s]?(\d{3})(?:[.,]0+|\s?[-/]\s?(?:\d\d)?(\d\d))?\*?")
_COUNT = re.compile(
    r"(?:h|he|hora|hour|p|d[ií]a)? ?(\d{1,6})(?:[.,]0+| ?- ?\d\d?)? ?(?:utc|h|hs)?", re.I
)
_SHORT_WATER_YEAR = re.compile(r"(\d\d) ?[-/] ?(\d\d)")
_HALVES = {"am": 0, "pm": 12}


def read_part(part: str, cells: Cells) -> Integers:
    """A column of years, months, days or hours as numbers."""
    read: Callable[[str], int | None] = {
        "year": year_in,
        "month": _month_in,
        "half": half_in,
    }.get(part, _count_in)
    codes, written = pd.factorize(cells)
    numbers = (read(cell.strip()) for cell in written)
    return np.array([ABSENT if n is None else n for n in numbers], dtype=np.int64)[codes]


def read_decimal_hours(cells: Cells) -> Parts:
    """13:30 as 13.5 or 13.30, or as the 0.5625 of a day that a spreadsheet stores."""
    hours = hours_in(cells)
    known = ~np.isnan(hours)
    minutes = np.rint(_in_minutes(np.where(known, hours, 0))).astype(np.int64)
    return {
        "hour": np.where(known, minutes // 60, ABSENT),
        "minute": np.where(known, minutes % 60, ABSENT),
    }


def _in_minutes(hours: Floats) -> Floats:
    if not (hours > 1).any():
        return hours * 1440
    hundredths = np.round(hours % 1 * 100, 6)
    is_clock = np.isin(hundredths, np.arange(60)).all() and not np.isin(hundredths, (0, 50)).all()
    return np.floor(hours) * 60 + hundredths if is_clock else hours * 60


def hours_in(cells: Cells) -> Floats:
    numbers = Numerals(cells).values("point")
    return np.where((numbers >= 0) & (numbers <= 24), numbers, np.nan)


def year_in(cell: str) -> int | None:
    """Of `1990/91`, the first. `1981-2010` labels an average, not a year."""
    if match := _YEAR.fullmatch(cell):
        year = int(match[1] + match[2])
        return year if not match[3] or int(match[3]) == (year + 1) % 100 else None
    if (short := short_water_year(cell)) is not None:
        return short
    number = parse_number(cell, "point")
    return (
        int(number) if number is not None and 0 <= number <= LAST_YEAR and number % 1 == 0 else None
    )


def short_water_year(cell: str) -> int | None:
    """Of `90-91`, the first."""
    match = _SHORT_WATER_YEAR.fullmatch(cell)
    return int(match[1]) if match and int(match[2]) == (int(match[1]) + 1) % 100 else None


def _month_in(cell: str) -> int | None:
    return month_number(cell) or _count_in(cell)


def half_in(cell: str) -> int | None:
    """The hour at which `a.m.` or `p.m.` starts."""
    return _HALVES.get(words(cell).replace(" ", ""))


def _count_in(cell: str) -> int | None:
    match = _COUNT.fullmatch(cell)
    return int(match[1]) if match else None
