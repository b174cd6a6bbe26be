"""The columns that a yield model needs beside the series: beam, diffuse, temperature, direction."""

import re
from collections.abc import Iterator

import numpy as np

from appraisal.series.cells.numerals import Numerals
from appraisal.series.grid import Integers
from appraisal.series.inquiry import Inquiry
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.site import height_m
from appraisal.series.layout.sources import Fit, column_fit
from appraisal.series.timeseries import Floats, SeriesKind
from appraisal.series.units import BY_NAME, Unit, other_unit_in, units_in
from appraisal.series.values.numbers import missing_codes
from appraisal.series.vocabulary import DIRECTION, words
from appraisal.text import NumberFormat, msg

_NAMES = {
    "dni": re.compile(r"\b(dni|gb n|direct normal|normal direct|directa normal|normal directa)\b"),
    "dhi": re.compile(r"\b(dhi|gd h|diffuse|difusa|sw diff)\b"),
    "temp_air": re.compile(r"\b(temp|temperatur[ae]|t 2 m|dry bulb|tamb)\b"),
    "direction": DIRECTION,
}
_NOT_THE_MEAN = re.compile(
    r"\b(m?[ns]?(std|max|min)\w*|sd|dev|desv\w*|gust|dew|rocio|orvalho|wet|soil|suelo|panel|cell"
    r"|module|clear ?sky|clrsky|source|uncert\w*|illum\w*|flag)\b"
)
_RANGES = {"temp_air": (-70, 65), "direction": (0, 360)}


def read_companions(
    frame: Frame,
    main: Column,
    rows: Integers,
    unit: Unit,
    decimal: NumberFormat,
    inquiry: Inquiry,
) -> dict[str, Floats]:
    companions, origins = {}, []
    for name, column in _companion_columns(frame, main, unit.kind):
        values = Numerals(frame.cells(column)[rows]).values(decimal)
        values[missing_codes(values, frame.notes)] = np.nan
        converted = _converted(name, values, column, unit)
        if name not in companions and converted is not None and not np.isnan(converted).all():
            companions[name] = converted
            origins.append(f"{column.name} ({name})")
    if origins:
        message = msg(
            "These columns were kept beside the series: {columns}.", columns=", ".join(origins)
        )
        inquiry.note("companions", message)
    return companions


def _companion_columns(
    frame: Frame, main: Column, kind: SeriesKind
) -> Iterator[tuple[str, Column]]:
    """Those nearest in height to the main column come first."""
    wanted = {"solar": ("dni", "dhi", "temp_air"), "wind": ("direction", "temp_air")}.get(kind, ())
    others = [c for c in frame.columns if wanted and c.kind == "number" and c != main]
    for column in sorted(others, key=lambda c: abs((height_m(c) or 0) - (height_m(main) or 0))):
        said = words(f"{column.title} {column.legend}")
        if _NOT_THE_MEAN.search(said):
            continue
        yield from ((name, column) for name in wanted if _NAMES[name].search(said))
        if column_fit(column, "wind") == Fit.NAMED:
            if kind == "solar":
                yield "wind_speed", column
            elif (height := height_m(column)) and height != height_m(main):
                yield f"speed_{height:g}m", column


def _converted(name: str, values: Floats, column: Column, main_unit: Unit) -> Floats | None:
    """None where the column's unit rules it out."""
    described = f"{column.title} {column.legend}"
    stated = next(iter(units_in(described)), None)
    if name in ("dni", "dhi"):
        return main_unit.to_standard(values) if stated in (None, main_unit) else None
    if name in _RANGES:
        values = _celsius(values, other_unit_in(described) or "") if name == "temp_air" else values
        least, most = _RANGES[name]
        return np.where((values >= least) & (values <= most), values, np.nan)
    unit = stated or (main_unit if main_unit.kind == "wind" else BY_NAME["m/s"])
    return np.where(values >= 0, unit.to_standard(values), np.nan)


def _celsius(values: Floats, unit: str) -> Floats:
    scale = unit.upper()[-1:]
    return {"F": (values - 32) / 1.8, "K": values - 273.15}.get(scale, values)
