"""A file or pasted cells, read into the rows of a table of inputs."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from drf_spectacular.utils import extend_schema
from pydantic import BaseModel, Field
from rest_framework import serializers as fields
from rest_framework.exceptions import PermissionDenied
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from appraisal.api.policies import StrictJson
from appraisal.api.serializers import published
from appraisal.api.views.base import Order, asked, own_locale
from appraisal.api.views.schemas import model_named
from appraisal.api.views.uploads import formulator
from appraisal.editing.models import Document
from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.inputs.spec import MONEY
from appraisal.inputs.validation import NEEDED, problems_in
from appraisal.models import Original
from appraisal.problems import InputError, Notice, Path, Problem, dotted, missing
from appraisal.text import Text, msg, using_locale

if TYPE_CHECKING:
    from appraisal.series.tables import TableReading


class CellsSerializer(Order):
    table = fields.CharField(help_text="Its path in the document, such as costs.investments.")
    file = fields.FileField(required=False, help_text="CSV, text, Excel or OpenDocument.")
    cells = fields.CharField(
        required=False, trim_whitespace=False, help_text="Or text, as pasted from a spreadsheet."
    )
    currency = fields.RegexField(
        r"^[A-Z]{3}$", required=False, help_text="The document's. Needed if a column holds money."
    )
    sheet = fields.CharField(required=False, trim_whitespace=False, help_text="One of `sheets`.")
    column = fields.ListField(
        child=fields.RegexField(r"^[a-z0-9_]+:[0-9]{0,6}$"),
        required=False,
        help_text="An input and its place in `headers`, from 0, such as capacity_mw:2. "
        "With no place, the input is not read.",
    )
    keep = fields.BooleanField(required=False, help_text="Keeps the file among the `originals`.")


class RowProblem(BaseModel):
    code: str
    field: str = Field(description="The row's place in `rows`, and the input: 3.capacity_mw.")
    message: Text


class ReadRows(BaseModel):
    rows: list[dict[str, Any]] = Field(description="A cell that is unreadable stays as its text.")
    lines: list[int] = Field(description="Where each row is in the file.")
    headers: list[str]
    columns: dict[str, int | None] = Field(description="Each input's place in `headers`.")
    sheets: list[str]
    sheet: str | None
    warnings: list[Notice] = Field(description="What was assumed, converted or left unread.")
    problems: list[RowProblem] = Field(description="Of each row by itself.")
    original: int | None


def _tables_in(model: type[Inputs], path: Path = ()) -> Iterator[tuple[str, InputField]]:
    for input_ in fields_of(model):
        if input_.spec.kind == "table":
            yield dotted((*path, input_.name)), input_
        elif input_.spec.kind == "group":
            yield from _tables_in(input_.model, (*path, input_.name))


def _one_of(options: Any, field: str) -> InputError:
    message = msg("Choose one of: {options}.", options=", ".join(options) or "—")
    return InputError(Problem(message, (field,)))


def _table_named(model: type[Inputs], name: str) -> InputField:
    tables = dict(_tables_in(model))
    if name not in tables:
        raise _one_of(tables, "table")
    return tables[name]


def _content(given: dict[str, Any], limit_bytes: int) -> bytes:
    if "file" in given and "cells" in given:
        raise InputError(msg("Choose a file or paste cells, not both."))
    if given.get("keep") and "file" not in given:
        raise missing(NEEDED, "file")
    cells: str = given.get("cells", "")
    return given["file"].read(limit_bytes + 1) if "file" in given else cells.encode()


def _corrections(given: list[str], keys: list[str]) -> dict[str, int | None]:
    pairs = (each.split(":") for each in given)
    chosen = {key: int(place) if place else None for key, place in pairs}
    if chosen.keys() - set(keys):
        raise _one_of(keys, "column")
    if len(chosen) < len(given):
        raise InputError(Problem(msg("Give each input once."), ("column",)))
    return chosen


def _read(table: InputField, given: dict[str, Any]) -> tuple[bytes, "TableReading"]:
    from appraisal.editing import table_import  # It brings pandas, which most calls do not need.

    if "currency" not in given and any(MONEY in c.spec.unit for c in fields_of(table.model)):
        raise missing(NEEDED, "currency")
    content = _content(given, table_import.MAX_TABLE_FILE_BYTES)
    columns = table_import.columns_of(table, given.get("currency", ""))
    corrections = _corrections(given.get("column", []), [column.key for column in columns])
    reading = table_import.read_rows(content, columns, corrections, given.get("sheet"))
    if "sheet" in given and not reading.sheets:
        raise InputError(Problem(msg("Only a workbook has sheets."), ("sheet",)))
    table_import.check_room(table, len(reading.rows))
    return content, reading


def _problems(table: InputField, rows: list[Document]) -> Iterator[RowProblem]:
    """Keys are given on saving, and no file names a register's entry."""
    unread = {c.name for c in fields_of(table.model) if c.spec.kind in ("key", "reference")}
    for n, row in enumerate(rows):
        for p in problems_in(table.model, row, on_page=False):
            if not unread.intersection(p.path[:1]):
                yield RowProblem(code=p.kind, field=dotted((n, *p.path)), message=p.message)


class TableReader(APIView):
    parser_classes = (MultiPartParser, StrictJson)

    @extend_schema(request=CellsSerializer, responses=ReadRows)
    def post(self, request: Request, kind: str, key: str) -> Response:
        """Gives rows for a table of the document that `schemas/{kind}/{key}/` describes.

        It changes no document: check the warnings, then write the rows with PUT or PATCH.
        """
        user: Any = request.user
        if not (user.is_formulator or user.is_administrator):
            raise PermissionDenied
        model, given = model_named(kind, key), asked(CellsSerializer, request.data)
        table, original = _table_named(model, given["table"]), None
        with using_locale(own_locale(request)):
            content, reading = _read(table, given)
        if given.get("keep"):
            name = given["file"].name
            original = Original.keep(content, name, user.institution_id, formulator(request))
        rows = [{name: v for name, v in row.items() if v is not None} for row in reading.rows]
        read = ReadRows(
            rows=rows,
            lines=reading.lines,
            headers=reading.headers,
            columns=reading.mapping,
            sheets=reading.sheets,
            sheet=reading.sheet,
            warnings=reading.notices,
            problems=list(_problems(table, rows)),
            original=original.pk if original else None,
        )
        return Response(published(read))
