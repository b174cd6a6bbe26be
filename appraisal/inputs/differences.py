"""What differs between versions of a document."""

import json
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

from appraisal.inputs.base import Inputs
from appraisal.inputs.walk import entries, row_name, steps_to
from appraisal.problems import Path
from appraisal.text import Text, listing, msg


@dataclass(frozen=True)
class Difference:
    label: Text
    values: list[str]  # One per version, empty where that version has none.


class _Key(NamedTuple):
    path: Path
    label: Text  # Two methods may mean different things by one name.
    is_source: bool


def differences(
    versions: Sequence[tuple[type[Inputs], Mapping[str, Any]]],
    currency: str = "",
    hidden: Container[str | int] = (),
) -> list[Difference]:
    """The versions may be of different models, as two scenarios with different methods are."""
    aligned = _aligned([data for _, data in versions])
    versions = [(model, data) for (model, _), data in zip(versions, aligned, strict=True)]
    shown = [dict(_shown(model, data, currency)) for model, data in versions]
    found = []
    for key in dict.fromkeys(key for version in shown for key in version):
        values = [version.get(key, "") for version in shown]
        if len(set(values)) > 1 and key.path[0] not in hidden:
            owners = [model for (model, _), own in zip(versions, shown, strict=True) if key in own]
            label = _label(owners, key.path, aligned)
            found.append(
                Difference(
                    msg("Source of {input}", input=label) if key.is_source else label, values
                )
            )
    return found


def _shown(
    model: type[Inputs], data: Mapping[str, Any], currency: str
) -> Iterable[tuple[_Key, str]]:
    for entry in entries(model, data, currency):
        yield _Key(entry.path, entry.field.spec.label, False), entry.shown
        yield _Key(entry.path, entry.field.spec.label, True), entry.source


def _label(owners: list[type[Inputs]], path: Path, versions: list[Any]) -> Text:
    """An input that several methods have is put under the name of each."""
    parts = list(dict.fromkeys(steps_to(model, path)[0] for model in owners))
    steps = steps_to(owners[0], path, *versions)
    return listing([listing(parts, " / "), *steps[1:]], " › ")


def _aligned(versions: list[Any]) -> list[Any]:
    """With None opposite each inserted row, so that the rows below it do not count as changed."""
    given = [version for version in versions if version]
    if len(given) < 2:
        return versions
    if all(isinstance(version, dict) for version in given):
        names = {name for version in given for name in version}
        inner = {name: _aligned([(each or {}).get(name) for each in versions]) for name in names}
        return [
            version and {name: inner[name][n] for name in version}
            for n, version in enumerate(versions)
        ]
    if not all(isinstance(rows, list) and isinstance(rows[0], dict) for rows in given):
        return versions
    tables = [rows or [] for rows in versions]
    lines = _in_sequence(*tables) if len(tables) == 2 else _by_name(tables)
    return [rows and [line[n] for line in lines] for n, rows in enumerate(versions)]


def _in_sequence(first: list[Any], second: list[Any]) -> list[Sequence[Any]]:
    """One was probably edited from the other, so a row may have been renamed or moved."""
    old, new = (
        [row_name(row) or json.dumps(row, sort_keys=True) for row in rows]
        for rows in (first, second)
    )
    spans = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return [pair for _, a, b, c, d in spans for pair in zip_longest(first[a:b], second[c:d])]


def _by_name(tables: list[list[Any]]) -> list[Sequence[Any]]:
    """Namesakes, and rows with no name, go by their order."""
    lines: dict[tuple[str, int], list[Any]] = defaultdict(lambda: [None] * len(tables))
    for n, rows in enumerate(tables):
        seen: Counter[str] = Counter()
        for row in rows:
            seen[name := row_name(row)] += 1
            lines[name, seen[name]][n] = row
    return list(lines.values())
