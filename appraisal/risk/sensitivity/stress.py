"""Named things that go wrong, one at a time and all together."""

from dataclasses import dataclass, replace

import numpy as np

from appraisal.finance.cashflow import CashFlow, cost_flows
from appraisal.inputs.draws import replaced
from appraisal.plugins.contract import SeriesStore, Stream
from appraisal.problems import InputError
from appraisal.risk.sensitivity.inputs import StressSizes
from appraisal.risk.sensitivity.timing import finished_late
from appraisal.risk.variables import WHOLE_INVESTMENT, WHOLE_OPERATION, worth
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import Text, msg, qty
from appraisal.text.messages import PERCENT

NO_STRESS = StressSizes.model_construct(
    overrun=0, dearer_operation=0, delay_years=0, lower_benefit=0, tax_points=0, interest_points=0
)
_OWN_PRICES = ("price_per_mwh", "revenue_per_year")


@dataclass(frozen=True)
class Case:
    key: str
    label: Text
    worth: float | None = None
    equity_npv: float | None = None
    refusal: Text | None = None


def stress_cases(
    scenario: ScenarioInputs, sizes: StressSizes, has_npv: bool, store: SeriesStore
) -> list[Case]:
    """The scenario as it is, each case that can touch it, and those cases together."""
    financing = scenario.financing
    can_touch = {
        "lower_benefit": has_npv,
        "tax_points": financing is not None,
        "interest_points": bool(financing and financing.loans),
    }
    labels = {
        key: label
        for key, label in _labels(sizes).items()
        if getattr(sizes, key) and can_touch.get(key, True)
    }

    def case(key: str, label: Text, *applied: str) -> Case:
        only = NO_STRESS.model_copy(update={name: getattr(sizes, name) for name in applied})
        try:
            appraisal = stressed(scenario, only, store)
        except InputError as error:
            return Case(key, label, refusal=error.problems[0].message)
        equity_npv = float(appraisal.finances.equity_npv) if appraisal.finances else None
        return Case(key, label, float(worth(appraisal)), equity_npv)

    return [
        case("base", msg("As planned")),
        *(case(key, label, key) for key, label in labels.items()),
        *([case("together", msg("All of these together"), *labels)] if len(labels) > 1 else []),
    ]


def _labels(sizes: StressSizes) -> dict[str, Text]:
    return {
        "overrun": msg("Cost overrun: investment +{size}", size=qty(sizes.overrun, PERCENT)),
        "dearer_operation": msg("Dearer O&M: +{size}", size=qty(sizes.dearer_operation, PERCENT)),
        "delay_years": msg("Late completion: +{size}", size=years(sizes.delay_years)),
        "lower_benefit": msg(
            "Lower price or benefit: −{size}", size=qty(sizes.lower_benefit, PERCENT)
        ),
        "tax_points": msg("Higher income tax: +{size} points", size=qty(100 * sizes.tax_points)),
        "interest_points": msg(
            "Higher interest: +{size} points", size=qty(100 * sizes.interest_points)
        ),
    }


def years(count: int) -> Text:
    return msg("1 year") if count == 1 else msg("{count} years", count=count)


def stressed(scenario: ScenarioInputs, sizes: StressSizes, store: SeriesStore) -> Appraisal:
    if sizes.delay_years:
        scenario = finished_late(scenario, sizes.delay_years)
    for path, value in _changes(scenario, sizes).items():
        scenario = replaced(scenario, path, value)
    appraisal = appraise(scenario, store)
    return _with_benefits(appraisal, 1 - sizes.lower_benefit) if sizes.lower_benefit else appraisal


def _changes(scenario: ScenarioInputs, sizes: StressSizes) -> dict[tuple[str | int, ...], float]:
    assumptions, terms = scenario.assumptions, scenario.financing
    changes = {
        WHOLE_INVESTMENT: assumptions.investment_scale * (1 + sizes.overrun),
        WHOLE_OPERATION: assumptions.operation_scale * (1 + sizes.dearer_operation),
    }
    if terms:
        changes["financing", "income_tax_rate"] = min(terms.income_tax_rate + sizes.tax_points, 1)
        for row, loan in enumerate(terms.loans):
            dearer = loan.interest_rate + sizes.interest_points
            changes["financing", "loans", row, "interest_rate"] = dearer
        for row, grant in enumerate(terms.grants):
            if grant.share is not None:  # A donor does not pay for an overrun.
                changes["financing", "grants", row, "share"] = grant.share / (1 + sizes.overrun)
        for name in _OWN_PRICES:
            if (price := getattr(terms, name)) is not None:
                changes["financing", name] = price * (1 - sizes.lower_benefit)
    return changes


def _with_benefits(appraisal: Appraisal, share: float) -> Appraisal:
    """Not every benefit has a price, so its streams are lowered; a harm stays whole.

    Costs are worked out again, for those that are a share of the revenue.
    """

    def lowered(stream: Stream) -> Stream:
        social, sales = stream.social, stream.financial
        return replace(
            stream,
            social=np.minimum(social, social * share),
            financial=None if sales is None else np.minimum(sales, sales * share),
        )

    flow = appraisal.cash_flow
    valuation = replace(flow.valuation, streams=[lowered(s) for s in flow.valuation.streams])
    social, market = (
        cost_flows(appraisal.costs, appraisal.production, valuation, flow.context, social=social)
        for social in (True, False)
    )
    return replace(appraisal, cash_flow=CashFlow(valuation, social, market, flow.context))
