"""Where the readings start in a grid, and what the lines around them say of each column."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from appraisal.problems import InputError
from appraisal.series.cells.dates import CellKind, cell_kind
from appraisal.series.grid import Cells, Grid, Integers
from appraisal.series.layout.headers import Heading, notes_of, read_heading
from appraisal.series.vocabulary import DATE, LONGEST_LABEL, words
from appraisal.text import msg

_MAX_PREAMBLE_ROWS = 1_000
_SAMPLE_ROWS = 200
_FOOTER_ROWS = 40
_LONG_RUN = 50
_TYPED = ("number", "date", "clock", "month")

Kinds = list[CellKind]


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # Unique in the file; its position from 1 where it has no header.
    header: str
    details: str  # The cells under the header, each in brackets: a unit, a statistic, a height.
    legend: str  # What a comment says about this header.
    group: str  # The header above this one, where it states a unit.
    kind: CellKind
    sample: tuple[str, ...]  # Cells of that kind, from all along the file.

    @property
    def title(self) -> str:
        return f"{self.header} {self.details}".strip()

    @cached_property
    def words(self) -> str:
        return words(self.title)

    @property
    def sample_cells(self) -> Cells:
        return np.array(self.sample, dtype=object)

    @cached_property
    def variety(self) -> int:
        return len(set(self.sample))


@dataclass(frozen=True, eq=False)
class Frame:
    grid: Grid
    heading: Heading
    columns: list[Column]
    notes: list[str]  # Titles, comments and footers.

    @property
    def start(self) -> int:
        return self.heading.body_start

    @property
    def lines(self) -> Integers:
        return self.grid.lines[self.start :]

    def cells(self, column: Column) -> Cells:
        return self.grid.cells[self.start :, column.index]

    def row(self, position: int) -> list[str]:
        return self.grid.row(self.start + position)

    def legend_of(self, name: str) -> str:
        return _legend(name, self.notes)


@dataclass(frozen=True)
class _Profile:
    """The kind of cell that each column has in the rows of readings."""

    kinds: Kinds
    usual_matches: float = 0.0

    @cached_property
    def typed(self) -> list[int]:
        return [index for index, kind in enumerate(self.kinds) if kind in _TYPED]

    def matches(self, row: Kinds) -> int:
        return sum(row[index] == self.kinds[index] for index in self.typed)

    def admits(self, cells: list[str]) -> bool:
        """Whether a row can be one of readings, however many are missing or mistyped."""
        row, anchor = _kinds(cells), self.typed[0]
        conflicts = sum(row[index] not in (self.kinds[index], "blank") for index in self.typed)
        if row[anchor] != self.kinds[anchor]:
            mistyped = row[anchor] == "text" and cells[anchor][0].isdigit()
            return mistyped and conflicts == 1 and self.matches(row) > 0
        dates = [index for index in self.typed if self.kinds[index] == "date"]
        if dates and row[dates[0]] != "date":
            return False
        # As in `Latitude, 12.5`, where readings leave that first cell blank.
        labelled = any((row[n], self.kinds[n]) == ("text", "blank") for n in range(anchor))
        return conflicts <= self.matches(row) and (row[anchor] == "date" or not labelled)

    def resembles(self, cells: list[str]) -> bool:
        """Also true of a row whose year or station is written only further up."""
        return self.admits(cells) or 2 * self.matches(_kinds(cells)) > len(self.typed)


def find_frame(grid: Grid) -> Frame:
    sample = {position: grid.row(position) for position in _sampled_positions(len(grid))}
    top = _below_site_details(sample)
    sample = {position: row for position, row in sample.items() if position >= top}
    profile = _profile(list(map(_kinds, sample.values())))
    filled = [index for index, kind in enumerate(profile.kinds) if kind != "blank"]
    heading = read_heading(grid, _first_reading(grid, profile, top), filled)
    body = [row for n, row in sample.items() if n >= heading.body_start and profile.resembles(row)]
    notes = notes_of(grid, heading.top) + _footer(grid, heading.body_start, profile)
    columns = [_column(index, heading, body, notes) for index in range(grid.width)]
    return Frame(grid, heading, columns, notes)


def _below_site_details(sample: dict[int, list[str]]) -> int:
    """A row or two of figures above the header that names the date, such as coordinates."""
    figures = [n for n, row in sample.items() if sum(k in _TYPED for k in _kinds(row)) > 1]
    if len(figures) < 5:
        return 0
    for position, row in sample.items():
        if position > figures[2]:
            break
        names = [cell for cell in row if cell]
        is_header = len(names) > 1 and set(_kinds(names)) == {"text"}
        if is_header and any(DATE.fullmatch(words(name)) for name in names):
            return position
    return 0


def _footer(grid: Grid, body_start: int, profile: _Profile) -> list[str]:
    last_rows = range(max(len(grid) - _FOOTER_ROWS, body_start), len(grid))
    return [
        grid.text(position)[:LONGEST_LABEL]
        for position in last_rows
        if not profile.matches(_kinds(grid.row(position)))
    ]


def _sampled_positions(count: int) -> list[int]:
    spread = np.linspace(0, count - 1, min(count, _SAMPLE_ROWS)).astype(int)
    scattered = np.random.default_rng(0).integers(count, size=_SAMPLE_ROWS)  # Beats any period.
    return sorted({*range(min(count, _SAMPLE_ROWS)), *spread.tolist(), *scattered.tolist()})


def _kinds(cells: list[str]) -> Kinds:
    return list(map(cell_kind, cells))


def _profile(rows: list[Kinds]) -> _Profile:
    """Rows of readings are those that start alike and, together, hold the most figures."""
    figures: Counter[tuple[int, CellKind]] = Counter()
    for row in rows:
        if anchor := next(((i, kind) for i, kind in enumerate(row) if kind in _TYPED), None):
            figures[anchor] += row.count("number") + 2 * row.count("date")
    if not figures.total():
        raise InputError(msg("The file has no rows of readings."))
    index, kind = figures.most_common(1)[0][0]
    alike = [row for row in rows if row[index] == kind]
    kinds = [_usual_kind(list(column)) for column in zip(*alike, strict=True)]
    profile = _Profile(kinds)
    return replace(profile, usual_matches=float(np.median(list(map(profile.matches, alike)))))


def _usual_kind(kinds: Kinds) -> CellKind:
    counts = Counter(kind for kind in kinds if kind != "blank")
    counts["text"] //= 4  # A code for "missing" may outnumber the readings.
    return counts.most_common(1)[0][0] if counts.total() or "text" in kinds else "blank"


def _first_reading(grid: Grid, profile: _Profile, top: int) -> int:
    """The start of the first run of admissible rows that is full, long or under a full header."""
    run: list[int] = []
    under_header = False
    for position in range(top, min(len(grid), _MAX_PREAMBLE_ROWS)):
        cells = grid.row(position)
        if not any(cells):
            continue
        if not profile.admits(cells):
            run = []
            under_header = all(cells[index] for index in profile.typed)
            continue
        run.append(position)
        full = 2 * profile.matches(_kinds(cells)) > profile.usual_matches
        if full or under_header or len(run) > _LONG_RUN:
            return run[0]
    if not run:
        raise InputError(msg("The file has no rows of readings."))
    return run[0]


def _column(index: int, heading: Heading, body: list[list[str]], notes: list[str]) -> Column:
    header = heading.headers[index]
    cells = [row[index] for row in body]
    kind = _usual_kind(_kinds(sorted(set(cells))))  # A code counts once, however often it comes.
    return Column(
        index=index,
        name=heading.names[index],
        header=header,
        details=heading.details[index],
        legend=_legend(header, notes),
        group=heading.groups[index] if heading.groups else "",
        kind=kind,
        sample=tuple(cell for cell in cells if cell_kind(cell) == kind != "blank"),
    )


def _legend(name: str, notes: list[str]) -> str:
    if not name or name.isdigit():
        return ""
    starts = re.compile(
        rf"[#\s]*{re.escape(name)}(?: units?)?(?:\s*[:=]|\s+-\s|\s\s)", re.IGNORECASE
    )
    return next(
        (note[found.end() :].strip() for note in notes if (found := starts.match(note))), ""
    )
