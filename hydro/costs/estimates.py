"""Published costs of European small plants, in the euros of their day.

All are from CIRCE's course, which takes Miller's from the "Manual de la pequeña hidráulica".
"""

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.text import msg

POWER_RANGE_KW = {"table": (250, 2500), "miller": (200, 10_000)}
TABLE_HEADS_M = (3, 60)

_POWERS_KW = (250, 500, 750, 1000, 1500, 2000, 2500)
_EUR_PER_KW = {  # By band of useful head.
    (3, 5): (1941.3, 1586.7, 1298.2, 1166.0, 979.6, 883.5, 769.3),
    (10, 12): (1616.7, 1322.2, 1087.8, 973.6, 811.4, 739.2, 643.1),
    (20, 60): (1292.2, 1057.8, 871.5, 781.3, 649.1, 589.0, 510.9),
}

# From this power: the cost of each kW up to it, and the share of that which each further kW costs.
_MILLER = np.array(
    [
        (0, 2250, 1.0),  # Ours: below its range, the first band's cost per kW.
        (200, 2250, 0.548165),
        (250, 2050, 0.824336),
        (500, 1870, 0.817034),
        (1000, 1700, 0.765111),
        (2000, 1500, 0.777918),
        (5000, 1300, 0.661133),
    ]
)

# Euros a year for each √kW, and the category that we give each.
MILLER_UPKEEP = (
    (msg("Insurance"), 335, "non_tradable"),
    (msg("Local taxes"), 110, "transfer"),
    (msg("Audit"), 275, "skilled_labour"),
    (msg("Engineering and supervision"), 500, "skilled_labour"),
    (msg("Administration and accounts"), 1595, "skilled_labour"),
    (msg("Repairs and maintenance"), 600, "non_tradable"),
)


def by_table_eur(power_kw: Amount, useful_head_m: Amount) -> Array:
    """The cost per kW is interpolated between rows and bands, and held beyond them."""
    heads = np.ravel(list(_EUR_PER_KW))
    per_kw = sum(
        np.interp(useful_head_m, heads, np.repeat(in_band, 2))
        * np.interp(power_kw, _POWERS_KW, costs)
        for in_band, costs in zip(np.eye(len(_EUR_PER_KW)), _EUR_PER_KW.values(), strict=True)
    )
    return np.asarray(per_kw * power_kw)


def by_miller_eur(power_kw: Amount) -> Array:
    band = np.searchsorted(_MILLER[:, 0], power_kw, side="right") - 1
    start_kw, per_kw, further = _MILLER.T[:, band]
    return np.asarray(per_kw * (start_kw + (power_kw - start_kw) * further))
