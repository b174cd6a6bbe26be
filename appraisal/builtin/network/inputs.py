from typing import Literal

from appraisal.finance.costs import escalation
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import MONEY, Inputs, choice, currency, integer, number, percent, table
from appraisal.text import msg

_NONE = msg("Empty: there is none.")


class Line(Inputs):
    voltage_kv: float = number(msg("Voltage"), "kV", gt=0, le=1200, aliases=("tension", "voltaje"))
    length_km: float = number(msg("Length"), "km", le=1e5, vary=True, aliases=("distancia",))
    cost_per_km: float = number(
        msg("Unit cost"), f"{MONEY}/km", le=1e12, vary=True, aliases=("costo", "cost")
    )


class Transformer(Inputs):
    rating_kva: float = number(
        msg("Rating"), "kVA", gt=0, le=1e7, aliases=("capacidad", "potencia")
    )
    count: int = integer(msg("Number"), le=10**6, aliases=("count", "unidades"))
    unit_cost: float = number(
        msg("Unit cost"), MONEY, le=1e12, vary=True, aliases=("costo", "cost")
    )


class LinesAndTransformers(Inputs):
    capacity_kw: float = number(
        msg("Power that it can deliver"),
        "kW",
        gt=0,
        le=1e8,
        vary=True,
        help=msg("What its weakest line or transformer allows. 1 MW is 1000 kW."),
    )
    lines: list[Line] = table(
        msg("Lines"),
        default=[],
        help=msg("One row for each voltage. Costs are installed, without VAT."),
    )
    transformers: list[Transformer] = table(msg("Transformers"), default=[])
    substation_cost: float | None = number(
        msg("Cost of the substation"), MONEY, default=None, vary=True, help=_NONE
    )
    life_years: int = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=200,
        default=30,
        assumed=True,
        advanced=True,
        help=msg("Our own round figure."),
    )
    upkeep: float = percent(
        msg("Yearly O&M, as a share of these works"),
        default=0.02,
        assumed=True,
        advanced=True,
        vary=True,
        help=msg("2% is our own round figure."),
    )
    labour_share: float = percent(
        msg("Unskilled labour in their cost"),
        default=0.15,
        advanced=True,
        help=msg("The rest counts as tradable goods. 15% is our own round figure."),
    )
    currency: str | None = currency()


class NetworkWorks(LinesAndTransformers):
    """Those that deliver energy, and so lose some and may connect consumers."""

    drop_cost: float | None = number(
        msg("Service drop and meter, each"),
        MONEY,
        le=1e9,
        default=None,
        vary=True,
        help=msg(
            "One for each consumer that the benefit connects, in every year. Empty: there is none."
        ),
    )
    drop_count: int | None = integer(
        msg("Number of service drops"),
        default=None,
        advanced=True,
        help=msg("Only where the benefit does not count the consumers."),
    )
    losses: float = percent(
        msg("Losses in these lines"),
        le=0.5,
        default=0.03,
        assumed=True,
        vary=True,
        help=msg(
            "Of the energy that enters them. 3% is our own round figure for a short medium-voltage "
            "line."
        ),
    )


class NetworkInputs(NetworkWorks):
    leading = ("capacity_kw", "purchase_price_per_mwh")

    type: Literal["network"] = "network"
    purchase_price_per_mwh: float | None = number(
        msg("Price of the energy bought"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        vary=True,
        proposed_change=(-0.2, 0.3),
        often_needed=True,
        help=msg("Wholesale, where the line starts. Needed when the works supply a community."),
    )
    purchase_category: str | None = choice(
        msg("Category of the energy bought"),
        CATEGORIES,
        default=None,
        advanced=True,
        help=msg("Decides its social factor. Empty: the cost is taken as already social."),
    )
    escalation: float = escalation(msg("Real escalation of that price"))
