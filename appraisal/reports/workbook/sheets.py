"""Cells, rows and their looks, over XlsxWriter. Text is always written as text."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from io import BytesIO
from textwrap import shorten, wrap
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from appraisal.reports.workbook.formulas import Formula, Term, added
from appraisal.results.charts import INK
from appraisal.text import Text, msg
from appraisal.text.folding import fold
from appraisal.text.messages import PERCENT, unit_label

Look = Literal[
    "plain", "input", "simulated", "total", "header", "title", "heading", "note", "prose"
]
Content = Formula | Text | str | float | None

_LOOKS: dict[Look, dict[str, Any]] = {
    "plain": {},
    "input": {"font_color": "#0b46a8", "bg_color": "#fff8dc"},
    "simulated": {"italic": True, "bg_color": "#e6eaee"},
    "total": {"bold": True, "top": 1},
    "header": {"bold": True, "font_color": "white", "bg_color": INK, "text_wrap": True},
    "title": {"bold": True, "font_size": 15},
    "heading": {"bold": True, "font_size": 12},
    "note": {"italic": True, "font_color": "#55626f", "indent": 1},
    "prose": {"text_wrap": True},
}
_LONGEST_SHEET_NAME = 31
_TERMS_IN_A_CELL = 25
_FIRST_YEAR_COLUMN = 2
_LABEL_WIDTH, _COLUMN_WIDTH = 56, 16
_PARAGRAPH_CHARACTERS = 100


def digits(unit: str = "", decimals: int | None = None) -> str:
    if unit == PERCENT:
        return "0.00%"
    return "General" if decimals is None else "#,##0" + ("." + "0" * decimals if decimals else "")


WHOLE, CENTS, INDEX, RATE = digits("", 0), digits("", 2), digits("", 4), digits(PERCENT)


class Book:
    def __init__(self) -> None:
        self._file = BytesIO()
        self.writer = Workbook(self._file, {"in_memory": True})
        self._subtotals: Sheet | None = None
        self._formats: dict[tuple[Look, str], Any] = {}

    def format(self, look: Look, shown_as: str) -> Any:
        if (look, shown_as) not in self._formats:
            style = {"num_format": shown_as, "valign": "top", **_LOOKS[look]}
            self._formats[look, shown_as] = self.writer.add_format(style)
        return self._formats[look, shown_as]

    def sheet(self, title: Text, note: Text | None = None) -> "Sheet":
        plain = " ".join(re.sub(r"[^\w ,-]", " ", str(title)).split())
        taken = {sheet.name.lower() for sheet in self.writer.worksheets()}
        name = shorten(plain, _LONGEST_SHEET_NAME, placeholder="…")
        if name.lower() in taken:
            name = f"{plain[: _LONGEST_SHEET_NAME - 4].strip()} {len(taken) + 1}"
        sheet = Sheet(self, self.writer.add_worksheet(name))
        sheet.line([title], "title")
        sheet.line([note], "note")
        sheet.row += 1
        return sheet

    def added(self, terms: Iterable[Formula]) -> Formula:
        """A sum over cost lines. Excel limits a formula's length, so a long one goes in parts."""
        given = list(terms)
        if len(given) <= _TERMS_IN_A_CELL:
            return added(given)
        self._subtotals = sheet = self._subtotals or self.sheet(msg("Subtotals"))
        parts = [
            sheet.put(column, added(given[first : first + _TERMS_IN_A_CELL]), shown_as=WHOLE)
            for column, first in enumerate(range(0, len(given), _TERMS_IN_A_CELL))
        ]
        sheet.row += 1
        return added(parts)

    def content(self) -> bytes:
        self.writer.close()
        return self._file.getvalue()


@dataclass(frozen=True)
class Row:
    """A yearly line, to be used in later formulas."""

    sheet: "Sheet"
    number: int
    cells: list[Formula]

    def __getitem__(self, year: int) -> Formula:
        return self.cells[year]

    def span(self, first: int = 0, last: int | None = None) -> Formula:
        last = len(self.cells) - 1 if last is None else last
        start, end = (
            xl_rowcol_to_cell(self.number, _FIRST_YEAR_COLUMN + year, True, True)
            for year in (first, last)
        )
        values = np.array([cell.value for cell in self.cells[first : last + 1]], dtype=np.float64)
        return Formula(f"{self.sheet.prefix}{start}:{end}", values)


class Sheet:
    """Written from the top down."""

    def __init__(self, book: Book, writer: Any) -> None:
        self.book, self.writer, self.row = book, writer, 0
        self.prefix = f"'{writer.name}'!"
        writer.hide_gridlines(2)
        writer.set_column(0, 0, _LABEL_WIDTH)
        writer.set_column(1, 200, _COLUMN_WIDTH)
        writer.set_landscape()

    def put(
        self,
        column: int,
        content: Content,
        look: Look = "plain",
        shown_as: str = "General",
        *,
        fixed: bool = True,
    ) -> Formula:
        """Gives a reference to the cell: `fixed` with dollar signs, as for an input."""
        place, style = (self.row, column), self.book.format(look, shown_as)
        value: Any = 0.0
        if isinstance(content, Formula):
            value = content.value if isinstance(content.value, str) else float(content.value) + 0.0
            self.writer.write_formula(*place, content.text.replace(self.prefix, ""), style, value)
        elif isinstance(content, Text | str):
            self.writer.write_string(*place, str(content), style)
        elif content is None:
            self.writer.write_blank(*place, None, style)
        else:
            value = float(content)
            self.writer.write_number(*place, value, style)
        address = xl_rowcol_to_cell(*place, fixed, fixed)
        return Formula(self.prefix + address, value, is_empty=content is None)

    def line(self, contents: Sequence[Content], look: Look = "plain") -> None:
        for column, content in enumerate(contents):
            self.put(column, content, look)
        self.row += 1

    def header(self, labels: Sequence[Text | str]) -> None:
        lines = max(len(wrap(str(label), _COLUMN_WIDTH - 1)) for label in labels[1:] or [" "])
        self.writer.set_row(self.row, 15 * max(lines, 1) + 2)
        self.line(labels, "header")

    def heading(self, title: Text | str) -> None:
        self.row += 1
        self.line([title], "heading")

    def paragraph(self, text: Text) -> None:
        """Across the first columns. A merged cell does not grow by itself, so it is sized."""
        self.writer.merge_range(self.row, 0, self.row, 3, "", self.book.format("prose", "General"))
        self.writer.set_row(self.row, 15 * (1 + len(str(text)) // _PARAGRAPH_CHARACTERS))
        self.line([text], "prose")

    def named(
        self, label: Text, content: Content, look: Look, shown_as: str, unit: str = ""
    ) -> Formula:
        """A labelled cell that formulas call by its label, such as `discount_rate`."""
        self.put(0, label)
        cell = self.put(1, content, look, shown_as)
        self.put(2, unit_label(unit) or None, "note")
        self.row += 1
        name = "_".join(re.findall("[a-z0-9]+", fold(str(label))))
        self.book.writer.define_name(name, f"={cell.text}")
        return Formula(name, cell.value, is_empty=cell.is_empty)


class YearlySheet:
    """Years run across. Column B holds a present value where one makes sense."""

    def __init__(self, sheet: Sheet, last_year: int, beside_label: Text | None = None) -> None:
        self.sheet, self.every_year = sheet, range(last_year + 1)
        self.added = sheet.book.added
        sheet.put(1, beside_label, "header")
        self.years = self.add(msg("Year"), float, "header", "0")
        sheet.writer.freeze_panes(sheet.row, 1)

    def add(
        self,
        label: Text | str,
        cell: Callable[[int], Term],
        look: Look = "plain",
        shown_as: str = WHOLE,
    ) -> Row:
        return self.add_running(label, lambda year, _: cell(year), look, shown_as)

    def add_running(
        self,
        label: Text | str,
        cell: Callable[[int, Row], Term],
        look: Look = "plain",
        shown_as: str = WHOLE,
    ) -> Row:
        """For a line whose cells read its own earlier years."""
        sheet = self.sheet
        sheet.put(0, label, look if look in ("total", "header") else "plain")
        if look == "total":
            sheet.put(1, None, look)
        row = Row(sheet, sheet.row, [])
        for year in self.every_year:
            column = _FIRST_YEAR_COLUMN + year
            row.cells.append(sheet.put(column, cell(year, row), look, shown_as, fixed=False))
        sheet.row += 1
        return row

    def add_values(self, label: Text | str, yearly: ArrayLike, shown_as: str = WHOLE) -> Row:
        values = np.broadcast_to(yearly, len(self.every_year))
        return self.add(label, lambda year: float(values[year]), "simulated", shown_as)

    def beside(self, row: Row, content: Formula, look: Look = "plain") -> Formula:
        below, self.sheet.row = self.sheet.row, row.number
        cell = self.sheet.put(1, content, look, WHOLE)
        self.sheet.row = below
        return cell
