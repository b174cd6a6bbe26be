"""Each source of the table, costed at the plant and at the users, and set against the grid."""

from dataclasses import dataclass, replace

from appraisal.energy_cost.engine import InstalledKw, capital_recovery_factor, power_used_cost
from appraisal.energy_cost.inputs import EnergyCostInputs, Source


@dataclass(frozen=True)
class Screened:
    source: Source
    produced: InstalledKw
    used: InstalledKw
    compared: InstalledKw  # One of those two.
    grid_per_kwh: float | None

    @property
    def name(self) -> str:
        return self.source.name

    @property
    def cost_per_kwh(self) -> float:
        return float(self.compared.cost_per_kwh)

    @property
    def beats_grid(self) -> bool:
        return self.grid_per_kwh is not None and self.cost_per_kwh < self.grid_per_kwh

    @property
    def ceiling_per_kw(self) -> float | None:
        """None where the plant would have to be free, or cost less than its residual value."""
        if self.grid_per_kwh is None:
            return None
        ceiling = float(self.compared.ceiling_per_kw(self.grid_per_kwh))
        return ceiling if ceiling > self.source.residual_per_kw else None

    @property
    def least_utilisation(self) -> float | None:
        """None where it is dearer than the grid even at full power all year."""
        if self.grid_per_kwh is None:
            return None
        margin, yearly = self.compared.margin_per_kw(self.grid_per_kwh), self.compared.yearly_per_kw
        return float(yearly / margin) if margin > 0 and margin >= yearly else None


def screened(source: Source, inputs: EnergyCostInputs) -> Screened:
    of_annuity = inputs.upkeep_basis == "annuity"
    produced = InstalledKw(
        rate=inputs.discount_rate if source.discount_rate is None else source.discount_rate,
        years=source.term_years or inputs.term_years,
        plant_per_kw=source.investment_per_kw,
        utilisation=source.utilisation_factor,
        residual_per_kw=source.residual_per_kw,
        upkeep_of_annuity=source.upkeep_share if of_annuity else 0.0,
        upkeep_of_investment=0.0 if of_annuity else source.upkeep_share,
        fuel_per_kwh=(source.fuel_kg_per_kwh or 0.0) * (source.fuel_price_per_kg or 0.0),
    )
    used = replace(
        produced, network_per_kw=source.network_per_kw, efficiency=1 - source.network_losses
    )
    compared = used if inputs.compared_at == "users" else produced
    return Screened(source, produced, used, compared, inputs.grid_cost_per_kwh)


def power_used_ceiling(grid_per_kwh: float, rate: float, years: int) -> float:
    """The most that c_pu / η_td may reach, for any source that burns no fuel."""
    return float(power_used_cost(grid_per_kwh, capital_recovery_factor(rate, years)))
