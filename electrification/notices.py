"""What a reader must know before trusting the consumer surplus."""

from collections.abc import Iterator

import numpy as np

from appraisal.plugins.contract import Context
from appraisal.problems import Notice
from appraisal.profile.sections.market import CONSUMER_CLASSES
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT
from electrification.demand import ClassDemand
from electrification.engine import DemandCurve
from electrification.surplus import Surplus

_SHORT_BELOW = 0.99


def supply_notices(surplus: Surplus, context: Context) -> Iterator[Notice]:
    short = np.flatnonzero((surplus.served_share < _SHORT_BELOW) & (surplus.load.energy_mwh > 0))
    if short.size:
        message = msg(
            "The supply falls short of demand from year {year}, and serves only {share} of it in "
            "its worst year. Only what is served counts as benefit.",
            year=int(short[0]),
            share=qty(surplus.served_share[short].min(), PERCENT, 1),
        )
        yield Notice(code="supply_falls_short", message=message)
    production = surplus.production
    if not (production.profile or production.follows_load or production.energy_is_bought):
        message = msg(
            "The plant has no hourly pattern, so its power is taken to be there whenever it is "
            "needed, at night too."
        )
        yield Notice(code="supply_taken_as_firm", message=message, level="note")


def class_notices(consumers: ClassDemand, context: Context) -> Iterator[Notice]:
    label, demand = CONSUMER_CLASSES[consumers.key], consumers.demand
    operating = context.timeline.operating > 0
    if not consumers.kwh_per_month[operating].all():
        message = msg(
            "{consumers}: at this tariff they are better off as they are today, and do not "
            "connect.",
            consumers=label,
        )
        yield Notice(code="tariff_too_high", message=message)
    if not isinstance(demand, DemandCurve):
        message = msg(
            "{consumers}: with nothing used today there is no demand curve, so each kWh is valued "
            "at Pt. That is a lower bound.",
            consumers=label,
        )
        yield Notice(code="no_demand_curve", message=message, level="note")
        kwh, tariff = consumers.kwh_per_month, consumers.tariff
        if (tariff.bill(kwh) + tariff.fixed_charge > demand.worth(kwh) * (1 + 1e-9)).any():
            message = msg(
                "{consumers}: they would pay more than Pt. They are kept connected, with a "
                "negative surplus that the operator's margin offsets. Check that they would pay "
                "it.",
                consumers=label,
            )
            yield Notice(code="tariff_above_known_price", message=message)
    elif (consumers.kwh_per_month > demand.surveyed_kwh * (1 + 1e-9))[operating].any():
        message = msg(
            "{consumers}: the tariff is below Pt, so use is read off the curve beyond what was "
            "surveyed, up to {multiple} times Qt.",
            consumers=label,
            multiple=qty(consumers.given.saturation),
        )
        yield Notice(code="demand_extrapolated", message=message, level="note")
