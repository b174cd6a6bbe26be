"""The buttons of a table of inputs. They change the form, and save nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from typing import TYPE_CHECKING

from django.core.exceptions import BadRequest

from appraisal.accounts.models import UserRequest
from appraisal.editing.readback import ambiguous_cells
from appraisal.editing.typed import Typed, drop_blank_rows, typed_from_document, walk
from appraisal.inputs.base import InputField, Inputs
from appraisal.problems import InputError, Problem, dotted
from appraisal.text import msg
from appraisal.uploads.models import Original
from appraisal.uploads.store import pending

if TYPE_CHECKING:
    from appraisal.editing.table_import import TableImport

VERBS = ("add", "insert", "remove", "up", "load", "reload")


@dataclass(frozen=True)
class TableState:
    imported: "TableImport | None"
    pasted: str
    files: list[str]  # "hash name" of each file that rows were taken from, until they are saved.
    new_row: int | None  # Where the keyboard goes.
    more_columns: bool
    written: str  # Loaded figures that would look ambiguous if the user had typed them.


class TableActions:
    def __init__(self, model: type[Inputs], request: UserRequest) -> None:
        self.model, self.request = model, request
        self._imports: dict[str, TableImport] = {}
        self._new_rows: dict[str, int] = {}
        self._written = {
            key.removeprefix("_written."): set(request.POST[key].split())
            for key in request.POST
            if key.startswith("_written.")
        }

    def apply(self, verb: str, target: str, typed: Typed, currency: str) -> list[Problem]:
        name, _, row = target.partition(":")
        found = [
            step
            for step in walk(self.model, typed)
            if dotted(step[0]) == name and step[1].spec.kind == "table"
        ]
        if not found:
            raise BadRequest
        path, table, holder = found[0]
        rows = holder[table.name]
        if verb in ("add", "insert"):
            self._new_rows[name] = len(rows) if verb == "add" else _position(rows, row) + 1
            rows.insert(self._new_rows[name], typed_from_document(table.model, {}))
            if verb == "insert":
                _fit_level(rows, self._new_rows[name])
        elif verb in ("remove", "up"):
            taken = rows.pop(position := _position(rows, row))
            if verb == "up":
                rows.insert(max(position - 1, 0), taken)
            else:
                _promote_descendants(rows[position:], taken)
        else:
            try:
                self._import(verb, name, table, holder, typed, currency)
            except InputError as error:
                return [problem.under(*path) for problem in error.problems]
        return []

    def _import(
        self, verb: str, name: str, table: InputField, holder: Typed, typed: Typed, currency: str
    ) -> None:
        from appraisal.editing import (
            table_import,
        )  # It brings pandas, which most pages do not need.

        post = self.request.POST
        if verb == "load":
            drop_blank_rows(self.model, typed)
            upload = self.request.FILES.get(f"_file.{name}")
            self._imports[name] = table_import.load_rows(
                table, holder, name, post, upload, currency
            )
        else:
            self._imports[name] = table_import.reload_rows(table, holder, name, post, currency)
        loaded = holder[table.name][self._imports[name].rows_kept :]
        self._written.setdefault(name, set()).update(ambiguous_cells(table.model, loaded))

    def written_cells(self) -> set[str]:
        return {cell for cells in self._written.values() for cell in cells}

    def state(self, name: str) -> TableState:
        imported, post = self._imports.get(name), self.request.POST
        files = post.getlist(f"_original.{name}")
        if imported and imported.file_name:
            files = [
                *(files if imported.rows_kept else []),
                f"{imported.sha256} {imported.file_name}",
            ]
        pasted = "" if imported else post.get(f"_paste.{name}", "")
        return TableState(
            imported,
            pasted,
            list(dict.fromkeys(files)),
            self._new_rows.get(name),
            f"_more.{name}" in post,
            " ".join(sorted(self._written.get(name, ()))),
        )

    def unloaded_problems(self, typed: Typed) -> Iterator[Problem]:
        """Saving would silently pass over pasted cells, a chosen file, or a changed column."""
        post = self.request.POST
        for path, _, _ in walk(self.model, typed):
            name = dotted(path)
            if post.get(f"_paste.{name}", "").strip() or f"_file.{name}" in self.request.FILES:
                yield Problem(
                    msg(
                        "There are cells or a file here that were not loaded. Press “Load the "
                        "rows”, or clear them."
                    ),
                    path,
                )
            elif self._choice_changed(name):
                yield Problem(
                    msg(
                        "You chose other columns without reading the file again. The rows are read "
                        "again now: check them, and save."
                    ),
                    path,
                )

    def _choice_changed(self, name: str) -> bool:
        post = self.request.POST
        chosen = [post[key] for key in post if key.startswith(f"_column.{name}.")]
        same_sheet = post.get(f"_sheet.{name}", "") == post.get(f"_sheet_read.{name}", "")
        return f"_columns_read.{name}" in post and (
            chosen != post.getlist(f"_columns_read.{name}") or not same_sheet
        )

    def read_changed_choices(self, typed: Typed, currency: str) -> list[Problem]:
        changed = [
            dotted(path)
            for path, _, _ in walk(self.model, typed)
            if self._choice_changed(dotted(path))
        ]
        return [
            problem for name in changed for problem in self.apply("reload", name, typed, currency)
        ]

    def keep_originals(self, institution_id: int | None) -> None:
        for key, files in self.request.POST.lists():
            for sha256, _, name in (file.partition(" ") for file in files):
                if key.startswith("_original.") and institution_id and pending.has(sha256):
                    Original.keep(pending.get(sha256), name, institution_id, self.request.user)


def _position(rows: list[Typed], row: str) -> int:
    if row not in map(str, range(len(rows))):
        raise BadRequest
    return int(row)


def _depth(row: Typed) -> int:
    """Of a row in an outline; 0 in any other table."""
    level = row.get("level", "")
    return int(level) if level in tuple("123456789") else 0


def _fit_level(rows: list[Typed], position: int) -> None:
    """A sibling of the row above or, where that has children, a child: none is taken over."""
    if "level" in rows[position]:
        neighbours = [rows[position - 1], *rows[position + 1 : position + 2]]
        rows[position]["level"] = max(neighbours, key=_depth)["level"]


def _promote_descendants(following: list[Typed], removed: Typed) -> None:
    for row in takewhile(lambda row: _depth(row) > _depth(removed) > 0, following):
        row["level"] = str(_depth(row) - 1)


def start_empty_tables(model: type[Inputs], typed: Typed) -> None:
    """A blank row to type in. Blank rows are dropped on saving."""
    for _, input_, holder in walk(model, typed):
        if input_.spec.kind == "table" and not holder[input_.name] and not input_.spec.advanced:
            holder[input_.name].append(typed_from_document(input_.model, {}))
