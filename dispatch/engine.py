"""Dispatch by merit order (Metodología de Preinversión para Proyectos de Energía, part 4.III).

The cheapest units run first. Units of equal cost, the project among them, share the load in
proportion to their capacity, so the order of the rows never matters.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Amount, Array

_SAME_COST = 1e-12  # Relative: costs that differ only by a currency conversion's rounding.


@dataclass(frozen=True)
class Fleet:
    """One entry per unit, in any order."""

    capacity_mw: Array
    cost_per_mwh: Array

    @cached_property
    def _levels(self) -> Array:
        return np.unique(self.cost_per_mwh)

    @cached_property
    def _level_of_unit(self) -> NDArray[np.intp]:
        return np.searchsorted(self._levels, self.cost_per_mwh)

    def _stacked(self, per_unit: Array) -> Array:
        """The running total up the merit order, one entry per cost level, starting at 0."""
        return np.concatenate([[0.0], np.cumsum(np.bincount(self._level_of_unit, per_unit))])

    @cached_property
    def _stacked_mw(self) -> Array:
        return self._stacked(self.capacity_mw)

    def hourly_cost(self, load_mw: Array, price_per_mwh: Array) -> Array:
        """The cost of an hour at each load, with each unit's energy valued at its price."""
        return np.asarray(
            np.interp(load_mw, self._stacked_mw, self._stacked(self.capacity_mw * price_per_mwh))
        )

    def unserved_mw(self, load_mw: Array) -> Array:
        shortage = load_mw - self._stacked_mw[-1]
        return np.where(shortage > 1e-12 * load_mw, shortage, 0.0)

    def output_mw(self, load_mw: Array) -> Array:
        """Shape (units, loads)."""
        below = self._stacked_mw[self._level_of_unit, np.newaxis]
        level_mw = np.diff(self._stacked_mw)[self._level_of_unit, np.newaxis]
        return _share_of_level(load_mw - below, self.capacity_mw[:, np.newaxis], level_mw)

    def newcomer_output_mw(
        self, load_mw: Array, available_mw: Amount, cost_per_mwh: Amount
    ) -> Array:
        """What one more unit would generate, given its place in the merit order."""
        cheaper = self._stacked_mw[
            np.searchsorted(self._levels, cost_per_mwh * (1 - _SAME_COST), "left")
        ]
        no_dearer = self._stacked_mw[
            np.searchsorted(self._levels, cost_per_mwh * (1 + _SAME_COST), "right")
        ]
        return _share_of_level(load_mw - cheaper, available_mw, no_dearer - cheaper + available_mw)


def _share_of_level(load_left_mw: Array, own_mw: Amount, level_mw: Amount) -> Array:
    share = own_mw / np.where(np.asarray(level_mw) > 0, level_mw, 1.0)
    return np.asarray(np.clip(load_left_mw, 0.0, level_mw) * share)


@dataclass(frozen=True)
class Dispatch:
    """The system with and without the project. Loads have shape (..., years, blocks)."""

    fleet: Fleet
    hours: Array
    load_mw: Array
    project_mw: Array

    @property
    def residual_mw(self) -> Array:
        """The load left to the fleet with the project."""
        return self.load_mw - self.project_mw

    @property
    def project_mwh(self) -> Array:
        return self.project_mw @ self.hours

    def fleet_cost(self, load_mw: Array, price_per_mwh: Array) -> Array:
        return self.fleet.hourly_cost(load_mw, price_per_mwh) @ self.hours

    def gross_savings(self, price_per_mwh: Array) -> Array:
        """Yearly, before the project's own variable cost."""
        return self.fleet_cost(self.load_mw, price_per_mwh) - self.fleet_cost(
            self.residual_mw, price_per_mwh
        )

    def unserved_mwh(self, load_mw: Array) -> Array:
        return self.fleet.unserved_mw(load_mw) @ self.hours


def dispatch(
    fleet: Fleet, hours: Array, load_mw: Array, available_mw: Array, cost_per_mwh: Amount
) -> Dispatch:
    """`available_mw` and `cost_per_mwh` are the project's, by year, and hold in every block."""
    project_mw = fleet.newcomer_output_mw(
        load_mw, available_mw[..., np.newaxis], np.asarray(cost_per_mwh)[..., np.newaxis]
    )
    return Dispatch(fleet, hours, load_mw, project_mw)
