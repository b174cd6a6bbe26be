"""The rows of a power system: units, their technologies, and profiles."""

import re
from collections.abc import Iterator
from typing import Any

from appraisal.arrays import HOURS_PER_LEAP_YEAR
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import MONEY, Inputs, choice, integer, number, percent, reference, text
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.validation import NEEDED
from appraisal.months import MONTHS
from appraisal.problems import Problem
from appraisal.text import Text, msg
from appraisal.text.folding import fold

OPERATIONS = {
    "merit": msg("By merit order"),
    "import": msg("Import"),
    "monthly_reservoir": msg("Reservoir, monthly energy"),
    "yearly_reservoir": msg("Reservoir, yearly energy"),
}
_FOLLOWS_THE_WEATHER = re.compile(r"wind|eol|viento|hydro|hidr|solar|fotovolt|photovolt|\bpv\b")
_AS_ITS_TECHNOLOGY = msg("Empty: as its technology.")


def follows_the_weather(technology: str) -> bool:
    return bool(_FOLLOWS_THE_WEATHER.search(fold(technology)))


def calendar_year(label: Text, **options: Any) -> Any:
    return integer(label, ge=1880, le=2300, **options)


class Unit(Inputs):
    name: str = text(
        msg("Unit"),
        aliases=(
            "plant name",
            "name",
            "nombre",
            "central",
            "planta",
            "plant",
            "generador",
            "generator",
            "usina",
            "unidade",
        ),
    )
    capacity_mw: float = number(
        msg("Capacity"),
        "MW",
        le=100_000,
        aliases=(
            "potencia",
            "capacidad instalada",
            "cap instalada",
            "installed capacity",
            "capacidade",
            "pmax",
        ),
    )
    variable_cost_per_mwh: float | None = number(
        msg("Variable cost"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        aliases=(
            "cvg",
            "cv",
            "cvp",
            "cmg",
            "costo marginal",
            "marginal cost",
            "custo variavel",
            "cvu",
            "costo",
        ),
        help=msg("Or leave it empty, and give the heat rate and the O&M under “More columns”."),
    )
    technology: str | None = text(
        msg("Technology or fuel"),
        default=None,
        advanced=True,
        aliases=("technology", "tecnologia", "fuel", "combustible", "combustivel"),
        help=msg("Units of one technology share its row in the table of technologies."),
    )
    heat_rate_mmbtu_per_mwh: float | None = number(
        msg("Heat rate"),
        "MMBtu/MWh",
        le=100,
        default=None,
        advanced=True,
        aliases=("consumo especifico", "rendimiento termico"),
    )
    upkeep_per_mwh: float | None = number(
        msg("Variable O&M"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        advanced=True,
        aliases=("variable o m", "variable om", "vom", "cvnc", "oym variable"),
    )
    availability: float | None = percent(
        msg("Mean availability"),
        default=None,
        advanced=True,
        least_usual=0.011,
        help=_AS_ITS_TECHNOLOGY,
        aliases=("availability", "disponibilidad"),
    )
    forced_outage_rate: float | None = percent(
        msg("Forced outage rate"),
        default=None,
        advanced=True,
        least_usual=0,
        aliases=("outage rate", "indisponibilidad", "efor", "teif"),
        help=msg("Used only by scenarios that ask for it."),
    )
    operation: str | None = choice(
        msg("How it runs"),
        OPERATIONS,
        default=None,
        advanced=True,
        help=msg(
            "A reservoir's energy is placed where it saves most. Empty: as its technology, or by "
            "merit order."
        ),
    )
    profile: str | None = text(
        msg("Name of its profile"),
        default=None,
        advanced=True,
        help=_AS_ITS_TECHNOLOGY,
        aliases=("profile", "perfil"),
    )
    energy_mwh_per_year: float | None = number(
        msg("Energy per year"),
        "MWh/year",
        default=None,
        advanced=True,
        help=msg(
            "In place of the availability, as for a reservoir. A profile then only spreads it over "
            "the year."
        ),
    )
    must_run: float | None = percent(
        msg("Must-run share"),
        default=None,
        advanced=True,
        help=msg("The share of its available power that runs whatever it costs."),
    )
    entry_year: int | None = calendar_year(
        msg("First year in service"),
        default=None,
        advanced=True,
        aliases=("start year", "entry year", "año de entrada"),
        help=msg("A later year makes it a planned addition."),
    )
    last_year: int | None = calendar_year(
        msg("Last year in service"),
        default=None,
        advanced=True,
        aliases=("retirement year", "año de retiro"),
    )
    co2_t_per_mwh: float | None = number(
        msg("Emissions of CO₂"),
        "t/MWh",
        le=5,
        default=None,
        advanced=True,
        aliases=("co2", "factor de emision", "emission factor"),
    )
    cost_category: str | None = choice(
        msg("Category of the cost"),
        CATEGORIES,
        default=None,
        advanced=True,
        help=msg("Empty: the category of the whole system."),
    )

    @property
    def burns_priced_fuel(self) -> bool:
        return self.variable_cost_per_mwh is None and bool(self.heat_rate_mmbtu_per_mwh)

    def problems(self) -> Iterator[Problem]:
        if self.variable_cost_per_mwh is None and self.upkeep_per_mwh is None:
            name = (
                "variable_cost_per_mwh"
                if self.heat_rate_mmbtu_per_mwh is None
                else "upkeep_per_mwh"
            )
            yield Problem(NEEDED, (name,), "missing")
        elif self.variable_cost_per_mwh is None and self.heat_rate_mmbtu_per_mwh is None:
            yield Problem(
                msg("Give the heat rate: 0 for a unit that burns nothing."),
                ("heat_rate_mmbtu_per_mwh",),
                "missing",
            )
        elif self.variable_cost_per_mwh is not None and self.upkeep_per_mwh is not None:
            yield Problem(
                msg("Give the whole variable cost or the O&M, not both."),
                ("upkeep_per_mwh",),
                "inconsistent",
            )
        if self.burns_priced_fuel and not self.technology:
            yield Problem(
                msg("Name its fuel, so that the fuel can be given a price."),
                ("technology",),
                "missing",
            )
        if self.entry_year and self.last_year and self.last_year < self.entry_year:
            yield Problem(
                msg("Must not be before the first year in service."), ("last_year",), "inconsistent"
            )
        if self.energy_mwh_per_year is not None and self.availability is not None:
            yield Problem(
                msg("Give the energy or the availability, not both."),
                ("energy_mwh_per_year",),
                "inconsistent",
            )
        if (self.energy_mwh_per_year or 0) > self.capacity_mw * HOURS_PER_LEAP_YEAR:
            yield Problem(
                msg("This is more than that power could give, running all the time."),
                ("energy_mwh_per_year",),
                "inconsistent",
            )


class Technology(Inputs):
    name: str = text(
        msg("Technology or fuel"), aliases=("technology", "tecnologia", "fuel", "combustible")
    )
    fuel_price_per_mmbtu: float | None = number(
        msg("Price of the fuel"),
        f"{MONEY}/MMBtu",
        le=1e9,
        default=None,
        vary=True,
        proposed_change=(-0.3, 0.3),
    )
    availability: float | None = percent(
        msg("Mean availability"),
        default=None,
        vary=True,
        least_usual=0.011,
        help=msg("For wind, sun and water, the plant factor. Otherwise empty means 100%."),
    )
    operation: str | None = choice(msg("How it runs"), OPERATIONS, default=None)
    profile: str | None = text(
        msg("Name of its profile"),
        default=None,
        advanced=True,
        help=msg("From the tables of profiles. It multiplies the availability."),
    )
    escalation: float = percent(
        msg("Real escalation"),
        ge=-0.2,
        le=0.2,
        default=0.0,
        advanced=True,
        vary=True,
        help=msg(
            "Of the fuel's price or, where units give their whole variable cost, of that cost. It "
            "counts from the last price typed, the system's year or, if it has none, year 0."
        ),
    )
    social_factor: float | None = number(
        msg("Social factor"),
        le=5,
        default=None,
        advanced=True,
        help=msg("Of its fuel or whole variable cost. Empty: the price set's."),
    )
    co2_t_per_mmbtu: float | None = number(
        msg("Emissions of CO₂"),
        "t/MMBtu",
        le=1,
        default=None,
        advanced=True,
        help=msg("For units with a heat rate and no factor of their own."),
    )


class FuelPrice(Inputs):
    technology: str = text(msg("Technology or fuel"))
    year: int = calendar_year(msg("Year"))
    price_per_mmbtu: float = number(msg("Price of the fuel"), f"{MONEY}/MMBtu", le=1e9)


class HourlyProfile(Inputs):
    name: str = text(msg("Name"))
    output: SeriesInput = reference(
        msg("Hourly output"),
        "series.demand",
        help=msg("In MW. Upload it under “Data”, as a demand series."),
    )
    capacity_mw: float = number(
        msg("Capacity that gave it"),
        "MW",
        gt=0,
        le=1e6,
        help=msg("Each unit follows the series in proportion to its own capacity."),
    )


class MonthlyProfile(Inputs):
    name: str = text(msg("Name"))
    month: str = choice(msg("Month"), MONTHS)
    availability: float = percent(msg("Mean availability"))
