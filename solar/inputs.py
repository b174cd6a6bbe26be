from typing import Any, Literal

from appraisal.inputs import MONEY, Inputs, currency, flag, group, integer, number, percent
from appraisal.storage.inputs import (
    SIZED,
    Batteries,
    Diesel,
    Inverter,
    TypedLoad,
    design_year,
    has_own_load,
)
from appraisal.text import Text, msg
from solar.resource.inputs import Resource

_OURS = msg("Our own round figure.")
_INVERTER = msg("It turns direct current into the alternating current that homes use.")
_PVWATTS = msg("The usual value in NREL's PVWatts.")


def _life(label: Text, years: int) -> Any:
    return integer(label, "years", ge=1, le=50, default=years, advanced=True, help=_OURS)


class Panels(Inputs):
    tilt_degrees: float | None = number(
        msg("Tilt"),
        "°",
        le=90,
        default=None,
        advanced=True,
        help=msg("Empty: the latitude, and at least 10° so that rain cleans them."),
    )
    azimuth_degrees: float | None = number(
        msg("Direction faced"),
        "°",
        le=360,
        default=None,
        advanced=True,
        help=msg("0 is north, 90 east and 180 south. Empty: towards the equator."),
    )
    losses: float = percent(
        msg("Losses to dirt, shade, wiring and outages"),
        le=0.6,
        least_usual=0.01,
        default=0.14,
        advanced=True,
        help=_PVWATTS,
    )
    temperature_coefficient: float = percent(
        msg("Change in power for each °C"),
        ge=-0.01,
        le=0,
        default=-0.0037,
        advanced=True,
        help=msg(
            "From the module's data sheet. The default is our own figure for crystalline silicon."
        ),
    )
    degradation: float = percent(
        msg("Yearly loss of output"), le=0.1, default=0.005, advanced=True, vary=True, help=_OURS
    )
    life_years: int = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=50,
        default=25,
        advanced=True,
        help=msg("The methodology gives about 25 years."),
    )


class PlantPanels(Panels):
    leading = ("capacity_kw", "cost_per_kw")

    capacity_kw: float = number(msg("Peak power of the modules"), "kW", gt=0, le=1e7, vary=True)
    cost_per_kw: float = number(
        msg("Cost of the plant, without inverters"),
        f"{MONEY}/kW",
        le=1e9,
        vary=True,
        help=msg("Installed, without VAT, for each kW of modules."),
    )


class Modules(Panels):
    leading = ("unit_w", "unit_cost")

    unit_w: float = number(
        msg("Peak power of one module"),
        "W",
        ge=5,
        le=2000,
        help=msg("A module is one solar panel. Its label or quotation gives this, as W or Wp."),
    )
    unit_cost: float = number(
        msg("Cost of one module, with its mounting"),
        MONEY,
        le=1e9,
        vary=True,
        help=msg("This and the other costs are installed, without VAT."),
    )
    margin: float = percent(
        msg("Margin over the daily load"), le=3, default=0.1, advanced=True, help=_OURS
    )
    count: int | None = integer(
        msg("Number of modules"), ge=1, le=10**7, default=None, advanced=True, help=SIZED
    )


class Regulator(Inputs):
    cost_per_kw: float = number(msg("Cost of the regulator"), f"{MONEY}/kW", le=1e9, vary=True)
    life_years: int = _life(msg("Useful life"), 10)
    rating_kw: float | None = number(
        msg("Power of the regulator"),
        "kW",
        gt=0,
        le=1e6,
        default=None,
        advanced=True,
        help=msg("Empty: the peak power of the modules."),
    )


class GridInverter(Inputs):
    cost_per_kw: float = number(msg("Cost of the inverter"), f"{MONEY}/kW", le=1e9, vary=True)
    life_years: int = _life(msg("Useful life"), 12)
    dc_ac_ratio: float = number(
        msg("kW of modules for each kW of inverter"),
        ge=0.5,
        le=2.5,
        default=1.2,
        advanced=True,
        help=_OURS,
    )
    efficiency: float = percent(
        msg("Efficiency"), ge=0.8, le=0.995, default=0.96, advanced=True, help=_PVWATTS
    )


class Solar(Inputs):
    resource: Resource = group(msg("Solar resource"))
    upkeep: float = percent(
        msg("Yearly O&M, as a share of the equipment"),
        default=0.02,
        assumed=True,
        advanced=True,
        vary=True,
        help=msg("2% is our own round figure."),
    )
    labour_share: float = percent(
        msg("Unskilled labour in the cost"),
        default=0.05,
        advanced=True,
        help=msg("The rest counts as tradable goods. 5% is our own round figure."),
    )
    currency: str | None = currency()


class PlantInputs(Solar):
    type: Literal["photovoltaic"] = "photovoltaic"
    modules: PlantPanels = group(msg("Modules"))
    inverter: GridInverter = group(msg("Inverter"), help=_INVERTER)


class Isolated(Solar):
    leading = ("design_year", "has_own_load", "own_load")

    design_year: int | None = design_year()
    has_own_load: bool = has_own_load()
    own_load: TypedLoad | None = group(msg("Load"), advanced=True, when=("has_own_load", True))
    modules: Modules = group(msg("Modules"))
    batteries: Batteries = group(msg("Batteries"))
    regulator: Regulator = group(
        msg("Charge regulator"), help=msg("It controls how the modules charge the batteries.")
    )
    inverter: Inverter = group(msg("Inverter"), help=_INVERTER)


class MiniGridInputs(Isolated):
    type: Literal["solar_mini_grid"] = "solar_mini_grid"
    has_diesel: bool = flag(
        msg("Add a diesel backup"),
        help=msg("It runs only when the sun and the batteries fall short."),
    )
    diesel: Diesel | None = group(msg("Diesel set"), when=("has_diesel", True))


class HomeSystemsInputs(Isolated):
    type: Literal["solar_home_systems"] = "solar_home_systems"
    wiring_cost: float = number(msg("Wiring and fittings of each home"), MONEY, le=1e9, vary=True)
