"""What differs between versions of a document."""

import json
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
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
    if len(versions) == 2:
        aligned = _aligned(versions[0][1], versions[1][1])
        versions = [(model, data) for (model, _), data in zip(versions, aligned, strict=True)]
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


def _aligned(first: Any, second: Any) -> tuple[Any, Any]:
    """With None opposite each inserted row, so that the rows below it do not count as changed."""
    if isinstance(first, dict) and isinstance(second, dict):
        shared = {
            name: _aligned(first[name], second[name]) for name in first.keys() & second.keys()
        }
        return first | {n: pair[0] for n, pair in shared.items()}, second | {
            n: pair[1] for n, pair in shared.items()
        }
    if not all(
        isinstance(rows, list) and rows and isinstance(rows[0], dict) for rows in (first, second)
    ):
        return first, second
    old, new = ([json.dumps(row, sort_keys=True) for row in rows] for rows in (first, second))
    spans = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    pairs = [pair for _, a, b, c, d in spans for pair in zip_longest(first[a:b], second[c:d])]
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]
