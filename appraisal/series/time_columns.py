"""Which columns tell the time, by their headers or else by what they hold."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import pandas as pd

from appraisal.series.calendars import DAY_SECONDS, FIRST_YEAR, LAST_YEAR, to_parts, to_stamps
from appraisal.series.datecells import ABSENT, Parts, read_parts
from appraisal.series.frame import Column
from appraisal.series.grid import Cells, Integers
from appraisal.series.numerals import Numerals
from appraisal.series.vocabulary import DATE, month_number, time_part

_YEAR = re.compile(r"([12])[., ]?(\d{3})(?:[.,]0+|\s?[-/]\s?(?:\d\d)?(\d\d))?\*?")
_COUNT = re.compile(r"(?:h|he|hora|hour|p|d[ií]a)? ?(\d{1,6})(?:[.,]0+)? ?(?:utc|h|hs)?", re.I)
_LARGEST = {"month": 12, "day": 31, "day_of_year": 366, "minute": 60}
_SPREADSHEET_EPOCH_DAYS = 25_569  # 1970-01-01, as a spreadsheet counts days.


@dataclass
class TimeColumns:
    stamps: list[Column] = field(default_factory=list)  # Whole dates. Several, if side by side.
    parts: dict[str, Column] = field(default_factory=dict)  # Year, month … or clock.
    unused: list[Column] = field(default_factory=list)  # Parts that the stamp has already.

    @property
    def indices(self) -> set[int]:
        return {column.index for column in (*self.stamps, *self.parts.values(), *self.unused)}

    def stamp_for(self, index: int) -> Column | None:
        """The nearest date to the left of a column; of a start and an end, the start."""
        at = {column.index: column for column in self.stamps}
        nearest = max((n for n in at if n < index), default=min(at, default=None))
        while nearest is not None and nearest - 1 in at:
            nearest -= 1
        return None if nearest is None else at[nearest]


def find_time_columns(columns: list[Column]) -> TimeColumns:
    filled = [column for column in columns if column.sample]
    dates = [column for column in filled if _holds_stamps(column, alone=len(filled) == 1)]
    # The date on which a station was installed hardly varies.
    most = max((column.variety for column in dates), default=0)
    found = TimeColumns([c for c in dates if 2 * c.variety >= most], {}, list(dates))
    given = set(stamp_parts(found.stamps[0])) if found.stamps else set()
    for column in filled:
        part = None if column in dates else _part_of(column, found.parts)
        if part and (part in found.parts or part in given):
            found.unused.append(column)
        elif part:
            found.parts[part] = column
    if not found.stamps and not found.parts.keys() & {"year", "day", "hour"}:
        found.parts = _unnamed_parts(filled, found.parts)
    return found


def stamp_parts(column: Column) -> set[str]:
    """What a column of dates tells. A time of day that never changes tells nothing."""
    parts = read_stamps(column, np.array(column.sample, dtype=object))
    told = {"year"} if parts.keys() & {"year", "short_year"} else set()
    told |= {"month", "day", "day_of_year"} if parts.keys() & {"day", "lead"} else {"month"}
    if "hour" in parts and np.ptp(np.maximum(parts["hour"], 0)):
        told |= {"hour", "minute", "clock", "period"}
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
    read: Callable[[str], int | None] = {"year": year_in, "month": _month_in}.get(part, _count_in)
    codes, written = pd.factorize(cells)
    numbers = (read(cell.strip()) for cell in written)
    return np.array([ABSENT if n is None else n for n in numbers], dtype=np.int64)[codes]


def year_in(cell: str) -> int | None:
    """Of `1990/91`, the first. `1981-2010` labels an average, not a year."""
    match = _YEAR.fullmatch(cell)
    if not match:
        return int(cell) if re.fullmatch(r"\d\d?", cell) else None
    year = int(match[1] + match[2])
    return year if not match[3] or int(match[3]) == (year + 1) % 100 else None


def _month_in(cell: str) -> int | None:
    return month_number(cell) or _count_in(cell)


def _count_in(cell: str) -> int | None:
    match = _COUNT.fullmatch(cell)
    return int(match[1]) if match else None


def _mostly_within(column: Column, part: str, least: int, most: int) -> bool:
    numbers = read_part(part, np.array(column.sample, dtype=object))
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
        return named or column.index == 0 or (not column.header and len(column.sample[0]) >= 8)
    return (named or (column.index == 0 and not column.header)) and _counts_time(column, named)


def _is_compact(column: Column) -> bool:
    """Such as 20201231."""
    parts = read_parts(np.array(column.sample, dtype=object))
    if "year" not in parts or column.variety == 1:
        return False
    return bool(np.mean(np.isnat(to_stamps(parts))) < 0.2)


def _counts_time(column: Column, named: bool) -> bool:
    """Days as a spreadsheet counts them, or Unix time."""
    numbers = Numerals(np.array(column.sample, dtype=object)).values("point")
    numbers = numbers[np.isfinite(numbers)]
    if not len(numbers) or numbers.max() < (3_000 if named else 15_000):
        return False
    rising = np.mean(np.diff(numbers) > 0) if len(numbers) > 1 else 0
    return bool(rising > 0.9 or (named and column.words != "data"))


def _part_of(column: Column, found: dict[str, Column]) -> str | None:
    if column.kind in ("clock", "month"):
        return column.kind
    part = time_part(column.header)
    if part == "month" and "month" in found and "hour" in found:  # YY MM DD hh mm
        part = "minute"
    if part == "minute" and "hour" not in found:
        return None  # A minimum.
    named_date = DATE.search(column.words) or part == "period"
    if (named_date or column.kind == "date") and _holds_years(column):
        return "year"
    if part is None and column.words in ("time", "tiempo"):
        part = "hour"
    if part and _mostly_within(column, part, 0, _LARGEST.get(part, 600_000)):
        return part
    return None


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
