"""Every input of a document, one at a time: for listings, differences and draws."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from appraisal.inputs.base import InputField, Inputs, active_fields, fields_of
from appraisal.inputs.spec import MONEY, NUMERIC_KINDS
from appraisal.inputs.validation import InputsT, fields_along
from appraisal.problems import Path
from appraisal.text import Text, current_locale, listing, msg, verbatim
from appraisal.text.messages import PERCENT, unit_label
from appraisal.text.numbers import format_exactly


@dataclass(frozen=True)
class Entry:
    path: Path
    field: InputField
    value: Any
    currency: str
    source: str = ""

    @property
    def unit(self) -> str:
        unit = self.field.spec.unit.replace(MONEY, self.currency)
        return "year" if (unit, self.value) == ("years", 1) else unit

    @property
    def shown(self) -> str:
        """The value in words, with every digit and its unit; empty where none was given."""
        spec = self.field.spec
        if self.value is None:
            return ""
        if spec.kind == "boolean":
            return str(msg("Yes") if self.value else msg("No"))
        if spec.kind == "table":
            return str(msg("Rows: {count}", count=sum(row is not None for row in self.value)))
        if spec.kind == "picks":
            return "\n".join(self.value)
        if spec.kind in NUMERIC_KINDS:
            unit = unit_label(self.unit)
            return f"{written_number(self.field, self.value)}\u00a0{unit}".strip()
        return str(spec.options.get(self.value, self.value))


def written_number(field: InputField, value: float) -> str:
    if field.spec.kind == "integer" and value < 10_000:
        return str(value)  # It may be a year, and nobody writes 2,026.
    is_rate = field.spec.unit == PERCENT
    return format_exactly(value, current_locale().number_format, percent=is_rate)


def entries(
    model: type[Inputs], data: Mapping[str, Any], currency: str = "", path: Path = ()
) -> Iterator[Entry]:
    """The inputs that apply, with defaults filled in. `data` may be incomplete."""
    currency = data.get("currency") or currency
    for field in active_fields(model, data):
        value, here = data.get(field.name, field.default), (*path, field.name)
        source = data.get("sources", {}).get(field.name, "")
        if field.spec.kind == "table":
            yield Entry(here, field, value or None, currency, source)
            for position, row in enumerate(value or ()):
                if row is not None:
                    yield from entries(field.model, row, currency, (*here, position))
        elif field.nested and isinstance(value, dict):
            yield from entries(field.model, value, currency, here)
        elif field.spec.kind not in ("group", "key"):
            yield Entry(here, field, value, currency, source)


def label_of(model: type[Inputs], path: Path, *documents: Mapping[str, Any]) -> Text:
    """Such as "Costs › Investment › row 2 › Amount", with a row's name if `documents` give one."""
    steps = steps_to(model, path, *documents)
    return listing(steps, " › ") if steps else verbatim("")


def steps_to(model: type[Inputs], path: Path, *documents: Mapping[str, Any]) -> list[Text]:
    return [
        _row_label([_value_at(each, path[:depth]) for each in documents], step)
        if isinstance(step, int)
        else step.spec.label
        for depth, step in enumerate(fields_along(model, path))
    ]


def row_name(row: Mapping[str, Any] | None) -> str:
    return str((row or {}).get("name") or "")


def _value_at(value: Any, path: Path) -> Any:
    for step in path:
        if isinstance(step, int):
            value = value[step] if isinstance(value, list) and step < len(value) else None
        else:
            value = value.get(step) if isinstance(value, Mapping) else None
    return value


def _row_label(versions: list[Any], position: int) -> Text:
    """Namesakes, and a row that was renamed, keep their number too."""
    tables = [rows for rows in versions if isinstance(rows, list) and position < len(rows)]
    names = list(dict.fromkeys(filter(None, (row_name(rows[position]) for rows in tables))))
    number = msg("row {number}", number=position + 1)
    if not names:
        return number
    if len(names) == 1 and all(list(map(row_name, rows)).count(names[0]) < 2 for rows in tables):
        return verbatim(names[0])
    return listing([verbatim(" / ".join(names)), verbatim(" ("), number, verbatim(")")], "")


def inputs_of_type(inputs: Inputs, wanted: type[InputsT]) -> Iterator[InputsT]:
    for field in fields_of(type(inputs)):
        value = getattr(inputs, field.name)
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, wanted):
                yield inner
            elif isinstance(inner, Inputs):
                yield from inputs_of_type(inner, wanted)
