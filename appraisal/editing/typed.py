"""What was typed into a form, kept letter for letter, and its conversion to and from a document.

It is shaped like the document, with a string for every input and a list for every table.
"""

import re
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.http import QueryDict

from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.inputs.spec import NUMERIC_KINDS
from appraisal.inputs.validation import NOT_A_NUMBER, NOT_A_WHOLE_NUMBER
from appraisal.inputs.walk import written_number
from appraisal.problems import InputError, Path, Problem, dotted
from appraisal.text import NumberFormat, msg
from appraisal.text.numbers import parse_number

Typed = dict[str, Any]
Document = dict[str, Any]

TICKED = "on"


def typed_from_document(model: type[Inputs], document: Mapping[str, Any]) -> Typed:
    typed: Typed = {"sources": dict(document.get("sources", {}))}
    for input_ in fields_of(model):
        value = document.get(input_.name)
        if input_.spec.kind == "group":
            typed[input_.name] = typed_from_document(input_.model, value or {})
        elif input_.spec.kind == "table":
            typed[input_.name] = [typed_from_document(input_.model, row) for row in value or ()]
        else:
            typed[input_.name] = _written(input_, input_.default if value is None else value)
    return typed


def _written(input_: InputField, value: Any) -> str:
    if value is None or value is False:
        return ""
    if value is True:
        return TICKED
    if isinstance(value, list):
        return " ".join(value)
    is_number = input_.spec.kind in NUMERIC_KINDS and not isinstance(value, str)
    return written_number(input_, value) if is_number else str(value)


def typed_from_post(model: type[Inputs], post: QueryDict, path: Path = ()) -> Typed:
    def posted(*steps: str) -> str:
        return str(post.get(dotted((*path, *steps)), "")).replace("\r\n", "\n")

    typed: Typed = {"sources": {}}
    for input_ in fields_of(model):
        name, here = input_.name, (*path, input_.name)
        if note := posted("sources", name).strip():
            typed["sources"][name] = note
        if input_.spec.kind == "group":
            typed[name] = typed_from_post(input_.model, post, here)
        elif input_.spec.kind == "table":
            typed[name] = []
            while dotted((*here, len(typed[name]))) in post:  # Each row posts a marker.
                typed[name].append(typed_from_post(input_.model, post, (*here, len(typed[name]))))
        elif input_.spec.kind == "picks":
            typed[name] = " ".join(post.getlist(dotted(here)))
        else:
            typed[name] = posted(name)
    return typed


def walk(
    model: type[Inputs], typed: Typed, path: Path = ()
) -> Iterator[tuple[Path, InputField, Typed]]:
    """Every input, with the part of `typed` that holds it."""
    for input_ in fields_of(model):
        here = (*path, input_.name)
        yield here, input_, typed
        if input_.spec.kind == "group":
            yield from walk(input_.model, typed[input_.name], here)
        elif input_.spec.kind == "table":
            for position, row in enumerate(typed[input_.name]):
                yield from walk(input_.model, row, (*here, position))


def drop_blank_rows(model: type[Inputs], typed: Typed) -> None:
    for _, input_, holder in walk(model, typed):
        if input_.spec.kind == "table":
            rows = holder[input_.name]
            holder[input_.name] = [row for row in rows if not is_blank(input_.model, row)]


def is_blank(model: type[Inputs], row: Typed) -> bool:
    cells = (cell for cell in fields_of(model) if cell.spec.kind != "key" and cell.name != "level")
    return all(row[cell.name].strip() in ("", _written(cell, cell.default)) for cell in cells)


@dataclass
class DocumentReader:
    """Turns what was typed into a document, and keeps what could not be read as problems."""

    number_format: NumberFormat
    problems: list[Problem] = field(default_factory=list)

    def read(
        self, model: type[Inputs], typed: Typed, path: Path = (), applies: bool = True
    ) -> Document:
        document: Document = {"sources": typed["sources"]} if typed["sources"] else {}
        chosen: Document = {}
        for input_ in fields_of(model):
            active = input_.spec.applies(chosen)
            value = self._value(
                input_, typed[input_.name], (*path, input_.name), applies and active
            )
            if value is not None:
                document[input_.name] = value
            if active:
                chosen[input_.name] = input_.default if value is None else value
        return document

    def _value(self, input_: InputField, typed: Any, path: Path, applies: bool) -> Any:
        if input_.spec.kind == "group":
            return self.read(input_.model, typed, path, applies) or None
        if input_.spec.kind == "table":
            return [
                self.read(input_.model, row, (*path, n), applies) for n, row in enumerate(typed)
            ] or None
        try:
            value = self._scalar(input_, typed.strip())
        except InputError as error:
            if applies:
                self.problems += [problem.under(*path) for problem in error.problems]
            return None
        # PostgreSQL cannot store NUL, and an input that does not apply is not validated.
        return value.replace("\x00", "") if isinstance(value, str) else value

    def _scalar(self, input_: InputField, typed: str) -> Any:
        kind = input_.spec.kind
        if kind == "boolean":
            if typed not in ("", TICKED):
                raise InputError(msg("Choose yes or no."))
            return None if bool(typed) == bool(input_.default) else bool(typed)
        if not typed:
            return secrets.token_hex(4) if kind == "key" else None
        if kind == "picks":
            return typed.split()
        if kind == "reference":
            return int(typed) if re.fullmatch(r"[0-9]{1,18}", typed) else None
        return self._number(kind, typed) if kind in NUMERIC_KINDS else typed

    def _number(self, kind: str, typed: str) -> float:
        number = parse_number(
            typed.removesuffix("%") if kind == "percent" else typed, self.number_format
        )
        if number is None or abs(number) > Decimal("1e300"):
            raise InputError(NOT_A_NUMBER)
        if kind != "integer":
            return float(number.scaleb(-2 if kind == "percent" else 0))
        if number != number.to_integral_value():
            raise InputError(NOT_A_WHOLE_NUMBER)
        return int(number)
