"""The owner's revenue, taxes, grants and loans."""

from collections.abc import Iterator

from appraisal.finance.assumptions import MAX_HORIZON_YEARS, Timeline
from appraisal.finance.costs import escalation
from appraisal.finance.indicators import ROUNDING
from appraisal.inputs import MONEY, Inputs, choice, flag, integer, number, percent, table, text
from appraisal.problems import Problem
from appraisal.text import msg, qty
from appraisal.text.messages import PERCENT

REVENUES = {
    "benefit": msg("The sales in the benefit above"),
    "energy": msg("A price for each MWh sold"),
    "yearly": msg("A yearly payment, such as a toll"),
    "none": msg("It has no revenue"),
}
VAT_TREATMENTS = {
    "cost": msg("Paid, and never recovered"),
    "recovered": msg("Paid, and recovered"),
    "exempt": msg("Exempt: not paid"),
}
REPAYMENTS = {"level_payment": msg("Level payment"), "level_principal": msg("Level principal")}


class Loan(Inputs):
    name: str = text(msg("Loan"), aliases=("name", "nombre", "prestamo", "banco"))
    share: float = percent(msg("Of the investment"), vary=True, aliases=("share", "porcentaje"))
    interest_rate: float = percent(
        msg("Interest"),
        vary=True,
        aliases=("tasa", "rate"),
        help=msg("Nominal, per year, in the project's currency."),
    )
    repayment_years: int = integer(
        msg("Repaid over"), "years", ge=1, le=MAX_HORIZON_YEARS, aliases=("plazo", "term")
    )
    repayment: str = choice(msg("Repayment"), REPAYMENTS, default="level_payment")
    grace_years: int = integer(
        msg("Grace"),
        "years",
        le=MAX_HORIZON_YEARS,
        default=0,
        advanced=True,
        help=msg("Years of operation in which only interest is paid, before repayment starts."),
    )
    pays_during_construction: bool = flag(
        msg("Interest is paid during construction"),
        advanced=True,
        help=msg("Unticked, it is added to the debt."),
    )


class Grant(Inputs):
    name: str = text(msg("Grant"), aliases=("name", "nombre", "donacion", "donante"))
    share: float | None = percent(
        msg("Of the investment"), default=None, vary=True, aliases=("share", "porcentaje")
    )
    amount: float | None = number(
        msg("Amount"), MONEY, default=None, vary=True, help=msg("At today's prices.")
    )
    year: int | None = integer(
        msg("Year received"),
        le=MAX_HORIZON_YEARS,
        default=None,
        advanced=True,
        help=msg("For an amount. Empty: it follows the investment schedule."),
    )

    def problems(self) -> Iterator[Problem]:
        if (self.share is None) == (self.amount is None):
            message = msg("Give either a share of the investment or an amount.")
            yield Problem(message, ("share",), "missing" if self.share is None else "inconsistent")
        elif self.share is not None and self.year is not None:
            message = msg("A share arrives with the investment: leave the year empty.")
            yield Problem(message, ("year",), "inconsistent")


class Financing(Inputs):
    revenue: str = choice(msg("Where the revenue comes from"), REVENUES, default="benefit")
    price_per_mwh: float | None = number(
        msg("Sale price"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.2, 0.2),
        when=("revenue", "energy"),
        help=msg("At today's prices, without VAT."),
    )
    revenue_per_year: float | None = number(
        msg("Yearly payment"),
        f"{MONEY}/year",
        vary=True,
        proposed_change=(-0.2, 0.2),
        when=("revenue", "yearly"),
        help=msg("At today's prices, without VAT."),
    )
    discount_rate: float = percent(
        msg("Financial discount rate"),
        le=0.5,
        least_usual=0.01,
        vary=True,
        help=msg("Real, without inflation: what the project's funds cost."),
    )
    inflation: float = percent(
        msg("Inflation"),
        ge=-0.1,
        le=0.5,
        vary=True,
        help=msg("Per year, in the project's currency. It wears down debt and depreciation."),
    )
    income_tax_rate: float = percent(
        msg("Income tax"), le=0.9, vary=True, help=msg("Of the profit. 0 if the owner is exempt.")
    )
    vat: str = choice(
        msg("VAT on purchases"),
        VAT_TREATMENTS,
        help=msg("VAT on sales is collected for the State, and is left out."),
    )
    vat_refund_years: int = integer(
        msg("Wait for the refund"),
        "years",
        le=10,
        default=1,
        when=("vat", "recovered"),
        help=msg("For the VAT on investments. That on running costs is set off within the year."),
    )
    adds_vat: bool = flag(
        msg("Add VAT to the costs that were entered without it"),
        when=("vat", "cost", "recovered"),
        help=msg("On their goods and fuel. Unticked, only lines marked “Includes VAT” bear it."),
    )
    loans: list[Loan] = table(
        msg("Loans"),
        max_rows=10,
        default=[],
        help=msg("Drawn as the initial investment is paid. The owner puts in the rest."),
    )
    grants: list[Grant] = table(msg("Grants"), max_rows=50, default=[])
    equity_rate: float | None = percent(
        msg("Return that the owner asks"),
        le=0.5,
        least_usual=0.01,
        default=None,
        advanced=True,
        vary=True,
        help=msg("Real, on the owner's own money. Empty: the financial discount rate."),
    )
    revenue_escalation: float = escalation(msg("Real escalation of the revenue"))
    indexed_share: float = percent(
        msg("Share of inflation that the revenue follows"),
        default=1.0,
        advanced=True,
        vary=True,
        help=msg("0 for a tariff that stays at its figure of year 0."),
    )
    depreciation_years: int | None = integer(
        msg("Depreciate over"),
        "years",
        ge=1,
        le=200,
        default=None,
        advanced=True,
        help=msg("By straight line, for tax. Empty: each item's useful life."),
    )
    loss_carry_years: int = integer(
        msg("A loss may be carried forward for"),
        "years",
        le=MAX_HORIZON_YEARS,
        default=3,
        advanced=True,
        help=msg("3 is our own usual figure: check the tax law in force."),
    )
    tax_holiday_years: int = integer(
        msg("First years of operation free of income tax"),
        "years",
        le=MAX_HORIZON_YEARS,
        default=0,
        advanced=True,
    )
    counts_residual_value: bool = flag(
        msg("The assets are sold at their residual value at the end"), default=True, advanced=True
    )

    def problems(self) -> Iterator[Problem]:
        funded = sum(loan.share for loan in self.loans) + sum(g.share or 0 for g in self.grants)
        if funded > 1 + ROUNDING:
            message = msg(
                "Loans and grants add up to {total} of the investment; they cannot pass 100%.",
                total=qty(funded, PERCENT),
            )
            yield Problem(message, ("loans" if self.loans else "grants",), "inconsistent")

    def problems_within(self, timeline: Timeline, vat_rate: float | None) -> Iterator[Problem]:
        for position, loan in enumerate(self.loans):
            if loan.grace_years + loan.repayment_years > timeline.operating_years:
                message = msg(
                    "With its grace, the loan must be repaid within the {years} years of "
                    "operation.",
                    years=timeline.operating_years,
                )
                yield Problem(message, ("loans", position, "repayment_years"), "inconsistent")
        for position, grant in enumerate(self.grants):
            yield from timeline.year_problems(grant.year, ("grants", position, "year"))
        if self.adds_vat and self.vat != "exempt" and vat_rate is None:
            yield Problem(msg("The price set gives no VAT rate."), ("adds_vat",), "inconsistent")
