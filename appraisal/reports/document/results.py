"""Any result as blocks, whichever plug-in gave it."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import groupby

from appraisal.problems import Notice
from appraisal.reports.document.grids import grids, pairs
from appraisal.reports.document.outline import (
    TEXT_WIDTH,
    Block,
    Grid,
    Look,
    Paragraph,
    chapter,
    words,
)
from appraisal.reports.document.pictures import chart_picture
from appraisal.results import Figure, Result, Section, Table
from appraisal.results.structure import Cell, Column
from appraisal.text import msg, qty
from appraisal.text.messages import unit_label

_VERDICT_LOOKS: dict[str, Look] = {
    "worthwhile": "favourable",
    "meets_standard": "favourable",
    "not_worthwhile": "unfavourable",
    "fails_standard": "unfavourable",
}
_WARNING = msg("Warning")
_NOTE = msg("Note")
_EACH_YEAR = msg("A row for several years gives the figures of each one.")


def verdict_blocks(result: Result) -> Iterator[Block]:
    if verdict := result.verdict:
        look = _VERDICT_LOOKS.get(verdict.code, "finding")
        yield Paragraph(words(verdict.reason), look, words(verdict.title))


def figure_blocks(figures: Sequence[Figure]) -> Iterator[Block]:
    if not any(figure.note for figure in figures):
        yield from pairs(((figure.label, figure.shown) for figure in figures), numeric=True)
        return
    rows = [[words(f.label), words(f.shown), "", words(f.note or "")] for f in figures]
    widths = [share * TEXT_WIDTH for share in (0.38, 0.23, 0.03, 0.36)]
    yield Grid([], rows, widths, [False, True, False, False])


def notice_blocks(notices: Iterable[Notice]) -> Iterator[Block]:
    for notice in notices:
        if notice.level == "warning":
            yield Paragraph(words(notice.message), "warning", f"{_WARNING}.")
        else:
            yield Paragraph(words(notice.message), "note", f"{_NOTE}.")


def headline_blocks(result: Result) -> list[Block]:
    return [*verdict_blocks(result), *figure_blocks(result.headline)]


def _cell(value: Cell, column: Column) -> object:
    if isinstance(value, float):
        return qty(value, column.unit, column.decimals).number()
    return "—" if value is None else value


def _equal_years_joined(rows: list[list[object]]) -> Iterator[list[object]]:
    """Years on end that read the same take one row."""

    def likeness(placed: tuple[int, list[object]]) -> tuple[int, list[object]]:
        position, (year, *cells) = placed
        return (year - position if isinstance(year, int) else -1 - position), cells

    for _, run in groupby(enumerate(rows), likeness):
        alike = [row for _, row in run]
        if len(alike) < 3:
            yield from alike
        else:
            yield [f"{alike[0][0]}–{alike[-1][0]}", *alike[0][1:]]


def table_blocks(table: Table) -> Iterator[Block]:
    if not table.rows:
        return
    columns = table.columns
    header = [f"{c.label} ({unit_label(c.unit)})" if c.unit else c.label for c in columns]
    numeric = [
        n > 0 and (bool(column.unit) or any(isinstance(row[n], int | float) for row in table.rows))
        for n, column in enumerate(columns)
    ]
    rows, totals = (
        [list(map(_cell, row, columns)) for row in part] for part in (table.rows, table.totals)
    )
    if columns[0].key == "year":
        rows = list(_equal_years_joined(rows))
    yield from grids(table.title, header, rows, numeric, totals)
    notes = [_EACH_YEAR if len(rows) < len(table.rows) else None, table.note]
    if note := " ".join(map(words, filter(None, notes))):
        yield Paragraph(note, "note")


def section_blocks(section: Section) -> Iterator[Block]:
    yield from figure_blocks(section.figures)
    yield from (chart_picture(chart) for chart in section.charts if any(m.x for m in chart.marks))
    for table in section.tables:
        yield from table_blocks(table)


def section_chapters(result: Result, level: int, without: Container[str] = ()) -> Iterator[Block]:
    for section in (section for section in result.sections if section.key not in without):
        yield from chapter(section.title, section_blocks(section), level)


def abridged(result: Result) -> Result:
    """Every figure, but of the charts and tables only the cash flows."""

    def shortened(section: Section) -> Section:
        is_flow = section.key in ("cash_flow", "financial")
        yearly = [table for table in section.tables if table.columns[0].key == "year"]
        count = 1 if is_flow else 0
        return section.model_copy(
            update={"charts": section.charts[:count], "tables": yearly[:count]}
        )

    return result.model_copy(update={"sections": list(map(shortened, result.sections))})


def step_blocks(result: Result) -> Iterator[Block]:
    """From the simulation up to the indicators, as on the result's page."""
    for step in (step for section in reversed(result.sections) for step in section.steps):
        yield Paragraph(words(f"{step.title}: {step.value}"), "label")
        yield from pairs(
            [
                (msg("Formula"), step.formula),
                (msg("With"), step.numbers),
                (msg("Source"), step.source),
            ],
            share=0.12,
        )
