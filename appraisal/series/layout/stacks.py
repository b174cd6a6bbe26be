"""Several series in one column: stations, variables or versions, one under another."""

import re
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from appraisal.problems import InputError
from appraisal.series.grid import Cells, Integers, fill_down
from appraisal.series.inquiry import Inquiry, as_options, matching
from appraisal.series.layout.frame import Column, Frame
from appraisal.series.layout.row_times import RowTimes
from appraisal.series.layout.sources import Fit, fit
from appraisal.series.timeseries import SeriesKind
from appraisal.series.vocabulary import IDENTIFIER, STATION, VARIABLE, VERSION, words
from appraisal.text import msg, verbatim
from appraisal.text.folding import fold

ALL_STATIONS = "all"
_MOST_SERIES = 2_000
_UNREAD_PERIOD = re.compile(r"^(semana|week|[dq]\w+cena|decada|dekad|\w+mestre|quarter)\b")


@dataclass(frozen=True, eq=False)
class Key:
    """What a column says of each selected row."""

    name: str
    labels: list[str]
    codes: Integers

    @classmethod
    def of(cls, name: str, cells: Cells) -> Self:
        codes, written = pd.factorize(cells[fill_down(cells != "")])
        tidy = [" ".join(cell.split()) for cell in written]
        merged, labels = pd.factorize(np.array(tidy, dtype=object))
        return cls(name, labels.tolist(), merged[codes])


@dataclass(frozen=True, eq=False)
class Selection:
    rows: Integers
    variable: str = ""  # The label of the rows, and what the comments say of it.
    summed: Key | None = None  # The stations, where they are to be added up.
    version: Key | None = None


@dataclass(frozen=True, eq=False)
class Stack:
    frame: Frame
    times: RowTimes
    spare: list[Column]  # Neither time nor readings.
    kind: SeriesKind
    inquiry: Inquiry

    def select(self, rows: Integers, variable_answer: str | None) -> Selection:
        selection = Selection(rows)
        if variable := self._named_key(VARIABLE, rows) or self._named_key(VARIABLE, rows, least=1):
            selection = self._one_variable(selection, variable, variable_answer)
        if station := self._station_key(selection.rows):
            selection = self._one_station(selection, station)
        if not selection.summed and not (variable and station):
            selection = self._split_further(selection, bool(station), variable_answer)
        return replace(selection, version=self._named_key(VERSION, selection.rows))

    def _key(self, column: Column, rows: Integers) -> Key:
        return Key.of(column.name, self.frame.cells(column)[rows])

    def _named_key(self, names: re.Pattern[str], rows: Integers, least: int = 2) -> Key | None:
        named = [column for column in self.spare if names.search(column.words)]
        if names is VARIABLE:  # A description says more than a code.
            named.sort(key=lambda column: column.kind != "text")
        keys = (self._key(column, rows) for column in named)
        most = min(_MOST_SERIES, len(rows) if names is VARIABLE else len(rows) // 2 + 1)
        return next((key for key in keys if least <= len(key.labels) <= most), None)

    def _station_key(self, rows: Integers) -> Key | None:
        captioned = self.times.captions.stations()
        key = self._named_key(STATION, rows) if captioned is None else Key.of("", captioned[rows])
        return key if key and len(key.labels) > 1 else self._leading_identifier(rows)

    def _leading_identifier(self, rows: Integers) -> Key | None:
        """A first column of codes, each in one stretch. Further right, a code is a quality flag."""
        if not self.spare or self.spare[0].index or not IDENTIFIER.search(self.spare[0].words):
            return None
        key = self._key(self.spare[0], rows)
        in_stretches = np.count_nonzero(np.diff(key.codes)) == len(key.labels) - 1
        return key if in_stretches and 1 < len(key.labels) <= len(rows) // 10 else None

    def _split_further(
        self, selection: Selection, has_station: bool, answer: str | None
    ) -> Selection:
        key = self._separating_key(selection.rows)
        if key is None:
            return selection
        if _UNREAD_PERIOD.search(words(key.name)):
            raise InputError(
                msg(
                    "The periods in “{column}” cannot be read. Write the date on which each "
                    "starts, at a step of up to a month.",
                    column=key.name,
                )
            )
        if has_station:
            return self._one_variable(selection, key, answer)
        return self._one_station(selection, key)

    def _moments(self, rows: Integers) -> Integers:
        """One number for each distinct time."""
        moments = np.zeros(len(rows), dtype=np.int64)
        for part in self.times.parts.values():
            moments = moments * 10_007 + part[rows]
        return moments

    def _separating_key(self, rows: Integers) -> Key | None:
        """The column, whatever its header, that tells apart rows with the same time."""
        candidates = [c for c in self.spare if c.variety < max(len(c.sample) * 0.6, 3)]
        titles = self.times.captions.titles(self.frame.grid.text(self.frame.heading.top))
        if not self.times.parts or (not candidates and titles is None):
            return None
        moments = self._moments(rows)
        repeats = _count_repeats(moments)
        if repeats < max(2, len(rows) // 200):  # A clock put back repeats one hour a year.
            return None
        keys = [self._key(column, rows) for column in candidates]
        keys += [] if titles is None else [Key.of("", titles[rows])]
        left = {
            key: _count_repeats(moments * _MOST_SERIES + key.codes)
            for key in keys
            if len(key.labels) <= min(_MOST_SERIES, len(rows) // 2)
        }
        best = min(left, key=lambda key: (left[key], len(key.labels)), default=None)
        if best is None or left[best] > repeats // 10 or self._is_version(best):
            return None
        return best

    def _is_version(self, key: Key) -> bool:
        return any(c.name == key.name and VERSION.search(c.words) for c in self.spare)

    def _one_variable(self, selection: Selection, key: Key, answer: str | None) -> Selection:
        described = {name: f"{name} {self.frame.legend_of(name)}".strip() for name in key.labels}
        if len(described) == 1 and fit(described[key.labels[0]], self.kind) > Fit.OTHER_QUANTITY:
            return replace(selection, variable=described[key.labels[0]])
        named = [name for name in key.labels if fit(described[name], self.kind) == Fit.NAMED]
        chosen = self.inquiry.settle(
            "variable",
            msg("Variable"),
            {name: verbatim(description) for name, description in described.items()},
            named[0] if len(named) == 1 else None,
            doubt=msg("It is not clear which variable in “{column}” to read.", column=key.name),
            answer=answer or matching(self.inquiry.choices.station or "", key.labels),
        )
        rows = selection.rows[key.codes == key.labels.index(chosen)]
        return replace(selection, rows=rows, variable=described[chosen])

    def _one_station(self, selection: Selection, key: Key) -> Selection:
        overlapping = _count_repeats(self._moments(selection.rows)) > 0
        together = msg("All, added up") if overlapping else msg("All, one after another")
        chosen = self.inquiry.settle(
            "station",
            msg("Station"),
            as_options(key.labels)
            | ({} if ALL_STATIONS in key.labels else {ALL_STATIONS: together}),
            None,
            doubt=msg("The file holds several stations or series."),
            answer=self._station_answer(key, selection.rows),
        )
        if chosen in key.labels:
            return replace(selection, rows=selection.rows[key.codes == key.labels.index(chosen)])
        return replace(selection, summed=key if overlapping else None)

    def _station_answer(self, key: Key, rows: Integers) -> str | None:
        """A station listed by its code may be asked for by its name, or without leading zeros."""
        answer = self.inquiry.choices.station
        if not answer or matching(answer, key.labels):
            return answer
        first_rows = rows[np.unique(key.codes, return_index=True)[1]]
        found = [
            label
            for label, row in zip(key.labels, first_rows, strict=True)
            if fold(answer).lstrip("0")
            in (fold(self.frame.row(row)[c.index]).lstrip("0") for c in self.spare)
        ]
        return found[0] if len(found) == 1 else answer


def _count_repeats(numbers: Integers) -> int:
    return len(numbers) - len(pd.unique(numbers))
