from typing import Literal

from appraisal.finance.assumptions import MAX_HORIZON_YEARS
from appraisal.inputs import MONEY, Inputs, flag, group, integer, number, percent, table
from appraisal.text import msg
from reliability.relief import ReliefInputs


class Works(Inputs):
    capacity_mw: float = number(msg("Capacity added"), "MW", gt=0, le=1e7)
    cost: float = number(
        msg("Investment"),
        MONEY,
        vary=True,
        help=msg("Installed, without VAT."),
    )
    life_years: int = integer(msg("Useful life"), "years", ge=1, le=200, default=30, advanced=True)
    upkeep: float = percent(
        msg("Yearly O&M, as a share of these works"),
        default=0.02,
        advanced=True,
        help=msg("2% is our own round figure."),
    )
    labour_share: float = percent(
        msg("Unskilled labour in their cost"),
        default=0.15,
        advanced=True,
        help=msg("The rest counts as tradable goods. 15% is our own round figure."),
    )


class Stage(Works):
    leading = ("year",)

    year: int = integer(
        msg("Year paid"), le=MAX_HORIZON_YEARS, help=msg("It carries load from the year after.")
    )


class Losses(Inputs):
    without_kw: float = number(
        msg("Without the project"),
        "kW",
        le=1e7,
        vary=True,
        help=msg("At today's peak flow. They grow with its square."),
    )
    with_kw: float = number(
        msg("With the project"), "kW", le=1e7, vary=True, help=msg("At that same flow.")
    )
    added_idle_kw: float = number(
        msg("No-load losses added"),
        "kW",
        le=1e7,
        default=0.0,
        advanced=True,
        help=msg("What a new transformer loses at every hour, whatever it carries."),
    )
    value_per_mwh: float = number(
        msg("Cost of the energy lost"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.3, 0.3),
        help=msg("The system's marginal cost, at social prices."),
    )


class CapacityInputs(ReliefInputs):
    leading = ("demand", "limit_mw", "optimised_gain_mw")

    type: Literal["capacity_relief"] = "capacity_relief"
    limit_mw: float = number(
        msg("Highest flow that can be carried"),
        "MW",
        gt=0,
        le=1e7,
        vary=True,
        help=msg("Today, without the project."),
    )
    optimised_gain_mw: float = number(
        msg("Power gained by optimising"),
        "MW",
        le=1e7,
        default=0.0,
        vary=True,
        help=msg("By low-cost measures, such as moving load to another substation."),
    )
    stages: list[Stage] = table(
        msg("Later stages"),
        max_rows=10,
        default=[],
        help=msg(
            "Such as a second transformer. Its cost is added for you: do not repeat it under costs."
        ),
    )
    saves_losses: bool = flag(msg("Count the losses saved"))
    losses: Losses | None = group(msg("Losses"), when=("saves_losses", True))
