"""Dates written as one number: 20201231, 31122020, 201231, or a count of days or seconds."""

from collections.abc import Mapping

import numpy as np

from appraisal.series.cells.calendars import (
    DAY_SECONDS,
    ORDERS,
    distinct,
    regularity,
    to_parts,
    to_stamps,
    with_century,
    with_month_and_day,
)
from appraisal.series.cells.dates import ABSENT, Parts
from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Cells
from appraisal.series.timeseries import Floats, Stamps
from appraisal.text import msg

COUNT = "count"
LABELS = ORDERS | {
    "ym": msg("Year, month"),
    "my": msg("Month, year"),
    "yd": msg("Year, day of the year"),
    COUNT: msg("A spreadsheet's day number, or Unix time"),
}
_FIELDS = {
    "Y": ("year", 4),
    "y": ("short_year", 2),
    "m": ("month", 2),
    "d": ("day", 2),
    "j": ("day_of_year", 3),
    "H": ("hour", 2),
    "M": ("minute", 2),
    "S": ("second", 2),
}
# Within one order, the first form that fits is taken.
_FORMS = {
    "ymd": ("Ymd", "YmdH", "YmdHM", "YmdHMS", "ymd", "ymdH", "ymdHM"),
    "dmy": ("dmY", "dmYH", "dmYHM", "dmy"),
    "mdy": ("mdY", "mdYH", "mdYHM", "mdy"),
    "ym": ("Ym",),
    "my": ("mY",),
    "yd": ("Yj",),
    COUNT: (COUNT,),
}
_SPREADSHEET_EPOCH_DAYS = 25_569  # 1970-01-01, as a spreadsheet counts days.
_COUNTS = ((1, 80_000), (1e8, 4e9), (1e11, 4e12))  # Days, Unix seconds and milliseconds.
_LATEST_FIRST_DAY = 50_000  # In 2036. Counts that start later are from another epoch, as MJD is.
_MOST_INVALID = 0.2


def possible_forms(cells: Cells) -> dict[str, str]:
    """For each order under which the numbers are dates, its form."""
    numbers = Numerals(cells).values("point")
    digits = max((len(cell.strip()) for cell in cells if cell.strip().isdecimal()), default=0)
    numbers = numbers[np.isfinite(numbers)]
    found: dict[str, str] = {}
    for order, forms in _FORMS.items() if len(numbers) else ():
        # A spreadsheet drops a leading zero.
        for form in (f for f in forms if f == COUNT or _width(f) - digits in (0, 1)):
            if np.isnat(_stamps(numbers, form)).mean() < _MOST_INVALID:
                found.setdefault(order, form)
    if COUNT in found and numbers.min() >= _LATEST_FIRST_DAY and numbers.max() <= _COUNTS[0][1]:
        del found[COUNT]
    return found


def likeliest_orders(cells: Cells, forms: Mapping[str, str]) -> list[str]:
    """The order that gives the most regular dates, then any that it does not clearly beat."""
    if len(forms) < 2:
        return list(forms)
    numbers = Numerals(cells).values("point")
    stamps = {order: _stamps(numbers, form) for order, form in forms.items()}
    # Numbers that give no date of their own weigh far more than gaps do.
    count = len(np.unique(numbers[np.isfinite(numbers)]))
    scores = {o: regularity(s) * (len(distinct(s)) / count) ** 20 for o, s in stamps.items()}
    best, *others = sorted(scores, key=lambda order: -scores[order])
    close = (o for o in others if scores[best] <= 2 * scores[o])
    return [best, *(o for o in close if not np.array_equal(stamps[o], stamps[best], True))]


def is_regular(cells: Cells, form: str) -> bool:
    """Whether the dates follow a step, as codes that happen to look like dates do not."""
    stamps = _stamps(Numerals(cells).values("point"), form)
    return len(np.unique(stamps)) > 3 and regularity(stamps) > 0.8


def read_packed(cells: Cells, form: str) -> Parts:
    return _parts(Numerals(cells).values("point"), form)


def _width(form: str) -> int:
    return sum(_FIELDS[letter][1] for letter in form)


def _stamps(numbers: Floats, form: str) -> Stamps:
    return to_stamps(with_century(_parts(numbers, form)))


def _parts(numbers: Floats, form: str) -> Parts:
    if form == COUNT:
        return _counted(numbers)
    known = (numbers > 0) & (numbers < 10 ** _width(form)) & (numbers == np.floor(numbers))
    rest = np.where(known, numbers, 0).astype(np.int64)
    parts = {}
    for name, digits in (_FIELDS[letter] for letter in reversed(form)):
        rest, part = np.divmod(rest, 10**digits)
        parts[name] = np.where(known, part, ABSENT)
    return with_month_and_day(parts)


def _counted(numbers: Floats) -> Parts:
    within = [(numbers >= least) & (numbers < most) for least, most in _COUNTS]
    days = np.clip(numbers, 0, _COUNTS[0][1]) - _SPREADSHEET_EPOCH_DAYS
    seconds = np.select(within, [days * DAY_SECONDS, numbers, numbers / 1000], np.nan)
    return to_parts((np.round(seconds / 60) * 60).astype("datetime64[s]"))
