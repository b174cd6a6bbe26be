from typing import Any

import numpy as np

from appraisal.arrays import Array
from appraisal.inputs import Inputs, number
from appraisal.months import MONTHS

FLOW = "m³/s"
LARGEST_FLOW = 1e6


def _flow(month: str) -> Any:
    return number(MONTHS[month], FLOW, le=LARGEST_FLOW)


class MonthlyFlows(Inputs):
    january_m3_per_s: float = _flow("january")
    february_m3_per_s: float = _flow("february")
    march_m3_per_s: float = _flow("march")
    april_m3_per_s: float = _flow("april")
    may_m3_per_s: float = _flow("may")
    june_m3_per_s: float = _flow("june")
    july_m3_per_s: float = _flow("july")
    august_m3_per_s: float = _flow("august")
    september_m3_per_s: float = _flow("september")
    october_m3_per_s: float = _flow("october")
    november_m3_per_s: float = _flow("november")
    december_m3_per_s: float = _flow("december")

    @property
    def flows(self) -> Array:
        return np.array([getattr(self, f"{month}_m3_per_s") for month in MONTHS])
