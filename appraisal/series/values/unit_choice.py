"""Which unit the readings are in: as a header states, as a comment hints, or as assumed."""

import re

import numpy as np
import pandas as pd

from appraisal.problems import InputError
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry, some_of
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.matrices import Source
from appraisal.series.timeseries import STANDARD_UNITS, Floats, SeriesKind
from appraisal.series.units import BY_NAME, UNITS, Unit, other_unit_in, scaled_unit_in, units_in
from appraisal.series.vocabulary import UNIT, means_missing
from appraisal.text import Text, msg, verbatim

_AMOUNT = re.compile(r"(?<![\w^/-])(?!(?:19|20)\d\d\b)\d[\d.,]* ?[^\W\d]\S*")
_UNIT_LABEL = "Unit: "
_DECLARED = re.compile(
    r"(?:\W*|.*\s\s)(?:unidad(?:es|e)?|units?)(?: (?:of|de) me\w+| name)?(?:\s*[:=]|\s\s)\s*(.+)",
    re.IGNORECASE,
)
_LONGEST_SYMBOL = 6
_MOST_KWH_M2_DAY = 12
_MOST_W_M2 = 2_000


def statements(frame: Frame, source: Source, rows: Integers, variable: str) -> list[str]:
    """What the file says of this very column, the closest first."""
    column = source.columns[0]
    own = f"{column.name} {column.details}"
    return [own, column.group, _unit_cells(frame, column, rows), column.legend, variable]


def _unit_column(frame: Frame, readings: Column) -> Column | None:
    """The next column if it holds only units, whatever its header; else one headed as such."""
    for column in frame.columns[readings.index + 1 :][:1]:
        cells = set(column.sample)
        if column.kind == "text" and all(len(c) < 12 and units_in(c) for c in cells):
            return column
    return next((c for c in frame.columns if c.kind == "text" and UNIT.search(c.words)), None)


def _unit_cells(frame: Frame, readings: Column, rows: Integers) -> str:
    column = _unit_column(frame, readings)
    cells = {cell.strip() for cell in pd.unique(frame.cells(column)[rows])} if column else set()
    written = sorted(cells - {""})
    if len({unit for cell in written for unit in units_in(cell)}) > 1:
        raise InputError(
            msg(
                "The readings are in several units ({units}). Give a file with one.",
                units=some_of(written),
            )
        )
    return f"{_UNIT_LABEL}({written[0]})" if written else ""


def settle_units(
    said: list[list[str]],
    notes: list[str],
    kind: SeriesKind,
    customary: Unit | None,
    inquiry: Inquiry,
) -> list[Unit]:
    """One unit for each column that is read. An answer that corrects one holds for them all."""
    stated = [_stated(texts, kind) for texts in said]
    foreign = next(filter(None, (_foreign(texts, kind) for texts in said)), None)
    hinted = _hinted(notes, kind)
    if not (foreign or hinted or any(stated)):
        foreign = _declared(notes)
    understood = next(filter(None, stated), None) or _from_hints(hinted, notes, customary)
    name = inquiry.settle(
        "unit",
        msg("Unit of the readings"),
        {unit.name: verbatim(unit.printed) for unit in UNITS if unit.kind == kind},
        understood.name if understood and not foreign else None,
        doubt=_doubt(foreign, hinted),
        assumed=not all(stated),
        answer=_spelled(inquiry.choices.unit),
    )
    chosen = BY_NAME[name]
    _report(chosen, stated, foreign, bool(hinted), inquiry)
    return [unit if unit and chosen == understood else chosen for unit in stated]


def _stated(texts: list[str], kind: SeriesKind) -> Unit | None:
    return next((unit for text in texts for unit in units_in(text) if unit.kind == kind), None)


def _foreign(texts: list[str], kind: SeriesKind) -> str | None:
    """The unit that a column states, where it is none of this kind's."""
    names = [scaled_unit_in(text) for text in texts]
    if not _stated(texts, kind):
        names += [
            *map(other_unit_in, texts),
            *(u.printed for text in texts for u in units_in(text)),
            _declared(texts),
        ]
    return next(filter(None, names), None)


def _declared(notes: list[str]) -> str | None:
    """A line such as `Unit: mm`, with a unit that is none of this kind's."""
    for found in filter(None, map(_DECLARED.match, notes)):
        unit = found[1].strip(" ()[]")
        is_symbol = len(unit) <= _LONGEST_SYMBOL and unit.isalpha() and not means_missing(unit)
        if is_symbol or other_unit_in(f"({unit})"):
            return unit
    return None


def _from_hints(hinted: list[Unit], notes: list[str], customary: Unit | None) -> Unit | None:
    """`Calm: 1 mph` shows a logger's unit, but `Plant of 500 kW` says little of the readings."""
    if not hinted:
        return customary
    if len(hinted) > 1 or any(map(scaled_unit_in, notes)):
        return None
    unit = hinted[0]
    named_alone = unit in _hinted([_AMOUNT.sub("", note) for note in notes], unit.kind)
    return unit if named_alone or unit == customary or unit.kind == "wind" else None


def _hinted(notes: list[str], kind: SeriesKind) -> list[Unit]:
    found = (unit for note in notes for unit in units_in(note) if unit.kind == kind)
    return list(dict.fromkeys(found))


def customary_unit(kind: SeriesKind, step: str, values: Floats) -> Unit | None:
    if kind in STANDARD_UNITS:
        return BY_NAME[STANDARD_UNITS[kind]]
    known = values[~np.isnan(values)]
    high = np.percentile(known, 99) if len(known) else 0
    if "T" in step:
        return BY_NAME["W/m2"] if high == 0 or _MOST_KWH_M2_DAY < high < _MOST_W_M2 else None
    return BY_NAME["kWh/m2/day"] if high < _MOST_KWH_M2_DAY else None


def _spelled(answer: str | None) -> str | None:
    """`m³/s`, `cfs` and `nudos` are answers too."""
    found = units_in(answer) if answer and answer not in BY_NAME else []
    return found[0].name if len(found) == 1 else answer


def _doubt(foreign: str | None, hinted: list[Unit]) -> Text:
    if foreign:
        return msg(
            "The column is in {unit}, which is no unit of this kind of series.", unit=foreign
        )
    if len(hinted) > 1:
        return msg(
            "The titles and comments name several units ({units}). The one chosen holds for every "
            "reading.",
            units=some_of(unit.printed for unit in hinted),
        )
    return msg("The file does not make the unit of the readings clear.")


def _report(
    chosen: Unit, stated: list[Unit | None], foreign: str | None, hinted: bool, inquiry: Inquiry
) -> None:
    if inquiry.answered("unit"):
        other = foreign or (stated[0] and stated[0] != chosen and stated[0].printed)
        if other and other != chosen.name:
            message = msg(
                "The file states {stated}, but it was read in {unit} as you chose.",
                stated=other,
                unit=chosen.printed,
            )
            inquiry.warn("unit_overruled", message)
    elif hinted and not any(stated):
        message = msg("The unit, {unit}, was taken from a title or a comment.", unit=chosen.printed)
        inquiry.warn("unit_from_comment", message)
    elif not all(stated):
        message = msg("The file states no unit. {unit} was assumed.", unit=chosen.printed)
        inquiry.warn("unit_assumed", message)
    if chosen.per_step:
        message = msg(
            "Each amount in {unit} was divided by the length of its step.", unit=chosen.printed
        )
        inquiry.note("amount_per_step", message)
