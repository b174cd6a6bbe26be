"""The indicators, the verdict that follows from them, and how each was calculated."""

import math
from collections.abc import Iterator

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.cashflow import CashFlow
from appraisal.finance.indicators import ROUNDING, discounted, payback_years
from appraisal.finance.irr import internal_rates
from appraisal.finance.report.power_used import power_used
from appraisal.problems import Notice
from appraisal.results import Figure, Step, Verdict
from appraisal.results.citations import DEFINITION, snip
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT


def _defined(value: Array) -> float | None:
    return None if math.isnan(value) else float(value)


class Indicators:
    def __init__(self, flow: CashFlow) -> None:
        self.flow = flow
        self.context = flow.context
        self.rate = qty(flow.context.discount_rate, PERCENT)
        self.rates = internal_rates(flow.net)
        self.has_energy = bool(flow.valuation.delivered_mwh.any())

    def _money(self, flows: Array) -> Quantity:
        return qty(self.flow.present(flows), self.context.currency, 0)

    @property
    def npv(self) -> Figure:
        note = msg("Net present value of the economic benefits, at {rate}", rate=self.rate)
        return Figure(
            key="npv",
            label=msg("VANBE"),
            value=float(self.flow.npv),
            unit=self.context.currency,
            decimals=0,
            note=note,
        )

    @property
    def irr(self) -> Figure:
        single = len(self.rates) == 1
        several = listing([qty(rate, PERCENT, 2) for rate in self.rates], "; ")
        return Figure(
            key="irr",
            label=msg("TIRE"),
            value=self.rates[0] if single else None,
            unit=PERCENT,
            decimals=2,
            in_words=None if single else several if self.rates else msg("There is none"),
            note=msg("Economic internal rate of return: the rate that makes the VANBE zero"),
        )

    @property
    def benefit_cost_ratio(self) -> Figure:
        return Figure(
            key="benefit_cost_ratio",
            label=msg("RBC"),
            value=_defined(self.flow.benefit_cost_ratio),
            decimals=2,
            note=msg("Benefit-cost ratio: above 1, benefits exceed costs"),
        )

    def _levelised_cost(self, key: str, label: Text, note: Text, social: bool) -> Figure:
        costs = self.flow.social_costs if social else self.flow.market_costs
        value = _defined(self.flow.levelised_cost_per_mwh(costs))
        return Figure(
            key=key, label=label, value=value, unit=self.context.money("MWh"), decimals=2, note=note
        )

    @property
    def lcoe(self) -> Figure:
        return self._levelised_cost(
            "lcoe_per_mwh", msg("Levelised cost"), msg("Per MWh delivered, at social prices"), True
        )

    @property
    def equivalent_annual_cost(self) -> Figure:
        return Figure(
            key="equivalent_annual_cost",
            label=msg("Equivalent annual cost"),
            value=float(self.flow.equivalent_annual_cost),
            unit=self.context.money("year"),
            decimals=0,
        )

    def _payback(self, key: str, label: Text, flows: Array) -> Figure:
        years = payback_years(flows)
        return Figure(
            key=key,
            label=label,
            value=years,
            unit="years",
            decimals=1,
            in_words=msg("Not within the horizon") if years is None else None,
            note=msg("Counted from year 0"),
        )

    @property
    def discounted_payback(self) -> Figure:
        flows = discounted(self.flow.net, self.context.discount_rate)
        return self._payback("discounted_payback_years", msg("Discounted payback"), flows)

    def headline(self) -> list[Figure]:
        return [
            self.npv,
            self.irr,
            self.benefit_cost_ratio,
            *([self.lcoe] if self.has_energy else []),
        ]

    def other_figures(self) -> list[Figure]:
        money = self.context.currency
        market_lcoe = self._levelised_cost(
            "market_lcoe_per_mwh",
            msg("Levelised cost at market prices"),
            msg("Without VAT, at the same rate"),
            False,
        )
        return [
            Figure(
                key="present_benefits",
                label=msg("Present value of benefits"),
                value=self._money(self.flow.benefits).value,
                unit=money,
                decimals=0,
            ),
            Figure(
                key="present_costs",
                label=msg("Present value of costs"),
                value=self._money(self.flow.costs).value,
                unit=money,
                decimals=0,
            ),
            self.equivalent_annual_cost,
            Figure(
                key="discount_rate", label=msg("Discount rate"), value=self.rate.value, unit=PERCENT
            ),
            self._payback("payback_years", msg("Payback"), self.flow.net),
            self.discounted_payback,
            *([market_lcoe] if self.has_energy else []),
            *(cost.figure for cost in power_used(self.flow)),
            *self.variants,
            *self._per_connection(),
        ]

    @property
    def variants(self) -> list[Figure]:
        return [
            Figure(
                key=variant.key,
                label=variant.label,
                value=float(self.flow.npv + self.flow.present(variant.change)),
                unit=self.context.currency,
                decimals=0,
            )
            for variant in self.flow.valuation.variants
        ]

    def _per_connection(self) -> Iterator[Figure]:
        connections, timeline = self.flow.valuation.connections, self.context.timeline
        if connections is not None and (first := timeline.at_start(connections)):
            invested = self.flow.market_costs.investment[: timeline.first_operating_year].sum()
            yield Figure(
                key="investment_per_connection",
                label=msg("Cost per connection"),
                value=invested / first,
                unit=self.context.currency,
                decimals=0,
                note=msg("Initial investment without VAT, over the first year's connections"),
            )

    def verdict(self) -> Verdict:
        npv = float(self.flow.npv)
        margin = qty(abs(npv), self.context.currency, 0)
        if abs(npv) <= ROUNDING * self.flow.present(np.abs(self.flow.net)):
            reason = msg("Discounted at {rate}, its benefits equal its costs.", rate=self.rate)
            return Verdict(
                code="break_even", title=msg("The project just breaks even"), reason=reason
            )
        if npv > 0:
            reason = msg(
                "Discounted at {rate}, its benefits exceed its costs by {margin}.",
                rate=self.rate,
                margin=margin,
            )
            return Verdict(
                code="worthwhile", title=msg("The project is socially worthwhile"), reason=reason
            )
        reason = msg(
            "Discounted at {rate}, its costs exceed its benefits by {margin}.",
            rate=self.rate,
            margin=margin,
        )
        return Verdict(
            code="not_worthwhile",
            title=msg("The project is not socially worthwhile"),
            reason=reason,
        )

    def notices(self) -> Iterator[Notice]:
        for variant in self.variants:
            if variant.value != self.npv.value:
                flips = (variant.value or 0) * (self.npv.value or 0) < 0
                message = msg("{reading}: {npv}.", reading=variant.label, npv=variant.shown)
                yield Notice(
                    code="other_reading", message=message, level="warning" if flips else "note"
                )
        if not self.rates:
            yield Notice(
                code="no_irr",
                message=msg(
                    "No single rate makes the VANBE zero, so there is no TIRE. Decide on the VANBE."
                ),
            )
        elif len(self.rates) > 1:
            message = msg(
                "The cash flow changes sign more than once and has several TIRE: {rates}. Decide "
                "on the VANBE.",
                rates=self.irr.shown,
            )
            yield Notice(code="several_irr", message=message)
        elif (self.rates[0] - self.rate.value) * np.sign(self.flow.npv) < -1e-9:
            message = msg(
                "Benefits come before costs in this cash flow, so a higher TIRE is not better. "
                "Decide on the VANBE."
            )
            yield Notice(code="misleading_irr", message=message)

    def steps(self) -> list[Step]:
        flow, last_year = self.flow, self.context.timeline.last_year
        benefits, costs = self._money(flow.benefits), self._money(flow.costs)
        every_cost = self._money(flow.social_costs.total)
        annuity = qty(flow.present(self.context.timeline.operating))
        discounting = msg("r = {rate}; t from 0 to {last}", rate=self.rate, last=last_year)
        explained = [
            (
                self.npv,
                msg("Σ (benefits − investment − O&M + residual value) / (1 + r)^t"),
                listing([listing([benefits, costs], " − "), discounting], "; "),
                snip("4.III"),
            ),
            (
                self.irr,
                msg("every rate r at which the VANBE is zero"),
                msg("the net flow of years 0 to {last}", last=last_year),
                snip("4.I.A"),
            ),
            (
                self.benefit_cost_ratio,
                msg("present value of benefits / present value of costs"),
                listing([benefits, costs], " / "),
                snip("4.I.A"),
            ),
            (
                self.equivalent_annual_cost,
                msg(
                    "present value of every cost, the variable cost included / Σ 1 / (1 + r)^t "
                    "over the years of operation"
                ),
                listing([every_cost, annuity], " / "),
                DEFINITION,
            ),
            (
                self.discounted_payback,
                msg(
                    "the year from which the running total of the discounted flow is no longer "
                    "negative"
                ),
                msg("the last column of the cash flow, interpolated within the year"),
                DEFINITION,
            ),
        ]
        if self.has_energy:
            energy = qty(flow.present(flow.valuation.delivered_mwh), "MWh", 0)
            formula = msg(
                "present value of every cost, the variable cost included / present value of the "
                "energy delivered"
            )
            explained.append((self.lcoe, formula, listing([every_cost, energy], " / "), DEFINITION))
        return [
            Step(
                title=figure.label,
                formula=formula,
                numbers=numbers,
                value=figure.shown,
                source=source,
            )
            for figure, formula, numbers, source in explained
        ] + [cost.step for cost in power_used(flow)]
