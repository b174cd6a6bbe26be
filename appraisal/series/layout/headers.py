"""The rows above the readings: which one names the columns, and what the others add."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from appraisal.series.cells.dates import cell_kind
from appraisal.series.grid import Grid, fill_down
from appraisal.series.units import other_unit_in, units_in
from appraisal.series.vocabulary import DATE, time_part, words

_MOST_HEADER_ROWS = 5
_LONGEST_HEADER = 200
_LONGEST_NOTE = 500

Row = list[str]


@dataclass(frozen=True)
class Heading:
    top: int  # The row of names; above it are the notes.
    body_start: int
    written: Row  # That row as it stands, to know it if it comes again.
    headers: list[str]
    details: list[str]
    names: list[str]
    under: tuple[int, ...] = ()  # The rows between the names and the readings.
    groups: tuple[str, ...] = ()


def read_heading(grid: Grid, start: int, filled: list[int]) -> Heading:
    """`filled` are the columns that have readings."""
    block = [n for n in range(start) if any(map(str.isalnum, grid.text(n)))][-_MOST_HEADER_ROWS:]
    rows = {position: _cleaned(grid.row(position)) for position in block}
    candidates = [position for position in block if _spans(rows[position], filled)]
    if not candidates:
        blank = [""] * grid.width
        return Heading(start, start, blank, blank, blank, _unique_names(blank, blank, blank))
    top = max(candidates, key=lambda position: (*_likeness(rows[position], filled), position))
    if grid.separator == "\t":
        rows |= _realigned({n: row for n, row in rows.items() if n >= top}, rows[top], filled)
    above = rows.get(top - 1, [""] * grid.width)
    headers = [name or over for name, over in zip(rows[top], _if_headers(above), strict=True)]
    under = tuple(position for position in block if position > top)
    below = [rows[position] for position in under]
    if _is_row_of_heights(grid.row(start), headers, filled):
        below.append([f"{cell} m" if cell else "" for cell in grid.row(start)])
        start += 1
    details = [
        " ".join(f"({row[index].strip('()[]')})" for row in below if row[index])
        for index in range(grid.width)
    ]
    names = _unique_names(headers, _spread(above), below[-1] if below else [""] * grid.width)
    return Heading(top, start, grid.row(top), headers, details, names, under, _groups(above))


def notes_of(grid: Grid, end: int) -> list[str]:
    """Each line above the header. A row of labels over a row of values gives `label: value`."""
    rows = [grid.row(position) for position in range(end)]
    pairs = [
        f"{label}: {value}"
        for labels, values in pairwise(rows)
        if sum(map(bool, labels)) > 2 and "number" not in map(cell_kind, labels)
        for label, value in zip(labels, values, strict=True)
        if label and value
    ]
    lines = [grid.text(position) for position in range(end)]
    return [note[:_LONGEST_NOTE] for note in pairs + lines if note]


def _cleaned(row: Row) -> Row:
    return [" ".join(cell[:_LONGEST_HEADER].lstrip("#").split()) for cell in row]


def _spans(row: Row, filled: list[int]) -> bool:
    named = [index for index in filled if row[index]]
    return (
        2 * len(named) > len(filled)
        or (bool(named) and named == filled[1:])
        or _is_padded(row, filled)
    )


def _is_padded(names: Row, filled: list[int]) -> bool:
    """One name for each column, but set in place by eye, with more tabs or fewer."""
    named = [index for index, name in enumerate(names) if name]
    return len(named) == len(filled) and named != filled and named[0] == filled[0]


def _realigned(rows: dict[int, Row], names: Row, filled: list[int]) -> dict[int, Row]:
    if not _is_padded(names, filled):
        return {}
    origins = dict(zip(filled, (index for index, name in enumerate(names) if name), strict=True))
    return {
        position: [row[origins[index]] if index in origins else "" for index in range(len(row))]
        for position, row in rows.items()
    }


def _likeness(row: Row, filled: list[int]) -> tuple[bool, ...]:
    """What tells the row of names from titles, units and site details, the surest sign first."""
    cells = [row[index] for index in filled if row[index]]
    kinds = list(map(cell_kind, cells))
    is_axis = len(set(cells)) > 11 and kinds.count("text") < len(cells) / 2
    stray_figures = any(cell_kind(cell) == "number" for cell in row[filled[-1] + 1 :])
    as_wide = not stray_figures and (all(row[n] for n in filled[1:]) or _is_padded(row, filled))
    return (
        as_wide or is_axis,
        any(map(_names_time, cells)) or is_axis,
        not any(map(_is_bare_unit, cells)),
        "number" not in kinds or is_axis,
        not all(cell[0].isdigit() for cell in cells) or is_axis,
    )


def _names_time(cell: str) -> bool:
    return time_part(cell) not in (None, "minute") or bool(DATE.search(words(cell)))


def _is_bare_unit(cell: str) -> bool:
    unit = cell.strip("()[]")
    if len(unit) < 2 or re.search(r"[ _(\[]", unit) or _names_time(unit):
        return False
    return bool(units_in(unit) or other_unit_in(f"({unit})"))


def _if_headers(above: Row) -> Row:
    """A header merged over two rows is written in the upper one. A title is not a header."""
    return [cell if sum(map(bool, above)) > 1 or time_part(cell) else "" for cell in above]


def _groups(above: Row) -> tuple[str, ...]:
    """Such as `Stage (m)` and `Flow (l/s)`, each over its own `Mean` and `Maximum`."""
    with_unit = [bool(units_in(cell) or other_unit_in(cell)) for cell in above]
    if sum(with_unit) < 2:  # One alone is read as a title.
        return ()
    return tuple(cell if with_unit[above.index(cell)] else "" for cell in _spread(above))


def _spread(row: Row) -> Row:
    """A cell merged over several columns is written in the first."""
    return [row[index] for index in fill_down(np.array(row) != "")]


def _is_row_of_heights(row: Row, headers: Row, filled: list[int]) -> bool:
    """Under `Speed, Direction, Speed, Direction`, the row `50, 50, 80, 80`."""
    cells, names = [row[index] for index in filled], [headers[index] for index in filled]
    if len(cells) < 3 or not all(cell.isdecimal() and cell.strip("0") for cell in cells):
        return False
    if any(map(time_part, names)) or len(set(zip(names, cells, strict=True))) < len(cells):
        return False
    return len(set(cells)) == max(Counter(names).values()) < len(cells)


def _unique_names(headers: Row, above: Row, below: Row) -> list[str]:
    names = list(headers)
    for qualifiers in (below, above):
        qualified = [f"{name} {word}".strip() for name, word in zip(names, qualifiers, strict=True)]
        repeats, still = Counter(names), Counter(qualified)
        names = [
            longer if name and repeats[name] > still[longer] else name
            for name, longer in zip(names, qualified, strict=True)
        ]
    repeats = Counter(names)
    return [
        name if name and repeats[name] == 1 else f"{name} #{position}".strip()
        for position, name in enumerate(names, start=1)
    ]
