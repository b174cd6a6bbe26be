"""A supply's profile is scaled to its energy, which may take its best hours past its peak."""

from dataclasses import replace

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.plugins.load import Profile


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
