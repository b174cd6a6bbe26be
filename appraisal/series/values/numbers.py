"""From the chosen cells to numbers: the decimal mark, and the codes for a missing value."""

import re
from typing import cast

import numpy as np

from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, excerpt, on_lines, some_of
from appraisal.series.layout.frame import Frame
from appraisal.series.timeseries import Floats
from appraisal.text import NumberFormat, msg, verbatim
from appraisal.text.folding import fold

_NINES = (99.9, 99.99, 999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99999, 999999)
_LOGGER_CODES = (-99, -888, -6999, -7777, -7999, -8888, -9900, -32767, -32768)
_NEGATIVE_CODES = (*_LOGGER_CODES, *(-nines for nines in _NINES))
_DECLARED_CODE = re.compile(
    r"(?:missing|no ?data|faltantes?|sin datos?|ausentes?|sem dados?)"
    r"\D*?(-\d+(?:\.\d+)?|9{2,}(?:\.9+)?)\W*$"
)
_COORDINATE = re.compile(r"\b(?:lat|lon)[gitude]*\b\D{0,12}(\d+[.,]\d+)")
_LARGEST = 1e15


def settle_decimal(
    columns: list[Numerals], lines: Integers, frame: Frame, inquiry: Inquiry
) -> NumberFormat:
    formats = {name for numerals in columns for name in numerals.formats}
    ambiguous = next((numerals for numerals in columns if numerals.ambiguous.any()), None)
    if len(formats) > 1:
        _warn_of_both_marks(columns, lines, inquiry)
    assumed = not formats and ambiguous is not None
    formats = formats or _formats_elsewhere(frame, ambiguous)
    understood: str | None = formats.pop() if len(formats) == 1 else None
    doubt = None
    if ambiguous:
        first = int(ambiguous.ambiguous.argmax())
        doubt = msg(
            "Numbers such as “{cell}”, on line {line}, fit either decimal mark.",
            cell=excerpt(ambiguous.cells[first]),
            line=int(lines[first]),
        )
    else:
        understood = understood or "point"  # It changes nothing.
    options = {"point": verbatim("1,234.56"), "comma": verbatim("1.234,56")}
    chosen = inquiry.settle(
        "decimal", msg("Decimal mark"), options, understood, doubt=doubt, assumed=assumed
    )
    if doubt and assumed and not inquiry.answered("decimal"):
        message = msg(
            "{cause} The format {format} was assumed.", cause=doubt, format=options[chosen]
        )
        inquiry.warn("decimal_assumed", message)
    return cast(NumberFormat, chosen)


def _formats_elsewhere(frame: Frame, ambiguous: Numerals | None) -> set[NumberFormat]:
    """The other columns or a latitude may show the mark. Between commas, a point is decimal."""
    cells = [cell for column in frame.columns if column.kind == "number" for cell in column.sample]
    cells += [found[1] for note in frame.notes if (found := _COORDINATE.search(fold(note)))]
    formats = Numerals(np.array(cells, dtype=object)).formats
    if formats or ambiguous is None or frame.grid.separator != ",":
        return formats
    return {"point"} if "." in ambiguous.cells[ambiguous.ambiguous.argmax()] else set()


def _warn_of_both_marks(columns: list[Numerals], lines: Integers, inquiry: Inquiry) -> None:
    point = np.any([numerals.written_with("point") for numerals in columns], axis=0)
    comma = np.any([numerals.written_with("comma") for numerals in columns], axis=0)
    message = msg(
        "Both decimal marks are used; the rarer one is on {lines}. Each number was read as "
        "written.",
        lines=on_lines(lines[min(point, comma, key=np.count_nonzero)]),
    )
    inquiry.warn("mixed_decimal_marks", message)


def missing_codes(values: Floats, notes: list[str]) -> Mask:
    """A run of nines is a code only far above every reading: a river may well carry 999 m³/s."""
    declared = [float(found[1]) for note in notes if (found := _DECLARED_CODE.search(fold(note)))]
    coded = np.isin(values, [*_NEGATIVE_CODES, *declared]) | (np.abs(values) > _LARGEST)
    nines = np.isin(values, _NINES)
    others = values[~coded & ~nines & ~np.isnan(values)]
    return np.asarray(coded | (nines & (values > 2 * others.max(initial=0.0))))


def read_values(
    numerals: Numerals, decimal: NumberFormat, lines: Integers, notes: list[str], inquiry: Inquiry
) -> Floats:
    """NaN where a value is missing or cannot be read."""
    values = numerals.values(decimal)
    if numerals.unreadable.any():
        cells = dict.fromkeys(numerals.cells[numerals.unreadable][:1000])
        message = msg(
            "Cells that are not numbers ({cells}) were left out, on {lines}.",
            cells=some_of((f"“{excerpt(cell)}”" for cell in cells), 3),
            lines=on_lines(lines[numerals.unreadable]),
        )
        inquiry.warn("unreadable_values", message)
    coded = missing_codes(values, notes)
    if coded.any():
        message = msg(
            "{codes} was taken to mean a missing value, on {lines}.",
            codes=some_of((f"{code:g}" for code in np.unique(values[coded])), 3),
            lines=on_lines(lines[coded]),
        )
        inquiry.warn("missing_codes", message)
    return np.where(coded, np.nan, values)
