"""Power from flow: P = 9.81 · Q · Hn · η kW.

The *load* is the flow as a share of the design flow. Between the points of a turbine's table its
efficiency is a straight line in the load, and the head falls with the load squared, so power is a
polynomial on each piece. Its sum over a sorted record then needs only running sums of the flow's
powers, and any number of design flows costs little more than one.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from appraisal.arrays import Amount, Array
from hydro.plant.turbines import Points

WATER_KN_PER_M3 = 9.81
_ROUNDING = 1e-12  # A flow exactly at the technical minimum runs.


@dataclass(frozen=True)
class Curve:
    """The plant's turbine efficiency: intercept + slope × load, from each start to the next."""

    starts: Array
    intercepts: Array
    slopes: Array

    @classmethod
    def of(cls, points: Points, units: int) -> Self:
        """The fewest units that can take the flow share it equally."""
        loads, efficiencies = list(points), list(points.values())
        pieces = [(0.0, 0.0, 0.0)]
        for running in range(1, units + 1):
            least = max(loads[0], (running - 1) / running)
            edges = np.array([least, *(load for load in loads if least < load < 1), 1.0])
            heights, edges = np.interp(edges, loads, efficiencies), edges * running / units
            slopes = np.diff(heights) / np.diff(edges)
            # One more unit starts only once the others are more than full.
            nudge = 1 - _ROUNDING if running == 1 else 1 + _ROUNDING
            pieces += zip(
                edges[:-1] * nudge, heights[:-1] - slopes * edges[:-1], slopes, strict=True
            )
        return cls(*np.array(pieces).T)

    @property
    def minimum(self) -> float:
        return float(self.starts[1])

    def at(self, load: Array) -> Array:
        piece = np.searchsorted(self.starts, load, side="right") - 1
        return np.asarray(self.intercepts[piece] + self.slopes[piece] * load)


@dataclass(frozen=True)
class Machine:
    """Any amount may be a column of draws."""

    design_flow: Amount  # m³/s
    curve: Curve
    still_head_m: Amount  # The net head as the flow tends to zero.
    friction: Amount  # The share of that head lost at the design flow.
    drive_efficiency: Amount  # Gearbox, generator and transformer.
    flow_factor: Amount = 1.0

    @property
    def net_head_m(self) -> Amount:
        return self.still_head_m * (1 - self.friction)

    @property
    def rated_kw(self) -> Amount:
        return self.power_kw(np.array(1.0))

    @property
    def full_flow(self) -> Amount:
        """The flow of the record at which the plant is full."""
        return self.design_flow / self.flow_factor

    @property
    def _ideal_kw(self) -> Amount:
        return WATER_KN_PER_M3 * self.design_flow * self.still_head_m * self.drive_efficiency

    def _output(self, load: Array) -> Array:
        return load * self.curve.at(load) * (1 - self.friction * load**2)

    def power_kw(self, load: Array) -> Array:
        return self._ideal_kw * self._output(load)

    def load(self, flows: Array) -> Array:
        return np.minimum(flows / self.full_flow, 1.0)

    def mean_kw(self, flows: Array) -> Array:
        """The mean of `power_kw(load(flows))`, with the last axis kept."""
        ordered, curve, full = np.sort(flows), self.curve, self.full_flow
        edges = np.searchsorted(ordered, np.append(curve.starts, 1.0) * full)
        powers = np.cumprod(np.broadcast_to(np.append(0.0, ordered), (4, len(flows) + 1)), axis=0)
        running = np.cumsum(powers, axis=-1)

        def summed(exponent: int, by_piece: Array) -> Array:
            """Σ load^exponent over the days, each weighed as its piece is."""
            ends = running[exponent - 1].take(edges)
            total = (ends[..., 1:] - ends[..., :-1]) @ by_piece[:, np.newaxis]
            return np.asarray(total / full**exponent)

        total = summed(1, curve.intercepts) + summed(2, curve.slopes)
        total = total - self.friction * (summed(3, curve.intercepts) + summed(4, curve.slopes))
        total = total + (len(flows) - edges[..., -1:]) * self._output(np.array(1.0))
        return np.asarray(self._ideal_kw * total / len(flows))
