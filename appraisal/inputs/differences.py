"""What differs between versions of a document."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from appraisal.inputs.base import Inputs
from appraisal.inputs.walk import entries, label_of
from appraisal.problems import Path
from appraisal.text import Text, msg


@dataclass(frozen=True)
class Difference:
    label: Text
    values: list[str]  # One per version, empty where that version has none.


def differences(
    versions: Sequence[tuple[type[Inputs], Mapping[str, Any]]],
    currency: str = "",
    hidden: Container[str | int] = (),
) -> list[Difference]:
    """The versions may be of different models, as two scenarios with different methods are."""
    shown = [dict(_shown(model, data, currency)) for model, data in versions]
    owners = {
        key: model for (model, _), values in zip(versions, shown, strict=True) for key in values
    }
    found = []
    for (path, is_source), model in owners.items():
        values = [version.get((path, is_source), "") for version in shown]
        if len(set(values)) > 1 and path[0] not in hidden:
            label = label_of(model, path)
            found.append(
                Difference(msg("Source of {input}", input=label) if is_source else label, values)
            )
    return found


def _shown(
    model: type[Inputs], data: Mapping[str, Any], currency: str
) -> Iterable[tuple[tuple[Path, bool], str]]:
    for entry in entries(model, data, currency):
        yield (entry.path, False), entry.shown
        yield (entry.path, True), entry.source
