"""From a system's rows to the generators that are dispatched, year by year."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, Amount, Array
from appraisal.months import MONTHS
from appraisal.plugins.contract import Context, Production
from appraisal.plugins.peak import within_peak
from appraisal.problems import InputError, missing
from appraisal.text import Text, msg, verbatim
from appraisal.text.folding import fold
from dispatch import timetable as calendar
from dispatch.engine.grid import Generator, Grid, Storage
from dispatch.inputs import GenerationSavingsInputs
from dispatch.projection import growth_problems
from dispatch.units import Technology, Unit

_STORAGE: dict[str, Storage] = {"monthly_reservoir": "month", "yearly_reservoir": "year"}


@dataclass(frozen=True)
class Member:
    """A generator, with what the engine need not know. Money is in the project's currency."""

    name: Text
    generator: Generator
    capacity_mw: Amount | None  # The backstop has none.
    social_cost_per_mwh: Amount
    technology: str = ""
    heat_rate_mmbtu_per_mwh: float | None = None
    co2_t_per_mwh: float | None = None  # None is unknown, not zero.


class Fleet:
    def __init__(self, inputs: GenerationSavingsInputs, context: Context) -> None:
        self.inputs, self.system, self.context = inputs, inputs.system, context
        timeline, system_year = context.timeline, inputs.system.year or 0
        # Without calendar years, the system's year is 0 and is the first of operation.
        self.years = np.maximum(timeline.years - timeline.first_operating_year, 0) + (
            inputs.first_calendar_year or system_year
        )
        self.system_year = system_year

    @cached_property
    def timetable(self) -> calendar.Timetable:
        system = self.system
        if system.load is None:
            return calendar.of_typed_blocks(system.blocks)
        return calendar.of_load(
            self.context.series(system.load),
            self.inputs.resolution,
            system.block_count,
            system.load_year,
        )

    @cached_property
    def members(self) -> list[Member]:
        members = [
            self._member(unit, self.system.technology_of(unit)) for unit in self.system.units
        ]
        if (cost := self.inputs.backstop_cost_per_mwh) is not None:
            unlimited_mw = self.load_scale * self.timetable.periods.load_mw.max()
            members.append(
                Member(msg("Backstop unit"), Generator(unlimited_mw, np.asarray(cost)), None, cost)
            )
        return members

    @cached_property
    def load_scale(self) -> Array:
        periods = self.timetable.periods
        rows, present_mwh = self.system.projection, float(periods.load_mw @ periods.hours)
        for problem in growth_problems(rows, self.system_year, present_mwh):
            raise InputError(problem.under("benefit", "system"))
        typed = {row.year: row.energy_mwh / present_mwh for row in rows}
        return self._path(1.0, typed, self.inputs.demand_growth) * self.context.timeline.operating

    @property
    def grid(self) -> Grid:
        return Grid(
            self.timetable.periods, self.load_scale, [member.generator for member in self.members]
        )

    @property
    def changes_in_time(self) -> bool:
        """Whether it matters in which calendar year operation starts."""
        system = self.system
        return bool(
            system.projection
            or system.fuel_prices
            or np.any(self.inputs.demand_growth)
            or any(unit.entry_year or unit.last_year for unit in system.units)
            or any(np.any(technology.escalation) for technology in system.technologies)
        )

    def _path(self, present: Amount, later: dict[int, float], growth: Amount) -> Array:
        """Straight between the years given; from the last, and before the first, at `growth`."""
        dates = [self.system_year, *sorted(later)]
        typed = np.interp(self.years, dates, [0.0, *(later[year] for year in dates[1:])])
        of_present = np.interp(self.years, dates, [1.0] + [0.0] * len(later))
        return np.asarray(
            (typed + present * of_present)
            * (1.0 + growth) ** (self.years - np.clip(self.years, dates[0], dates[-1]))
        )

    def _prices(self, present: Amount, later: dict[int, float], escalation: Amount) -> Array:
        """An undated system's prices are those of year 0, as the project's own are."""
        if self.system.year:
            return self._path(present, later, escalation)
        return present * self.context.timeline.escalation(escalation)

    @cached_property
    def _patterns(self) -> dict[str, Array]:
        """As shares of capacity."""
        by_slot = {
            fold(row.name): calendar.series_by_slot(
                self.context.series(row.output), row.name, self.timetable
            )
            / row.capacity_mw
            for row in self.system.hourly_profiles
        }
        for row in self.system.hourly_profiles:
            if by_slot[fold(row.name)].max() > 1 + 1e-9:
                raise InputError(
                    msg(
                        "The profile “{name}” rises above the capacity that is said to have given "
                        "it.",
                        name=row.name,
                    )
                )
        shares = {
            (fold(row.name), row.month): row.availability for row in self.system.monthly_profiles
        }
        for name in dict.fromkeys(name for name, _ in shares):
            by_slot[name] = calendar.months_by_slot(
                np.array([shares[name, month] for month in MONTHS])
            )
        return {name: self.timetable.means(values) for name, values in by_slot.items()}

    def _member(self, unit: Unit, technology: Technology) -> Member:
        first, last = unit.entry_year or -np.inf, unit.last_year or np.inf
        in_service: Array = np.where((first <= self.years) & (self.years <= last), 1.0, 0.0)
        outage_rate = unit.forced_outage_rate if self.inputs.apply_outage_rates else None
        limit_mw = unit.capacity_mw * (1 - (outage_rate or 0)) * in_service
        profile = self.system.profile_of(unit)
        pattern = self._patterns[fold(profile)] if profile else None
        storage = _STORAGE.get(self.system.operation_of(unit))
        power_mw = self._power_mw(unit, technology, pattern, storage) * in_service
        if not storage:  # A reservoir keeps its water through an outage.
            power_mw = power_mw * (1 - (outage_rate or 0))
        cost, social_cost = self._costs(unit, technology)
        generator = Generator(
            power_mw, cost, pattern, unit.must_run or 0.0, storage, limit_mw if storage else None
        )
        return Member(
            verbatim(unit.name),
            generator,
            unit.capacity_mw * in_service,
            social_cost,
            unit.technology or "",
            unit.heat_rate_mmbtu_per_mwh,
            _co2_t_per_mwh(unit, technology),
        )

    def _power_mw(
        self, unit: Unit, technology: Technology, pattern: Array | None, storage: Storage | None
    ) -> Amount:
        if unit.energy_mwh_per_year is None:
            availability = (
                technology.availability if unit.availability is None else unit.availability
            )
            return unit.capacity_mw * (1.0 if availability is None else availability)
        hours = self.timetable.periods.hours
        full_hours = float(hours.sum() if pattern is None else pattern @ hours)
        highest = 1.0 if pattern is None else pattern.max()
        if not full_hours or (
            not storage
            and unit.energy_mwh_per_year / full_hours * highest > unit.capacity_mw * (1 + 1e-9)
        ):
            raise InputError(
                msg(
                    "“{name}” cannot give its yearly energy with its profile and its capacity.",
                    name=unit.name,
                )
            )
        return unit.energy_mwh_per_year / full_hours

    def _costs(self, unit: Unit, technology: Technology) -> tuple[Array, Array]:
        """At market and at social prices."""
        prices, rate = self.context.prices, self.context.exchange_rate(self.system.currency)
        usual = (
            "tradable" if self.system.operation_of(unit) == "import" else self.system.cost_category
        )
        factor = prices.factor(unit.cost_category or usual)
        if unit.variable_cost_per_mwh is not None:
            path = self._prices(unit.variable_cost_per_mwh, {}, technology.escalation)
            cost = path * (rate * self.inputs.cost_scale)
            return cost, cost * (
                factor if technology.social_factor is None else technology.social_factor
            )
        upkeep, fuel = (unit.upkeep_per_mwh or 0) * rate, np.zeros_like(self.years)
        if unit.heat_rate_mmbtu_per_mwh and technology.fuel_price_per_mmbtu is not None:
            later = {
                row.year: row.price_per_mmbtu
                for row in self.system.fuel_prices
                if fold(row.technology) == fold(technology.name)
            }
            fuel = (
                unit.heat_rate_mmbtu_per_mwh
                * self._prices(technology.fuel_price_per_mmbtu, later, technology.escalation)
                * rate
            )
        fuel_factor = (
            prices.factor("fuel") if technology.social_factor is None else technology.social_factor
        )
        # The system's category is usually fuel, which this O&M is not.
        return fuel + upkeep, fuel * fuel_factor + upkeep * prices.factor(unit.cost_category)

    def project(self, production: Production) -> Member:
        profile, stored = production.profile, production.placeable and not self.inputs.must_run
        if profile and not stored:
            profile = within_peak(profile, production.energy_mwh, production.limit_mw)
        pattern = self.timetable.profile_means(profile) if profile else None
        if pattern is not None and pattern.ndim > 1:
            pattern = pattern[..., np.newaxis, :]  # The same in every year of its draw.
        cost = np.asarray(production.variable_cost_per_mwh)
        generator = Generator(
            production.energy_mwh / HOURS_PER_YEAR,
            cost,
            pattern,
            float(self.inputs.must_run),
            "month" if stored else None,
            np.asarray(production.limit_mw) if stored else None,
        )
        social_cost = cost * self.context.prices.factor(production.variable_cost_category)
        return Member(
            msg("The project"),
            generator,
            production.limit_mw,
            social_cost,
            co2_t_per_mwh=self._own_co2_t_per_mwh(production),
        )

    def _own_co2_t_per_mwh(self, production: Production) -> float | None:
        given = self.inputs.co2_t_per_mwh
        if given is None and production.may_emit and self.inputs.carbon != "unvalued":
            message = msg("CO₂ is valued, so give this plant's own emissions, even if they are 0.")
            raise missing(message, "benefit", "co2_t_per_mwh")
        return given if given is not None or production.may_emit else 0.0


def _co2_t_per_mwh(unit: Unit, technology: Technology) -> float | None:
    if unit.co2_t_per_mwh is not None or unit.heat_rate_mmbtu_per_mwh is None:
        return unit.co2_t_per_mwh
    if not unit.heat_rate_mmbtu_per_mwh:
        return 0.0
    return (
        None
        if technology.co2_t_per_mmbtu is None
        else technology.co2_t_per_mmbtu * unit.heat_rate_mmbtu_per_mwh
    )
