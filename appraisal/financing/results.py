"""The financial evaluation's figures, warnings and explanation."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array
from appraisal.finance.indicators import ROUNDING, present_value
from appraisal.finance.irr import internal_rates
from appraisal.financing.break_even import break_even
from appraisal.financing.finances import Finances
from appraisal.financing.tables import bridge_table, charts, yearly_tables
from appraisal.problems import Notice
from appraisal.results import Figure, Section, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT


def _years_in_words(which: NDArray[np.bool_]) -> Text:
    """Such as "1–4, 9"."""
    years = np.flatnonzero(which).tolist()
    runs = [[y for _, y in run] for _, run in groupby(enumerate(years), lambda n: n[1] - n[0])]
    return listing(f"{run[0]}–{run[-1]}" if len(run) > 1 else run[0] for run in runs)


class FinancialReport:
    def __init__(self, finances: Finances) -> None:
        self.finances = finances
        self.context = finances.social.context
        self.project_rates = internal_rates(finances.real(finances.project_flow))
        self.equity_rates = internal_rates(finances.real(finances.equity_flow))
        self.break_even = break_even(finances)
        self.uncovered = finances.operating_margin < -ROUNDING * finances.operation
        self.subsidy = max(-float(finances.equity_npv), 0.0)

    def _money(self, key: str, label: Text, value: float, note: Text, per: str = "") -> Figure:
        unit = self.context.money(per)
        decimals = 2 if per == "MWh" else 0
        return Figure(key=key, label=label, value=value, unit=unit, decimals=decimals, note=note)

    def _nominal(self, rates: list[float]) -> list[float]:
        return [(1 + rate) * (1 + self.finances.terms.inflation) - 1 for rate in rates]

    def _irr(self, key: str, label: Text, rates: list[float]) -> Figure:
        def shown(some: list[float]) -> Text:
            return listing([qty(rate, PERCENT, 2) for rate in some], "; ")

        single = len(rates) == 1
        return Figure(
            key=key,
            label=label,
            value=rates[0] if single else None,
            unit=PERCENT,
            decimals=2,
            in_words=None if single else shown(rates) if rates else msg("There is none"),
            note=msg("Real. With inflation: {rates}", rates=shown(self._nominal(rates)))
            if rates
            else None,
        )

    @property
    def lists(self) -> dict[str, list[float]]:
        return {
            "investment_vat_by_year": self.finances.budgeted_vat.tolist(),
            "project_irr": self.project_rates,
            "project_irr_nominal": self._nominal(self.project_rates),
            "equity_irr": self.equity_rates,
            "equity_irr_nominal": self._nominal(self.equity_rates),
        }

    def _figures(self) -> Iterator[Figure]:
        finances = self.finances
        rate, asked = qty(finances.terms.discount_rate, PERCENT), qty(finances.equity_rate, PERCENT)
        note = msg("After tax, without loans or grants, at {rate} real", rate=rate)
        label = msg("Financial NPV of the project")
        yield self._money("project_npv", label, float(finances.project_npv), note)
        yield self._irr("project_irr", msg("IRR of the project"), self.project_rates)
        note = msg("With loans and grants, at {rate} real", rate=asked)
        yield self._money("equity_npv", msg("The owner's NPV"), float(finances.equity_npv), note)
        yield self._irr("equity_irr", msg("The owner's IRR"), self.equity_rates)
        yield Figure(
            key="years_not_covered",
            label=msg("Years in which the revenue does not cover the running costs"),
            value=int(self.uncovered.sum()),
            decimals=0,
        )
        if finances.debt.drawn.any():
            year = int(np.nanargmin(finances.debt_cover))
            yield Figure(
                key="least_debt_cover",
                label=msg("Least debt cover"),
                value=finances.debt_cover[year],
                decimals=2,
                note=msg("In year {year}", year=year),
            )
        yield from self._subsidy_figures()
        yield from self._break_even_figures()

    def _subsidy_figures(self) -> Iterator[Figure]:
        finances = self.finances
        note = msg(
            "In year 0 and untaxed, beyond any grants, for the owner to earn the return asked"
        )
        yield self._money("subsidy_needed", msg("Subsidy needed"), self.subsidy, note)
        if self.subsidy:
            annuity = float(present_value(finances.timeline.operating, finances.equity_rate))
            yield self._money(
                "subsidy_needed_per_year",
                msg("The same subsidy, by the year"),
                self.subsidy / annuity,
                msg("In each year of operation, in constant prices"),
                "year",
            )

    def _break_even_figures(self) -> Iterator[Figure]:
        found, label = self.break_even, msg("Break-even revenue")
        if found is None:
            words = msg("No revenue is enough")
            yield Figure(key="break_even_revenue_per_year", label=label, value=None, in_words=words)
            return
        when = (
            msg("At the price of year 0, before any escalation")
            if found.year is None
            else msg("In year {year}, before the financing's own escalation", year=found.year)
        )
        note = msg("{when}, for the owner's NPV to be zero", when=when)
        if found.share_of_present is not None:
            share = qty(found.share_of_present, PERCENT, 1)
            note = msg("{when}: {share} of that foreseen", when=when, share=share)
        yield self._money(
            "break_even_revenue_per_year", label, found.revenue_per_year, note, "year"
        )
        if found.price_per_mwh is not None:
            yield self._money(
                "break_even_price_per_mwh",
                msg("Break-even tariff"),
                found.price_per_mwh,
                msg(
                    "{when}. Average, without VAT, if the same energy is sold and any later prices "
                    "change in proportion",
                    when=when,
                ),
                "MWh",
            )

    def section(self) -> Section:
        figures = list(self._figures())
        has_vanbe = self.finances.social.valuation.effect is None
        return Section(
            key="financial",
            title=msg("Financial evaluation"),
            figures=figures,
            charts=charts(self.finances),
            tables=[
                *([bridge_table(self.finances)] if has_vanbe else []),
                *yearly_tables(self.finances),
            ],
            steps=list(self._steps({figure.key: figure for figure in figures})),
        )

    def _steps(self, figures: dict[str, Figure]) -> Iterator[Step]:
        finances = self.finances

        def money(value: float | Array) -> Quantity:
            return qty(value, self.context.currency, 0)

        def discounted(flow: Array, rate: float | Array) -> Text:
            factor = qty((1 + finances.terms.inflation) * (1 + rate), decimals=6)
            terms = [
                msg("{amount} / {factor}^{year}", amount=money(amount), factor=factor, year=year)
                for year, amount in enumerate(flow)
            ]
            return msg(
                "{terms}, with i = {inflation} and r = {rate}",
                terms=listing([*terms[:3], "…", terms[-1]] if terms[5:] else terms, " + "),
                inflation=qty(finances.terms.inflation, PERCENT),
                rate=qty(rate, PERCENT),
            )

        explained = {
            "project_npv": (
                msg(
                    "Σ (revenue − investment − running costs − VAT − income tax + residual value) "
                    "/ ((1 + i)(1 + r))^t"
                ),
                discounted(finances.project_flow, finances.terms.discount_rate),
            ),
            "equity_npv": (
                msg(
                    "the same, plus grants and loans, less the debt service, and with interest "
                    "deducted from the taxed profit"
                ),
                discounted(finances.equity_flow, finances.equity_rate),
            ),
            "subsidy_needed": (
                msg("what the owner's NPV lacks to reach zero"),
                listing([money(finances.equity_npv)]),
            ),
            "break_even_revenue_per_year": (
                msg("the revenue is scaled, and the tax worked out again, until the NPV is zero"),
                msg("the owner's cash flow"),
            ),
        }
        if "least_debt_cover" in figures:
            year = int(np.nanargmin(finances.debt_cover))
            cash = finances.cash_from_operations[year]
            explained["least_debt_cover"] = (
                msg("(revenue − running costs − income tax) / (interest + principal)"),
                listing([money(cash), money(finances.debt_service[year])], " / "),
            )
        for key, (formula, numbers) in explained.items():
            figure = figures[key]
            yield Step(
                title=figure.label,
                formula=formula,
                numbers=numbers,
                value=figure.shown,
                source=DEFINITION,
            )

    def notices(self) -> Iterator[Notice]:
        finances = self.finances
        if self.uncovered.any():
            message = msg(
                "The revenue does not cover the running costs in years {years}. Someone must pay "
                "the difference for the service to last.",
                years=_years_in_words(self.uncovered),
            )
            yield Notice(code="revenue_below_running_costs", message=message)
        if (short := finances.debt_cover < 1).any():
            message = msg(
                "Operations do not yield enough to serve the debt in years {years}.",
                years=_years_in_words(short),
            )
            yield Notice(code="debt_not_covered", message=message)
        if len(self.project_rates) > 1 or len(self.equity_rates) > 1:
            message = msg("A financial flow has several IRR. Decide on its NPV.")
            yield Notice(code="several_financial_irr", message=message, level="note")
        funds = ((finances.grants + finances.debt.drawn) * (1 - finances.timeline.operating)).sum()
        if funds > finances.initial_investment.sum() * (1 + 1e-9):
            message = msg(
                "Loans and grants exceed the initial investment. The owner keeps the rest."
            )
            yield Notice(code="overfunded", message=message)
        if finances.terms.vat != "exempt" and not finances.investment_vat.any():
            message = msg(
                "No VAT was charged on the investment: no line includes it, and it was not added."
            )
            yield Notice(code="no_vat_charged", message=message, level="note")
