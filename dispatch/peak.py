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
    relative, ceiling = profile.relative, 1 / np.maximum(factor, 1e-12)
    full = relative > ceiling * (1 + 1e-9)
    if not full.any():
        return profile
    while True:  # Each pass adds steps to those at full power, so it ends.
        rest = profile.mean_of(relative * ~full)
        wanted = 1 - profile.mean_of(ceiling * full)
        raised = relative * np.maximum(wanted / np.where(rest > 0, rest, np.inf), 1.0)
        if not (newly := (raised > ceiling) & ~full).any():
            return replace(profile, relative=np.where(full, ceiling, raised))
        full = full | newly
