"""Which columns tell the time, by their headers or else by what they hold."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from appraisal.series.cells.calendars import FIRST_YEAR, LAST_YEAR
from appraisal.series.cells.dates import ABSENT, Parts, read_parts
from appraisal.series.cells.numerals import Numerals
from appraisal.series.cells.packed import (
    COUNT,
    is_regular,
    likeliest_orders,
    possible_forms,
    read_packed,
)
from appraisal.series.cells.time_parts import half_in, hours_in, read_part, short_water_year
from appraisal.series.grid import Cells
from appraisal.series.layout.frame import Column
from appraisal.series.limits import MAX_ROWS
from appraisal.series.vocabulary import DATE, IDENTIFIER, STATION, time_part, words

_LARGEST = {"month": 12, "day": 31, "day_of_year": 366, "minute": 60}
# A stage, a relative humidity, the hours of sunshine, a minimum.
_ALSO_QUANTITIES = ("h", "hr", "horas", "hours", "min")
_DAY_PARTS = {"month", "day", "lead", "follow"}
_EPOCH_YEARS = (1899, 1900, 1904, 1970)
_END = re.compile(r"\b(end|ending|fin|final|fim|hasta|to)\b")
_HEAD_CELLS = 100  # The start of a sample, whose rows follow one another.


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
        if nearest is not None and nearest + 1 in at and _END.search(at[nearest].words):
            nearest += 0 if _END.search(at[nearest + 1].words) else 1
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
        if part and (part in found.parts or part in given or _times_an_event(column, found)):
            found.unused.append(column)
            if part in found.parts and _follows_readings(column, found):
                found.repeats.append((part, column))
        elif part:
            found.parts[part] = column
    if not found.stamps and not found.parts.keys() & {"year", "day", "hour"}:
        found.parts = _unnamed_parts(filled, found.parts)
    elif found.stamps and not found.parts and "hour" not in given:
        found.parts = _unnamed_hour(filled, found.stamps[0])
    if "month" in found.parts and "year" not in found.parts and not found.stamps:
        found.parts |= _year_beside(filled, found.indices)
    if "hour" in found.parts and not found.parts.keys() & {"minute", "period"}:
        after = (c for c in filled[:-1] if c.index == found.parts["hour"].index + 1)
        found.parts |= next(({"minute": c} for c in after if _goes_round(c, 60)), {})
    return found


def _times_an_event(column: Column, found: TimeColumns) -> bool:
    """A time of day far from dates that come once each, such as that of the day's highest gust."""
    if column.kind != "clock" or not found.stamps:
        return False
    dates = found.stamps[0]
    is_apart = all(abs(column.index - stamp.index) > 1 for stamp in found.stamps)
    return is_apart and dates.variety == len(dates.sample)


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


def read_stamps(column: Column, cells: Cells, form: str | None = None) -> Parts:
    """`form` says how numbers write dates, where that has been settled."""
    if column.kind != "number":
        return read_parts(cells)
    return read_packed(cells, form or _likeliest_form(column) or COUNT)


def _likeliest_form(column: Column) -> str | None:
    forms = possible_forms(column.sample_cells)
    return next((forms[order] for order in likeliest_orders(column.sample_cells, forms)), None)


def _holds_stamps(column: Column, *, alone: bool) -> bool:
    if column.kind == "date":
        return not _holds_years(column) and not _holds_short_water_years(column)
    if column.kind != "number" or alone or len(column.sample[-1]) < 4:
        return False
    part = time_part(column.header)
    named = bool(DATE.search(column.words)) or part in ("period", "month", "day")
    form = _likeliest_form(column)
    if form == COUNT:
        return (named or (column.index == 0 and not column.header)) and _counts_time(column, named)
    is_code = not named and bool(STATION.search(column.words) or IDENTIFIER.search(column.words))
    if form is None or column.variety == 1 or is_code:
        return False
    leads = column.index == 0 or (len(column.sample[0]) >= 8 and column.index < 4)
    if (named and column.words != "data") or (leads and form.startswith("Ym")):
        return True
    return is_regular(column.sample_cells[:_HEAD_CELLS], form) or (named and leads)


def _counts_time(column: Column, named: bool) -> bool:
    """Days as a spreadsheet counts them, or Unix time."""
    numbers = Numerals(column.sample_cells).values("point")
    numbers = numbers[np.isfinite(numbers)]
    if numbers.max() < (3_000 if named else 15_000):
        return False
    rising = np.mean(np.diff(numbers) > 0) if len(numbers) > 1 else 0
    return bool(rising > 0.9 or (named and column.words != "data"))


def _holds_short_water_years(column: Column) -> bool:
    is_named = time_part(column.header) in ("year", "period")
    return is_named and all(short_water_year(cell) is not None for cell in column.sample)


def _mostly_within(column: Column, part: str, least: int, most: int) -> bool:
    numbers = read_part(part, column.sample_cells)
    return bool(np.mean((numbers >= least) & (numbers <= most)) >= 0.8)


def _holds_years(column: Column) -> bool:
    return _mostly_within(column, "year", FIRST_YEAR, LAST_YEAR)


def _part_of(column: Column, found: dict[str, Column]) -> str | None:
    if column.kind in ("clock", "month"):
        return column.kind
    if column.kind == "text" and all(half_in(cell) is not None for cell in set(column.sample)):
        return "half"
    part = _named_part(column, found)
    named_date = DATE.search(column.words) or part == "period"
    if _holds_short_water_years(column):
        return "year"
    if (named_date or column.kind == "date") and _holds_years(column):
        return "year"
    if words(column.header) in _ALSO_QUANTITIES:
        return part if _ticks(column) else None
    if part == "day" and _counts_days_of_month(column):
        return None
    if part == "day" and "year" in found and "month" not in found and _holds_days_of_year(column):
        return "day_of_year"
    if part and _mostly_within(column, part, 0, _LARGEST.get(part, MAX_ROWS)):
        return part
    if part == "hour" and not np.isnan(hours_in(column.sample_cells)).any():
        return "decimal_hour"
    return None


def _counts_days_of_month(column: Column) -> bool:
    is_plural = bool(re.search(r"\b(days|dias)\b", column.words))
    return is_plural and _mostly_within(column, "day", 28, 31)


def _holds_days_of_year(column: Column) -> bool:
    days = read_part("day", column.sample_cells)
    advances = np.isin(np.diff(days[:_HEAD_CELLS]), (0, 1))
    return bool(31 < days.max() <= 366 and 2 * advances.sum() > len(advances))


def _named_part(column: Column, found: dict[str, Column]) -> str | None:
    part = "hour" if column.words in ("time", "tiempo") else time_part(column.header)
    if part == "month" and found.keys() >= {"month", "hour"}:  # YY MM DD hh mm
        return "minute"
    return None if part == "minute" and "hour" not in found else part


def _ticks(column: Column) -> bool:
    """Whole numbers that advance by one amount and start over, as a clock does."""
    numbers = read_part("hour", column.sample_cells[:_HEAD_CELLS])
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
    if after and "month" not in parts and _holds_days_of_year(after[0]):
        wanted = [("day_of_year", 366), ("hour", 2400)]
    for (part, most), column in zip(wanted, after, strict=False):
        if not _mostly_within(column, part, 0, most):
            break
        if most > 366 and not _subdivides(column, parts["day_of_year"]):
            break
        parts[part] = column
    return parts


def _year_beside(columns: list[Column], taken: set[int]) -> dict[str, Column]:
    """Years next to the other parts, under a header that does not tell them."""
    beside = (c for c in columns[:-1] if c.index in (min(taken) - 1, max(taken) + 1))
    years = (
        c for c in beside if _holds_years(c) and 6 * c.variety <= len(c.sample) and _ascends(c)
    )
    return next(({"year": column} for column in years), {})


def _unnamed_hour(columns: list[Column], dates: Column) -> dict[str, Column]:
    """The column after the dates, if it counts the hours of each."""
    after = next((c for c in columns[:-1] if c.index == dates.index + 1 and not c.header), None)
    if after and _goes_round(after, 24) and _subdivides(after, dates):
        return {"hour": after}
    return {}


def _goes_round(column: Column, cycle: int) -> bool:
    """Even steps that fill a day or an hour, as the numbers of a few stations do not."""
    marks = np.unique(read_part("hour", column.sample_cells))
    steps = np.diff(marks, append=marks[0] + cycle)
    return bool(len(marks) > 1 and 0 <= marks[0] <= steps[0] and not np.ptp(steps)) and _ticks(
        column
    )


def _subdivides(column: Column, coarser: Column) -> bool:
    """Whether it ticks while the coarser column stands still."""
    head = coarser.sample[:_HEAD_CELLS]
    stands_still = 3 * sum(a == b for a, b in pairwise(head)) > len(head)
    return stands_still and column.variety > 1 and _ticks(column)


def _ascends(column: Column) -> bool:
    return all(a <= b for a, b in pairwise(column.sample))
