"""The components of a hydro plant's variable cost, each in money per MWh.

Equation numbers are those of Ó. A. Cadena Yánez, Propuesta de una metodología de cálculo del costo
variable de producción de centrales hidroeléctricas (Escuela Politécnica Nacional, 2023).
"""

from appraisal.arrays import KW_PER_MW, Amount

WATER_WEIGHT_KN_PER_M3 = 9.81
SECONDS_PER_HOUR = 3600


def implied_power_mw(net_head_m: Amount, flow_m3s: Amount, efficiency: Amount) -> Amount:
    return WATER_WEIGHT_KN_PER_M3 * net_head_m * flow_m3s * efficiency / KW_PER_MW


def water_cost(fee_per_m3: Amount, volume_m3: Amount, energy_mwh: Amount) -> Amount:
    """Equation 1.3 with the gross generation; 2.4 with the implied power times the hours."""
    return fee_per_m3 * volume_m3 / energy_mwh


def auxiliaries_at_mean_cost(
    share: Amount, generation_cost_per_mwh: Amount, gross_mwh: Amount, net_mwh: Amount
) -> Amount:
    """Equation 2.5: the plant's own use, at the system's mean cost of generation."""
    return share * generation_cost_per_mwh * gross_mwh / net_mwh


def auxiliaries_at_own_cost(cost_per_mwh: Amount, gross_mwh: Amount, net_mwh: Amount) -> Amount:
    """Equation 1.5, where the plant's own use is gross less net generation."""
    return cost_per_mwh * (gross_mwh - net_mwh) / net_mwh


def chargeable_volume_m3(share: Amount, flow_m3s: Amount, hours: Amount) -> Amount:
    return share * flow_m3s * hours * SECONDS_PER_HOUR
