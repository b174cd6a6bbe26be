from typing import Literal

from appraisal.inputs import MONEY, flag, group, integer, number, percent
from appraisal.storage.inputs import (
    SIZED,
    Batteries,
    Diesel,
    Inverter,
    TypedLoad,
    design_year,
    has_own_load,
)
from appraisal.text import msg
from wind.inputs import COUNT, OURS, WindPlant


class IsolatedInputs(WindPlant):
    leading = (
        "site",
        "cost_per_kw",
        "regulator_cost_per_kw",
        "count",
        "design_year",
        "has_own_load",
        "own_load",
    )

    type: Literal["wind_mini_grid"] = "wind_mini_grid"
    regulator_cost_per_kw: float = number(
        msg("Cost of the rectifier and charge regulator"),
        f"{MONEY}/kW",
        le=1e9,
        vary=True,
        help=msg("For each kW of the turbines' highest output. 0 if their price includes it."),
    )
    count: int | None = integer(COUNT, ge=1, le=5000, default=None, help=SIZED)
    design_year: int | None = design_year()
    has_own_load: bool = has_own_load()
    own_load: TypedLoad | None = group(msg("Load"), advanced=True, when=("has_own_load", True))
    batteries: Batteries = group(msg("Batteries"))
    inverter: Inverter = group(msg("Inverter"))
    has_diesel: bool = flag(
        msg("Add a diesel backup"),
        help=msg("It runs only when the wind and the batteries fall short."),
    )
    diesel: Diesel | None = group(msg("Diesel set"), when=("has_diesel", True))
    margin: float = percent(
        msg("Margin over the daily load"), le=3, default=0.2, advanced=True, help=OURS
    )
    regulator_life_years: int = integer(
        msg("Useful life of the regulator"),
        "years",
        ge=1,
        le=50,
        default=10,
        advanced=True,
        help=OURS,
    )
    upkeep: float = percent(
        msg("Yearly O&M, as a share of the equipment"),
        default=0.03,
        advanced=True,
        vary=True,
        help=OURS,
    )
