"""Puts registers' content in place of the ids in a saved document."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from django.apps import apps

from appraisal.inputs.base import InputField, Inputs, active_fields
from appraisal.inputs.validation import fields_along, problems_in
from appraisal.inputs.walk import label_of
from appraisal.problems import Problem
from appraisal.text import msg

if TYPE_CHECKING:
    from appraisal.editing.models import Document, Register

LARGEST_ID = 2**63 - 1


@cache
def register_of(field_register: str) -> tuple[type["Register"], str]:
    """The model and qualifier behind a name such as "power_system" or "series.demand"."""
    key, _, qualifier = field_register.partition(".")
    models: list[Any] = list(apps.get_models())
    return next(model for model in models if vars(model).get("register_key") == key), qualifier


def map_references(
    model: type[Inputs], document: "Document", replace: Callable[[InputField, Any], Any]
) -> "Document":
    mapped = dict(document)
    for field in active_fields(model, document):
        value = document.get(field.name)
        if value is None:
            continue
        if field.spec.kind == "reference":
            mapped[field.name] = replace(field, value)
        elif field.spec.kind == "group":
            mapped[field.name] = map_references(field.model, value, replace)
        elif field.spec.kind == "table":
            mapped[field.name] = [map_references(field.model, row, replace) for row in value]
    return mapped


class Resolver:
    """Reads each entry once, however many documents refer to it."""

    def __init__(self) -> None:
        self._entries: dict[tuple[str, int, int | None], Register | None] = {}

    def entry(self, field: InputField, pk: object, owner_id: int | None) -> "Register | None":
        if type(pk) is not int or not 0 < pk <= LARGEST_ID:
            return None
        key = (field.spec.register, pk, owner_id)
        if key not in self._entries:
            register, qualifier = register_of(field.spec.register)
            self._entries[key] = register.usable_by(owner_id, qualifier).filter(pk=pk).first()
        return self._entries[key]

    def resolved(
        self, model: type[Inputs], document: "Document", owner_id: int | None
    ) -> "Document":
        """An id that the institution may not use becomes a missing input."""

        def content(field: InputField, pk: object) -> "Document | None":
            entry = self.entry(field, pk, owner_id)
            return self.resolved(field.model, entry.as_input(), owner_id) if entry else None

        return map_references(model, document, content)

    def named(self, model: type[Inputs], document: "Document", owner_id: int | None) -> "Document":
        """With each entry's name, for people to read."""
        return map_references(
            model, document, lambda field, pk: str(self.entry(field, pk, owner_id) or pk)
        )

    def problems(
        self, model: type[Inputs], document: "Document", owner_id: int | None
    ) -> list[Problem]:
        found = problems_in(model, self.resolved(model, document, owner_id))
        return [_at_reference(model, problem) for problem in found]


def _at_reference(model: type[Inputs], problem: Problem) -> Problem:
    """A fault inside a register is shown at the field that chose it, and does not block saving."""
    for depth, step in enumerate(fields_along(model, problem.path[:-1]), start=1):
        if isinstance(step, InputField) and step.spec.kind == "reference":
            where = label_of(step.model, problem.path[depth:])
            message = msg(
                "Open this entry and correct it. {where}: {problem}",
                where=where,
                problem=problem.message,
            )
            return Problem(message, problem.path[:depth], "inconsistent")
    return problem
