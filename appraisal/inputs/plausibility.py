"""Values that are allowed, but look like a slip."""

from collections.abc import Iterator, Mapping
from typing import Any

from appraisal.inputs.base import Inputs
from appraisal.inputs.walk import entries, label_of
from appraisal.problems import Notice
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT


def suspect_rates(model: type[Inputs], document: Mapping[str, Any]) -> Iterator[Notice]:
    """Percentages so small that a fraction, such as 0.08, was probably typed for 8%."""
    for entry in entries(model, document):
        spec = entry.field.spec
        if spec.kind == "percent" and entry.value and abs(entry.value) < spec.least_usual:
            message = msg(
                "{input} is only {rate}. Was {meant} meant?",
                input=label_of(model, entry.path),
                rate=qty(entry.value, PERCENT),
                meant=qty(entry.value * 100, PERCENT),
            )
            yield Notice(code="very_small_rate", message=message)
