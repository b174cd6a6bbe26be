"""Figures that are allowed, but were probably typed in another unit.

The limits are our own round figures.
"""

from collections.abc import Iterator

from appraisal.inputs.currencies import LARGE_UNITS
from appraisal.problems import Notice
from appraisal.text import Text, msg, qty

_LOST_LOAD_PER_MWH = (20, 100_000)  # In a currency worth about a dollar.
_MOST_UNITS_PER_DOLLAR = 10_000
_LONG_OUTAGE_HOURS = 12


def unit_cost_notices(name: Text | str, cost_per_mwh: float, currency: str) -> Iterator[Notice]:
    least, most = _LOST_LOAD_PER_MWH
    most *= 1 if currency in LARGE_UNITS else _MOST_UNITS_PER_DOLLAR
    if cost_per_mwh and not least <= cost_per_mwh <= most:
        message = msg(
            "{name}: {cost} is an unusual cost of energy not served. Check the units: GDP in "
            "millions, consumption in GWh, tariffs per kWh and unit costs per MWh.",
            name=name,
            cost=qty(cost_per_mwh, f"{currency}/MWh", 2),
        )
        yield Notice(code="unusual_unit_cost", message=message)


def duration_notices(name: str, hours: float) -> Iterator[Notice]:
    if hours > _LONG_OUTAGE_HOURS:
        message = msg(
            "“{name}” leaves users without power for {hours} each time. Check that this is not "
            "in minutes, nor the time that the repair takes.",
            name=name,
            hours=qty(hours, "h", 1),
        )
        yield Notice(code="long_outage", message=message)
