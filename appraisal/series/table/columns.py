"""What a table should hold, and which column of a file is which."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from appraisal.series.table.units import conversion, split_header
from appraisal.series.vocabulary import words
from appraisal.text import Locale, Text

Value = float | int | str | bool | None

_LINKING_WORDS = {"de", "del", "la", "el", "of", "the", "da", "do"}
_LEAST = {"min", "minima", "minimo", "minimum"}  # A minimum output is not a capacity.
_EXACT, _WITHOUT_UNIT, _CONTAINED, _BY_UNIT = 4, 3, 2, 1


@dataclass(frozen=True)
class TableColumn:
    key: str
    label: Text
    kind: Literal["text", "number", "integer", "percent", "boolean", "choice", "date"]
    unit: str = ""
    aliases: tuple[str, ...] = ()
    required: bool = False
    options: Mapping[str, Text] = field(default_factory=dict)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "integer", "percent")

    @property
    def names(self) -> list[str]:
        return [self.key, *in_both_languages(self.label), *self.aliases]

    def is_named_with(self, text: str) -> bool:
        """Whether all its words are among those of the column's own names."""
        own = {word for name in self.names for word in _keywords(name)}
        return bool(_keywords(text)) and set(_keywords(text)) <= own


@dataclass(frozen=True)
class Match:
    index: int
    certain: bool


def in_both_languages(text: Text) -> list[str]:
    return [text.render(Locale("en")), text.render(Locale("es"))]


def match_headers(headers: Sequence[str], columns: Sequence[TableColumn]) -> dict[str, Match]:
    """The closest pairs first, each header and each column at most once."""
    pairs = [
        (closeness, _fits_unit(header, column), -index, -position)
        for position, column in enumerate(columns)
        for index, header in enumerate(headers)
        if header and (closeness := _closeness(header, column))
    ]
    matches: dict[str, Match] = {}
    for closeness, _, index, position in sorted(pairs, reverse=True):
        key, taken = columns[-position].key, {match.index for match in matches.values()}
        if key not in matches and -index not in taken:
            tied = sum(p[0] == closeness and p[3] == position for p in pairs) > 1
            matches[key] = Match(-index, certain=closeness >= _WITHOUT_UNIT and not tied)
    return matches


@lru_cache(maxsize=4096)
def _keywords(text: str) -> tuple[str, ...]:
    return tuple(word for word in words(text).split() if word not in _LINKING_WORDS)


def _closeness(header: str, column: TableColumn) -> int:
    names = column.names
    if _keywords(header) in filter(None, map(_keywords, names)):
        return _EXACT
    stated = split_header(header)
    bare_names = [keywords for name in names if (keywords := _keywords(split_header(name).name))]
    if _keywords(stated.name) in bare_names:
        return _WITHOUT_UNIT
    if stated.unit and not _fits_unit(header, column):
        return 0
    if _LEAST & set(_keywords(stated.name)) - {word for name in bare_names for word in name}:
        return 0
    if any(set(name) <= set(_keywords(stated.name)) for name in bare_names):
        return _CONTAINED
    return _BY_UNIT if stated.unit and column.required else 0


def _fits_unit(header: str, column: TableColumn) -> bool:
    unit = split_header(header).unit
    if column.kind == "percent":
        return unit in ("%", "pct", "pu")
    return bool(unit and column.unit) and conversion(unit, column.unit) is not None
