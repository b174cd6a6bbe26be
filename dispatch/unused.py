"""Rows and prices that no unit would read. A misspelt name must not drop them in silence."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from appraisal.problems import Problem
from appraisal.text import msg
from appraisal.text.folding import fold
from dispatch.units import Technology, Unit

if TYPE_CHECKING:
    from dispatch.system import PowerSystemInputs


def unused_problems(system: "PowerSystemInputs") -> Iterator[Problem]:
    for position, technology in enumerate(system.technologies):
        for problem in _technology_problems(technology, _units_of(technology.name, system)):
            yield problem.under("technologies", position)
    yield from _price_path_problems(system)
    yield from _profile_problems(system)


def _units_of(technology: str, system: "PowerSystemInputs") -> list[Unit]:
    return [unit for unit in system.units if fold(unit.technology or "") == fold(technology)]


def _technology_problems(technology: Technology, units: list[Unit]) -> Iterator[Problem]:
    if not units:
        message = msg(
            "No unit has the technology “{name}”. Write it as in the table of units, or remove "
            "this row.",
            name=technology.name,
        )
        yield Problem(message, ("name",), "inconsistent")
        return
    if technology.fuel_price_per_mmbtu and not any(unit.burns_priced_fuel for unit in units):
        message = msg(
            "No unit uses this price. Give the units of “{name}” a heat rate and O&M in place of a "
            "whole variable cost, or leave the price empty.",
            name=technology.name,
        )
        yield Problem(message, ("fuel_price_per_mmbtu",), "inconsistent")
    if technology.co2_t_per_mmbtu and all(unit.heat_rate_mmbtu_per_mwh is None for unit in units):
        message = msg(
            "No unit of “{name}” has a heat rate, so none uses this factor. Give each its heat "
            "rate, or its own emissions per MWh.",
            name=technology.name,
        )
        yield Problem(message, ("co2_t_per_mmbtu",), "inconsistent")


def _price_path_problems(system: "PowerSystemInputs") -> Iterator[Problem]:
    rows = {fold(row.technology): position for position, row in enumerate(system.fuel_prices)}
    for name, position in rows.items():
        if whole := [unit for unit in _units_of(name, system) if unit.variable_cost_per_mwh]:
            message = msg(
                "“{unit}” has a whole variable cost, which would not follow these prices. Give it "
                "a heat rate and O&M instead, or use its technology's real escalation.",
                unit=whole[0].name,
            )
            yield Problem(message, ("fuel_prices", position, "technology"), "inconsistent")


def _profile_problems(system: "PowerSystemInputs") -> Iterator[Problem]:
    used = {fold(system.profile_of(unit) or "") for unit in system.units}
    names = {
        "hourly_profiles": [row.name for row in system.hourly_profiles],
        "monthly_profiles": [row.name for row in system.monthly_profiles],
    }
    for table, of_rows in names.items():
        for name in dict.fromkeys(of_rows):
            if fold(name) not in used:
                message = msg(
                    "No unit follows the profile “{name}”. Name it in a unit or in its technology, "
                    "or remove it.",
                    name=name,
                )
                yield Problem(message, (table, of_rows.index(name), "name"), "inconsistent")
