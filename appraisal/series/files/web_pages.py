"""The tables of a web page, which is what many a download named `.xls` is. Nothing is fetched."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from appraisal.problems import InputError
from appraisal.series.files.workbooks import Sheet, count_figures
from appraisal.series.limits import MAX_COLUMNS, check_extent
from appraisal.text import msg

_START = re.compile(r"\s*<[a-z!?]", re.IGNORECASE)
_TAG = re.compile(r"<(!doctype html|html|table)\b", re.IGNORECASE)
_FIRST_ROW = re.compile(r"<table\b[^<]*<t(r|head|body)\b", re.IGNORECASE)  # Under a bare title.
_UNSHOWN = ("script", "style", "title", "xml", "select")
_BREAKS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_FEWEST_FIGURES = 4
_DAMAGED = msg("The web page is damaged. Open it, and copy its table or save it as CSV.")

Rows = list[list[str]]


def is_web_page(text: str) -> bool:
    return bool((_START.match(text) and _TAG.search(text)) or _FIRST_ROW.search(text, 0, 5_000))


def read_web_page(text: str) -> list[Sheet]:
    """Each table of figures is a sheet, named by its number, under the text that precedes it."""
    page = _Page()
    try:
        page.feed(text)  # Never closed: that takes quadratic time over unfinished tags.
    except AssertionError:  # How the parser rejects a malformed declaration.
        raise InputError(_DAMAGED) from None
    if "</t" in page.rawdata.lower():
        raise InputError(_DAMAGED)
    page.finish()
    if not page.has_cells:
        raise InputError(
            msg("The file is a web page with no table. Download the data, or save it, as CSV.")
        )
    return [Sheet.of(str(n), rows) for n, rows in enumerate(_with_titles(page.blocks), start=1)]


def _with_titles(blocks: list[Rows]) -> list[Rows]:
    """Pages also use tables for a banner, a header or the details of a station."""
    figures = list(map(count_figures, blocks))
    least = max(_FEWEST_FIGURES, max(figures) / 20)
    if max(figures) < least:
        return [[row for block in blocks for row in block]]
    sheets: list[Rows] = []
    loose: Rows = []
    for block, count in zip(blocks, figures, strict=True):
        if count >= least:
            sheets.append(loose + block)
            loose = []
        else:
            loose += [["  ".join(row)] for row in block] if count and len(block) > 1 else block
    sheets[-1] += [["  ".join(row)] for row in loose]
    return sheets


@dataclass
class _Table:
    rows: Rows = field(default_factory=list)
    covered: dict[int, int] = field(default_factory=dict)  # The last row of a column's merged cell.
    spans: tuple[int, int] | None = None  # Rows and columns of the open cell.

    def add(self, text: str, height: int, width: int) -> None:
        """As in a spreadsheet, a merged cell is written in its first place."""
        if not self.rows:
            self.rows.append([])
        row = self.rows[-1]
        while self.covered.get(len(row), 0) >= len(self.rows):
            row.append("")
        if height > 1:
            last = len(self.rows) + height - 1
            self.covered |= dict.fromkeys(range(len(row), len(row) + width), last)
        row += [text, *[""] * (width - 1)]
        check_extent(len(self.rows), len(row))


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[Rows] = []  # Tables, and lines of text, in the order of the page.
        self.has_cells = False
        self._tables: list[_Table] = []
        self._text: list[str] = []
        self._unshown = ""
        self._places = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSHOWN:
            self._unshown = self._unshown or tag
        elif tag == "table":
            self._end_text()
            self._end_rows()
            self._tables.append(_Table())
        elif tag == "tr" and self._tables:
            self._end_text()
            self._tables[-1].rows.append([])
        elif tag in ("td", "th") and self._tables:
            self._end_text()
            self._tables[-1].spans = _span(attrs, "rowspan"), _span(attrs, "colspan")
        elif tag == "sup":  # A footnote's mark must not become a digit of the number before it.
            self._text.append("^")
        elif tag in _BREAKS:
            self._break()

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unshown:
            self._unshown = ""
        elif tag in ("td", "th", "tr"):
            self._end_text()
        elif tag == "table" and self._tables:
            self._end_text()
            self._end_rows()
            self._tables.pop()
        elif tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if not self._unshown:
            self._text.append(data)

    def finish(self) -> None:
        self._end_text()
        self._end_rows()

    def _break(self) -> None:
        if self._tables and self._tables[-1].spans:
            self._text.append(" ")
        else:
            self._end_text()

    def _end_text(self) -> None:
        text = " ".join("".join(self._text).split())
        self._text.clear()
        if self._tables and (spans := (table := self._tables[-1]).spans):
            before = len(table.rows[-1]) if table.rows else 0
            table.add(text, *spans)
            table.spans, self.has_cells = None, True
            self._places += len(table.rows[-1]) - before
            check_extent(self._places // MAX_COLUMNS, MAX_COLUMNS)  # Over all the tables.
        elif text:
            self.blocks.append([[text]])

    def _end_rows(self) -> None:
        if self._tables and self._tables[-1].rows:
            self.blocks.append(self._tables[-1].rows)
            self._tables[-1] = _Table()


def _span(attrs: list[tuple[str, str | None]], name: str) -> int:
    found = re.match(r"\s*([1-9][0-9]{0,3})", dict(attrs).get(name) or "")
    return int(found[1]) if found else 1
