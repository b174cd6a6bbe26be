"""Columns set apart by spaces, where a blank cell or a two-word name would shift all the rest."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from appraisal.series.cells.dates import cell_kind
from appraisal.series.grid import Grid, one_row_per_line
from appraisal.series.vocabulary import time_part

# A cell is quoted, or is a word with any unit or "a.m." that follows it.
_CELL = re.compile(
    r'"[^"]*"|\S+(?: [(\[][^)\]]{0,40}[)\]]| [ap]\.? ?m\.?(?!\S)| [a-z]+[3³]?/[sh]\b)?',
    re.IGNORECASE,
)
_WIDELY_SPACED_CELL = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+")
_RULES = ("*", "|", "!")  # Drawn between the names.
_HEAD_LINES = 300

Span = tuple[int, int]


@dataclass(frozen=True)
class _Splitter:
    pattern: re.Pattern[str]
    model: list[str]  # A full row.
    slots: list[Span]  # The stretch of the line that each column keeps to, if it keeps to one.

    def cells(self, line: str) -> list[str]:
        cells = _cells(self.pattern, line)
        if not cells or len(cells) == len(self.model):
            return cells
        kinds = set(map(cell_kind, cells))
        starts_with_name = cell_kind(self.model[0]) == "text" == cell_kind(cells[0])
        has_marks = kinds - {"month"} == {"text", "blank"} and not starts_with_name  # `%`, `*`
        if kinds <= {"text", "month"} or has_marks:
            return self._header(line)
        if line.startswith("#"):
            return [line]
        if len(cells) < len(self.model):
            return self._by_position(line) or cells
        name_words = len(cells) - len(self.model) + 1
        return [" ".join(cells[:name_words]), *cells[name_words:]] if starts_with_name else cells

    def _by_position(self, line: str, pattern: re.Pattern[str] | None = None) -> list[str] | None:
        cells = [""] * len(self.slots)
        for cell in (pattern or self.pattern).finditer(line):
            left, right = cell.span()
            under = [n for n, (start, end) in enumerate(self.slots) if left < end and start < right]
            if len(under) != 1 or cells[under[0]]:
                return None
            cells[under[0]] = cell[0]
        return cells

    def _header(self, line: str) -> list[str]:
        """Names are lined up with the cells below where that is certain; else it is a title."""
        kinds = list(map(cell_kind, self.model))
        timed = next(
            (n for n, kind in enumerate(kinds) if kind == "date" and " " in self.model[n]), None
        )
        for pattern in (_CELL, _WIDELY_SPACED_CELL, _WORD):
            names = [name for name in _cells(pattern, line) if name not in _RULES]
            if timed is not None and _names_a_clock(names[timed + 1 : timed + 2]):
                del names[timed + 1]  # Two names stand over one cell.
            if "clock" in kinds and "hour" not in map(time_part, names):
                names.insert(kinds.index("clock"), "")  # One name stands over date and time.
            if len(names) == len(self.model):
                return names
        return self._by_position(line) or self._by_position(line, _WORD) or [line]


def _names_a_clock(names: list[str]) -> bool:
    return any(time_part(name) == "hour" or name.lower() == "time" for name in names)


def split_on_spaces(text: str, line_count: int, data_lines: list[str]) -> Grid:
    data_lines = _without_titles(data_lines)
    splitter = _splitter(data_lines, above=text[: text.index(data_lines[0])].split("\n")[:-1])
    width = len(splitter.model)
    is_plain = line_count > 2 * _HEAD_LINES and " " not in "".join(splitter.model)
    if is_plain and (grid := one_row_per_line(text, " ", line_count, width + 1)):
        rows = _odd_rows(grid, text, splitter)
        for position, cells in rows.items():
            padding = [""] * (width - len(cells))
            grid.cells[position] = [*cells[:width], *padding, " ".join(cells[width:])]
    else:
        rows = dict(enumerate(map(splitter.cells, text.split("\n"))))
        grid = Grid.of(list(rows.values()), separator=" ")
    short = (position + 1 for position, cells in rows.items() if 1 < len(cells) < width)
    return replace(grid, short_lines=tuple(short))


def _without_titles(lines: list[str]) -> list[str]:
    """A title or a row of means may have as many words as a row has cells, but out of line."""
    kinds = [list(map(cell_kind, line.split())) for line in lines]
    usual = Counter(row[0] for row in kinds).most_common(1)[0][0]
    rows = [
        line
        for line, row in zip(lines, kinds, strict=True)
        if row[0] == usual and 2 * row.count("text") < len(row)
    ]
    return rows if len(rows) > max(len(lines) / 2, 12) else lines


def _odd_rows(grid: Grid, text: str, splitter: _Splitter) -> dict[int, list[str]]:
    """The rows that pandas cannot be left to split: the head, and any short or long one."""
    odd = (grid.cells[:, -2] == "") | (grid.cells[:, -1] != "")
    odd[:_HEAD_LINES] = True
    positions = np.flatnonzero(odd).tolist()
    lines = text.split("\n", positions[-1] + 1)
    return {position: splitter.cells(lines[position]) for position in positions}


def _cells(pattern: re.Pattern[str], line: str) -> list[str]:
    return [cell.strip('"') for cell in pattern.findall(line.lstrip("# "))]


def _splitter(data_lines: list[str], above: list[str]) -> _Splitter:
    pattern = _WIDELY_SPACED_CELL if _widely_spaced(data_lines) else _CELL
    spans = [[cell.span() for cell in pattern.finditer(line)] for line in data_lines]
    counts = Counter(map(len, spans))
    slots = _aligned_slots(spans, counts)
    width = len(slots) or counts.most_common(1)[0][0]
    starts_with_name = cell_kind(data_lines[0].split()[0]) == "text"
    if (
        starts_with_name
        and above
        and len(_cells(pattern, above[-1])) == min(counts)
        and pattern is _CELL
    ):
        width, slots = min(counts), []  # Longer rows have names of several words.
    model = next(line for line, row in zip(data_lines, spans, strict=True) if len(row) == width)
    return _Splitter(pattern, [cell.strip('"') for cell in pattern.findall(model)], slots)


def _widely_spaced(lines: list[str]) -> bool:
    """Two spaces or more part the cells, and single ones stand only inside names and dates."""
    rows = [_WIDELY_SPACED_CELL.findall(line) for line in lines]
    joins_values = any(
        " " in cell and cell_kind(cell) != "date" and cell_kind(cell.split()[0]) != "text"
        for row in rows
        for cell in row
        if cell.strip()
    )
    return 2 * sum(len(row) > 1 for row in rows) > len(rows) and not joins_values


def _aligned_slots(spans: list[list[Span]], counts: Counter[int]) -> list[Span]:
    width = max((count for count, rows in counts.items() if rows > 1), default=max(counts))
    slots = []
    for column in zip(*(row for row in spans if len(row) == width), strict=True):
        starts, ends = map(set, zip(*column, strict=True))
        if len(starts) > 1 and len(ends) > 1:
            return []
        slots.append((min(starts), max(ends)))
    return slots
