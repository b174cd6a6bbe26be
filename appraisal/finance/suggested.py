"""Cost lines that a supply works out. Unlike a user's, they may hold draws and are named in words
that translate. Amounts are in the project's currency, net of VAT."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from appraisal.arrays import Amount, Array
from appraisal.finance.costs import InvestmentLine, OperationLine
from appraisal.text import Text

Shares = Mapping[str, Amount]  # By category.


class SuggestedInvestment(InvestmentLine):
    # The same item bought in later years, as for new connections: yearly multiples of `amount`.
    added_by_year: Any = None
    # How the amount came about, so that a workbook can keep it alive.
    identity: Any = None  # The same in every copy of this line.
    fee_on: Any = None  # The share that it is of some other lines, and their identities.
    vat_added: bool = False


class Upkeep(OperationLine):
    follows_investment = True

    share_of_works: Any = None
    in_use: Any = None  # By each work's identity: the yearly multiple of it that is kept up.


Works = Sequence[SuggestedInvestment]


def _by_field(shares: Shares) -> dict[str, Any]:
    return {f"{category}_share": share for category, share in shares.items()}


def investment(
    name: Text, amount: Amount, life_years: int, shares: Shares, added_by_year: Array | None = None
) -> SuggestedInvestment:
    given: dict[str, Any] = {
        "name": name,
        "amount": amount,
        "life_years": life_years,
        "added_by_year": added_by_year,
        "identity": object(),
    }
    return SuggestedInvestment.model_construct(**given, **_by_field(shares))


def operation(name: Text, amount_per_year: Amount, shares: Shares) -> OperationLine:
    """The amount may be yearly."""
    given: dict[str, Any] = {"name": name, "amount_per_year": amount_per_year}
    return OperationLine.model_construct(**given, **_by_field(shares))


def fee(
    name: Text, share: Amount, works: Works, life_years: int, shares: Shares
) -> SuggestedInvestment:
    line = investment(name, share * sum(each.amount for each in works), life_years, shares)
    return line.model_copy(update={"fee_on": (share, [each.identity for each in works])})


def with_vat(line: SuggestedInvestment, rate: float) -> SuggestedInvestment:
    gross = {"amount": line.amount * (1 + rate), "includes_vat": True, "vat_added": True}
    return line.model_copy(update=gross)


def upkeep(
    name: Text, share: Amount, works: Works, shares: Shares, in_use: Array | None = None
) -> OperationLine:
    """A yearly share of the supply's own works, which an overrun raises with them."""
    multiples = {each.identity: _bought(each) if in_use is None else in_use for each in works}
    amount = share * sum(each.amount * multiples[each.identity] for each in works)
    given: dict[str, Any] = {"name": name, "amount_per_year": amount}
    return Upkeep.model_construct(
        **given, **_by_field(shares), share_of_works=share, in_use=multiples
    )


def _bought(line: SuggestedInvestment) -> Amount:
    """Yearly, as a multiple of its amount. What is added in one year is used from the next."""
    added: Array | None = line.added_by_year
    return 1.0 if added is None else 1 + added.cumsum(axis=-1) - added


def operation_share(
    name: Text, of: Literal["investment", "revenue"], share: Amount, shares: Shares
) -> OperationLine:
    """Of the whole scenario's, which a supply does not know."""
    given: dict[str, Any] = {"name": name, f"share_of_{of}": share}
    return OperationLine.model_construct(**given, **_by_field(shares))
