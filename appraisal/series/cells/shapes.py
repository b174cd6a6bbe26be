"""Cells grouped by shape: `31/12/2020` has the shape `99/99/9999`.

A column of a million cells has a handful of shapes. Each is understood once, by a regular
expression, and its digits are then read for all its cells at once.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from appraisal.series.grid import Cells, Integers
from appraisal.series.vocabulary import LONGEST_LABEL

_NINES = str.maketrans("012345678", "9" * 9)
_BETWEEN = "\x00"  # No decoded text holds one.


def shape_of(cell: str) -> str:
    return cell.strip()[:LONGEST_LABEL].translate(_NINES)


class Shapes:
    def __init__(self, cells: Cells) -> None:
        self._joined = _BETWEEN.join(cells.tolist())
        self._codes, self._shapes = self._factorize(len(cells))

    def _factorize(self, count: int) -> tuple[Integers, list[str]]:
        shaped = self._joined.translate(_NINES) + _BETWEEN
        first = shaped[: shaped.index(_BETWEEN) + 1]
        if len(shaped) == len(first) * count and shaped == first * count:
            return np.zeros(count, dtype=np.int64), [first[:-1]]
        codes, shapes = pd.factorize(np.array(shaped.split(_BETWEEN)[:count], dtype=object))
        return codes, shapes.tolist()

    def __iter__(self) -> Iterator[tuple[str, Integers]]:
        """Each shape, with the positions of its cells."""
        narrow = self._codes.astype(np.min_scalar_type(len(self._shapes)))  # It sorts by radix.
        order = np.argsort(narrow, kind="stable")
        ends = np.cumsum(np.bincount(self._codes))
        return zip(self._shapes, np.split(order, ends[:-1]), strict=False)

    def digits(self, positions: Integers, span: tuple[int, int]) -> Integers:
        """The whole number written at `span` in each of these cells."""
        starts = self._starts[positions]
        number = np.zeros(len(positions), dtype=np.int64)
        for offset in range(*span):
            number *= 10
            number += self._digit_values[offset:][starts]
        return number

    @cached_property
    def _digit_values(self) -> np.ndarray[tuple[int, ...], np.dtype[np.uint8]]:
        one_byte_each = self._joined.encode("ascii", errors="replace")
        return np.frombuffer(one_byte_each, dtype=np.uint8) - np.uint8(ord("0"))

    @cached_property
    def _starts(self) -> Integers:
        lengths = np.array([len(shape) + 1 for shape in self._shapes], dtype=np.int64)[self._codes]
        return np.cumsum(lengths) - lengths
