"""Weather formats whose fields are known by position, read by pvlib: EPW, TMY2 and TMY3's site.

Each is rewritten as a grid with headers, so that it passes the same checks as any other file.
"""

import io
import re
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from appraisal.problems import InputError
from appraisal.series.cells.numerals import is_number
from appraisal.series.grid import Grid, Integers
from appraisal.text import msg

_EPW_HEADER_ROWS, _EPW_FIELDS = 8, 35
_TMY2_ROW = re.compile(r"[^\n]{50,70}\n \d{16}\d{4}[A-I?]\d[^\n]{119}\s*\n")

# Header, then the field's name in EPW with its code for "missing", and in TMY2 with its divisor.
_FIELDS = {
    "GHI (Wh/m2)": ("ghi", 9999, "GHI", 1),
    "DNI (Wh/m2)": ("dni", 9999, "DNI", 1),
    "DHI (Wh/m2)": ("dhi", 9999, "DHI", 1),
    "Temperature (C)": ("temp_air", 99.9, "DryBulb", 10),
    "Wind speed 10 m (m/s)": ("wind_speed", 999, "Wspd", 10),
    "Wind direction (degrees)": ("wind_direction", 999, "Wdir", 1),
}
_TIME_FIELDS = ["year", "month", "day", "hour"]
_SITE_LABELS = {
    "latitude": "Latitude",
    "longitude": "Longitude",
    "altitude": "Altitude",
    "TZ": "Time zone",
}


def is_tmy2(text: str) -> bool:
    return bool(_TMY2_ROW.match(text))


def read_tmy2(text: str) -> Grid:
    with _pvlib("TMY2") as iotools, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "year.tm2")  # This reader takes only a path.
        path.write_text(text.rstrip("\n") + "\n", encoding="ascii", errors="replace")
        data, site = iotools.read_tmy2(path)
        time = data[_TIME_FIELDS] + [1900, 0, 0, 0]
        fields = {header: data[name] / divisor for header, (*_, name, divisor) in _FIELDS.items()}
        return _with_headers(time.assign(**fields), _site_lines(site), np.arange(len(data)) + 2)


def with_named_fields(grid: Grid) -> Grid:
    """Any other grid is returned as it is."""
    if grid.width >= _EPW_FIELDS and (epw := _epw_within(grid)):
        return _read_epw(epw)
    if len(grid) > 2 and grid.width > 60 and grid.row(1)[0] == "Date (MM/DD/YYYY)":
        return _with_tmy3_site(grid)
    return grid


def _epw_within(grid: Grid) -> Grid | None:
    """Without any title, margin or blank rows that were added in a spreadsheet."""
    corners = ((r, c) for r in range(min(len(grid), 10)) for c in range(3))
    corner = next((at for at in corners if grid.cells[at].strip().upper() == "LOCATION"), None)
    if corner is None:
        return None
    top, left = corner
    rows = top + np.flatnonzero(grid.cells[top:, left] != "")
    epw = Grid(grid.cells[rows, left:], grid.lines[rows])
    ends_header = len(epw) > _EPW_HEADER_ROWS and epw.row(_EPW_HEADER_ROWS - 1)[0].upper()
    return epw if ends_header == "DATA PERIODS" else None


def _read_epw(grid: Grid) -> Grid:
    rows = [n for n in range(_EPW_HEADER_ROWS, len(grid)) if is_number(grid.cells[n, 0])]
    with _pvlib("EPW") as iotools:
        data, site = iotools.read_epw(_as_csv(grid, [*range(_EPW_HEADER_ROWS), *rows], _EPW_FIELDS))
        fields = {
            header: data[name].mask(data[name] == code)
            for header, (name, code, *_) in _FIELDS.items()
        }
        comments = [
            grid.text(n) for n in range(_EPW_HEADER_ROWS) if "offset" in grid.text(n).lower()
        ]
        table = data[_TIME_FIELDS].assign(**fields)
        return _with_headers(table, _site_lines(site) + comments, grid.lines[rows])


def _with_tmy3_site(grid: Grid) -> Grid:
    """TMY3 names its columns, but not the fields of its first line."""
    first_line = ",".join(cell.replace(",", ".") for cell in grid.row(0)[:7])
    with _pvlib("TMY3") as iotools:
        head = f"{first_line}\n{_as_csv(grid, [1, 2], grid.width).read()}"
        _, site = iotools.read_tmy3(io.StringIO(head), map_variables=False)
    return _under_notes(_site_lines(site), grid.cells[1:], grid.lines[1:])


@contextmanager
def _pvlib(format_name: str) -> Iterator[Any]:
    from pvlib import iotools  # It takes a second to import.

    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            yield iotools
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
        raise InputError(
            msg(
                "The file starts like {format}, but does not follow that format.",
                format=format_name,
            )
        ) from None


def _as_csv(grid: Grid, rows: list[int], width: int) -> io.StringIO:
    """As the format has it, whatever separator and decimal mark a spreadsheet saved it with."""
    lines = (",".join(cell.replace(",", ".") for cell in grid.row(n)[:width]) for n in rows)
    return io.StringIO("\n".join(lines))


def _site_lines(site: Mapping[str, float]) -> list[str]:
    return [f"{label}: {site[name]:.4f}" for name, label in _SITE_LABELS.items()]


def _with_headers(table: pd.DataFrame, notes: list[str], lines: Integers) -> Grid:
    cells = np.vstack([table.columns, table.map(lambda cell: f"{cell:.4f}").to_numpy()])
    return _under_notes(notes, cells, np.concatenate([[1], lines]))


def _under_notes(notes: list[str], cells: np.ndarray, lines: Integers) -> Grid:
    above = np.full((len(notes), cells.shape[1]), "", dtype=object)
    above[:, 0] = notes
    return Grid(np.vstack([above, cells]), np.concatenate([np.ones(len(notes), np.int64), lines]))
