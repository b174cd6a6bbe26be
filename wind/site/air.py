"""The air's density, and how the wind grows with height."""

from math import log

STANDARD_DENSITY = 1.225  # kg/m³, at which power curves are given.
SMOOTH_GROUND_M = 0.1  # The roughness up to which the published formula holds.

_SEA_LEVEL_PA = 101_325
_GAS_CONSTANT = 287.05  # J/(kg·K), of dry air.
_ZERO_CELSIUS = 273.15


def air_density(altitude_m: float, temperature_c: float) -> float:
    """Dry air, at the standard atmosphere's pressure for that altitude."""
    pressure_pa = _SEA_LEVEL_PA * (1 - 2.25577e-5 * altitude_m) ** 5.25588
    return float(pressure_pa / (_GAS_CONSTANT * (temperature_c + _ZERO_CELSIUS)))


def shear_from_roughness(roughness_m: float) -> float:
    """Avila-Prats and others, equation 3. Over rougher ground, the logarithmic profile's exponent
    1 / ln(z / z₀), at the height where the two meet (45 m)."""
    if roughness_m > SMOOTH_GROUND_M:
        return 1 / (1 / shear_from_roughness(SMOOTH_GROUND_M) - log(roughness_m / SMOOTH_GROUND_M))
    return 0.24 + 0.04 * log(roughness_m) + 0.003 * log(roughness_m) ** 2


def shear_between(speed: float, height_m: float, other_speed: float, other_m: float) -> float:
    return log(other_speed / speed) / log(other_m / height_m)
