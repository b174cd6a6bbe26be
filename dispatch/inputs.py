"""What a scenario adds to the power system."""

from collections.abc import Iterator
from typing import Literal

from appraisal.inputs import MONEY, Inputs, choice, flag, number, percent, reference
from appraisal.problems import Problem
from appraisal.text import msg
from dispatch.projection import MAX_GROWTH
from dispatch.system import PowerSystemInputs
from dispatch.units import calendar_year

RESOLUTIONS = {
    "blocks": msg("Blocks of the year, or as typed"),
    "monthly": msg("Blocks of each month"),
    "hourly": msg("Every hour"),
}


class GenerationSavingsInputs(Inputs):
    type: Literal["generation_savings"] = "generation_savings"
    system: PowerSystemInputs = reference(
        msg("Power system"),
        "power_system",
        help=msg("The units and the demand of the grid that the plant joins."),
    )
    resolution: str = choice(
        msg("Dispatched over"),
        RESOLUTIONS,
        default="blocks",
        help=msg(
            "Blocks are the methodology's. Hours follow wind, sun and rivers best, and need an "
            "hourly load file."
        ),
    )
    demand_growth: float = percent(
        msg("Yearly growth of demand"),
        ge=-MAX_GROWTH,
        le=MAX_GROWTH,
        default=0.0,
        assumed=True,
        vary=True,
        help=msg(
            "With growth the fleet falls short in time: add the planned units to the system, or a "
            "backstop under “More options”."
        ),
    )
    first_calendar_year: int | None = calendar_year(
        msg("Calendar year in which operation starts"),
        default=None,
        advanced=True,
        help=msg("Empty: the year that the power system describes."),
    )
    cost_scale: float = percent(
        msg("The fleet's variable costs"),
        le=10,
        default=1.0,
        advanced=True,
        vary=True,
        proposed_change=(-0.3, 0.3),
        least_usual=0.1,
        help=msg(
            "120% adds a fifth to every unit that gives its whole variable cost, as dearer fuel "
            "would. A unit with a heat rate follows its own fuel's price."
        ),
    )
    backstop_cost_per_mwh: float | None = number(
        msg("Cost of a backstop unit"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        advanced=True,
        vary=True,
        help=msg(
            "An unlimited unit that stands for plants yet to be planned. Give its full social "
            "cost, capital included. Empty: there is none."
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
    must_run: bool = flag(
        msg("The project runs whatever it costs"),
        advanced=True,
        help=msg("As under a take-or-pay contract."),
    )
    carbon: str = choice(
        msg("CO₂ avoided"),
        {
            "unvalued": msg("Reported, but not valued"),
            "price_set": msg("Valued at the price set's price"),
            "own": msg("Valued at another price"),
        },
        default="unvalued",
        advanced=True,
    )
    carbon_price_per_t: float | None = number(
        msg("Social price of carbon"),
        f"{MONEY}/t",
        le=1e9,
        advanced=True,
        vary=True,
        when=("carbon", "own"),
    )
    co2_t_per_mwh: float | None = number(
        msg("The project's own emissions of CO₂"),
        "t/MWh",
        le=5,
        default=None,
        advanced=True,
        help=msg("Empty: none for water, wind and sun, and unknown for any other plant."),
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
        if self.resolution != "blocks" and not self.system.load:
            yield Problem(
                msg("This needs a power system with an hourly load file."),
                ("resolution",),
                "inconsistent",
            )
        if self.first_calendar_year and not self.system.year:
            yield Problem(
                msg("Give the power system the year that it describes first."),
                ("first_calendar_year",),
                "inconsistent",
            )
