"""Cost lines, at market prices of year 0."""

from collections.abc import Iterator
from typing import Any, ClassVar

from appraisal.arrays import Amount
from appraisal.finance.assumptions import MAX_HORIZON_YEARS, shares_problems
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
    table,
    text,
)
from appraisal.problems import Problem
from appraisal.text import Text, msg

_OPERATION_AMOUNTS = (
    "amount_per_year",
    "amount_per_mwh",
    "share_of_investment",
    "amount_per_kw_year",
    "share_of_revenue",
)


def escalation(label: Text | None = None) -> Any:
    return percent(
        label or msg("Real escalation"),
        ge=-0.5,
        le=0.5,
        default=0.0,
        advanced=True,
        vary=True,
        help=msg("Yearly change above inflation, counted from year 0."),
        aliases=("escalation", "escalamiento"),
    )


def _share(category: str) -> Any:
    return percent(CATEGORIES[category], default=None, advanced=True)


class CostLine(Inputs):
    """What investment and O&M lines have in common. Subclasses put their amounts after `name`."""

    name: str = text(
        msg("Item"), aliases=("name", "nombre", "concepto", "descripcion", "componente", "partida")
    )
    category: str | None = choice(
        msg("Category"),
        CATEGORIES,
        default=None,
        help=msg(
            "Decides the social factor. To split a line among several, leave it empty and give the "
            "shares under “More columns”."
        ),
    )
    includes_vat: bool = flag(msg("Includes VAT"), aliases=("iva", "vat", "con iva"))
    currency: str | None = currency()
    escalation: float = escalation()
    tradable_share: float | None = _share("tradable")
    non_tradable_share: float | None = _share("non_tradable")
    skilled_labour_share: float | None = _share("skilled_labour")
    unskilled_labour_share: float | None = _share("unskilled_labour")
    fuel_share: float | None = _share("fuel")
    transfer_share: float | None = _share("transfer")

    def _given_shares(self) -> dict[str, float]:
        shares = {category: getattr(self, f"{category}_share") for category in CATEGORIES}
        return {category: share for category, share in shares.items() if share is not None}

    @property
    def shares(self) -> dict[str, float]:
        given = {self.category: 1.0} if self.category else self._given_shares()
        return {category: share / sum(given.values()) for category, share in given.items()}

    def problems(self) -> Iterator[Problem]:
        given = self._given_shares()
        if self.category and given:
            yield Problem(
                msg("Give a category or shares, not both."), ("category",), "inconsistent"
            )
        elif given:
            yield from shares_problems(list(given.values()), (f"{next(iter(given))}_share",))
        elif not self.category:
            yield Problem(msg("Choose a category, or give shares."), ("category",), "missing")


class InvestmentLine(CostLine):
    leading = ("name", "amount", "category", "life_years")

    amount: float = number(
        msg("Amount"),
        MONEY,
        vary=True,
        aliases=("costo", "coste", "cost", "inversion", "valor", "custo", "importe"),
    )
    life_years: int | None = integer(
        msg("Useful life"),
        "years",
        ge=1,
        le=200,
        default=None,
        aliases=("life", "vida"),
        help=msg(
            "The item is bought again when its life ends, and keeps a residual value. Empty: it "
            "lasts just to the end of the horizon."
        ),
    )
    is_land: bool = flag(msg("Land"), advanced=True, help=msg("Land keeps its whole value."))
    year: int | None = integer(
        msg("Year paid"),
        le=MAX_HORIZON_YEARS,
        default=None,
        advanced=True,
        help=msg(
            "For an item paid in one year, such as a second stage. Empty: it follows the "
            "investment schedule."
        ),
    )

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.is_land and self.life_years:
            yield Problem(
                msg("Land has no useful life: leave it empty."), ("life_years",), "inconsistent"
            )


class OperationLine(CostLine):
    leading = ("name", "amount_per_year", "amount_per_mwh", "share_of_investment")
    follows_investment: ClassVar[bool] = False  # Its yearly amount is a share of some works' cost.

    amount_per_year: float | None = number(
        msg("Fixed"),
        f"{MONEY}/year",
        default=None,
        vary=True,
        aliases=("monto", "amount", "costo anual", "costo", "cost"),
    )
    amount_per_mwh: float | None = number(
        msg("Variable"),
        f"{MONEY}/MWh",
        le=1e9,
        default=None,
        vary=True,
        help=msg("Only what is not already in the plant's own variable cost."),
    )
    share_of_investment: float | None = percent(
        msg("Of the investment"),
        default=None,
        vary=True,
        help=msg("A yearly share of the initial investment, net of VAT."),
    )
    amount_per_kw_year: float | None = number(
        msg("Per installed kW"), f"{MONEY}/kW·year", le=1e9, default=None, advanced=True, vary=True
    )
    share_of_revenue: float | None = percent(
        msg("Of the revenue"),
        default=None,
        advanced=True,
        vary=True,
        help=msg("A share of each year's sales at market prices, where the benefit has any."),
    )

    @property
    def amounts(self) -> tuple[float | None, ...]:
        return tuple(getattr(self, name) for name in _OPERATION_AMOUNTS)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if all(amount is None for amount in self.amounts):
            yield Problem(
                msg("Give at least one amount for this line."), ("amount_per_year",), "missing"
            )


class Costs(Inputs):
    investments: list[InvestmentLine] = table(
        msg("Investment"),
        default=[],
        help=msg(
            "Works, equipment, land and studies, at today's market prices. Do not repeat what you "
            "have priced above. Goods are tradable if they are imported or could be exported, "
            "like equipment; civil works are mostly non-tradable."
        ),
    )
    operation: list[OperationLine] = table(
        msg("Operation and maintenance"),
        default=[],
        help=msg(
            "O&M, for short. Paid in every year of operation. The amounts on one line are added."
        ),
    )

    def joined(self, other: "Costs") -> "Costs":
        lines = {
            "investments": self.investments + other.investments,
            "operation": self.operation + other.operation,
        }
        return self.model_copy(update=lines)

    def scaled(self, investment: Amount, operation: Amount) -> "Costs":
        lines = {
            "investments": [_times(line, ("amount",), investment) for line in self.investments],
            "operation": [
                _times(
                    line,
                    _OPERATION_AMOUNTS,
                    operation * investment if line.follows_investment else operation,
                )
                for line in self.operation
            ],
        }
        return self.model_copy(update=lines)


def _times(line: CostLine, names: tuple[str, ...], factor: Amount) -> CostLine:
    amounts = ((name, getattr(line, name)) for name in names)
    return line.model_copy(update={name: a * factor for name, a in amounts if a is not None})
