"""Sheets of plain values: every input, and the method's own figures and tables."""

from collections.abc import Mapping
from typing import Any

from appraisal.inputs import Inputs
from appraisal.inputs.spec import MONEY, NUMERIC_KINDS
from appraisal.inputs.walk import entries, label_of
from appraisal.reports.workbook.sheets import Book, Look, Sheet, digits
from appraisal.results import Figure, Section, Table
from appraisal.text import msg
from appraisal.text.messages import PERCENT, unit_label

FROM_THE_ENGINE = msg("Values from the simulation. They do not follow changes in this workbook.")


def write_inputs(book: Book, documents: list[tuple[type[Inputs], Mapping[str, Any]]]) -> None:
    sheet = book.sheet(msg("Inputs"), msg("As they were evaluated. No formula reads this sheet."))
    for column, width in enumerate((80, 34, 14, 60)):
        sheet.writer.set_column(column, column, width)
    sheet.header([msg("Input"), msg("Value"), msg("Unit"), msg("Source")])
    for model, document in documents:
        for entry in entries(model, document):
            spec = entry.field.spec
            if entry.value is None:
                continue
            is_number = spec.kind in NUMERIC_KINDS
            sheet.put(0, label_of(model, entry.path), "prose")
            sheet.put(1, entry.value if is_number else entry.shown, "prose", digits(spec.unit))
            sheet.put(2, _unit(spec.unit.replace(MONEY, entry.currency)))
            sheet.put(3, entry.source or None, "prose")
            sheet.row += 1


def _unit(unit: str) -> str | None:
    return None if unit in ("", PERCENT) else unit_label(unit)


def write_figures(sheet: Sheet, figures: list[Figure]) -> None:
    for figure in figures:
        sheet.put(0, figure.label, "prose")
        value = str(figure.shown) if figure.value is None else figure.value
        sheet.put(1, value, "simulated", digits(figure.unit, figure.decimals))
        sheet.put(2, _unit(figure.unit), "note")
        sheet.row += 1


def write_section(book: Book, section: Section) -> None:
    if section.figures or section.tables:
        sheet = book.sheet(section.title, FROM_THE_ENGINE)
        write_figures(sheet, section.figures)
        for table in section.tables:
            _write_table(sheet, table)


def _write_table(sheet: Sheet, table: Table) -> None:
    sheet.heading(table.title)
    sheet.header(
        [f"{c.label} ({_unit(c.unit)})" if _unit(c.unit) else c.label for c in table.columns]
    )
    for position, row in enumerate([*table.rows, *table.totals]):
        look: Look = "simulated" if position < len(table.rows) else "total"
        for number, (value, column) in enumerate(zip(row, table.columns, strict=True)):
            decimals = (
                2 if column.decimals is None and isinstance(value, float) else column.decimals
            )
            sheet.put(number, value, look, digits(column.unit, decimals))
        sheet.row += 1
    if table.note:
        sheet.line([table.note], "note")
