"""A client's JSON, put into the shape that a form gives and the rest of the program assumes."""

import re
import secrets
from dataclasses import dataclass, field
from typing import Any

from appraisal.api.errors import Malformed
from appraisal.editing.models import Document
from appraisal.editing.references import Resolver
from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.inputs.validation import NOT_A_DATE, NOT_A_NUMBER, NOT_A_WHOLE_NUMBER
from appraisal.problems import InputError, Path, Problem
from appraisal.text import Text, msg

_NOT_AN_OBJECT = msg("Must be an object of named inputs.")
_NOT_A_LIST = msg("Must be a list.")
_UNKNOWN = msg("There is no such input.")
_TEXT = ((str,), msg("Enter text, without control characters."))
_TYPES: dict[str, tuple[tuple[type, ...], Text]] = {
    "number": ((int, float), NOT_A_NUMBER),
    "percent": ((int, float), NOT_A_NUMBER),
    "integer": ((int,), NOT_A_WHOLE_NUMBER),
    "boolean": ((bool,), msg("Must be true or false.")),
    "date": ((str,), NOT_A_DATE),
    "reference": ((int,), msg("Give the id of an entry of this register.")),
    "group": ((dict,), _NOT_AN_OBJECT),
    "table": ((list,), _NOT_A_LIST),
    "picks": ((list,), _NOT_A_LIST),
}
_LARGEST = 1e300


def well_shaped(model: type[Inputs], given: Document, owner_id: int | None) -> Document:
    """Without blanks, and with a key for each row that lacks one.

    Inputs that do not apply are checked too, since they are kept and may come to apply.
    """
    reader = _Reader(owner_id)
    document = reader.group(model, given, ())
    if reader.malformed:
        raise Malformed(*reader.malformed)
    if reader.invalid:
        raise InputError(*reader.invalid)
    return document


def merged(document: Document, patch: Document) -> Document:
    """As RFC 7396, but a null stays until `well_shaped` drops it."""
    nested = {
        name: merged(document[name], value)
        for name, value in patch.items()
        if isinstance(value, dict) and isinstance(document.get(name), dict)
    }
    return {**document, **patch, **nested}


def _is_blank(value: object) -> bool:
    return value in (None, "", [], {})


@dataclass
class _Reader:
    owner_id: int | None
    resolver: Resolver = field(default_factory=Resolver)
    malformed: list[Problem] = field(default_factory=list)
    invalid: list[Problem] = field(default_factory=list)

    def group(self, model: type[Inputs], given: Any, path: Path) -> Document:
        if not self._is(given, (dict,), _NOT_AN_OBJECT, path):
            return {}
        declared = {input_.name: input_ for input_ in fields_of(model)}
        document = {}
        for name, value in given.items():
            here = (*path, name)
            if name not in model.model_fields:
                self.malformed.append(Problem(_UNKNOWN, here))
            elif value is None:
                continue
            elif name in declared:
                document[name] = self._input(declared[name], value, here)
            elif name == "sources":
                document[name] = self._sources(model, value, here)
            elif self._is(value, (str, int), msg("This value is not valid."), here):
                document[name] = value  # No form shows it: a plug-in's type, or the version.
        keys = {name: secrets.token_hex(4) for name, f in declared.items() if f.spec.kind == "key"}
        return keys | {name: value for name, value in document.items() if not _is_blank(value)}

    def _input(self, input_: InputField, value: Any, path: Path) -> Any:
        kind = input_.spec.kind
        if not self._is(value, *_TYPES.get(kind, _TEXT), path):
            return None
        if kind == "group":
            return self.group(input_.model, value, path)
        if kind == "table":
            return self._rows(input_, value, path)
        if kind == "picks":
            return [key for n, key in enumerate(value) if self._is(key, *_TEXT, (*path, n))]
        if kind == "boolean":
            return None if value == input_.default else value
        if kind == "date" and not re.fullmatch(r"([0-9]{4}-[0-9]{2}-[0-9]{2})?", value):
            self.invalid.append(Problem(NOT_A_DATE, path))
        if kind == "reference" and not self.resolver.entry(input_, value, self.owner_id):
            message = msg("The institution has no entry of this kind with this id.")
            self.invalid.append(Problem(message, path))
        return value.strip() if isinstance(value, str) else value

    def _rows(self, table: InputField, given: list[Any], path: Path) -> list[Document]:
        rows = [self.group(table.model, row, (*path, n)) for n, row in enumerate(given)]
        for key in (cell.name for cell in fields_of(table.model) if cell.spec.kind == "key"):
            if not self.malformed and len({row[key] for row in rows}) < len(rows):
                self.invalid.append(Problem(msg("Two rows have the same key."), path))
        return rows

    def _sources(self, model: type[Inputs], notes: Any, path: Path) -> Document:
        if not self._is(notes, (dict,), _NOT_AN_OBJECT, path):
            return {}
        self.malformed += [
            Problem(_UNKNOWN, (*path, name)) for name in notes if name not in model.model_fields
        ]
        return {
            name: note
            for name, note in notes.items()
            if not _is_blank(note) and self._is(note, *_TEXT, (*path, name))
        }

    def _is(self, value: Any, types: tuple[type, ...], message: Text, path: Path) -> bool:
        fits = type(value) in types and not (
            "\x00" in value
            if isinstance(value, str)
            else isinstance(value, int | float) and abs(value) > _LARGEST
        )
        if not fits:
            self.malformed.append(Problem(message, path))
        return fits
