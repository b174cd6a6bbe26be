"""Readings on their way to a series, each still tied to its line of the file."""

from dataclasses import dataclass, field
from typing import Self

from appraisal.series.grid import Integers, Mask
from appraisal.series.timeseries import Floats, Stamps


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
