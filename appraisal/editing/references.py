"""Puts registers' content in place of the ids in a saved document."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeGuard

from django.apps import apps
from django.db.models import BigIntegerField, Value

from appraisal.inputs.base import InputField, Inputs, active_fields
from appraisal.inputs.validation import fields_along, problems_in
from appraisal.inputs.walk import label_of
from appraisal.problems import Problem
from appraisal.text import msg

if TYPE_CHECKING:
    from appraisal.editing.models import Document, Editable, Register

LARGEST_ID = 2**63 - 1
_OWNERS_AT_ONCE = 200  # SQLite joins at most 500 queries in a union.

_Owned = tuple[type[Inputs], "Document", int | None]
_IdsByOwner = dict[int | None, set[int]]


def _is_id(pk: object) -> TypeGuard[int]:
    return type(pk) is int and 0 < pk <= LARGEST_ID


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
        if not _is_id(pk):
            return None
        key = (field.spec.register, pk, owner_id)
        if key not in self._entries:
            register, qualifier = register_of(field.spec.register)
            self._entries[key] = register.usable_by(owner_id, qualifier).filter(pk=pk).first()
        return self._entries[key]

    def read_ahead(self, rows: Iterable["Editable"]) -> None:
        """Reads the entries of many rows with one query for each register, whoever owns them."""
        documents = [(row.model, row.document, row.owner_id) for row in rows]
        while documents:  # Entries may refer to further entries.
            documents = [
                (field.model, entry.as_input(), owner_id)
                for field, wanted in self._unread(documents).values()
                for owner_id, entry in self._read(field, wanted)
            ]

    def _unread(self, documents: list[_Owned]) -> dict[str, tuple[InputField, _IdsByOwner]]:
        unread: dict[str, tuple[InputField, _IdsByOwner]] = {}

        def note(owner_id: int | None, field: InputField, pk: Any) -> None:
            register = field.spec.register
            if _is_id(pk) and (register, pk, owner_id) not in self._entries:
                unread.setdefault(register, (field, defaultdict(set)))[1][owner_id].add(pk)

        for model, document, owner_id in documents:
            map_references(model, document, partial(note, owner_id))
        return unread

    def _read(
        self, field: InputField, wanted: _IdsByOwner
    ) -> Iterator[tuple[int | None, "Register"]]:
        register, qualifier = register_of(field.spec.register)
        of_each_owner = [
            register.usable_by(owner_id, qualifier)
            .filter(pk__in=ids)
            .annotate(usable_for=Value(owner_id, BigIntegerField()))
            .order_by()
            for owner_id, ids in wanted.items()
        ]
        for start in range(0, len(of_each_owner), _OWNERS_AT_ONCE):
            first, *others = of_each_owner[start : start + _OWNERS_AT_ONCE]
            for entry in first.union(*others, all=True) if others else first:
                self._entries[field.spec.register, entry.pk, entry.usable_for] = entry
                yield entry.usable_for, entry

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
