"""A power system, and the inputs of the generation-savings benefit."""

from collections.abc import Iterator
from typing import Literal

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    currency,
    flag,
    integer,
    number,
    percent,
    reference,
    table,
    text,
)
from appraisal.inputs.series import SeriesInput
from appraisal.problems import Problem
from appraisal.text import msg, qty

MAX_UNITS = 1000
MAX_BLOCKS = 200
_HOURS_TOLERANCE = 0.05


class Unit(Inputs):
    name: str = text(
        msg("Unit"),
        aliases=(
            "name",
            "nombre",
            "central",
            "planta",
            "plant",
            "plant name",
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
    variable_cost_per_mwh: float = number(
        msg("Variable cost"),
        f"{MONEY}/MWh",
        le=1e9,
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
            "cost",
        ),
    )
    forced_outage_rate: float | None = percent(
        msg("Forced outage rate"),
        least_usual=0,
        default=None,
        advanced=True,
        aliases=("outage rate", "indisponibilidad", "efor", "teif"),
        help=msg("Used only by scenarios that ask for it."),
    )
    cost_category: str | None = choice(
        msg("Category of the cost"),
        CATEGORIES,
        default=None,
        advanced=True,
        help=msg("Empty: the category of the whole system."),
    )


class Block(Inputs):
    hours: float = number(
        msg("Hours a year"),
        "h",
        gt=0,
        le=HOURS_PER_LEAP_YEAR,
        aliases=("hours", "horas", "duracion", "duration"),
    )
    demand_mw: float = number(
        msg("Demand"),
        "MW",
        le=10_000_000,
        aliases=("demanda de potencia", "potencia", "carga", "load", "power"),
    )


class PowerSystemInputs(Inputs):
    name: str = text(msg("Name of the system"), help=msg("Such as “National grid, 2027”."))
    currency: str = currency(msg("Currency of the costs"), default="USD")
    cost_category: str | None = choice(
        msg("Category of the variable costs"),
        CATEGORIES,
        default=None,
        help=msg(
            "Decides the social factor of what is saved. Empty: the costs are taken as already "
            "social, as in the methodology's example."
        ),
    )
    units: list[Unit] = table(
        msg("Generating units"),
        MAX_UNITS,
        help=msg(
            "The fleet without the project, in any order. For wind, solar and run-of-river plants "
            "give the mean power available."
        ),
    )
    demand_basis: str = choice(
        msg("Demand is given as"),
        {"blocks": msg("Demand blocks"), "hourly": msg("An hourly load file, reduced to blocks")},
        default="blocks",
    )
    blocks: list[Block] = table(
        msg("Demand blocks"),
        MAX_BLOCKS,
        when=("demand_basis", "blocks"),
        help=msg(
            "The demand of the project's first year of operation. The hours must make one year."
        ),
    )
    load: SeriesInput | None = reference(
        msg("Hourly load"),
        "series.demand",
        when=("demand_basis", "hourly"),
        help=msg("One year or more, at a step of an hour or less."),
    )
    block_count: int = integer(
        msg("Number of blocks"),
        ge=2,
        le=MAX_BLOCKS,
        default=50,
        when=("demand_basis", "hourly"),
        help=msg(
            "The blocks keep the load's energy and its peak. More blocks follow it more closely."
        ),
    )
    load_year: int | None = integer(
        msg("Calendar year to use"),
        ge=1900,
        le=2200,
        default=None,
        when=("demand_basis", "hourly"),
        help=msg("Needed only if the file spans more than one year."),
    )

    def problems(self) -> Iterator[Problem]:
        hours = sum(block.hours for block in self.blocks)
        gap = min(abs(hours - year) for year in (HOURS_PER_YEAR, HOURS_PER_LEAP_YEAR))
        if self.blocks and gap > _HOURS_TOLERANCE:
            message = msg(
                "The blocks add up to {hours}. A year has {year}, or {leap} if it is a leap year.",
                hours=qty(hours, "h"),
                year=qty(HOURS_PER_YEAR, "h"),
                leap=qty(HOURS_PER_LEAP_YEAR, "h"),
            )
            yield Problem(message, ("blocks",), "inconsistent")
        if self.load and self.load.kind != "demand":
            yield Problem(msg("This series is not a demand."), ("load",))


class GenerationSavingsInputs(Inputs):
    type: Literal["generation_savings"] = "generation_savings"
    system: PowerSystemInputs = reference(
        msg("Power system"),
        "power_system",
        help=msg("The units and the demand of the grid that the plant joins."),
    )
    demand_growth: float = percent(
        msg("Yearly growth of demand"),
        ge=-0.2,
        le=0.2,
        default=0.0,
        vary=True,
        help=msg(
            "From the second year of operation. With 0, every year repeats the first. The fleet "
            "does not grow."
        ),
    )
    unserved_value_per_mwh: float | None = number(
        msg("Value of unserved energy"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        advanced=True,
        vary=True,
        help=msg(
            "What society loses for each MWh that the fleet cannot supply. Empty: any shortage is "
            "reported but not valued."
        ),
    )
    apply_outage_rates: bool = flag(
        msg("Reduce each unit's capacity by its forced outage rate"),
        advanced=True,
        help=msg("The methodology's example does not."),
    )

    def problems(self) -> Iterator[Problem]:
        lacking = [unit.name for unit in self.system.units if unit.forced_outage_rate is None]
        if self.apply_outage_rates and lacking:
            message = msg(
                "Units without a forced outage rate: {count}, starting with {name}. Give each one, "
                "even if it is 0.",
                count=len(lacking),
                name=lacking[0],
            )
            yield Problem(message, ("apply_outage_rates",), "inconsistent")
