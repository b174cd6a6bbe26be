"""Whole columns of numbers, under one decimal mark. `appraisal.text.numbers` reads a single one."""

import re
from enum import IntEnum
from functools import lru_cache

import numpy as np
import pandas as pd

from appraisal.series.cells.shapes import Shapes, shape_of
from appraisal.series.grid import Cells, Integers, Mask
from appraisal.series.timeseries import Floats
from appraisal.series.vocabulary import means_missing
from appraisal.text import NumberFormat

_SPACES = " \u00a0\u202f\u2009'’"
_MINUS = {"−": "-", "–": "-"}
_TO_PLAIN = {
    "point": str.maketrans({**dict.fromkeys(f",{_SPACES}"), **_MINUS}),
    "comma": str.maketrans({**dict.fromkeys(f".{_SPACES}"), **_MINUS, ",": "."}),
}


def _number_shape(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"9{{1,3}}([{thousands}{_SPACES}])999(\1(?:999))*([{decimal}]9*)?"
    plain = rf"(9+[{decimal}]?9*|[{decimal}]9+)([eE][+-]?9{{1,3}})?"
    return re.compile(rf"'?[-+−–]?(?:{grouped}|{plain})")


_NUMBER_SHAPES: dict[NumberFormat, re.Pattern[str]] = {
    "point": _number_shape(".", ","),
    "comma": _number_shape(",", "."),
}
_LONGEST_NUMBER = 60


@lru_cache(maxsize=4096)
def _formats_of(shape: str) -> tuple[NumberFormat, ...]:
    if len(shape) > _LONGEST_NUMBER:
        return ()
    return tuple(name for name, pattern in _NUMBER_SHAPES.items() if pattern.fullmatch(shape))


def is_number(cell: str) -> bool:
    return bool(_formats_of(shape_of(cell)))


class _Reading(IntEnum):
    BLANK = 0
    UNREADABLE = 1
    EITHER_WAY = 2  # The same number under both marks, as `12` is.
    POINT = 3
    COMMA = 4
    AMBIGUOUS = 5


_ONLY: dict[NumberFormat, _Reading] = {"point": _Reading.POINT, "comma": _Reading.COMMA}


class Numerals:
    """What each cell can be. Only those such as `1.234` depend on the column's decimal mark."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self._codes, self._distinct = pd.factorize(cells)
        self._readings = np.zeros(len(self._distinct), dtype=np.int8)
        self._is_plain = True  # Whether float() takes every number as it is written.
        shapes = Shapes(self._distinct)
        for shape, positions in shapes:
            self._readings[positions] = self._classify(shapes, shape, positions)
        readings = self._readings[self._codes]
        self.numeric: Mask = readings >= _Reading.EITHER_WAY
        self.unreadable: Mask = readings == _Reading.UNREADABLE
        self.ambiguous: Mask = readings == _Reading.AMBIGUOUS

    def _classify(self, shapes: Shapes, shape: str, positions: Integers) -> _Reading | Integers:
        formats = _formats_of(shape_of(shape))
        if not formats:
            return _Reading.BLANK if means_missing(shape) else _Reading.UNREADABLE
        self._is_plain &= not re.search(r"[^-+9.eE]", shape.strip(" "))
        if len(formats) == 1:
            return _ONLY[formats[0]]
        if "." not in shape and "," not in shape:
            return _Reading.EITHER_WAY
        # No thousands group starts with a zero, so 0.123 shows the decimal mark.
        first = shape.index("9")
        leading_zero = shapes.digits(positions, (first, first + 1)) == 0
        return np.where(
            leading_zero, _ONLY["point" if "." in shape else "comma"], _Reading.AMBIGUOUS
        )

    def written_with(self, number_format: NumberFormat) -> Mask:
        """The cells that can only be read with this decimal mark."""
        return np.asarray(self._readings[self._codes] == _ONLY[number_format])

    @property
    def formats(self) -> set[NumberFormat]:
        return {name for name, reading in _ONLY.items() if (self._readings == reading).any()}

    def values(self, number_format: NumberFormat) -> Floats:
        """NaN where there is no number."""
        readings, cells = self._readings, self._distinct
        readings = np.where(readings == _Reading.AMBIGUOUS, _ONLY[number_format], readings)
        with_comma = readings == _Reading.COMMA
        others = (readings >= _Reading.EITHER_WAY) & ~with_comma
        values = np.full(len(cells), np.nan)
        values[with_comma] = _floats(cells[with_comma], "comma")
        values[others] = cells[others] if self._is_plain else _floats(cells[others], "point")
        return np.asarray(values[self._codes])


def _floats(cells: Cells, number_format: NumberFormat) -> Floats:
    plain = "\x00".join(map(str.strip, cells.tolist())).translate(_TO_PLAIN[number_format])
    return np.array(plain.split("\x00") if plain else [], dtype=np.float64)
