from collections.abc import Iterator
from typing import Any

from appraisal.finance.prices import CATEGORIES
from appraisal.inputs import (
    MONEY,
    Inputs,
    choice,
    currency,
    group,
    integer,
    number,
    percent,
    table,
    text,
)
from appraisal.problems import Problem
from appraisal.text import Text, msg
from hydro.river.flows import FLOW, LARGEST_FLOW

ESTIMATES = ("table", "miller")
_ITEMISED = ("basis", "itemised")
_OUR_FIGURE = msg("The default is our own round figure.")


class OldEuros(Inputs):
    price_index: float = number(
        msg("Price index since then"),
        gt=0,
        le=100,
        vary=True,
        help=msg(
            "These costs are undated euros of about the year 2000. 2 means that such works now "
            "cost twice as many euros."
        ),
    )
    euro_rate: float = number(msg("One euro is worth today"), MONEY, gt=0, le=1e9)

    @property
    def worth(self) -> float:
        return self.price_index * self.euro_rate


class Work(Inputs):
    name: str = text(
        msg("Item"), aliases=("name", "nombre", "concepto", "descripcion", "partida", "obra")
    )
    amount: float = number(
        msg("Amount"), MONEY, vary=True, aliases=("costo", "coste", "cost", "importe")
    )
    category: str = choice(msg("Category"), CATEGORIES)
    life_years: int = integer(msg("Useful life"), "years", ge=1, le=200, aliases=("life", "vida"))
    flow_exponent: float = number(
        msg("Growth with the flow"),
        le=2,
        default=0.7,
        aliases=("exponente", "exponent"),
        help=msg(
            "The amount follows the design flow raised to this power: 0 for a road, 1 for a cost "
            "in proportion. 0.7 is our own round figure."
        ),
    )


def _mark_up(label: Text, default: float) -> Any:
    help = msg("On the cost of the works. The default is that of CIRCE's small hydro course.")
    return percent(label, default=default, advanced=True, vary=True, when=_ITEMISED, help=help)


def _life(label: Text, default: int, **more: Any) -> Any:
    return integer(
        label, "years", ge=1, le=200, default=default, advanced=True, help=_OUR_FIGURE, **more
    )


class CostInputs(Inputs):
    basis: str = choice(
        msg("Investment in the plant"),
        {
            "miller": msg("Estimate it by Miller's formula"),
            "table": msg("Estimate it by the table of power and head"),
            "itemised": msg("Itemised works"),
            "none": msg("Only the scenario's own cost lines"),
        },
        default="miller",
        help=msg(
            "The first three follow the design flow, so the plant can be sized. Lines and land go "
            "in the scenario's costs."
        ),
    )
    euros: OldEuros | None = group(
        msg("From old euros to today's money"), when=("basis", *ESTIMATES)
    )
    quoted_flow_m3_per_s: float | None = number(
        msg("Design flow that the works were priced for"),
        FLOW,
        gt=0,
        le=LARGEST_FLOW,
        when=_ITEMISED,
    )
    works: list[Work] = table(
        msg("Works and equipment"),
        when=_ITEMISED,
        help=msg(
            "Weir, intake, canal, forebay, penstock, powerhouse, turbines, generators, "
            "transformer, controls and roads, without mark-ups or VAT."
        ),
    )
    upkeep: str = choice(
        msg("O&M of the plant"),
        {
            "investment": msg("A share of the investment"),
            "revenue": msg("A share of the revenue"),
            "miller": msg("Miller's items"),
            "none": msg("Only the scenario's own cost lines"),
        },
        default="investment",
    )
    share_of_investment: float = percent(
        msg("Yearly share of the investment"),
        default=0.04,
        vary=True,
        when=("upkeep", "investment"),
        help=msg("3 to 5%, the lower for an automated plant (CIRCE)."),
    )
    share_of_revenue: float = percent(
        msg("Share of the revenue"),
        default=0.1,
        vary=True,
        when=("upkeep", "revenue"),
        help=msg("A utility may run the plant for about 10% (CIRCE). The benefit must have sales."),
    )
    upkeep_euros: OldEuros | None = group(
        msg("From old euros to today's money, for O&M"), when=("upkeep", "miller")
    )
    currency: str | None = currency(
        msg("Currency of the works"),
        default=None,
        advanced=True,
        when=_ITEMISED,
        help=msg("Empty: the project's currency."),
    )
    overheads: float = _mark_up(msg("Contractor's overheads"), 0.13)
    profit: float = _mark_up(msg("Contractor's profit"), 0.06)
    design: float = _mark_up(msg("Engineering design"), 0.03)
    supervision: float = _mark_up(msg("Supervision of the works"), 0.03)
    civil_share: float = percent(
        msg("Civil works in the estimate"),
        default=0.5,
        advanced=True,
        when=("basis", *ESTIMATES),
        help=msg(
            "The rest is equipment, which counts as tradable goods. 50% is our own round figure."
        ),
    )
    labour_share: float = percent(
        msg("Unskilled labour in civil works"), default=0.25, advanced=True, help=_OUR_FIGURE
    )
    civil_life_years: int = _life(msg("Useful life of civil works"), 40)
    equipment_life_years: int = _life(
        msg("Useful life of the equipment"), 25, when=("basis", *ESTIMATES)
    )

    @property
    def follow_flow(self) -> bool:
        return self.basis in ESTIMATES or any(
            work.amount and work.flow_exponent for work in self.works
        )

    def problems(self) -> Iterator[Problem]:
        if self.basis == "itemised" and not self.works:
            yield Problem(msg("Add at least one item."), ("works",), "missing")
