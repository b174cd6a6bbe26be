"""A document laid out for reading: the same tree as its form, without the controls."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from typing import Any

from appraisal.inputs.base import InputField, Inputs, active_fields, fields_of
from appraisal.inputs.spec import NUMERIC_KINDS, Spec
from appraisal.inputs.walk import Entry


@dataclass(frozen=True)
class Answer:
    spec: Spec
    shown: str = ""
    source: str = ""
    children: list["Answer"] = field(default_factory=list)  # Of a group; of a table, the columns.
    rows: list[list["Answer"]] = field(default_factory=list)

    @property
    def is_numeric(self) -> bool:
        return self.spec.kind in NUMERIC_KINDS

    @property
    def has_prose(self) -> bool:
        return any(column.spec.kind == "paragraph" for column in self.children)


def answers(
    model: type[Inputs],
    document: Mapping[str, Any],
    currency: str = "",
    hidden: Container[str] = (),
) -> list[Answer]:
    """Optional inputs that were left empty are left out; needed ones show as missing."""
    currency = document.get("currency") or currency
    found = (
        _answer(input_, document, currency)
        for input_ in active_fields(model, document)
        if input_.name not in hidden
    )
    return [
        answer
        for answer in found
        if answer.shown or answer.children or (answer.spec.needed and answer.spec.kind != "group")
    ]


def _answer(input_: InputField, document: Mapping[str, Any], currency: str) -> Answer:
    value, spec = document.get(input_.name, input_.default), input_.spec
    source = document.get("sources", {}).get(input_.name, "")
    if spec.kind == "table":
        return _table(input_, value or [], source, currency)
    if spec.kind == "group" or isinstance(value, dict):
        name = (value or {}).get("name", "")  # All that a table's cell shows of a register.
        return Answer(spec, name, children=answers(input_.model, value or {}, currency))
    return Answer(
        spec, Entry((), input_, value, document.get("currency") or currency).shown, source
    )


def _table(table: InputField, rows: list[dict[str, Any]], source: str, currency: str) -> Answer:
    used = [
        c
        for c in fields_of(table.model)
        if c.spec.kind != "key"
        if any(row.get(c.name) not in (None, c.default) for row in rows) or (rows and c.spec.needed)
    ]
    return Answer(
        table.spec,
        source=source,
        children=[Answer(column.spec) for column in used],
        rows=[[_answer(column, row, currency) for column in used] for row in rows],
    )
