"""Each class's demand, year by year, and the load that they make together."""

from dataclasses import dataclass

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Array
from appraisal.plugins.contract import Context
from appraisal.plugins.load import Load
from electrification.community import MONTHS, CommunityInputs, ConsumerClass
from electrification.engine import Demand, DemandCurve, KnownPoint, Tariff, chosen_kwh
from electrification.inputs import ConsumerSurplusInputs

_HOURS_PER_MONTH = HOURS_PER_YEAR / MONTHS
_LAMPS = "public_lighting"


@dataclass(frozen=True)
class ClassDemand:
    key: str
    given: ConsumerClass
    demand: Demand
    tariff: Tariff
    kwh_per_month: Array  # What each wants at this tariff.
    connected: Array
    peak_kw: Array  # Of the whole class.

    @property
    def yearly_mwh(self) -> Array:
        return self.kwh_per_month * MONTHS * self.connected / KW_PER_MW


def class_demands(inputs: ConsumerSurplusInputs, context: Context) -> list[ClassDemand]:
    found = []
    for key, given in inputs.community.classes.items():
        demand = _demand(given, inputs.community, context)
        tariff = _tariff(inputs, key, demand)
        kwh = chosen_kwh(demand, tariff)
        connected = (
            given.count * given.connection_rate * context.timeline.growth(given.growth) * (kwh > 0)
        )
        found.append(
            ClassDemand(
                key,
                given,
                demand,
                tariff,
                kwh,
                connected,
                connected * _peak_kw(given, inputs.community, kwh),
            )
        )
    return found


def _demand(given: ConsumerClass, community: CommunityInputs, context: Context) -> Demand:
    rate, surveyed_kwh = (
        context.exchange_rate(community.currency),
        given.use_by_year(context.timeline),
    )
    if given.present_use is None:
        return KnownPoint(surveyed_kwh, given.price_per_kwh * rate)
    present_kwh, present_price = given.present_use
    return DemandCurve(
        present_kwh,
        present_price * rate,
        surveyed_kwh,
        given.price_per_kwh * rate,
        surveyed_kwh * given.saturation,
    )


def _tariff(inputs: ConsumerSurplusInputs, key: str, demand: Demand) -> Tariff:
    charge = inputs.fixed_charge_per_month
    fixed = 0.0 if charge is None or key == _LAMPS else charge
    if blocks := inputs.blocks_of(key):
        return Tariff(
            [b.from_kwh_per_month for b in blocks], [b.price_per_kwh for b in blocks], fixed
        )
    return Tariff(
        [0.0],
        [demand.surveyed_price if inputs.price_per_kwh is None else inputs.price_per_kwh],
        fixed,
    )


def _peak_kw(given: ConsumerClass, community: CommunityInputs, kwh_per_month: Array) -> Array:
    """One consumer's part of the joint peak, which is never below their mean load."""
    mean_kw = kwh_per_month / _HOURS_PER_MONTH
    if given.power_kw is None:
        return mean_kw / community.load_factor
    return np.maximum(
        given.power_kw * community.coincidence * kwh_per_month / given.use_kwh_per_month, mean_kw
    )


def load_of(classes: list[ClassDemand], inputs: ConsumerSurplusInputs, context: Context) -> Load:
    """A lamp is no connection: it needs no service drop, meter or home system."""
    nothing = np.zeros_like(classes[0].connected)
    at_the_meters = Load(
        energy_mwh=sum((each.yearly_mwh for each in classes), nothing),
        peak_mw=sum((each.peak_kw for each in classes), nothing) / KW_PER_MW,
        connections=sum((each.connected for each in classes if each.key != _LAMPS), nothing),
    )
    return (
        at_the_meters
        if context.supplied_at_each_consumer
        else at_the_meters.scaled(1 / (1 - inputs.losses))
    )
