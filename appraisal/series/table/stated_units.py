"""Units that a table states away from its headers: in a title, a footnote or a column of units."""

import re
from collections.abc import Sequence

from appraisal.series.table.body import TableBody
from appraisal.series.table.columns import TableColumn
from appraisal.series.table.units import is_unit, same_quantity, split_header

# "(thousands of US$)" or "figures in kW", but not "plant of 500 kW".
_STATEMENT = re.compile(
    r"[(\[]([^)\]]+)[)\]]|(?:\b(?:en|in|em)|:) (?=([^()]+?)\.?$)", re.IGNORECASE
)


def header_with_unit(body: TableBody, index: int, column: TableColumn) -> str:
    header = body.headers[index]
    if not column.unit or column.kind == "percent" or split_header(header).unit:
        return header
    stated = (a or b for note in body.notes for a, b in _STATEMENT.findall(note))
    unit = next((u for u in stated if is_unit(u) and same_quantity(u, column.unit)), None)
    return f"{header} ({unit})" if unit else header


def cells_with_units(body: TableBody, index: int, column: TableColumn) -> Sequence[str]:
    """Each with the unit that the next column gives it."""
    cells = body.column(index)
    if not column.unit or not _holds_units(body, index + 1, column.unit):
        return cells
    units = body.column(index + 1)
    return [
        f"{cell} {unit}".strip() if cell[-1:].isdigit() else cell
        for cell, unit in zip(cells, units, strict=True)
    ]


def _holds_units(body: TableBody, index: int, like: str) -> bool:
    units = set(body.column(index)) - {""} if index < len(body.headers) else set()
    return bool(units) and all(is_unit(unit) and same_quantity(unit, like) for unit in units)
