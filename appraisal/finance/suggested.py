"""Cost lines that a supply works out. Unlike a user's, they may hold draws and are named in words
that translate. Amounts are in the project's currency, net of VAT."""

from collections.abc import Mapping
from typing import Any, Literal

from appraisal.arrays import Amount, Array
from appraisal.finance.costs import InvestmentLine, OperationLine
from appraisal.text import Text

Shares = Mapping[str, Amount]  # By category.


class SuggestedInvestment(InvestmentLine):
    # The same item bought in later years, as for new connections: yearly multiples of `amount`.
    added_by_year: Any = None


class Upkeep(OperationLine):
    follows_investment = True


def _by_field(shares: Shares) -> dict[str, Any]:
    return {f"{category}_share": share for category, share in shares.items()}


def investment(
    name: Text, amount: Amount, life_years: int, shares: Shares, added_by_year: Array | None = None
) -> InvestmentLine:
    given: dict[str, Any] = {
        "name": name,
        "amount": amount,
        "life_years": life_years,
        "added_by_year": added_by_year,
    }
    return SuggestedInvestment.model_construct(**given, **_by_field(shares))


def operation(name: Text, amount_per_year: Amount, shares: Shares) -> OperationLine:
    """The amount may be yearly."""
    given: dict[str, Any] = {"name": name, "amount_per_year": amount_per_year}
    return OperationLine.model_construct(**given, **_by_field(shares))


def upkeep(name: Text, share: Amount, investment: Amount, shares: Shares) -> OperationLine:
    """A yearly share of the supply's own works, which an overrun raises with them."""
    given: dict[str, Any] = {"name": name, "amount_per_year": share * investment}
    return Upkeep.model_construct(**given, **_by_field(shares))


def operation_share(
    name: Text, of: Literal["investment", "revenue"], share: Amount, shares: Shares
) -> OperationLine:
    """Of the whole scenario's, which a supply does not know."""
    given: dict[str, Any] = {"name": name, f"share_of_{of}": share}
    return OperationLine.model_construct(**given, **_by_field(shares))
