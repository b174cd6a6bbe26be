"""The equations of Boza Valerino and Caballero (2001), per installed kW and per kWh."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array


def capital_recovery_factor(rate: Amount, years: int) -> Array:
    """Equation 1, as 1 / Σ (1 + r)^−t, which also holds at r = 0."""
    growth = 1.0 + np.asarray(rate)[..., np.newaxis]
    return np.asarray(1 / (growth ** -np.arange(1.0, years + 1)).sum(axis=-1))


def power_used_cost(cost_per_kwh: Amount, recovery: Amount) -> Array:
    """Equation 8 backwards: the cost per kW used that comes to this much a kWh, fuel apart."""
    return np.asarray(cost_per_kwh * HOURS_PER_YEAR / recovery)


@dataclass(frozen=True, kw_only=True)
class InstalledKw:
    """One installed kW of a source, with whatever carries its energy to where it is measured."""

    rate: Amount
    years: int
    plant_per_kw: Amount
    utilisation: Amount
    residual_per_kw: Amount = 0.0
    upkeep_of_annuity: Amount = 0.0  # The paper's f_om.
    upkeep_of_investment: Amount = 0.0  # The usual yearly share of capital.
    fuel_per_kwh: Amount = 0.0  # Per kWh produced.
    network_per_kw: Amount = 0.0
    efficiency: Amount = 1.0  # The paper's η_td.

    @property
    def recovery(self) -> Array:
        return capital_recovery_factor(self.rate, self.years)

    @property
    def investment_per_kw(self) -> Amount:
        return self.plant_per_kw + self.network_per_kw

    @property
    def annuity_per_kw(self) -> Array:
        """Equation 2."""
        recovered = self.investment_per_kw - self.residual_per_kw
        return np.asarray(self.recovery * recovered + self.rate * self.residual_per_kw)

    @property
    def upkeep_per_kw(self) -> Array:
        of_annuity = self.upkeep_of_annuity * self.annuity_per_kw
        return np.asarray(of_annuity + self.upkeep_of_investment * self.investment_per_kw)

    @property
    def yearly_per_kw(self) -> Array:
        """Equation 5, without fuel."""
        return self.annuity_per_kw + self.upkeep_per_kw

    @property
    def power_used_per_kw(self) -> Array:
        """Equation 7, widened so that equation 8 still holds with a residual value."""
        return np.asarray(self.yearly_per_kw / (self.recovery * self.utilisation))

    @property
    def cost_per_kwh(self) -> Array:
        """Equation 8, or 9 where there is a network."""
        fixed = self.recovery * self.power_used_per_kw / HOURS_PER_YEAR
        return np.asarray((fixed + self.fuel_per_kwh) / self.efficiency)

    def margin_per_kw(self, grid_per_kwh: Amount) -> Array:
        """What a year at full power saves the grid, less the fuel that it burns."""
        return np.asarray(HOURS_PER_YEAR * (grid_per_kwh * self.efficiency - self.fuel_per_kwh))

    @property
    def yearly_per_unit_invested(self) -> Array:
        return np.asarray(self.recovery * (1 + self.upkeep_of_annuity) + self.upkeep_of_investment)

    def ceiling_per_kw(self, grid_per_kwh: Amount) -> Array:
        """The plant's cost at which it ties with the grid. The yearly cost is linear in it."""
        spare = self.margin_per_kw(grid_per_kwh) * self.utilisation - self.yearly_per_kw
        return np.asarray(self.plant_per_kw + spare / self.yearly_per_unit_invested)
