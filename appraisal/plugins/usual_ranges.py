"""What plants of each technology usually cost and give.

Our own round figures, wide on purpose: a value outside them is usually a slip.
"""

from typing import NamedTuple


class UsualRanges(NamedTuple):
    investment_usd_per_kw: tuple[float, float]
    plant_factor: tuple[float, float] | None  # None where the load sets it.


USUAL_RANGES = {
    "hydro": UsualRanges((800, 8_000), (0.15, 0.85)),
    "wind": UsualRanges((800, 3_500), (0.15, 0.60)),
    "solar": UsualRanges((400, 3_000), (0.10, 0.35)),
    "geothermal": UsualRanges((1_500, 8_000), (0.50, 0.96)),
    "biomass": UsualRanges((800, 7_000), (0.20, 0.92)),
    "thermal": UsualRanges((300, 4_000), (0.02, 0.95)),
    "other": UsualRanges((300, 15_000), (0.02, 0.96)),
    "with_batteries": UsualRanges((1_500, 20_000), None),
}
