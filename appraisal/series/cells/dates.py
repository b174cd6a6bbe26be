"""The parts of a date or a time of day, out of the cells that write them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from appraisal.series.cells.numerals import is_number
from appraisal.series.cells.shapes import Shapes, shape_of
from appraisal.series.grid import Cells, Integers
from appraisal.series.vocabulary import means_missing, month_number

# Arrays by name: year (or short_year), month, day, hour, minute, second and offset_minutes.
# `lead` and `follow` are the day and month of 01/02/2020, in an order that is yet to be settled.
Parts = dict[str, Integers]
ABSENT = -9999

CellKind = Literal["blank", "number", "date", "clock", "month", "text"]

_YEAR = r"(?P<year>9999)"
_ANY_YEAR = r"(?:(?P<year>9999)|(?P<short_year>99))"
_NAME = r"(?P<name>[^\W\d_]{3,10})\.?"
_GAP = r"(?: del? |[-/., ]{0,2})"
_WEEKDAY = r"(?:[^\W\d_]{3,9}(?:-feira)?[.,]{0,2} )??"
_CLOCK = (
    r"(?P<hour>99?)(?:[:h.](?P<minute>99)(?:[:.](?P<second>99)(?:[.,]9+)?)?)?"
    r"(?:\s?(?P<half>[ap])(?:\.?\s?m\.?)?| ?h(?:rs?|s)?\.?)?"
)
_ZONE = r"(?: ?(?:z|utc|gmt))?(?: ?(?P<sign>[+-])(?P<zone_hours>99?)(?::?(?P<zone_minutes>99))?)?"
_REMARK = (
    r"(?: [-–] 9.*|/9999-.*| \(.*\)| [a-z]{3,4})?"  # The end of an interval, or a zone's name.
)
_TIME = rf"(?:(?:t|[ ,_:]+| - ){_CLOCK}{_ZONE})?{_REMARK}"
_DAYS = (
    rf"{_YEAR}[-/.](?P<month>99?)[-/.](?P<day>99?)",
    rf"(?P<lead>99?)(?P<mark>[-/.])(?P<follow>99?)(?P=mark){_ANY_YEAR}",
    rf"(?P<day>99?){_GAP}{_NAME}{_GAP}{_ANY_YEAR}",
    rf"{_NAME}[-/ ](?P<day>99?)(?:, ?|[-/ ]){_ANY_YEAR}",
    rf"{_YEAR}[-/ ]{_NAME}[-/ ](?P<day>99?)",
    rf"{_YEAR}(?P<month>99)(?P<day>99)",
)
_OTHERS = (
    rf"{_YEAR}(?P<month>99)(?P<day>99)[t:_ ]?(?P<hour>99)(?:(?P<minute>99)(?P<second>99)?)?z?",
    rf"{_YEAR}(?:[-/m](?=9)|(?=99))(?P<month>99?)",
    rf"(?P<month>99?)[-/]{_YEAR}",
    rf"{_NAME}{_GAP}{_ANY_YEAR}",
    rf"{_YEAR}{_GAP}{_NAME}",
    rf"(?P<day>99?){_GAP}{_NAME}{_TIME}",
    rf"(?P<lead>99?)/(?P<follow>99?){_TIME}",
    rf"{_YEAR} ?[-/] ?9999",
    _NAME,
    rf"(?=.*[:hm]){_CLOCK}(?:(?: ?[-–] ?| a | to )9[9:]*)?",
)
_PATTERNS = [
    re.compile(rf"\s*'?{pattern}\s*", re.IGNORECASE)
    for pattern in (*(_WEEKDAY + day + _TIME for day in _DAYS), *_OTHERS)
]
_NUMERIC_PARTS = (
    "year",
    "short_year",
    "month",
    "day",
    "lead",
    "follow",
    "hour",
    "minute",
    "second",
)
_LONGEST_DATE = 80


@dataclass(frozen=True)
class _Form:
    """Where one shape keeps each part."""

    match: re.Match[str]
    written: dict[str, str]

    def read(self, shapes: Shapes, positions: Integers) -> Parts:
        def number(name: str) -> Integers:
            span = self.match.span(name) if name in self.written else (0, 0)
            return shapes.digits(positions, span)

        parts = {name: number(name) for name in _NUMERIC_PARTS if name in self.written}
        if "name" in self.written:
            parts["month"] = np.full(len(positions), month_number(self.written["name"]))
        if half := self.written.get("half"):
            parts["hour"] = parts["hour"] % 12 + (12 if half in "pP" else 0)
        if sign := self.written.get("sign"):
            minutes = 60 * number("zone_hours") + number("zone_minutes")
            parts["offset_minutes"] = -minutes if sign == "-" else minutes
        return parts


@lru_cache(maxsize=4096)
def _form_of(shape: str) -> _Form | None:
    for pattern in _PATTERNS if len(shape) <= _LONGEST_DATE else ():
        if match := pattern.fullmatch(shape):
            written = {name: text for name, text in match.groupdict().items() if text}
            if "name" not in written or month_number(written["name"]):
                return _Form(match, written)
    return None


def read_parts(cells: Cells) -> Parts:
    """Only the parts that some cell has, with ABSENT in the cells that lack them."""
    shapes = Shapes(cells)
    parts: Parts = {}
    for shape, positions in shapes:
        form = _form_of(shape[: _LONGEST_DATE + 1])
        for name, numbers in (form.read(shapes, positions) if form else {}).items():
            if name not in parts:
                parts[name] = np.full(len(cells), ABSENT)
            parts[name][positions] = numbers
    return parts


def cell_kind(cell: str) -> CellKind:
    return _shape_kind(shape_of(cell))


@lru_cache(maxsize=4096)
def _shape_kind(shape: str) -> CellKind:
    if is_number(shape):
        return "number"
    form = _form_of(shape)
    if not form:
        return "blank" if means_missing(shape) else "text"
    if form.written.keys() == {"name"}:
        return "month"
    return "date" if form.written.keys() & {"year", "month", "name", "lead"} else "clock"
