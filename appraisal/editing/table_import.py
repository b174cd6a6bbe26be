"""Rows pasted or uploaded into a table. They fill the form, which is their preview."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict

from appraisal.editing.typed import Typed, typed_from_document
from appraisal.inputs.base import InputField, fields_of
from appraisal.inputs.spec import MONEY
from appraisal.problems import InputError, Notice
from appraisal.series.limits import MEGABYTE
from appraisal.series.tables import TableColumn, TableReading, read_table
from appraisal.text import msg, qty
from appraisal.uploads.store import pending

MAX_TABLE_FILE_BYTES = 10 * MEGABYTE  # Tables are read while the user waits.

_COLUMN_KINDS: dict[str, Any] = {"paragraph": "text", "currency": "choice"}


@dataclass(frozen=True)
class TableImport:
    """Carried in the form, so that the same file can be read again with other columns."""

    sha256: str
    file_name: str
    rows_kept: int
    reading: TableReading
    columns: list[TableColumn]

    @property
    def notices(self) -> list[Notice]:
        return self.reading.notices

    @property
    def mapping(self) -> list[tuple[TableColumn, int | None]]:
        return [(column, self.reading.mapping[column.key]) for column in self.columns]


def columns_of(table: InputField, currency: str) -> list[TableColumn]:
    return [
        TableColumn(
            key=cell.name,
            label=cell.spec.label,
            kind=_COLUMN_KINDS.get(cell.spec.kind, cell.spec.kind),
            unit=cell.spec.unit.replace(MONEY, currency),
            aliases=cell.spec.aliases,
            required=cell.spec.needed,
            options=cell.spec.options,
        )
        for cell in fields_of(table.model)
        if cell.spec.kind not in ("key", "reference")
    ]


def read_rows(
    content: bytes,
    columns: list[TableColumn],
    mapping: Mapping[str, int | None] | None = None,
    sheet: str | None = None,
) -> TableReading:
    if not content.strip():
        raise InputError(msg("Paste some cells, or choose a file that is not empty."))
    if len(content) > MAX_TABLE_FILE_BYTES:
        limit = qty(MAX_TABLE_FILE_BYTES / MEGABYTE, "MB")
        raise InputError(msg("A table's file may have up to {limit}.", limit=limit))
    return read_table(content, columns, mapping=mapping, sheet=sheet)


def check_room(table: InputField, count: int) -> None:
    if count > table.spec.max_rows:
        raise InputError(
            msg(
                "That makes {count} rows, and this table takes up to {limit}.",
                count=qty(count),
                limit=qty(table.spec.max_rows),
            )
        )


def _whole(typed: str | None) -> int | None:
    return (
        int(typed) if typed and typed.isascii() and typed.isdecimal() and len(typed) < 7 else None
    )


def load_rows(
    table: InputField, holder: Typed, name: str, post: QueryDict, upload: Any, currency: str
) -> TableImport:
    content = (
        upload.read(MAX_TABLE_FILE_BYTES + 1) if upload else post.get(f"_paste.{name}", "").encode()
    )
    rows_kept = len(holder[table.name]) if post.get(f"_append.{name}") else 0
    columns = columns_of(table, currency)
    reading = read_rows(content, columns)
    imported = TableImport(
        pending.put(content),
        upload.name if upload else "",
        rows_kept,
        reading,
        columns,
    )
    _fill(table, holder, imported)
    _name_source(holder["sources"], table.name, imported)
    return imported


def reload_rows(
    table: InputField, holder: Typed, name: str, post: QueryDict, currency: str
) -> TableImport:
    sha256, columns = post.get(f"_sha256.{name}", ""), columns_of(table, currency)
    sheet = post.get(f"_sheet.{name}") or None
    mapping = {column.key: _whole(post.get(f"_column.{name}.{column.key}")) for column in columns}
    same_sheet = sheet == (post.get(f"_sheet_read.{name}") or None)
    reading = read_rows(pending.get(sha256), columns, mapping if same_sheet else None, sheet)
    imported = TableImport(
        sha256,
        post.get(f"_name.{name}", ""),
        _whole(post.get(f"_kept.{name}")) or 0,
        reading,
        columns,
    )
    _fill(table, holder, imported)
    return imported


def _fill(table: InputField, holder: Typed, imported: TableImport) -> None:
    check_room(table, imported.rows_kept + len(imported.reading.rows))
    holder[table.name][imported.rows_kept :] = [
        typed_from_document(table.model, row) for row in imported.reading.rows
    ]


def _name_source(sources: dict[str, str], name: str, imported: TableImport) -> None:
    """A note that is only a file's name goes with that file's rows. One in words is the user's."""
    if (
        not imported.rows_kept
        and re.search(r"\.[a-z]{3,4}$", sources.get(name, ""), re.IGNORECASE)
        and "/" not in sources[name]
    ):
        del sources[name]
    if imported.file_name:
        sources.setdefault(name, imported.file_name)
