"""From a JSON document to typed inputs, or to every problem in it, in words."""

import json
from collections.abc import Iterator
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from appraisal.inputs.base import InputField, Inputs, active_fields, fields_of
from appraisal.problems import InputError, Path, Problem
from appraisal.text import Text, msg, qty
from appraisal.text.messages import PERCENT

InputsT = TypeVar("InputsT", bound=Inputs)

NEEDED = msg("This is needed.")
NEEDS_ROWS = msg("Add at least one row.")
NOT_A_NUMBER = msg("Enter a number.")
NOT_A_WHOLE_NUMBER = msg("Enter a whole number.")
NOT_A_DATE = msg("Enter a date as year-month-day, such as 2026-03-31.")

_BOUNDS = {
    "gt": msg("Must be more than {limit}."),
    "ge": msg("Must be {limit} or more."),
    "lt": msg("Must be less than {limit}."),
    "le": msg("Must be {limit} or less."),
}
_BY_ERROR_FAMILY = {
    "float": NOT_A_NUMBER,
    "finite": NOT_A_NUMBER,
    "int": NOT_A_WHOLE_NUMBER,
    "date": NOT_A_DATE,
    "datetime": msg("Enter a date and time, such as 2026-03-31T18:00."),
    "bool": msg("Must be true or false."),
    "string": msg("Enter text, without control characters."),
    "list": msg("Must be a list."),
    "model": msg("Must be an object of named inputs."),
    "dict": msg("Must be an object of named inputs."),
    "extra": msg("There is no such input."),
}


def validate(model: type[InputsT], data: object, *, on_page: bool = False) -> InputsT:
    """Raises an `InputError` with every problem.

    `on_page` words rates as percentages, and passes over inputs that do not apply: a form hides
    them, whereas a document that gives one expects it to count.
    """
    faults: list[Problem] = []
    applicable = _applicable(model, data, (), faults)
    if on_page:
        faults = [problem for problem in faults if problem.kind == "missing"]
    try:
        inputs = model.model_validate(applicable)
    except ValidationError as error:
        found = [p for detail in error.errors() for p in _problems(model, detail, on_page)]
        reported = {problem.path for problem in faults}
        raise InputError(*(p for p in found if p.path not in reported), *faults) from None
    if faults:
        raise InputError(*faults)
    return inputs


def problems_in(model: type[Inputs], data: object, *, on_page: bool = True) -> list[Problem]:
    try:
        validate(model, data, on_page=on_page)
    except InputError as error:
        return error.problems
    return []


def _applicable(model: type[Inputs], data: object, path: Path, faults: list[Problem]) -> object:
    """`data` without blanks or inputs that do not apply. Their faults go in `faults`."""
    if not isinstance(data, dict):
        return data
    declared = {field.name for field in fields_of(model)}
    kept = {name: value for name, value in data.items() if name not in declared}
    active = active_fields(model, data)
    for field in fields_of(model):
        if (
            field not in active
            and field.spec.when
            and data.get(field.name) not in (None, field.default)
        ):
            chooser, values = field.spec.when
            message = msg(
                "This counts only when {input} is {values}.",
                input=chooser,
                values=" | ".join(map(json.dumps, values)),
            )
            faults.append(Problem(message, (*path, field.name)))
    for field in active:
        value, here = data.get(field.name), (*path, field.name)
        if value is None and field.spec.kind == "group" and field.spec.needed:
            value = {}
        if value in (None, "") or (value == [] and field.spec.kind in ("table", "picks")):
            if field.spec.needed:
                message = NEEDS_ROWS if field.spec.kind == "table" else NEEDED
                faults.append(Problem(message, here, "missing"))
        else:
            kept[field.name] = _applicable_inside(field, value, here, faults)
    return kept


def _applicable_inside(field: InputField, value: Any, path: Path, faults: list[Problem]) -> object:
    if field.nested is None:
        return value
    if field.spec.kind == "table" and isinstance(value, list):
        return [_applicable(field.model, row, (*path, n), faults) for n, row in enumerate(value)]
    return _applicable(field.model, value, path, faults)


def _problems(model: type[Inputs], detail: ErrorDetails, on_page: bool) -> Iterator[Problem]:
    path, cause = detail["loc"], detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        yield from (problem.under(*path) for problem in cause.problems)
    elif detail["type"] == "missing":
        yield Problem(NEEDED, path, "missing")
    else:
        yield Problem(_message(detail, field_at(model, path), on_page), path)


def _message(detail: ErrorDetails, field: InputField | None, on_page: bool) -> Text:
    context = detail.get("ctx", {})
    for bound, message in _BOUNDS.items():
        if bound in context:
            is_rate = field is not None and field.spec.unit == PERCENT
            return _out_of_range(message, context[bound], detail["input"], is_rate, on_page)
    if detail["type"] == "string_too_long":
        return msg("Use {limit} characters or fewer.", limit=qty(context["max_length"]))
    if detail["type"] == "too_long":
        return msg("Use {limit} rows or fewer.", limit=qty(context["max_length"]))
    if detail["type"] == "literal_error":
        return msg("Choose one of: {options}.", options=context["expected"])
    return _BY_ERROR_FAMILY.get(detail["type"].split("_")[0], msg("This value is not valid."))


def _out_of_range(bound: Text, limit: float, given: float, is_rate: bool, on_page: bool) -> Text:
    unit = PERCENT if is_rate and on_page else ""
    message = bound.model_copy(update={"values": {"limit": qty(limit, unit)}})
    if not is_rate or on_page or not 1 <= abs(given) <= 100:
        return message
    return msg(
        "{problem} Rates are fractions: for {percentage}, write {fraction}.",
        problem=message,
        percentage=qty(given / 100, PERCENT),
        fraction=qty(given / 100),
    )


def fields_along(model: type[Inputs], path: Path) -> Iterator[InputField | int]:
    """The field or row number at each step of a path, as far as the path is known."""
    current: type[Inputs] | None = model
    for step in path:
        if isinstance(step, int):
            yield step
            continue
        field = next((f for f in fields_of(current) if f.name == step), None) if current else None
        if field is None:
            return
        yield field
        current = field.nested


def field_at(model: type[Inputs], path: Path) -> InputField | None:
    steps = list(fields_along(model, path))
    last = steps[-1] if steps and len(steps) == len(path) else None
    return last if isinstance(last, InputField) else None
