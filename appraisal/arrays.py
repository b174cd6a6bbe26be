"""The shapes that engines work on.

A yearly array has years on its last axis. An input that is varied arrives as a column of shape
(draws, 1) in place of a float, so one formula serves a single run and ten thousand draws.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Amount = float | Array

HOURS_PER_YEAR = 8760
HOURS_PER_LEAP_YEAR = 8784
KW_PER_MW = 1000
