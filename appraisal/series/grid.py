"""A file as a rectangle of text cells, whatever it was saved as."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from appraisal.series.limits import check_extent

Cells = NDArray[np.object_]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Cells  # Rows by columns of str, with spaces as written.
    lines: Integers  # The line of the file on which each row starts.
    separator: str = ""  # Empty for a workbook or a single column.
    short_lines: tuple[int, ...] = ()  # Between spaces: they lack a cell, and it is unknown which.
    title: str = ""  # The name of its sheet.

    @classmethod
    def of(
        cls, rows: Sequence[Sequence[str]], lines: Sequence[int] = (), separator: str = ""
    ) -> Self:
        width = max(map(len, rows), default=0) or 1
        check_extent(len(rows), width)
        cells = np.full((len(rows), width), "", dtype=object)
        for position, row in enumerate(rows):
            cells[position, : len(row)] = row
        return cls(cells, np.array(lines or range(1, len(rows) + 1), dtype=np.int64), separator)

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def width(self) -> int:
        return int(self.cells.shape[1])

    def row(self, position: int) -> list[str]:
        return [cell.strip() for cell in self.cells[position]]

    def text(self, position: int) -> str:
        """The row's filled cells, two spaces apart."""
        return "  ".join(filter(None, self.row(position)))


def fill_down(known: Mask) -> Integers:
    """For each row, the nearest known one at or above it; itself where there is none."""
    positions = np.arange(len(known))
    above = np.maximum.accumulate(np.where(known, positions, -1))
    return np.where(above < 0, positions, above)


def one_row_per_line(text: str, separator: str, line_count: int, width: int) -> Grid | None:
    """The fast way. None where quotes span lines, since the line numbers would be lost."""
    check_extent(line_count, width)
    widest_row = separator.join(map(str, range(width)))
    try:
        table = pd.read_csv(
            io.BytesIO(f"{widest_row}\n{text}\n".encode(errors="replace")),
            sep=r"\s+" if separator == " " else separator,
            usecols=range(width),
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            engine="c",
        )
    except ValueError:
        return None
    if len(table) != line_count:
        return None
    return Grid(table.to_numpy(), np.arange(1, line_count + 1), separator)
