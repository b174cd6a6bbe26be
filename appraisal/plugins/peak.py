"""A supply's profile is scaled to its energy, which may take its best hours past its peak."""

from dataclasses import replace

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.plugins.load import Profile

_NOTHING = 1e-12  # Of the mean output.


def within_peak(profile: Profile, energy_mwh: Array, limit_mw: Amount) -> Profile:
    """Cut at the peak in the best year, and raised elsewhere until the energy is whole again.

    A windier year does the same: more hours at full power, and none above it.
    """
    factor = np.max(
        energy_mwh / HOURS_PER_YEAR / np.where(limit_mw > 0, limit_mw, np.inf),
        axis=-1,
        keepdims=True,
    )
    outputs, ceiling = profile.outputs, 1 / np.maximum(factor, 1e-12)
    full = outputs > ceiling * (1 + 1e-9)
    if not full.any():
        return profile
    full_share = np.zeros(1)
    scale: Amount = 1.0
    while ((share := profile.mean_of(full)) > full_share).any():  # Each pass fills more steps.
        rest = profile.mean_of(outputs * ~full)
        scale = np.maximum((1 - ceiling * share) / np.where(rest > 0, rest, np.inf), scale)
        full, full_share = full | (outputs > ceiling / scale), share
    return replace(profile, outputs=np.minimum(outputs * scale, ceiling))


def share_below(profile: Profile, plant_factor: Array, ceiling: Amount) -> Array:
    """The share of each year's energy that lies under `ceiling`, which is a share of the peak.

    Each year has its own shape: the profile, scaled and cut at the peak to give its plant factor.
    """
    leading = np.broadcast_shapes(profile.outputs.shape[:-1], np.shape(plant_factor * ceiling)[:-1])
    if profile.outputs.ndim == 1:
        return _share_below(profile.outputs, profile.shares_of_time, plant_factor, ceiling)
    outputs, factors, ceilings = (
        np.broadcast_to(each, (*leading, each.shape[-1]))
        for each in (profile.outputs, plant_factor, np.atleast_1d(ceiling))
    )
    shares = [
        _share_below(outputs[draw], profile.shares_of_time, factors[draw], ceilings[draw])
        for draw in np.ndindex(leading)
    ]
    return np.reshape(shares, (*leading, -1))


def _share_below(outputs: Array, time: Array, plant_factor: Array, ceiling: Amount) -> Array:
    """The mean of min(scale × output, 1) is straight between the scales that fill one more step."""
    order = np.argsort(-outputs)
    order = order[outputs[order] > _NOTHING]
    outputs, time = outputs[order], time[order]
    lower = np.append(np.cumsum((outputs * time)[:0:-1])[::-1], 0.0)
    scales, factors = np.append(0.0, 1 / outputs), np.append(0.0, time.cumsum() + lower / outputs)
    scale = np.interp(plant_factor, factors, scales)
    whole = np.interp(scale, scales, factors)
    below = ceiling * np.interp(scale / ceiling, scales, factors)
    return np.where(whole > 0, below / np.where(whole > 0, whole, 1.0), 1.0)
