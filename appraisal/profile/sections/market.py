"""Demand, and supply without the project, with the items that part 3 lists for each typology."""

from collections.abc import Iterator
from typing import Any

from appraisal.arrays import HOURS_PER_LEAP_YEAR
from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    group,
    integer,
    number,
    paragraph,
    percent,
    table,
)
from appraisal.problems import Problem
from appraisal.profile.sections.setting import SectionInputs
from appraisal.text import Text, msg

CONSUMER_CLASSES = {
    "residential": msg("Residential"),
    "commercial": msg("Commercial"),
    "industrial": msg("Industrial"),
    "public_lighting": msg("Public lighting"),
}
ESTIMATION_METHODS = {
    "survey": msg("Survey (stated preferences)"),
    "similar_community": msg("A similar community (assimilation)"),
}
LARGEST_MW = 1e7


def _growth(label: Text) -> Any:
    return percent(label, ge=-0.2, le=0.3, help=msg("Yearly, from the first year of operation."))


def _beyond_peak(yearly_energy: float, power: float, name: str) -> Iterator[Problem]:
    if yearly_energy > power * HOURS_PER_LEAP_YEAR:
        yield Problem(
            msg("This is more than that power could give, running all the time."),
            (name,),
            "inconsistent",
        )


class Consumers(Inputs):
    kind: str = choice(msg("Class of consumer"), CONSUMER_CLASSES)
    count: int = integer(msg("Number"))
    power_kw: float = number(msg("Peak of each"), "kW", le=1e6, help=msg("With the project."))
    energy_kwh_per_month: float = number(
        msg("Use of each"), "kWh/month", le=1e9, help=msg("With the project, in its first year.")
    )
    price_per_kwh: float = number(msg("Price with the project"), f"{MONEY}/kWh")
    present_power_kw: float | None = number(
        msg("Peak of each today"), "kW", default=None, advanced=True
    )
    present_energy_kwh_per_month: float | None = number(
        msg("Use of each today"), "kWh/month", default=None, advanced=True
    )
    present_price_per_kwh: float | None = number(
        msg("Price today"), f"{MONEY}/kWh", default=None, advanced=True
    )

    def problems(self) -> Iterator[Problem]:
        yield from _beyond_peak(
            self.energy_kwh_per_month * 12, self.power_kw, "energy_kwh_per_month"
        )


class ConsumerDemand(Inputs):
    classes: list[Consumers] = table(msg("Consumers"))
    method: str = choice(msg("How their use was estimated"), ESTIMATION_METHODS)
    consumer_growth: float = _growth(msg("Growth in the number of consumers"))
    use_growth: float = _growth(msg("Growth in the use of each"))
    coincidence: float = percent(
        msg("Coincidence factor"),
        gt=0,
        default=1.0,
        advanced=True,
        help=msg("The joint peak as a share of the sum of each one's peak. 100% is the safe side."),
    )


class SystemDemand(Inputs):
    peak_mw: float = number(
        msg("Peak demand"), "MW", le=LARGEST_MW, help=msg("In the first year of operation.")
    )
    energy_mwh_per_year: float = number(
        msg("Energy demanded"), "MWh/year", help=msg("In the first year of operation.")
    )
    growth: float = _growth(msg("Yearly growth of demand"))

    def problems(self) -> Iterator[Problem]:
        yield from _beyond_peak(self.energy_mwh_per_year, self.peak_mw, "energy_mwh_per_year")


class FlowDemand(Inputs):
    present_peak_mw: float = number(
        msg("Highest flow today"),
        "MW",
        le=LARGEST_MW,
        help=msg("Through the line or transformer to be reinforced, in year 0."),
    )
    growth: float = percent(
        msg("Yearly growth of the flow"), ge=-0.2, le=0.3, help=msg("From year 0.")
    )


class ReactiveDemand(Inputs):
    needed_mvar: float = number(
        msg("Reactive power needed"),
        "MVAR",
        ge=-1e5,
        le=1e5,
        help=msg("Positive for capacitors, negative for reactors."),
    )
    voltages: str = paragraph(
        msg("Voltages at the nodes"),
        help=msg("The lowest and highest without and with the project, and the cases studied."),
    )


class Demand(SectionInputs):
    analysis: str = paragraph(
        msg("Who demands what, and how it will grow"),
        help=msg("Say where the figures and their projection come from."),
    )
    consumers: ConsumerDemand | None = group(
        msg("Demand by class of consumer"), when=("demand_from", "consumers")
    )
    system: SystemDemand | None = group(
        msg("Demand of the national system"), when=("demand_from", "system")
    )
    flow: FlowDemand | None = group(msg("Power to be carried"), when=("demand_from", "flow"))
    reactive: ReactiveDemand | None = group(
        msg("Reactive power"), when=("demand_from", "reactive_power")
    )


_NONE_IS_ZERO = msg("Enter 0 if there is none.")
_GAIN = msg("What the low-cost measures would add. Empty: nothing.")


class ExistingPower(Inputs):
    capacity_mw: float = number(
        msg("Highest flow that can be carried"),
        "MW",
        le=LARGEST_MW,
        help=msg("For assurance of supply, by what stays in service after the contingency."),
    )
    optimised_gain_mw: float | None = number(
        msg("Power gained by optimising"), "MW", le=LARGEST_MW, default=None, help=_GAIN
    )


class ExistingSupply(Inputs):
    capacity_mw: float = number(
        msg("Power that can be supplied"), "MW", le=LARGEST_MW, help=_NONE_IS_ZERO
    )
    energy_mwh_per_year: float = number(
        msg("Energy that can be supplied"), "MWh/year", help=_NONE_IS_ZERO
    )
    price_per_kwh: float | None = number(msg("Price of that energy"), f"{MONEY}/kWh", default=None)
    optimised_gain_mw: float | None = number(
        msg("Power gained by optimising"), "MW", le=LARGEST_MW, default=None, help=_GAIN
    )
    optimised_gain_mwh_per_year: float | None = number(
        msg("Energy gained by optimising"), "MWh/year", default=None, help=_GAIN
    )

    def problems(self) -> Iterator[Problem]:
        yield from _beyond_peak(self.energy_mwh_per_year, self.capacity_mw, "energy_mwh_per_year")


def _mechanism(**options: Any) -> Any:
    return paragraph(
        msg("What fails, and what follows"),
        help=msg("The load that is lost, and the zone and users affected."),
        **options,
    )


class Contingency(Inputs):
    mechanism: str = _mechanism()
    events_per_year: float = number(msg("Times a year that it happens"), le=10_000)
    unavailability: float = percent(
        msg("Unavailability of the element"),
        least_usual=0,
        help=msg("The share of the year that it is out of service."),
    )


class Supply(SectionInputs):
    restrictions: str = paragraph(
        msg("Today's supply and what limits it"),
        help=msg("Technical limits or any others. Say so if there is no supply."),
    )
    optimisation: str = paragraph(
        msg("Low-cost measures"),
        help=msg(
            "What could be done without the project, such as maintenance or control schemes. The "
            "project is compared with that improved situation."
        ),
    )
    existing: ExistingSupply | None = group(
        msg("Supply without the project"), when=("demand_from", "consumers", "system")
    )
    carrying: ExistingPower | None = group(
        msg("Supply without the project"), when=("demand_from", "flow")
    )
    installed_mvar: float | None = number(
        msg("Reactive power installed"),
        "MVAR",
        ge=-1e5,
        le=1e5,
        when=("demand_from", "reactive_power"),
        help=_NONE_IS_ZERO,
    )
    contingency: Contingency | None = group(
        msg("The contingency"), when=("contingency_from", "section")
    )
    mechanism: str | None = _mechanism(when=("contingency_from", "scenario"))


class BalanceReading(SectionInputs):
    reading: str = paragraph(
        msg("What the balance shows"),
        help=msg("When a deficit appears, how large it is, and how much of it the project covers."),
    )
