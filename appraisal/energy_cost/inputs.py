"""A table of sources, the terms of their money, and the grid that they are to beat."""

from collections.abc import Iterator
from typing import Any, Literal

from appraisal.arrays import HOURS_PER_YEAR
from appraisal.inputs import MONEY, Inputs, choice, currency, integer, number, percent, table, text
from appraisal.inputs.declare import Numeric
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.text import msg, qty
from appraisal.text.folding import fold
from appraisal.text.messages import PERCENT

MAX_SOURCES = 10  # As many as a chart has colours.
MWH_PER_GWH = 1000
PER_KW = f"{MONEY}/kW"

SOURCE = msg("Source of energy")
INVESTMENT = msg("Installed cost")
UTILISATION = msg("Utilisation")
TERM = msg("Repayment term")


def _names(listed: str) -> tuple[str, ...]:
    return tuple(listed.split(", "))


def _term(options: Numeric) -> Any:
    return integer(TERM, "years", **(Numeric(ge=1, le=100) | options))


class Source(Inputs):
    name: str = text(SOURCE, aliases=_names("fuente, nombre, central, source, name, plant"))
    investment_per_kw: float = number(
        INVESTMENT,
        PER_KW,
        gt=0,
        le=1e12,
        aliases=_names("inversion, costo, costo unitario, cpi, investment, cost, capex"),
        help=msg("The plant's whole investment over its capacity."),
    )
    utilisation: float | None = percent(
        UTILISATION,
        ge=0.001,
        least_usual=0.01,
        default=None,
        aliases=_names(
            "factor de utilizacion, factor de planta, fu, utilization, plant factor, capacity "
            "factor"
        ),
        help=msg(
            "A year's energy over what full power would give. Or leave it empty, and give the "
            "capacity and the energy under “More columns”."
        ),
    )
    upkeep_share: float = percent(
        msg("O&M"),
        le=5,
        aliases=_names("operacion y mantenimiento, fom, om, oym, upkeep"),
        help=msg("Each year, as a share of what is chosen above. Without fuel."),
    )
    network_losses: float = percent(
        msg("Network losses"),
        le=0.9,
        default=0.0,
        aliases=_names("perdidas, losses"),
        help=msg("The share of the energy produced that does not reach the users."),
    )
    fuel_kg_per_kwh: float | None = number(
        msg("Fuel burnt"),
        "kg/kWh",
        le=20,
        default=None,
        aliases=_names("consumo, consumo especifico, ge, fuel use, specific consumption"),
        help=msg("Empty for a source that burns none. Litres serve too, with a price per litre."),
    )
    fuel_price_per_kg: float | None = number(
        msg("Fuel price"),
        f"{MONEY}/kg",
        le=1e9,
        default=None,
        aliases=_names("precio, costo del combustible, cc, price"),
    )
    network_per_kw: float = number(
        msg("Cost of the network"),
        PER_KW,
        le=1e12,
        default=0.0,
        advanced=True,
        aliases=_names("red, network"),
        help=msg("Per kW of the plant. It takes the plant's term and share of O&M."),
    )
    residual_per_kw: float = number(
        msg("Residual value"),
        PER_KW,
        le=1e12,
        default=0.0,
        advanced=True,
        aliases=_names("residual, cr, salvage"),
        help=msg("What the plant is worth at the end of the term."),
    )
    capacity_mw: float | None = number(
        msg("Installed capacity"),
        "MW",
        gt=0,
        le=1e6,
        default=None,
        advanced=True,
        aliases=_names("potencia, capacidad, capacity"),
    )
    energy_gwh: float | None = number(
        msg("Yearly energy"),
        "GWh",
        gt=0,
        le=1e7,
        default=None,
        advanced=True,
        aliases=_names("energia, generacion, energy"),
    )
    discount_rate: float | None = percent(
        msg("Discount rate"),
        default=None,
        advanced=True,
        aliases=_names("tasa, rate"),
        help=msg("Empty: the one above."),
    )
    term_years: int | None = _term(
        {
            "default": None,
            "advanced": True,
            "aliases": _names("plazo, vida util, term, life"),
            "help": msg("Empty: the one above."),
        }
    )

    @property
    def utilisation_factor(self) -> float:
        if self.utilisation is not None:
            return self.utilisation
        assert self.capacity_mw and self.energy_gwh, "`problems` asks for both"
        return self.energy_gwh * MWH_PER_GWH / (self.capacity_mw * HOURS_PER_YEAR)

    def problems(self) -> Iterator[Problem]:
        yield from self._utilisation_problems()
        if self.fuel_kg_per_kwh and self.fuel_price_per_kg is None:
            message = msg("This source burns fuel: give its price, even if that is 0.")
            yield Problem(message, ("fuel_price_per_kg",), "missing")
        if self.fuel_price_per_kg and self.fuel_kg_per_kwh is None:
            message = msg("The fuel has a price: give how much is burnt for each kWh.")
            yield Problem(message, ("fuel_kg_per_kwh",), "missing")
        if self.residual_per_kw > self.investment_per_kw:
            message = msg("The residual value cannot exceed the installed cost.")
            yield Problem(message, ("residual_per_kw",), "inconsistent")

    def _utilisation_problems(self) -> Iterator[Problem]:
        if self.utilisation is not None:
            if self.energy_gwh:
                message = msg("Give the utilisation or the yearly energy, not both.")
                yield Problem(message, ("utilisation",), "inconsistent")
        elif not (self.capacity_mw and self.energy_gwh):
            message = msg("Give the utilisation, or both the capacity and the yearly energy.")
            yield Problem(message, ("utilisation",), "missing")
        elif not 0.001 <= self.utilisation_factor <= 1:
            message = msg(
                "This energy and capacity mean a utilisation of {share}. Check their units.",
                share=qty(min(self.utilisation_factor, 1e9), PERCENT, 2),
            )
            yield Problem(message, ("energy_gwh",), "inconsistent")


class EnergyCostInputs(CalculatorInputs):
    type: Literal["energy_cost"] = "energy_cost"
    currency: str = currency(msg("Currency of the costs"), default="USD")
    discount_rate: float = percent(
        msg("Discount rate"), help=msg("What the money costs each year, above inflation.")
    )
    term_years: int = _term(
        {"help": msg("The years in which the investment is recovered: at most, its useful life.")}
    )
    grid_cost_per_kwh: float | None = number(
        msg("Cost of the grid's energy"),
        f"{MONEY}/kWh",
        gt=0,
        le=1e9,
        default=None,
        help=msg("The cost to beat. Empty: the sources are only compared with each other."),
    )
    compared_at: str = choice(
        msg("Costs are compared"),
        {
            "users": msg("At the users: energy used, with the network and its losses"),
            "plant": msg("At the plant: energy produced"),
        },
        default="users",
        help=msg("The grid's cost must be measured at the same point."),
    )
    upkeep_basis: str = choice(
        msg("O&M is a share of"),
        {
            "annuity": msg("The annualised investment, as in the Cuban method"),
            "investment": msg("The whole investment, as is usual elsewhere"),
        },
        default="annuity",
        help=msg(
            "They differ widely. At 8% over 30 years, 10% of the annualised investment is only "
            "0.9% of the whole investment a year."
        ),
    )
    plants: list[Source] = table(
        msg("Sources of energy"),
        MAX_SOURCES,
        help=msg("One row for each source to compare. Amounts are without VAT."),
    )

    def problems(self) -> Iterator[Problem]:
        if not self.plants:
            yield Problem(msg("Add at least one source."), ("plants",), "missing")
        names = [fold(source.name) for source in self.plants]
        for position, name in enumerate(names):
            if name in names[:position]:
                message = msg("A source above has this name. Give each its own.")
                yield Problem(message, ("plants", position, "name"), "inconsistent")
