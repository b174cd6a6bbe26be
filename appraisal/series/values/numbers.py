"""From the chosen cells to numbers: the decimal mark, and the codes for a missing value."""

import re
from typing import cast

import numpy as np

from appraisal.series.cells.numerals import Numerals, is_number
from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, excerpt, on_lines, quoted, some_of
from appraisal.series.layout.frame import Frame
from appraisal.series.timeseries import Floats
from appraisal.text import NumberFormat, msg, verbatim
from appraisal.text.folding import fold

_NINES = (
    99.9,
    99.99,
    *(float(f"{'9' * whole}.{'9' * decimals}") for whole in range(3, 10) for decimals in range(4)),
)
_CODES_IF_REPEATED = (99, 888, 7777, 7999, 8888, 32767, 65535)
_LOGGER_CODES = (-99, -888, -6999, -7777, -7999, -8888, -9900, -32767, -32768)
_NEGATIVE_CODES = (*_LOGGER_CODES, *(-nines for nines in _NINES))
_MISSING = r"(?:missing|no ?data|faltantes?|sin datos?|ausentes?|sem dados?)"
_DECLARED_CODES = (
    re.compile(rf"{_MISSING}\D*?(-\d+(?:\.\d+)?|9{{2,}}(?:\.9+)?)\W*$"),
    re.compile(
        r"(?<![\w./-])(-?\d+(?:\.\d+)?) ?(?:=|indicates?|indica|means|significa) ?"
        rf"(?:datos? |valor )?{_MISSING}"
    ),
)
_COORDINATE = re.compile(r"\b(?:lat|lon)[gitude]*\b\D{0,12}(\d+[.,]\d+)")
_CALMS = ("calm", "calma", "calmo", "calmaria")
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
    if assumed and understood and ambiguous and _sizes_disagree(ambiguous, understood):
        understood = None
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


def _sizes_disagree(numerals: Numerals, decimal: str) -> bool:
    """Among 998 and 987, `1.002` is hardly one and a bit."""
    values = np.abs(numerals.values(cast(NumberFormat, decimal)))
    whole = values[numerals.numeric & ~numerals.ambiguous]
    whole = whole[(whole > 0) & ~np.isin(whole, np.abs(_NEGATIVE_CODES))]
    return bool(len(whole) and np.median(whole) > 30 * np.median(values[numerals.ambiguous]))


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
    found = (form.search(fold(note)) for note in notes for form in _DECLARED_CODES)
    declared = [float(code[1]) for code in found if code]
    coded = np.isin(values, [*_NEGATIVE_CODES, *declared]) | (np.abs(values) > _LARGEST)
    repeated = [code for code in _CODES_IF_REPEATED if np.count_nonzero(values == code) > 2]
    nines = np.isin(values, [*_NINES, *repeated])
    others = values[~coded & ~nines & ~np.isnan(values)]
    if not len(others):
        nines &= ~np.isin(values, repeated)
    return np.asarray(coded | (nines & (values > 2 * others.max(initial=0.0))))


def with_calms(numerals: Numerals, lines: Integers, inquiry: Inquiry) -> Numerals:
    """A calm is a reading of zero. Left out, it would raise the mean speed."""
    unread = numerals.cells[numerals.unreadable]
    names = {cell for cell in set(unread) if len(cell) < 20 and fold(cell) in _CALMS}
    if not names:
        return numerals
    calm = np.array([cell in names for cell in numerals.cells])
    inquiry.note("calms", msg("Calms were read as zero, on {lines}.", lines=on_lines(lines[calm])))
    return Numerals(np.where(calm, "0", numerals.cells))


def with_estimates(numerals: Numerals, lines: Integers, inquiry: Inquiry) -> Numerals:
    """`12.5 E` and `12.5*` are estimates, often of floods. Left out, they would lower the mean."""
    positions = np.flatnonzero(numerals.unreadable)
    bare = [cell.strip().rstrip("eE*() ") for cell in numerals.cells[positions]]
    marked = np.array(list(map(is_number, bare)), dtype=bool)
    if not marked.any():
        return numerals
    message = msg(
        "Numbers marked as estimates, such as “{cell}”, were kept, on {lines}.",
        cell=excerpt(numerals.cells[positions[marked][0]]),
        lines=on_lines(lines[positions[marked]]),
    )
    inquiry.warn("estimates", message)
    cells = numerals.cells.copy()
    cells[positions[marked]] = np.array(bare, dtype=object)[marked]
    return Numerals(cells)


def read_values(
    numerals: Numerals, decimal: NumberFormat, lines: Integers, notes: list[str], inquiry: Inquiry
) -> Floats:
    """NaN where a value is missing or cannot be read."""
    values = numerals.values(decimal)
    if numerals.unreadable.any():
        cells = dict.fromkeys(numerals.cells[numerals.unreadable][:1000])
        message = msg(
            "Cells that are not numbers ({cells}) were left out, on {lines}.",
            cells=quoted(map(excerpt, cells), 3),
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
