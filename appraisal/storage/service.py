"""What isolated systems deliver in each year, and the fuel that they burn."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import KW_PER_MW, Amount, Array
from appraisal.finance.assumptions import Timeline
from appraisal.plugins.load import Load
from appraisal.storage.balance import System, yearly_balance
from appraisal.storage.inputs import Diesel


@dataclass(frozen=True)
class Service:
    """Yearly, for all the systems together."""

    demand_mwh: Array
    generated_mwh: Array
    spilled_mwh: Array
    diesel_mwh: Array
    unmet_mwh: Array
    short_days: Array

    @property
    def served_mwh(self) -> Array:
        return np.maximum(self.demand_mwh - self.unmet_mwh, 0)

    @property
    def unmet_share(self) -> Array:
        return self.unmet_mwh / nonzero(self.demand_mwh)

    def litres(self, diesel: Diesel) -> Array:
        return self.diesel_mwh * KW_PER_MW * diesel.litres_per_kwh

    def fuel_cost_per_mwh(self, diesel: Diesel, timeline: Timeline) -> Array:
        """Spread over all the energy served."""
        price = diesel.price_per_litre * timeline.escalation(diesel.escalation)
        return self.litres(diesel) * price / nonzero(self.served_mwh)


def nonzero(divisor: Amount) -> Array:
    """For a quotient whose numerator is zero wherever its divisor is."""
    return np.where(divisor > 0, divisor, 1.0)


def service_of(output_per_kw: Array, load: Load, system: System, systems: Array) -> Service:
    """A yearly number of equal `systems` share the load equally."""
    daily_kw = load.scaled(1 / nonzero(systems)).daily_mw * KW_PER_MW
    *energies_kwh, short_days = yearly_balance(output_per_kw, daily_kw, system)
    generated, spilled, diesel, unmet = (kwh * systems / KW_PER_MW for kwh in energies_kwh)
    return Service(load.energy_mwh, generated, spilled, diesel, unmet, short_days)
