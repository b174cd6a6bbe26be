"""The most energy that some reservoirs can put under a load.

It is a maximum flow from reservoirs to periods, and so equals the smallest cut: each reservoir is
limited either by its water or by its turbines. Those limited by their turbines are the ones with
most hours of water, so only as many cuts need trying as there are reservoirs, plus one.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from appraisal.arrays import Array
from dispatch.engine.grid import Generator, Indices, Periods, Storage

_TIE = 1e-13  # Between cuts that differ only by rounding, the one with more turbines is taken.


class Reservoirs:
    """Over one flat axis of cases."""

    def __init__(self, generators: Sequence[Generator], periods: Periods) -> None:
        self.periods = periods
        self._monthly = _cuts(
            [each for each in generators if each.storage == "month"], periods, "month"
        )
        self._yearly = _cuts(
            [each for each in generators if each.storage == "year"], periods, "year"
        )

    def most_mwh(self, load_mw: Array) -> Array:
        return np.asarray(
            np.min(
                [
                    np.min(by_cut, axis=0).sum(axis=-1) + water[:, 0]
                    for water, _, by_cut in self._tried(load_mw)
                ],
                axis=0,
            )
        )

    def turbine_limited_mw(self, load_mw: Array) -> Array:
        """For a single case: by month, the power of the reservoirs that have water to spare."""
        totals, powers = [], []
        for water, power, by_cut in self._tried(load_mw):
            by_month = np.array(by_cut)[:, 0]
            best = _last_smallest(by_month)
            monthly_mw = np.array([np.broadcast_to(mw[0], best.shape) for mw, _ in self._monthly])
            totals.append(by_month.min(axis=0).sum() + water[0, 0])
            powers.append(power[0] + monthly_mw[best, np.arange(best.size)])
        return np.asarray(powers[int(_last_smallest(np.array(totals)))])

    def _tried(self, load_mw: Array) -> Iterator[tuple[Array, Array, list[Array]]]:
        for yearly_mw, yearly_mwh in self._yearly:
            by_cut = [self._under(load_mw, yearly_mw + mw) + mwh for mw, mwh in self._monthly]
            yield yearly_mwh, yearly_mw, by_cut

    def _under(self, load_mw: Array, power_mw: Array) -> Array:
        """Each month's load below that month's power."""
        by_period = power_mw if power_mw.shape[-1] == 1 else power_mw[:, self.periods.month]
        return np.minimum(load_mw, by_period) @ self.periods.hours_by_month


def _last_smallest(values: Array) -> Indices:
    ties = values <= values.min(axis=0) * (1 + _TIE)
    return np.asarray(len(values) - 1 - ties[::-1].argmax(axis=0))


def _cuts(
    reservoirs: list[Generator], periods: Periods, storage: Storage
) -> list[tuple[Array, Array]]:
    """For each cut: the power of the turbine-limited, and the water of the rest, by window."""
    if not reservoirs:
        return [(np.zeros((1, 1)), np.zeros((1, 1)))]
    windows = periods.hours_by_month if storage == "month" else periods.hours[:, np.newaxis]
    water = np.array(
        [
            each.available_mw * windows.sum(axis=0)
            if each.pattern is None
            else each.available_mw @ windows
            for each in reservoirs
        ]
    )
    power = np.broadcast_to(
        np.array([each.limit_mw for each in reservoirs])[..., np.newaxis], water.shape
    )
    order = np.argsort(-water / np.where(power > 0, power, np.inf), axis=0)
    water, power = (
        np.take_along_axis(values * (power > 0), order, axis=0) for values in (water, power)
    )
    return [
        (power[:count].sum(axis=0), water[count:].sum(axis=0))
        for count in range(len(reservoirs) + 1)
    ]
