"""A power system: its fleet, its demand, and how both change over the years."""

from collections.abc import Iterator, Sequence
from typing import Any

from appraisal.arrays import HOURS_PER_LEAP_YEAR, HOURS_PER_YEAR
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import Inputs, choice, currency, flag, integer, number, reference, table, text
from appraisal.inputs.series import SeriesInput
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.problems import Problem
from appraisal.text import msg, qty
from appraisal.text.folding import fold
from dispatch.projection import ProjectedYear, growth_problems
from dispatch.units import (
    FuelPrice,
    HourlyProfile,
    MonthlyProfile,
    Technology,
    Unit,
    calendar_year,
    follows_the_weather,
)
from dispatch.unused import unused_problems

MAX_UNITS = 1000
MAX_BLOCKS = 200
MAX_RESERVOIRS = 30
_HOURS_TOLERANCE = 0.05
_NO_TECHNOLOGY = Technology.model_construct(name="")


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
    month: str | None = choice(
        msg("Month"),
        MONTHS,
        default=None,
        advanced=True,
        help=msg("For monthly blocks, give it in every row."),
    )


class PowerSystemInputs(Inputs):
    name: str = text(msg("Name of the system"), help=msg("Such as “National grid, 2027”."))
    is_example: bool | None = flag(
        msg("These figures are an example, and not the real system's"),
        default=None,
        help=msg("Every result that uses them says so. Untick it once you have replaced them."),
    )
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
            "The fleet without the project, in any order. For wind, sun and water give the mean "
            "power, or the capacity with an availability or a profile."
        ),
    )
    demand_basis: str = choice(
        msg("Demand is given as"),
        {"blocks": msg("Demand blocks"), "hourly": msg("An hourly load file")},
        default="blocks",
    )
    blocks: list[Block] = table(
        msg("Demand blocks"),
        MAX_BLOCKS,
        when=("demand_basis", "blocks"),
        help=msg(
            "Each row is a level of demand and the hours of the year spent at it. The hours add up "
            "to 8,760."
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
            "In the year or in each month, as the scenario chooses. The blocks keep the load's "
            "energy and its peak."
        ),
    )
    load_year: int | None = calendar_year(
        msg("Calendar year to use"),
        default=None,
        when=("demand_basis", "hourly"),
        help=msg("Needed only if the file spans more than one year."),
    )
    year: int | None = calendar_year(
        msg("Year that this demand and these prices describe"),
        default=None,
        advanced=True,
        help=msg("Needed once anything is dated. Empty: the project's first year of operation."),
    )
    technologies: list[Technology] = table(
        msg("Technologies and fuels"),
        default=[],
        advanced=True,
        help=msg(
            "Saving adds a row for each one that still needs a fuel price or an availability."
        ),
    )
    fuel_prices: list[FuelPrice] = table(
        msg("Later fuel prices"),
        1000,
        default=[],
        advanced=True,
        help=msg("The years between are interpolated."),
    )
    projection: list[ProjectedYear] = table(
        msg("Projected demand"),
        default=[],
        advanced=True,
        help=msg(
            "It scales the whole load. The years between are interpolated, and the scenario's "
            "growth applies after the last."
        ),
    )
    hourly_profiles: list[HourlyProfile] = table(
        msg("Hourly profiles"), 50, default=[], advanced=True
    )
    monthly_profiles: list[MonthlyProfile] = table(
        msg("Monthly profiles"),
        1200,
        default=[],
        advanced=True,
        help=msg("Twelve rows for each name."),
    )

    def technology_of(self, unit: Unit) -> Technology:
        """An empty one where the table has no row for it."""
        rows = (row for row in self.technologies if fold(row.name) == fold(unit.technology or ""))
        return next(rows, _NO_TECHNOLOGY)

    def operation_of(self, unit: Unit) -> str:
        return unit.operation or self.technology_of(unit).operation or "merit"

    def profile_of(self, unit: Unit) -> str | None:
        return unit.profile or self.technology_of(unit).profile

    def problems(self) -> Iterator[Problem]:
        yield from _block_problems(self.blocks)
        yield from self._unit_problems()
        yield from self._profile_problems()
        yield from self._dated_problems()
        yield from unused_problems(self)
        yield from _repeats("technologies", [fold(row.name) for row in self.technologies])
        series = [
            (("load",), self.load),
            *(
                (("hourly_profiles", n, "output"), p.output)
                for n, p in enumerate(self.hourly_profiles)
            ),
        ]
        yield from (
            Problem(msg("This series is not a demand."), path)
            for path, each in series
            if each and each.kind != "demand"
        )

    def _unit_problems(self) -> Iterator[Problem]:
        rows = {fold(row.name): position for position, row in enumerate(self.technologies)}
        asked = {}
        for position, unit in enumerate(self.units):
            technology = self.technology_of(unit)
            for name in lacking(unit.as_document(), technology.as_document()):
                row = rows.get(fold(unit.technology or ""))
                path = ("technologies",) if row is None else ("technologies", row, name)
                asked[path, unit.technology] = Problem(
                    _ASKED[name].model_copy(update={"values": {"technology": unit.technology}}),
                    path,
                    "inconsistent",
                )
            if unit.must_run and "reservoir" in self.operation_of(unit):
                yield Problem(
                    msg("A reservoir cannot be must-run. Enter its minimum flow as another unit."),
                    ("units", position, "must_run"),
                    "inconsistent",
                )
        yield from asked.values()
        if sum("reservoir" in self.operation_of(unit) for unit in self.units) > MAX_RESERVOIRS:
            yield Problem(
                msg(
                    "Use {limit} reservoirs or fewer: merge the units of one plant.",
                    limit=MAX_RESERVOIRS,
                ),
                ("units",),
                "inconsistent",
            )

    def _profile_problems(self) -> Iterator[Problem]:
        monthly = dict.fromkeys(fold(row.name) for row in self.monthly_profiles)
        names = [*(fold(row.name) for row in self.hourly_profiles), *monthly]
        if len(set(names)) < len(names):
            yield Problem(
                msg("Two profiles have the same name."), ("hourly_profiles",), "inconsistent"
            )
        for name in monthly:
            if sorted(
                row.month for row in self.monthly_profiles if fold(row.name) == name
            ) != sorted(MONTHS):
                yield Problem(
                    msg("“{name}” needs each of the twelve months, once.", name=name),
                    ("monthly_profiles",),
                    "inconsistent",
                )
        tables: dict[str, Sequence[Unit | Technology]] = {
            "units": self.units,
            "technologies": self.technologies,
        }
        for key, rows in tables.items():
            for position, row in enumerate(rows):
                if row.profile and fold(row.profile) not in names:
                    yield Problem(
                        msg("There is no profile of this name."),
                        (key, position, "profile"),
                        "inconsistent",
                    )

    def _dated_problems(self) -> Iterator[Problem]:
        is_dated = (
            self.projection
            or self.fuel_prices
            or any(unit.entry_year or unit.last_year for unit in self.units)
        )
        if self.year is None:
            if is_dated:
                yield Problem(
                    msg("This is needed, since some units, prices or demands are dated."),
                    ("year",),
                    "inconsistent",
                )
            return
        tables: dict[str, Sequence[ProjectedYear | FuelPrice]] = {
            "projection": self.projection,
            "fuel_prices": self.fuel_prices,
        }
        for key, rows in tables.items():
            for position, row in enumerate(rows):
                if row.year <= self.year:
                    yield Problem(
                        msg("Must be later than the system's year, {year}.", year=self.year),
                        (key, position, "year"),
                        "inconsistent",
                    )
        yield from _repeats("projection", [row.year for row in self.projection])
        if self.blocks:  # A load file's energy is known only once it is dispatched.
            present_mwh = sum(block.hours * block.demand_mw for block in self.blocks)
            yield from growth_problems(self.projection, self.year, present_mwh)
        yield from _repeats(
            "fuel_prices", [(fold(row.technology), row.year) for row in self.fuel_prices]
        )
        priced = {
            fold(row.name) for row in self.technologies if row.fuel_price_per_mmbtu is not None
        }
        for position, price in enumerate(self.fuel_prices):
            if fold(price.technology) not in priced:
                yield Problem(
                    msg("Give this fuel's present price in the table of technologies first."),
                    ("fuel_prices", position, "technology"),
                    "inconsistent",
                )


_ASKED = {
    "fuel_price_per_mmbtu": msg("Give the price of the fuel of “{technology}”."),
    "availability": msg(
        "“{technology}” does not run at full power all year. Give its mean availability or a "
        "profile; 100% if its capacities are mean power already."
    ),
}


def lacking(unit: dict[str, Any], technology: dict[str, Any]) -> Iterator[str]:
    """The inputs that a unit needs of its technology's row. Both documents may be incomplete."""
    burns = "variable_cost_per_mwh" not in unit and unit.get("heat_rate_mmbtu_per_mwh")
    if burns and "fuel_price_per_mmbtu" not in technology:
        yield "fuel_price_per_mmbtu"
    stated = (unit.keys() | technology.keys()) & {"availability", "profile", "energy_mwh_per_year"}
    if follows_the_weather(unit.get("technology", "")) and not stated:
        yield "availability"


def _repeats(table_name: str, keys: Sequence[object]) -> Iterator[Problem]:
    for position, key in enumerate(keys):
        if key in keys[:position]:
            yield Problem(
                msg("This row repeats one above."), (table_name, position), "inconsistent"
            )


def _block_problems(blocks: list[Block]) -> Iterator[Problem]:
    def misses(hours: float, *allowed: float) -> bool:
        return min(abs(hours - each) for each in allowed) > _HOURS_TOLERANCE

    hours = sum(block.hours for block in blocks)
    if blocks and misses(hours, HOURS_PER_YEAR, HOURS_PER_LEAP_YEAR):
        message = msg(
            "The blocks add up to {hours}. A year has {year}, or {leap} if it is a leap year.",
            hours=qty(hours, "h"),
            year=qty(HOURS_PER_YEAR, "h"),
            leap=qty(HOURS_PER_LEAP_YEAR, "h"),
        )
        yield Problem(message, ("blocks",), "inconsistent")
    elif any(block.month for block in blocks):
        for (month, label), days in zip(MONTHS.items(), DAYS_IN_MONTH, strict=True):
            hours = sum(block.hours for block in blocks if block.month == month)
            if misses(hours, 24 * days, 24 * max(days, 29)):
                message = msg(
                    "The blocks of {month} add up to {hours}, not {expected}.",
                    month=label,
                    hours=qty(hours, "h"),
                    expected=qty(24 * days, "h"),
                )
                yield Problem(message, ("blocks",), "inconsistent")
                return
