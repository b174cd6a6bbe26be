"""Fits any table to the page: its columns are measured, and split where they are too many."""

import math
from collections.abc import Iterable, Iterator, Sequence

from appraisal.reports.document.outline import TEXT_WIDTH, Block, Grid, Paragraph, words
from appraisal.text import msg, qty

MAX_ROWS, ROWS_IF_CUT = 110, 20  # The longest horizon fits whole.
CELL_PADDING = 3.5
# Widths at the tables' size in Word's font, which is the wider of the two.
_DIGIT, _LETTER, _MARK = 4.5, 4.75, 2.5
_DENSE = 0.89  # Type of 7 points in place of 8, with the same padding.
_MAX_STRETCH = 2  # Columns further apart are hard to read across.
_PROSE, _LONGEST_WORD = 85, 110

Row = Sequence[object]


def _width(text: str) -> float:
    return sum(
        _MARK if c in ".,:; \u00a0il()" else _DIGIT if c.isdigit() else _LETTER for c in text
    )


def _needs(header: str, cells: list[str], totals: list[str]) -> tuple[float, float]:
    """The least width at which a column reads well, and the width at which nothing wraps."""
    pieces = [
        piece for cell in (header, *cells, *totals) for piece in cell.replace("\n", " ").split(" ")
    ]
    unwrapped = max(map(_width, cells), default=0)
    least = max(min(max(map(_width, pieces)) + 3, _LONGEST_WORD), min(unwrapped, _PROSE))
    most = max(least, min(unwrapped, 320), *(min(_width(x), 70) for x in (header, *totals)))
    return least + 2 * CELL_PADDING, most + 2 * CELL_PADDING


def _widths(needs: list[tuple[float, float]]) -> list[float]:
    least, most = (sum(side) for side in zip(*needs, strict=True))
    if most <= TEXT_WIDTH or least >= TEXT_WIDTH:
        chosen = [high if most <= TEXT_WIDTH else low for low, high in needs]
        stretch = min(TEXT_WIDTH / sum(chosen), _MAX_STRETCH)
        return [width * stretch for width in chosen]
    share = (TEXT_WIDTH - least) / (most - least)
    return [low + share * (high - low) for low, high in needs]


def _parts(least: list[float]) -> list[list[int]]:
    """The fewest even groups of columns that fit, each led by the first column."""
    others = list(range(1, len(least)))
    for count in range(1, len(others) + 1):
        size = math.ceil(len(others) / count)
        parts = [[0, *others[start : start + size]] for start in range(0, len(others), size)]
        if all(sum(least[n] for n in part) <= TEXT_WIDTH for part in parts):
            return parts
    return [list(range(len(least)))]


def grids(
    caption: object,
    header: Row,
    rows: Sequence[Row],
    numeric: list[bool],
    totals: Sequence[Row] = (),
) -> Iterator[Block]:
    is_cut = len(rows) > MAX_ROWS
    titles = [words(title) for title in header]
    cells = [list(map(words, row)) for row in (*(rows[:ROWS_IF_CUT] if is_cut else rows), *totals)]
    body = len(cells) - len(totals)
    columns = [[row[n] for row in cells] for n in range(len(titles))]
    needs = [_needs(t, c[:body], c[body:]) for t, c in zip(titles, columns, strict=True)]
    # Smaller type is better than a split, but only where it spares one.
    smaller = [(least * _DENSE, most * _DENSE) for least, most in needs]
    is_dense = len(_parts([n[0] for n in smaller])) < len(_parts([n[0] for n in needs]))
    needs = smaller if is_dense else needs
    parts = _parts([least for least, _ in needs])
    for position, part in enumerate(parts, 1):
        which = msg("part {part} of {parts}", part=position, parts=len(parts))
        yield Grid(
            header=[titles[n] for n in part],
            rows=[[row[n] for n in part] for row in cells],
            widths=_widths([needs[n] for n in part]),
            numeric=[numeric[n] for n in part],
            caption=words(f"{caption} ({which})" if len(parts) > 1 else caption),
            totals=len(totals),
            is_dense=is_dense,
        )
    if is_cut:
        note = msg(
            "These are the first {shown} of {rows} rows. The workbook has them all.",
            shown=ROWS_IF_CUT,
            rows=qty(len(rows), decimals=0),
        )
        yield Paragraph(str(note), "note")


def pairs(
    rows: Iterable[tuple[object, object]], numeric: bool = False, share: float = 0.45
) -> Iterator[Grid]:
    """Labels and their values. `share` is the labels' part of the width, beside words."""
    share = 0.68 if numeric else share
    if cells := [[words(label), words(value)] for label, value in rows]:
        yield Grid([], cells, [share * TEXT_WIDTH, (1 - share) * TEXT_WIDTH], [False, numeric])
