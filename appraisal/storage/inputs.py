from collections.abc import Iterator
from typing import Any

from appraisal.finance.costs import escalation
from appraisal.inputs import MONEY, Inputs, flag, integer, number, percent
from appraisal.problems import Problem
from appraisal.text import msg

SIZED = msg("Empty: it is sized from the load.")


class Batteries(Inputs):
    unit_kwh: float = number(
        msg("Capacity of one battery"),
        "kWh",
        ge=0.01,
        le=1e5,
        help=msg("Volts × ampere-hours ÷ 1000. A 12 V battery of 100 Ah holds 1.2 kWh."),
    )
    unit_cost: float = number(msg("Cost of one battery"), MONEY, le=1e12, vary=True)
    autonomy_days: float = number(
        msg("Days of autonomy"),
        gt=0,
        le=15,
        default=2.0,
        assumed=True,
        help=msg("How long the batteries alone can carry the load. 2 is our own round figure."),
    )
    depth_of_discharge: float = percent(
        msg("Depth of discharge"),
        ge=0.1,
        default=0.8,
        assumed=True,
        help=msg(
            "The share that may be used. Our own round figures: 80% for lithium, 50% for lead-acid."
        ),
    )
    life_years: int = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=50,
        default=10,
        assumed=True,
        help=msg("Our own round figures: 10 years for lithium, 5 for lead-acid."),
    )
    efficiency: float = percent(
        msg("Round-trip efficiency"),
        ge=0.4,
        default=0.9,
        advanced=True,
        help=msg("Our own round figures: 90% for lithium, 80% for lead-acid."),
    )
    kept_capacity: float = percent(
        msg("Mean capacity over their life"),
        ge=0.4,
        default=0.9,
        advanced=True,
        vary=True,
        help=msg("Batteries fade with age. 90% is our own round figure."),
    )
    count: int | None = integer(
        msg("Number of batteries"), le=10**6, default=None, advanced=True, help=SIZED
    )


class Inverter(Inputs):
    cost_per_kw: float = number(msg("Cost of the inverter"), f"{MONEY}/kW", le=1e9, vary=True)
    life_years: int = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=50,
        default=10,
        advanced=True,
        help=msg("Our own round figure."),
    )
    efficiency: float = percent(
        msg("Efficiency"), ge=0.5, default=0.93, advanced=True, help=msg("Our own round figure.")
    )
    margin: float = percent(
        msg("Margin over the peak load"),
        le=3,
        default=0.25,
        advanced=True,
        help=msg("Our own round figure."),
    )
    rating_kw: float | None = number(
        msg("Power of the inverter"), "kW", gt=0, le=1e6, default=None, advanced=True, help=SIZED
    )


class Diesel(Inputs):
    cost_per_kw: float = number(msg("Cost of the diesel set"), f"{MONEY}/kW", le=1e9, vary=True)
    price_per_litre: float = number(
        msg("Price of diesel at the site"),
        f"{MONEY}/l",
        le=1e9,
        vary=True,
        proposed_change=(-0.3, 0.3),
    )
    litres_per_kwh: float = number(
        msg("Fuel used"),
        "l/kWh",
        ge=0.15,
        le=2,
        default=0.4,
        assumed=True,
        advanced=True,
        vary=True,
        help=msg("Our own round figure, for a small set at part load."),
    )
    escalation: float = escalation(msg("Real escalation of that price"))
    life_years: int = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=50,
        default=10,
        advanced=True,
        help=msg("Our own round figure."),
    )
    rating_kw: float | None = number(
        msg("Power of the diesel set"), "kW", gt=0, le=1e6, default=None, advanced=True, help=SIZED
    )


class TypedLoad(Inputs):
    daily_kwh: float = number(
        msg("Energy used in a day"),
        "kWh",
        ge=0.001,
        le=1e7,
        vary=True,
        help=msg("By all the consumers together, the same in every year."),
    )
    peak_kw: float = number(msg("Peak load"), "kW", gt=0, le=1e6)
    consumers: int = integer(msg("Number of consumers"), ge=1, le=10**7)

    def problems(self) -> Iterator[Problem]:
        if not self.peak_kw <= self.daily_kwh <= 24 * self.peak_kw:
            message = msg("A day's energy must be between 1 and 24 hours of the peak load.")
            yield Problem(message, ("peak_kw",), "inconsistent")


def design_year() -> Any:
    return integer(
        msg("Year of operation to size for"),
        ge=1,
        le=100,
        default=None,
        advanced=True,
        help=msg(
            "Demand grows, so a later year means more equipment and fewer cuts. Empty: the tenth, "
            "or the last if there are fewer."
        ),
    )


def has_own_load() -> Any:
    return flag(
        msg("Type the load here"),
        advanced=True,
        help=msg("Only where the benefit does not describe a community."),
    )
