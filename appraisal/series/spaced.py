"""Columns set apart by spaces, where a blank cell or a two-word name would shift all the rest."""

import re
from collections import Counter
from dataclasses import replace

from appraisal.series.datecells import cell_kind
from appraisal.series.grid import Grid
from appraisal.series.vocabulary import time_part

# A cell is quoted, or is a word with any unit in brackets or "a.m." that follows it.
_CELL = re.compile(
    r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]]| [ap]\.? ?m\.?(?!\S)| \S+/[sh]\b)?', re.IGNORECASE
)
_WIDELY_SPACED_CELL = re.compile(r"\S+(?: \S+)*")

Span = tuple[int, int]


def split_on_spaces(lines: list[str], data_lines: list[str]) -> Grid:
    pattern = _WIDELY_SPACED_CELL if _widely_spaced(data_lines) else _CELL
    spans = [[cell.span() for cell in pattern.finditer(line)] for line in data_lines]
    slots = _aligned_slots(spans)
    width = len(slots) or Counter(map(len, spans)).most_common(1)[0][0]
    model = next(cells for cells in map(pattern.findall, data_lines) if len(cells) == width)
    rows = [_cells(line, pattern, slots, model) for line in lines]
    short = tuple(number for number, row in enumerate(rows, start=1) if 1 < len(row) < width)
    return replace(Grid.of(rows, separator=" "), short_lines=short)


def _widely_spaced(lines: list[str]) -> bool:
    """Two spaces or more part the cells, and single ones stand only inside names and dates."""
    rows = [_WIDELY_SPACED_CELL.findall(line) for line in lines]
    joins_values = any(
        " " in cell and cell_kind(cell) != "date" and cell_kind(cell.split()[0]) != "text"
        for row in rows
        for cell in row
    )
    return 2 * sum(len(row) > 1 for row in rows) > len(rows) and not joins_values


def _aligned_slots(spans: list[list[Span]]) -> list[Span]:
    """The stretch of the line that each column keeps to, if the file is of fixed width."""
    counts = Counter(map(len, spans))
    width = max((n for n, rows in counts.items() if rows > 1), default=max(counts))
    columns = list(zip(*(row for row in spans if len(row) == width), strict=True))
    if not all(1 in (len({s for s, _ in c}), len({e for _, e in c})) for c in columns):
        return []
    return [(min(s for s, _ in column), max(e for _, e in column)) for column in columns]


def _cells(line: str, pattern: re.Pattern[str], slots: list[Span], model: list[str]) -> list[str]:
    cells = [cell.strip('"') for cell in pattern.findall(line.lstrip("# "))]
    if not cells or len(cells) == len(model):
        return cells
    if all(cell_kind(cell) == "text" for cell in cells):
        return _header(line.lstrip("# "), cells, model)
    if line.startswith("#"):
        return [line]
    if len(cells) < len(model):
        return _by_position(line, pattern, slots) or cells
    extra = len(cells) - len(model)
    starts_with_name = cell_kind(model[0]) == "text" == cell_kind(cells[0])
    return [" ".join(cells[: extra + 1]), *cells[extra + 1 :]] if starts_with_name else cells


def _by_position(line: str, pattern: re.Pattern[str], slots: list[Span]) -> list[str] | None:
    cells = [""] * len(slots)
    for cell in pattern.finditer(line):
        under = [
            n for n, (start, end) in enumerate(slots) if cell.start() < end > start < cell.end()
        ]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = cell[0]
    return cells


def _header(line: str, names: list[str], model: list[str]) -> list[str]:
    """Names are lined up with the cells below where that is certain; else the line is a title."""
    kinds = list(map(cell_kind, model))
    for cells in (names, _WIDELY_SPACED_CELL.findall(line), _CELL.findall(line)):
        cells = list(cells)
        if "clock" in kinds and not any(time_part(name) == "hour" for name in cells):
            cells.insert(kinds.index("clock"), "")  # One name stands over the date and the time.
        if len(cells) == len(model):
            return cells
    return [line]
