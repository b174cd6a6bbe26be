"""Values that are allowed, but look like a slip, or that nobody chose."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from appraisal.inputs.base import Inputs
from appraisal.inputs.validation import fields_along
from appraisal.inputs.walk import entries, label_of
from appraisal.problems import Notice, Path
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT


def suspect_rates(model: type[Inputs], document: Mapping[str, Any]) -> Iterator[Notice]:
    """Percentages so small that a fraction, such as 0.08, was probably typed for 8%."""
    for entry in entries(model, document):
        spec = entry.field.spec
        if spec.kind == "percent" and entry.value and abs(entry.value) < spec.least_usual:
            message = msg(
                "{input} is only {rate}. Was {meant} meant?",
                input=label_of(model, entry.path, document),
                rate=qty(entry.value, PERCENT),
                meant=qty(entry.value * 100, PERCENT),
            )
            yield Notice(code="very_small_rate", message=message)


def assumed_defaults(model: type[Inputs], document: Mapping[str, Any]) -> Iterator[Notice]:
    """A source shows that someone has checked the figure, and takes it off the list."""
    by_group: dict[Path, list[Text]] = defaultdict(list)
    for entry in entries(model, document):
        if entry.field.spec.assumed and entry.value == entry.field.default and not entry.source:
            figure = qty(entry.value, entry.unit)
            by_group[entry.path[:-1]].append(listing([entry.field.spec.label, figure], ": "))
    assumed = [
        listing([group.spec.label, " (", listing(figures, "; "), ")"], "")
        for path, figures in by_group.items()
        for group in [step for step in fields_along(model, path) if not isinstance(step, int)][-1:]
    ]
    if assumed:
        message = msg(
            "These inputs are at the program's own round figures. Change each, or confirm it by "
            "giving its source. {inputs}.",
            inputs=listing(assumed, ". "),
        )
        yield Notice(code="assumed_defaults", message=message, level="note")
