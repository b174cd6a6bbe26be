"""A community's load, a supply's pattern in time, and how much of the one the other can serve."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.months import DAYS_IN_MONTH

# Our own stylised rural day, from 00:00: a small morning peak and the main one at 19:00.
_RURAL_DAY = (
    np.array(
        [
            22,
            20,
            20,
            20,
            26,
            42,
            50,
            40,
            34,
            34,
            36,
            40,
            42,
            40,
            37,
            37,
            42,
            60,
            90,
            100,
            88,
            64,
            40,
            27,
        ]
    )
    / 100
)
PEAK_HOUR = int(_RURAL_DAY.argmax())
_EXPONENTS = np.concatenate([np.geomspace(200, 1e-3, 4000), [0.0]])
_LOAD_FACTORS = (_RURAL_DAY ** _EXPONENTS[:, np.newaxis]).mean(axis=-1)
_LEVELS = 73  # Divides a year's days.


@dataclass(frozen=True)
class Load:
    """Yearly, at the supply's terminals, and zero before operation."""

    energy_mwh: Array
    peak_mw: Array
    connections: Array
    capped_day_mw: Array | None = None  # Takes the place of the rural day, once that is cut.

    @property
    def daily_mw(self) -> Array:
        """Shape (..., years, 24): the rural day, sharpened or flattened to this load factor."""
        if self.capped_day_mw is not None:
            return self.capped_day_mw
        mean_mw = self.energy_mwh / HOURS_PER_YEAR
        load_factor = mean_mw / np.where(self.peak_mw > 0, self.peak_mw, 1.0)
        shape = _RURAL_DAY ** np.interp(load_factor, _LOAD_FACTORS, _EXPONENTS)[..., np.newaxis]
        return np.asarray(mean_mw[..., np.newaxis] * shape / shape.mean(axis=-1, keepdims=True))

    def connections_bought(self, timeline: Timeline) -> tuple[Array, Array]:
        """The first ones, and each later year's new ones as a multiple of them.

        The first are paid for with the works, even if they connect later. Any other is paid for
        at the end of the year before it is used.
        """
        first_year = (self.connections > 0).argmax(axis=-1, keepdims=True)
        first = np.take_along_axis(self.connections, first_year, axis=-1)
        reached = np.maximum(np.maximum.accumulate(self.connections, axis=-1), first)
        added = np.diff(reached, append=reached[..., -1:]) * timeline.operating
        return first, added / np.where(first > 0, first, 1.0)

    def scaled(self, factor: Amount) -> "Load":
        day = self.capped_day_mw
        if day is not None:
            day = day * np.asarray(factor)[..., np.newaxis]
        return Load(self.energy_mwh * factor, self.peak_mw * factor, self.connections, day)

    def capped(self, limit_mw: Amount) -> "Load":
        """The part that passes through a line of this capacity, hour by hour."""
        wanted = self.daily_mw
        day = np.minimum(wanted, np.asarray(limit_mw)[..., np.newaxis])
        energy_mwh = self.energy_mwh - (wanted - day).mean(axis=-1) * HOURS_PER_YEAR
        return Load(energy_mwh, np.minimum(self.peak_mw, limit_mw), self.connections, day)


@dataclass(frozen=True)
class Profile:
    """Output relative to its own mean, in local time, over whole 365-day years from 1 January.

    It repeats in every year, scaled to that year's energy. `outputs` has one for each step on its
    last axis. Where many steps share a few, it may hold just those, with each step's position
    among them in `output_of_step`: many draws then cost far less.
    """

    outputs: Array
    step: Literal["hour", "day", "month"]
    output_of_step: NDArray[np.intp] | None = None

    @property
    def positions(self) -> NDArray[np.intp]:
        """Shape (years, steps of a year): where each step is in `outputs`."""
        given = self.output_of_step
        positions = np.arange(self.outputs.shape[-1]) if given is None else given
        return positions.reshape(-1, {"hour": HOURS_PER_YEAR, "day": 365, "month": 12}[self.step])

    @property
    def years(self) -> int:
        return len(self.positions)

    @property
    def relative(self) -> Array:
        """With time on the last axis."""
        given = self.output_of_step
        return self.outputs if given is None else self.outputs.take(given, axis=-1)

    @cached_property
    def shares_of_time(self) -> Array:
        positions = self.positions.ravel()
        lengths = np.resize(DAYS_IN_MONTH, positions.size) if self.step == "month" else None
        time = np.bincount(positions, lengths, self.outputs.shape[-1])
        return np.asarray(time / time.sum())

    def mean_of(self, values: Array | NDArray[np.bool_]) -> Array:
        """The mean over time of one value for each of `outputs`, with the last axis kept."""
        return np.asarray(values @ self.shares_of_time)[..., np.newaxis]

    def by_hour_of_day(self) -> Array:
        """Shape (..., 24 or 1, levels): equally likely outputs, which is all a daily load needs."""
        relative, leading = self.relative, self.relative.shape[:-1]
        if self.step == "month":
            relative = np.repeat(relative, np.resize(DAYS_IN_MONTH, relative.shape[-1]), axis=-1)
        per_day = 24 if self.step == "hour" else 1
        return in_levels(relative.reshape(*leading, -1, per_day).swapaxes(-1, -2))


def in_levels(days: Array) -> Array:
    """From whole years of days on the last axis to a few equally likely values."""
    ordered = np.sort(days, axis=-1)
    return np.asarray(ordered.reshape(*days.shape[:-1], _LEVELS, -1).mean(axis=-1))


def available_mw(energy_mwh: Array, limit_mw: Amount, profile: Profile | None) -> Array:
    """Shape (..., years, hours, levels). Without a profile, the limit is there whenever needed."""
    limit = (limit_mw * (energy_mwh > 0))[..., np.newaxis, np.newaxis]
    if profile is None:
        return np.asarray(limit)
    mean_mw = (energy_mwh / HOURS_PER_YEAR)[..., np.newaxis, np.newaxis]
    return np.asarray(np.minimum(mean_mw * profile.by_hour_of_day()[..., np.newaxis, :, :], limit))


def served_mwh(load: Load, available: Array) -> Array:
    served_mw = np.minimum(load.daily_mw[..., np.newaxis], available)
    return np.asarray(served_mw.mean(axis=(-1, -2)) * HOURS_PER_YEAR)
