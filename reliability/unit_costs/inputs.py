from collections.abc import Iterator
from datetime import date
from typing import Literal

from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    currency,
    day,
    flag,
    group,
    number,
    percent,
    table,
    text,
)
from appraisal.inputs.validation import NEEDED
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.text import msg

METHODS = {
    "value_added": msg("Value added"),
    "household": msg("Household surplus"),
    "entered": msg("Entered directly"),
}
_NEEDS = {
    "value_added": ("consumption_gwh", "product_millions", "adjustment"),
    "household": (),
    "entered": ("cost_per_mwh",),
}


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


class Sector(Inputs):
    name: str = text(msg("Sector"), aliases=("nombre", "name"))
    method: str = choice(msg("Valued by"), METHODS, aliases=("metodo", "method"))
    consumption_gwh: float | None = number(
        msg("Consumption"),
        "GWh/year",
        gt=0,
        le=1e8,
        default=None,
        help=msg("In the whole country."),
    )
    product_millions: float | None = number(
        msg("Sector's GDP, in millions"), MONEY, le=1e12, default=None, aliases=("pib", "gdp")
    )
    adjustment: float | None = percent(
        msg("Adjustment factor"),
        default=None,
        vary=True,
        help=msg("The share of that GDP that depends on electricity."),
    )
    cost_per_mwh: float | None = number(
        msg("Unit cost"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        vary=True,
        proposed_change=(-0.3, 0.3),
        help=msg("Only where it is entered directly."),
    )

    def problems(self) -> Iterator[Problem]:
        for name in _NEEDS[self.method]:
            if getattr(self, name) is None:
                yield Problem(NEEDED, (name,), "missing")
        if self.method != "entered" and self.cost_per_mwh is not None:
            yield Problem(
                msg("Only where it is entered directly."), ("cost_per_mwh",), "inconsistent"
            )


class Household(Inputs):
    price_per_kwh: float = number(msg("Average tariff"), f"{MONEY}/kWh", gt=0, le=1e6)
    use_kwh_per_month: float = number(
        msg("A household's use at that tariff"), "kWh/month", gt=0, le=1e6
    )
    other_price_per_kwh: float = number(msg("Tariff of another year"), f"{MONEY}/kWh", gt=0, le=1e6)
    other_use_kwh_per_month: float = number(msg("Use in that year"), "kWh/month", gt=0, le=1e6)
    least_use_kwh_per_month: float = number(
        msg("Least use"),
        "kWh/month",
        gt=0,
        le=1e6,
        help=msg(
            "What a household without service gets from substitutes. The methodology takes 13.58."
        ),
    )
    price_cap_per_kwh: float | None = number(
        msg("Most that a household would pay"),
        f"{MONEY}/kWh",
        gt=0,
        le=1e6,
        default=None,
        help=msg("The methodology suggests 0.35 US$ of 2010. Empty: no cap, as in its example."),
    )

    def problems(self) -> Iterator[Problem]:
        price_change = self.other_price_per_kwh - self.price_per_kwh
        if price_change * (self.other_use_kwh_per_month - self.use_kwh_per_month) >= 0:
            message = msg(
                "These two years give no demand curve: use must be lower where the tariff is "
                "higher."
            )
            yield Problem(message, ("other_use_kwh_per_month",), "inconsistent")
        if self.least_use_kwh_per_month >= self.use_kwh_per_month:
            yield Problem(
                msg("Must be less than a household's use."),
                ("least_use_kwh_per_month",),
                "inconsistent",
            )
        if self.price_cap_per_kwh is not None and self.price_cap_per_kwh <= self.price_per_kwh:
            yield Problem(
                msg("Must be above the average tariff."), ("price_cap_per_kwh",), "inconsistent"
            )


class UnitCostInputs(CalculatorInputs):
    type: Literal["unit_costs"] = "unit_costs"
    priced_on: date = day(msg("Date of these prices"))
    currency: str = currency(msg("Currency"))
    sectors: list[Sector] = table(
        msg("Sectors"),
        max_rows=30,
        help=msg("Value added needs the consumption, the GDP and the adjustment factor."),
    )
    has_household: bool = flag(msg("Value households by their surplus"))
    household: Household | None = group(msg("A household's demand"), when=("has_household", True))

    def problems(self) -> Iterator[Problem]:
        keys = [name_key(sector.name) for sector in self.sectors]
        for position, key in enumerate(keys):
            if key in keys[:position]:
                yield Problem(
                    msg("This sector is already listed above."),
                    ("sectors", position, "name"),
                    "inconsistent",
                )
        by_surplus = any(sector.method == "household" for sector in self.sectors)
        if self.has_household and not by_surplus:
            yield Problem(
                msg(
                    "No sector is valued by household surplus. Choose that for one, or untick this."
                ),
                ("has_household",),
                "inconsistent",
            )
        if by_surplus and not self.has_household:
            yield Problem(
                msg(
                    "A sector is valued by household surplus. Tick this and describe the household."
                ),
                ("has_household",),
                "missing",
            )
