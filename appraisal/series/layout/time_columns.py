"""Which columns tell the time, by their headers or else by what they hold."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import pandas as pd

from appraisal.series.cells.calendars import DAY_SECONDS, FIRST_YEAR, LAST_YEAR, to_parts, to_stamps
from appraisal.series.cells.dates import ABSENT, Parts, read_parts
from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Cells, Integers
from appraisal.series.layout.frame import Column
from appraisal.series.limits import MAX_ROWS
from appraisal.series.timeseries import Floats
from appraisal.series.vocabulary import DATE, month_number, time_part, words
from appraisal.text.numbers import parse_number

_YEAR = re.compile(r"([12])[.,\s]?(\d{3})(?:[.,]0+|\s?[-/]\s?(?:\d\d)?(\d\d))?\*?")
_COUNT = re.compile(
    r"(?:h|he|hora|hour|p|d[ií]a)? ?(\d{1,6})(?:[.,]0+| ?- ?\d\d?)? ?(?:utc|h|hs)?", re.I
)
_LARGEST = {"month": 12, "day": 31, "day_of_year": 366, "minute": 60}
# A stage, a relative humidity, the hours of sunshine, a minimum.
_ALSO_QUANTITIES = ("h", "hr", "horas", "hours", "min")
_DAY_PARTS = {"month", "day", "lead", "follow"}
_EPOCH_YEARS = (1899, 1900, 1904, 1970)
_HALVES = {"am": 0, "pm": 12}
_SPREADSHEET_EPOCH_DAYS = 25_569  # 1970-01-01, as a spreadsheet counts days.


@dataclass
class TimeColumns:
    stamps: list[Column] = field(default_factory=list)  # Whole dates. Several, if side by side.
    parts: dict[str, Column] = field(default_factory=dict)  # Year, month … or clock.
    repeats: list[tuple[str, Column]] = field(default_factory=list)  # Parts that come again.
    unused: list[Column] = field(default_factory=list)  # Other dates, and parts told already.

    @property
    def indices(self) -> set[int]:
        return {column.index for column in (*self.stamps, *self.parts.values(), *self.unused)}

    def parts_for(self, index: int) -> dict[str, Column]:
        """Where tables stand side by side, each has its own."""
        return self.parts | {part: column for part, column in self.repeats if column.index < index}

    def stamp_for(self, index: int) -> Column | None:
        """The nearest date to the left of a column; of a start and an end, the start."""
        at = {column.index: column for column in self.stamps}
        nearest = max((n for n in at if n < index), default=min(at, default=None))
        while nearest is not None and nearest - 1 in at:
            nearest -= 1
        return None if nearest is None else at[nearest]


def find_time_columns(columns: list[Column]) -> TimeColumns:
    filled = [column for column in columns if column.sample]
    if sum(column.kind == "date" for column in filled) > 1:
        filled = [replace(c, kind="clock") if _is_dated_clock(c) else c for c in filled]
    dates = [column for column in filled if _holds_stamps(column, alone=len(filled) == 1)]
    # The date on which a station was installed hardly varies.
    most = max((column.variety for column in dates), default=0)
    found = TimeColumns([c for c in dates if 2 * c.variety >= most], unused=list(dates))
    given = set(stamp_parts(found.stamps[0])) if found.stamps else set()
    for column in sorted(filled, key=lambda c: time_part(c.header) == "minute"):  # After hours.
        part = None if column in dates else _part_of(column, found.parts)
        if part and (part in found.parts or part in given):
            found.unused.append(column)
            if part in found.parts and _follows_readings(column, found):
                found.repeats.append((part, column))
        elif part:
            found.parts[part] = column
    if not found.stamps and not found.parts.keys() & {"year", "day", "hour"}:
        found.parts = _unnamed_parts(filled, found.parts)
    return found


def _is_dated_clock(column: Column) -> bool:
    """Times of day on the day from which a spreadsheet or a database counts."""
    parts = read_parts(column.sample_cells) if column.kind == "date" else {}
    if not parts.keys() >= {"year", "hour"}:
        return False
    is_new_year = all(
        np.isin(parts[p], (1, 2, 12, 30, 31)).all() for p in parts.keys() & _DAY_PARTS
    )
    return is_new_year and bool(np.isin(parts["year"], _EPOCH_YEARS).all())


def _follows_readings(column: Column, found: TimeColumns) -> bool:
    """False for the end of an interval, which comes right after its start."""
    taken = found.indices
    return not taken.issuperset(range(min(taken), column.index))


def stamp_parts(column: Column) -> set[str]:
    """What a column of dates tells. A time of day that never changes tells nothing."""
    parts = read_stamps(column, column.sample_cells)
    told = {"year"} if parts.keys() & {"year", "short_year"} else set()
    told |= {"month", "day", "day_of_year"} if parts.keys() & {"day", "lead"} else {"month"}
    if "hour" in parts and np.ptp(np.maximum(parts["hour"], 0)):
        told |= {"hour", "decimal_hour", "minute", "clock", "period"}
    return told


def read_stamps(column: Column, cells: Cells) -> Parts:
    if column.kind != "number" or _is_compact(column):
        return read_parts(cells)
    numbers = Numerals(cells).values("point")
    seconds = np.select(
        [numbers > 1e11, numbers > 1e8],  # Unix milliseconds and seconds; else spreadsheet days.
        [numbers / 1000, numbers],
        (np.minimum(numbers, 1e8) - _SPREADSHEET_EPOCH_DAYS) * DAY_SECONDS,
    )
    seconds[~(np.abs(seconds) < 1e11)] = np.nan
    return to_parts((np.round(seconds / 60) * 60).astype("datetime64[s]"))


def read_part(part: str, cells: Cells) -> Integers:
    """A column of years, months, days or hours as numbers."""
    read: Callable[[str], int | None] = {
        "year": year_in,
        "month": _month_in,
        "half": _half_in,
    }.get(part, _count_in)
    codes, written = pd.factorize(cells)
    numbers = (read(cell.strip()) for cell in written)
    return np.array([ABSENT if n is None else n for n in numbers], dtype=np.int64)[codes]


def read_decimal_hours(cells: Cells) -> Parts:
    """13:30 as 13.5, or as the 0.5625 of a day that a spreadsheet stores."""
    hours = _hours(cells)
    known = ~np.isnan(hours)
    minutes = np.rint(np.where(known, hours, 0) * (60 if (hours > 1).any() else 1440)).astype(
        np.int64
    )
    return {
        "hour": np.where(known, minutes // 60, ABSENT),
        "minute": np.where(known, minutes % 60, ABSENT),
    }


def _hours(cells: Cells) -> Floats:
    numbers = Numerals(cells).values("point")
    return np.where((numbers >= 0) & (numbers <= 24), numbers, np.nan)


def year_in(cell: str) -> int | None:
    """Of `1990/91`, the first. `1981-2010` labels an average, not a year."""
    if match := _YEAR.fullmatch(cell):
        year = int(match[1] + match[2])
        return year if not match[3] or int(match[3]) == (year + 1) % 100 else None
    number = parse_number(cell, "point")
    return (
        int(number) if number is not None and 0 <= number <= LAST_YEAR and number % 1 == 0 else None
    )


def _month_in(cell: str) -> int | None:
    return month_number(cell) or _count_in(cell)


def _half_in(cell: str) -> int | None:
    """The hour at which `a.m.` or `p.m.` starts."""
    return _HALVES.get(words(cell).replace(" ", ""))


def _count_in(cell: str) -> int | None:
    match = _COUNT.fullmatch(cell)
    return int(match[1]) if match else None


def _mostly_within(column: Column, part: str, least: int, most: int) -> bool:
    numbers = read_part(part, column.sample_cells)
    return bool(np.mean((numbers >= least) & (numbers <= most)) >= 0.8)


def _holds_years(column: Column) -> bool:
    return _mostly_within(column, "year", FIRST_YEAR, LAST_YEAR)


def _holds_stamps(column: Column, *, alone: bool) -> bool:
    if column.kind == "date":
        return not _holds_years(column)
    if column.kind != "number" or alone:
        return False
    named = bool(DATE.search(column.words)) or time_part(column.header) in (
        "period",
        "month",
        "day",
    )
    if _is_compact(column):
        return named or column.index == 0 or (len(column.sample[0]) >= 8 and column.index < 4)
    return (named or (column.index == 0 and not column.header)) and _counts_time(column, named)


def _is_compact(column: Column) -> bool:
    """Such as 20201231."""
    parts = read_parts(column.sample_cells)
    if "year" not in parts or column.variety == 1:
        return False
    return bool(np.mean(np.isnat(to_stamps(parts))) < 0.2)


def _counts_time(column: Column, named: bool) -> bool:
    """Days as a spreadsheet counts them, or Unix time."""
    numbers = Numerals(column.sample_cells).values("point")
    numbers = numbers[np.isfinite(numbers)]
    if not len(numbers) or numbers.max() < (3_000 if named else 15_000):
        return False
    rising = np.mean(np.diff(numbers) > 0) if len(numbers) > 1 else 0
    return bool(rising > 0.9 or (named and column.words != "data"))


def _part_of(column: Column, found: dict[str, Column]) -> str | None:
    if column.kind in ("clock", "month"):
        return column.kind
    if column.kind == "text" and all(_half_in(cell) is not None for cell in set(column.sample)):
        return "half"
    part = _named_part(column, found)
    named_date = DATE.search(column.words) or part == "period"
    if (named_date or column.kind == "date") and _holds_years(column):
        return "year"
    if words(column.header) in _ALSO_QUANTITIES:
        return part if _ticks(column) else None
    if part and _mostly_within(column, part, 0, _LARGEST.get(part, MAX_ROWS)):
        return part
    if part == "hour" and not np.isnan(_hours(column.sample_cells)).any():
        return "decimal_hour"
    return None


def _named_part(column: Column, found: dict[str, Column]) -> str | None:
    part = "hour" if column.words in ("time", "tiempo") else time_part(column.header)
    if part == "month" and found.keys() >= {"month", "hour"}:  # YY MM DD hh mm
        return "minute"
    return None if part == "minute" and "hour" not in found else part


def _ticks(column: Column) -> bool:
    """Whole numbers that advance by one amount and start over, as a clock does."""
    numbers = read_part("hour", column.sample_cells[:100])
    commonest = Counter(np.diff(numbers).tolist()).most_common(2)
    regular = sum(count for _, count in commonest) >= 0.85 * (len(numbers) - 1)
    return regular and bool(np.mean(numbers == ABSENT) < 0.1)


def _unnamed_parts(columns: list[Column], known: dict[str, Column]) -> dict[str, Column]:
    """Year, month, day and hour in a row, or day, month and year, known by their ranges."""
    leading = columns[:-1]
    year = next((n for n, column in enumerate(leading[:3]) if _holds_years(column)), None)
    if year is None or (leading[year].header and not _ascends(leading[year])):
        return known
    before, after = leading[:year], leading[year + 1 :]
    parts = {"year": leading[year]} | known
    if (
        year == 2
        and _mostly_within(before[0], "day", 1, 31)
        and _mostly_within(before[1], "month", 1, 12)
    ):
        parts |= {"day": before[0], "month": before[1]}
    wanted = [(p, most) for p, most in (("month", 12), ("day", 31), ("hour", 24)) if p not in parts]
    after = [column for column in after if column not in parts.values()]
    if leading[year].variety == len(leading[year].sample):  # One row a year: a matrix.
        return parts
    for (part, most), column in zip(wanted, after, strict=False):
        if not _mostly_within(column, part, 0, most):
            break
        parts[part] = column
    return parts


def _ascends(column: Column) -> bool:
    return all(a <= b for a, b in pairwise(column.sample))
