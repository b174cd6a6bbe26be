"""The indicators of a project whose benefit is not valued: it meets a standard at least cost."""

from appraisal.finance.cashflow import CashFlow
from appraisal.finance.report.indicators import Indicators
from appraisal.finance.report.power_used import power_used
from appraisal.plugins.contract import Effect
from appraisal.results import Figure, Step, Verdict
from appraisal.results.citations import snip
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT


class CostEfficiency:
    def __init__(self, flow: CashFlow, effect: Effect) -> None:
        self.flow, self.effect = flow, effect
        self.annual_cost = Indicators(flow).equivalent_annual_cost
        self.present_cost = Figure(
            key="present_costs",
            label=msg("Present value of costs"),
            value=float(flow.present(flow.social_costs.total)),
            unit=flow.context.currency,
            decimals=0,
        )

    @property
    def unit_cost(self) -> Figure:
        quantity = abs(float(self.effect.quantity))
        return Figure(
            key="present_cost_per_unit",
            label=msg("Cost per {unit}", unit=self.effect.unit),
            value=self.present_cost.value / quantity
            if quantity and self.present_cost.value is not None
            else None,
            unit=self.flow.context.currency,
            decimals=0,
            note=msg("Present value of costs"),
        )

    def headline(self) -> list[Figure]:
        achieved = Figure(
            key="effect",
            label=self.effect.label,
            value=float(self.effect.quantity),
            unit=self.effect.unit,
        )
        return [self.present_cost, self.annual_cost, self.unit_cost, achieved]

    def other_figures(self) -> list[Figure]:
        return [
            Figure(
                key="discount_rate",
                label=msg("Discount rate"),
                value=float(self.flow.context.discount_rate),
                unit=PERCENT,
            ),
            *(cost.figure for cost in power_used(self.flow)),
        ]

    def verdict(self) -> Verdict:
        if not self.effect.meets_standard:
            return Verdict(
                code="fails_standard",
                title=msg("This alternative does not meet the standard"),
                reason=self.effect.reason,
            )
        advice = msg(
            "It has no VANBE: of the alternatives that meet it, choose the one of least equivalent "
            "annual cost."
        )
        return Verdict(
            code="meets_standard",
            title=msg("This alternative meets the standard"),
            reason=listing([self.effect.reason, advice], " "),
        )

    def steps(self) -> list[Step]:
        context, present = self.flow.context, self.present_cost.shown
        discounting = msg(
            "r = {rate}; t from 0 to {last}",
            rate=qty(context.discount_rate, PERCENT),
            last=context.timeline.last_year,
        )
        annuity = qty(self.flow.present(context.timeline.operating))
        explained = [
            (
                self.present_cost,
                msg("Σ (investment + O&M − residual value) / (1 + r)^t"),
                discounting,
            ),
            (
                self.annual_cost,
                msg("present value of costs / Σ 1 / (1 + r)^t over the years of operation"),
                listing([present, annuity], " / "),
            ),
            (
                self.unit_cost,
                msg("present value of costs / what is achieved"),
                listing([present, qty(abs(self.effect.quantity), self.effect.unit)], " / "),
            ),
        ]
        return [
            Step(
                title=figure.label,
                formula=formula,
                numbers=numbers,
                value=figure.shown,
                source=snip("3.III.D"),
            )
            for figure, formula, numbers in explained
        ] + [cost.step for cost in power_used(self.flow)]
