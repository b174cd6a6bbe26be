"""One consumer's month (Metodología de Preinversión para Proyectos de Energía, part 4.II)."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Amount, Array

_LARGEST_EXPONENT = 600.0
_SAME_PRICE = 1e-12  # Relative: prices that differ only by a currency conversion's rounding.


@dataclass(frozen=True)
class DemandCurve:
    """Q = a·P^η through (Qsp, Psp) and (Qt, Pt), up to saturation.

    Up to Qsp a kWh is worth Psp and no more, since the substitutes are still for sale.
    """

    present_kwh: Amount
    present_price: Amount
    surveyed_kwh: Array
    surveyed_price: Amount
    saturation_kwh: Array

    @property
    def elasticity(self) -> Array:
        return np.asarray(
            np.log(self.present_kwh / self.surveyed_kwh)
            / np.log(self.present_price / self.surveyed_price)
        )

    @property
    def constant(self) -> Array:
        return np.asarray(self.present_kwh / self.present_price**self.elasticity)

    def price_at(self, kwh: Amount) -> Array:
        return np.asarray(
            self.present_price * np.maximum(kwh / self.present_kwh, 1.0) ** (1 / self.elasticity)
        )

    def wanted_kwh(self, price: Amount) -> Array:
        log_ratio = np.log(np.maximum(price / self.surveyed_price, np.finfo(float).tiny))
        along = self.surveyed_kwh * np.exp(
            np.minimum(self.elasticity * log_ratio, _LARGEST_EXPONENT)
        )
        return np.where(price < self.present_price, np.minimum(along, self.saturation_kwh), 0.0)

    def worth(self, kwh: Amount) -> Array:
        """The area under the inverse demand from 0 to `kwh`.

        Beyond Qsp it is Psp·Qsp·(x^k − 1)/k, with x = Q/Qsp and k = 1 + 1/η. As
        ln x·(e^z − 1)/z with z = k·ln x, it passes smoothly through η = −1.
        """
        log_x = np.log(np.maximum(kwh / self.present_kwh, 1.0))
        z = (1 + 1 / self.elasticity) * log_x
        relative = np.where(z == 0, 1.0, np.expm1(z) / np.where(z == 0, 1.0, z))
        return np.asarray(
            self.present_price
            * (np.minimum(kwh, self.present_kwh) + self.present_kwh * log_x * relative)
        )


@dataclass(frozen=True)
class KnownPoint:
    """With nothing used today there is no curve. All that is known is that Qt is worth Pt."""

    surveyed_kwh: Array
    surveyed_price: Amount
    present_kwh: float = 0.0

    def worth(self, kwh: Amount) -> Array:
        return np.asarray(self.surveyed_price * np.minimum(kwh, self.surveyed_kwh))


Demand = DemandCurve | KnownPoint


@dataclass(frozen=True)
class Tariff:
    starts_kwh: list[float]
    prices: list[Amount]
    fixed_charge: Amount = 0.0

    @property
    def blocks(self) -> list[tuple[float, float, Amount]]:
        return list(zip(self.starts_kwh, [*self.starts_kwh[1:], np.inf], self.prices, strict=True))

    def bill(self, kwh: Amount) -> Array:
        """For the energy, without the fixed charge."""
        return np.asarray(
            sum(price * (np.clip(kwh, start, end) - start) for start, end, price in self.blocks)
        )


def chosen_kwh(demand: Demand, tariff: Tariff) -> Array:
    """The use that leaves the consumer best off: none, or the best point of some block.

    Pt is only the least that a known point is worth, so it tells of no tariff that is too high.
    """
    if isinstance(demand, KnownPoint):
        return demand.surveyed_kwh
    best_kwh = best_surplus = np.zeros_like(demand.surveyed_kwh)
    for start, end, price in tariff.blocks:
        wanted = demand.wanted_kwh(price)
        kwh = np.minimum(wanted, end)
        surplus = demand.worth(kwh) - tariff.bill(kwh) - tariff.fixed_charge
        better = (wanted > start) & (surplus >= best_surplus - _SAME_PRICE * demand.worth(kwh))
        best_kwh, best_surplus = (
            np.where(better, kwh, best_kwh),
            np.where(better, surplus, best_surplus),
        )
    return best_kwh


@dataclass(frozen=True)
class Month:
    resources_freed: Array
    added_consumption: Array
    paid: Array


def month_of(demand: Demand, tariff: Tariff, kwh: Array) -> Month:
    """The areas end at the `kwh` actually served."""
    replaced_kwh = np.minimum(kwh, demand.present_kwh)
    paid = tariff.bill(kwh) + tariff.fixed_charge * (kwh > 0)
    paid_for_replaced = tariff.bill(replaced_kwh) + tariff.fixed_charge * (replaced_kwh > 0)
    freed = demand.worth(replaced_kwh) - paid_for_replaced
    return Month(freed, demand.worth(kwh) - paid - freed, paid)
