"""One function per kind of input. Each gives a pydantic field that carries its `Spec`.

An input without a `default` is needed. With `when=("basis", "energy")` it applies, and is needed,
only while the sibling `basis` has that value.
"""

from collections.abc import Mapping
from functools import partial
from typing import Any, TypedDict, Unpack

from pydantic import AfterValidator, Field

from appraisal.inputs.base import STORABLE_TEXT
from appraisal.inputs.currencies import CURRENCIES
from appraisal.inputs.spec import Kind, Spec
from appraisal.problems import InputError
from appraisal.text import Locale, Text, msg, verbatim
from appraisal.text.messages import PERCENT

LARGEST_AMOUNT = 1e15
SMALLEST_AMOUNT = 1e-30  # Other than zero. Products of smaller ones would underflow.
MAX_TABLE_ROWS = 200


class Common(TypedDict, total=False):
    default: Any
    help: Text
    advanced: bool
    often_needed: bool
    quickest: str
    when: tuple[Any, ...]
    aliases: tuple[str, ...]


class Numeric(Common, total=False):
    ge: float
    gt: float
    le: float
    lt: float
    vary: bool
    proposed_change: tuple[float, float]
    least_usual: float
    assumed: bool


def number(label: Text, unit: str = "", **options: Unpack[Numeric]) -> Any:
    return _numeric("number", label, unit, options, LARGEST_AMOUNT)


def integer(label: Text, unit: str = "", **options: Unpack[Numeric]) -> Any:
    return _numeric("integer", label, unit, options, 10**9)


def percent(label: Text, **options: Unpack[Numeric]) -> Any:
    """A fraction in documents and a percentage on the page; from 0 to 1 unless told otherwise."""
    return _numeric("percent", label, PERCENT, options, 1)


def text(label: Text, **options: Unpack[Common]) -> Any:
    return _declare("text", label, options, max_length=300, pattern=STORABLE_TEXT, strict=True)


def paragraph(label: Text, **options: Unpack[Common]) -> Any:
    limits = {"max_length": 20_000, "pattern": STORABLE_TEXT, "strict": True}
    return _declare("paragraph", label, options, **limits)


def flag(label: Text, **options: Unpack[Common]) -> Any:
    return _declare("boolean", label, {"default": False, **options}, strict=True)


def day(label: Text, **options: Unpack[Common]) -> Any:
    return _declare("date", label, options)


def choice(label: Text, among: Mapping[str, Text], **options: Unpack[Common]) -> Any:
    return _declare("choice", label, {"options": among, **options})


def currency(label: Text | None = None, **options: Unpack[Common]) -> Any:
    """The currency of the amounts beside it. Left empty, it is the project's."""
    usual = {"default": None, "advanced": True, "help": msg("Empty: the project's currency.")}
    declared = {"options": CURRENCIES, **({} if label else usual), **options}
    return _declare("currency", label or msg("Currency"), declared)


def group(label: Text, **options: Unpack[Common]) -> Any:
    return _declare("group", label, options)


def table(
    label: Text, max_rows: int = MAX_TABLE_ROWS, ordered: bool = False, **options: Unpack[Common]
) -> Any:
    return _declare(
        "table", label, {"max_rows": max_rows, "ordered": ordered, **options}, max_length=max_rows
    )


def reference(label: Text, register: str, **options: Unpack[Common]) -> Any:
    """An entry of a shared register: its id in a saved scenario, its whole content in a run."""
    return _declare("reference", label, {"register": register, **options})


def pick(label: Text, *, several: bool = False, **options: Unpack[Common]) -> Any:
    """A choice among things in the same project, which the edited row lists in `options`."""
    return _declare("picks" if several else "pick", label, options, max_length=MAX_TABLE_ROWS)


def row_key() -> Any:
    """An unseen identity, so that a `pick` follows a row through rewording and reordering."""
    return _declare("key", verbatim(""), {"default": None}, max_length=20)


def _numeric(kind: Kind, label: Text, unit: str, options: Numeric, largest: float) -> Any:
    declared: dict[str, Any] = {"unit": unit, **options}
    bounds = {name: declared.pop(name) for name in ("ge", "gt", "le", "lt") if name in declared}
    if not bounds.keys() & {"ge", "gt"}:
        bounds["ge"] = 0
    if not bounds.keys() & {"le", "lt"}:
        bounds["le"] = largest
    field = _declare(kind, label, declared, strict=True, **bounds)
    field.metadata.append(AfterValidator(_check_not_vanishing))
    return field


def _check_not_vanishing(value: float | None) -> float | None:
    if value and abs(value) < SMALLEST_AMOUNT:
        raise InputError(msg("This number is too small to compute with."))
    return value


def _declare(kind: Kind, label: Text, options: Mapping[str, Any], **constraints: Any) -> Any:
    declared = dict(options)
    needed = "default" not in declared
    if when := declared.pop("when", None):
        declared["when"] = (when[0], when[1:])
    default = declared.pop("default", ([] if kind == "table" else None) if when else ...)
    spec = Spec(kind, label, needed=needed, **declared)
    field = Field(
        default,
        title=label.render(Locale("en")),
        description=spec.help.render(Locale("en")) if spec.help else None,
        json_schema_extra=partial(_describe_in_schema, spec),
        **constraints,
    )
    field.metadata.append(spec)
    if spec.options:
        field.metadata.append(AfterValidator(partial(_check_option, spec)))
    return field


def _check_option(spec: Spec, value: str | None) -> str | None:
    if value is not None and value not in spec.options:
        raise InputError(msg("Choose one of: {options}.", options=", ".join(spec.options)))
    return value


def _describe_in_schema(spec: Spec, schema: dict[str, Any]) -> None:
    if spec.unit:
        schema["x-unit"] = "fraction" if spec.unit == PERCENT else spec.unit
    if spec.options:
        schema["enum"] = [*spec.options, *([None] if "anyOf" in schema else [])]
    if spec.when:
        schema["x-applies-when"] = {spec.when[0]: list(spec.when[1])}
    if spec.vary:
        schema["x-may-vary"] = True
