"""What is dispatched. Figures by case (a year of a draw) share any leading axes that broadcast."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array

Indices = NDArray[np.intp]
Storage = Literal["month", "year"]


@dataclass(frozen=True)
class Periods:
    """The blocks or the hours of one year. Without a calendar, all are in month 0."""

    hours: Array
    month: Indices
    load_mw: Array

    @cached_property
    def hours_by_month(self) -> Array:
        """Shape (periods, months), so that power @ this is each month's energy."""
        return np.asarray(
            (self.month[:, np.newaxis] == np.arange(self.month.max() + 1))
            * self.hours[:, np.newaxis]
        )


@dataclass(frozen=True)
class Generator:
    """Has `power_mw` × `pattern` available in each period.

    A reservoir may instead generate that energy at any time of its month or year, up to `limit_mw`.
    """

    power_mw: Array  # By case.
    cost_per_mwh: Array  # By case.
    pattern: Array | None = None  # Shape (..., periods); None is flat.
    must_run: float = 0.0  # The share of what is available that is generated regardless.
    storage: Storage | None = None
    limit_mw: Array | None = None  # By case.

    @property
    def available_mw(self) -> Array:
        power = self.power_mw[..., np.newaxis]
        return power if self.pattern is None else power * self.pattern

    def available_mwh(self, periods: Periods) -> Array:
        hours = periods.hours.sum() if self.pattern is None else self.pattern @ periods.hours
        return np.asarray(self.power_mw * hours)

    def in_cases(self, shape: tuple[int, ...], cases: tuple[Indices, ...]) -> Self:
        """With one flat axis of the chosen cases."""

        def chosen(values: Array, *more: int) -> Array:
            return np.broadcast_to(values, (*shape, *more))[cases]

        pattern = self.pattern
        if pattern is not None and pattern.ndim > 1:
            pattern = chosen(pattern, pattern.shape[-1])
        limit_mw = None if self.limit_mw is None else chosen(self.limit_mw)
        return replace(
            self,
            power_mw=chosen(self.power_mw),
            cost_per_mwh=chosen(self.cost_per_mwh),
            pattern=pattern,
            limit_mw=limit_mw,
        )


@dataclass(frozen=True)
class Grid:
    periods: Periods
    load_scale: Array  # By case.
    generators: list[Generator]

    @cached_property
    def figures_by_case(self) -> list[Array]:
        own = (
            figure
            for each in self.generators
            for figure in (each.power_mw, each.cost_per_mwh, each.limit_mw)
        )
        return [self.load_scale, *(figure for figure in own if figure is not None)]

    @cached_property
    def shape(self) -> tuple[int, ...]:
        patterns = (each.pattern.shape[:-1] for each in self.generators if each.pattern is not None)
        return np.broadcast_shapes(
            *{figure.shape for figure in self.figures_by_case}, *set(patterns)
        )

    @property
    def load_mw(self) -> Array:
        return self.load_scale[..., np.newaxis] * self.periods.load_mw

    def in_cases(self, cases: tuple[Indices, ...]) -> "Grid":
        scale = np.broadcast_to(self.load_scale, self.shape)[cases]
        return Grid(
            self.periods, scale, [each.in_cases(self.shape, cases) for each in self.generators]
        )

    def with_one_more(self, generator: Generator) -> "Grid":
        return replace(self, generators=[*self.generators, generator])
