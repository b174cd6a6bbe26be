"""Readings on their way to a series, each still tied to its line of the file."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np

from appraisal.series.grid import Integers, Mask
from appraisal.series.inquiry import Inquiry, on_lines
from appraisal.series.timeseries import Floats, Stamps
from appraisal.text import msg, qty


@dataclass(frozen=True, eq=False)
class Readings:
    stamps: Stamps
    values: Floats
    lines: Integers
    rows: Integers  # The position of each one's row among those selected.
    companions: dict[str, Floats] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, which: Mask | Integers) -> Self:
        return type(self)(
            self.stamps[which],
            self.values[which],
            self.lines[which],
            self.rows[which],
            {name: values[which] for name, values in self.companions.items()},
        )

    def without(self, unwanted: Mask) -> Self:
        return self[~unwanted] if unwanted.any() else self


def valid_readings(readings: Readings, blank: Mask, matrix: bool, inquiry: Inquiry) -> Readings:
    """`blank` marks the cells that are empty or say so, as against those reported already."""
    impossible, absent = np.isnat(readings.stamps), np.isnan(readings.values)
    if (lost := impossible & ~absent).any():
        message = msg(
            "Readings on dates that do not exist were left out: {count}, on {lines}.",
            count=qty(lost.sum(), decimals=0),
            lines=on_lines(readings.lines[lost]),
        )
        inquiry.warn("impossible_dates", message)
    if not matrix and (padding := impossible & absent).any():
        message = msg(
            "Rows with no value and a date that does not exist were skipped, on {lines}.",
            lines=on_lines(readings.lines[padding]),
        )
        inquiry.note("impossible_blank_dates", message)
    if (missing := blank & ~impossible).any():
        message = msg(
            "Missing values: {count}, on {lines}.",
            count=qty(missing.sum(), decimals=0),
            lines=on_lines(readings.lines[missing]),
        )
        inquiry.warn("missing_values", message)
    return readings.without(impossible | absent)
