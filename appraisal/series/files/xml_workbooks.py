"""The sheets of an "XML Spreadsheet 2003" (SpreadsheetML), which is often named `.xls`."""

import re
from contextlib import suppress
from xml.parsers import expat

from appraisal.problems import InputError
from appraisal.series.files.workbook_process import as_text
from appraisal.series.files.workbooks import Sheet
from appraisal.series.limits import MAX_COLUMNS, check_extent
from appraisal.text import msg

_ROOT = re.compile(r"\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?Workbook\b")


def is_xml_workbook(text: str) -> bool:
    return bool(_ROOT.match(text[:5_000]))


def read_xml_workbook(text: str) -> list[Sheet]:
    workbook, parser = _Workbook(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = workbook.start, workbook.end
    parser.CharacterDataHandler = workbook.text
    parser.StartDoctypeDeclHandler = _refuse_entities
    try:
        parser.Parse(text.lstrip(), True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError):
        raise InputError(
            msg(
                "The XML workbook is damaged, on line {line}. Open it in a spreadsheet, and save "
                "it as xlsx.",
                line=parser.CurrentLineNumber,
            )
        ) from None
    sheets = [Sheet.of(name, rows) for name, rows in workbook.sheets.items() if any(rows)]
    if not sheets:
        raise InputError(msg("The file is empty."))
    return sheets


def _refuse_entities(*_: object) -> None:
    raise ValueError("A spreadsheet declares no entities, and they can expand without end")


class _Workbook:
    def __init__(self) -> None:
        self.sheets: dict[str, list[list[str]]] = {}
        self._rows: list[list[str]] = []
        self._column = self._next_column = self._next_row = self._places = 0
        self._text: list[str] | None = None
        self._type = ""
        self._in_comment = False

    def start(self, tag: str, prefixed: dict[str, str]) -> None:
        tag, attributes = _local(tag), {_local(name): value for name, value in prefixed.items()}
        if tag == "Worksheet":
            name = attributes.get("Name", "")
            name = name if name and name not in self.sheets else f"{name} #{len(self.sheets) + 1}"
            self._rows, self._next_row = self.sheets.setdefault(name, []), 0
        elif tag == "Row":
            position = _position(attributes, self._next_row)
            self._make_room(position + 1, 1, position + 1 - len(self._rows))
            self._rows += [[] for _ in range(position + 1 - len(self._rows))]
            self._next_row, self._next_column = position + 1 + _count(attributes, "Span"), 0
        elif tag == "Cell":
            self._column = _position(attributes, self._next_column)
            self._next_column = self._column + 1 + _count(attributes, "MergeAcross")
        elif tag == "Comment":
            self._in_comment = True
        elif tag == "Data" and self._rows and not self._in_comment:
            self._text, self._type = [], attributes.get("Type", "")

    def text(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)

    def end(self, tag: str) -> None:
        if _local(tag) == "Comment":
            self._in_comment = False
        elif _local(tag) == "Data" and self._text is not None:
            row = self._rows[-1]
            self._make_room(len(self._rows), self._column + 1, self._column + 1 - len(row))
            row += [*[""] * (self._column - len(row)), _cell("".join(self._text), self._type)]
            self._text = None

    def _make_room(self, height: int, width: int, places: int) -> None:
        self._places += places
        check_extent(height, width)
        check_extent(self._places // MAX_COLUMNS, MAX_COLUMNS)  # Over all the sheets.


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _count(attributes: dict[str, str], name: str) -> int:
    return max(int(attributes.get(name, 0)), 0)


def _position(attributes: dict[str, str], following: int) -> int:
    """Blank rows and cells are left out, and the next one gives its number."""
    position = int(attributes.get("Index", following + 1)) - 1
    if position < following:
        raise ValueError("Two cells in one place")
    return position


def _cell(text: str, kind: str) -> str:
    if kind == "Number":
        with suppress(ValueError):
            return as_text(float(text))
    return text.removesuffix(".000").removesuffix("T00:00:00") if kind == "DateTime" else text
