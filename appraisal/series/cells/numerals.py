"""Whole columns of numbers, under one decimal mark. `appraisal.text.numbers` reads a single one."""

import re
from functools import lru_cache

import numpy as np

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
    shape = shape.strip()
    if len(shape) > _LONGEST_NUMBER:
        return ()
    return tuple(name for name, pattern in _NUMBER_SHAPES.items() if pattern.fullmatch(shape))


def is_number(cell: str) -> bool:
    return bool(_formats_of(shape_of(cell)))


class Numerals:
    """What each cell can be. Only those such as `1.234` depend on the column's decimal mark."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.numeric = self._nowhere()
        self.unreadable = self._nowhere()
        self.ambiguous = self._nowhere()
        self._only = {name: self._nowhere() for name in _NUMBER_SHAPES}
        self._needs_rewriting = False
        shapes = Shapes(cells)
        for shape, positions in shapes:
            self._classify(shapes, shape, positions)

    def _nowhere(self) -> Mask:
        return np.zeros(len(self.cells), dtype=bool)

    def _classify(self, shapes: Shapes, shape: str, positions: Integers) -> None:
        formats = _formats_of(shape)
        if not formats:
            self.unreadable[positions] = not means_missing(shape)
            return
        self.numeric[positions] = True
        self._needs_rewriting |= bool(re.search(r"[^-+9.eE]", shape.strip(" ")))
        if len(formats) == 1:
            self._only[formats[0]][positions] = True
        elif "." in shape or "," in shape:
            # No thousands group starts with a zero, so 0.123 shows the decimal mark.
            first = shape.index("9")
            leading_zero = shapes.digits(positions, (first, first + 1)) == 0
            self._only["point" if "." in shape else "comma"][positions[leading_zero]] = True
            self.ambiguous[positions[~leading_zero]] = True

    def written_with(self, number_format: NumberFormat) -> Mask:
        """The cells that can only be read with this decimal mark."""
        return self._only[number_format]

    @property
    def formats(self) -> set[NumberFormat]:
        return {name for name, cells in self._only.items() if cells.any()}

    def values(self, number_format: NumberFormat) -> Floats:
        """NaN where there is no number."""
        with_comma = self._only["comma"] | (self.ambiguous & (number_format == "comma"))
        values = np.full(len(self.cells), np.nan)
        values[with_comma] = _floats(self.cells[with_comma], "comma")
        with_point = self.numeric & ~with_comma
        cells = self.cells[with_point]
        values[with_point] = _floats(cells, "point") if self._needs_rewriting else cells
        return values


def _floats(cells: Cells, number_format: NumberFormat) -> Floats:
    plain = "\x00".join(map(str.strip, cells.tolist())).translate(_TO_PLAIN[number_format])
    return np.array(plain.split("\x00") if plain else [], dtype=np.float64)
