from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from appraisal.arrays import Amount
from appraisal.finance import suggested
from appraisal.finance.costs import Costs, OperationLine
from appraisal.finance.suggested import SuggestedInvestment
from appraisal.plugins.contract import Context
from appraisal.text import Text, msg, verbatim
from hydro.costs.estimates import MILLER_UPKEEP, by_miller_eur, by_table_eur
from hydro.costs.inputs import CostInputs

_UPKEEP = msg("O&M of the plant")
_UPKEEP_SHARES = {"non_tradable": 1.0}


class Size(NamedTuple):
    power_kw: Amount
    useful_head_m: Amount
    design_flow: Amount


def estimate_eur(inputs: CostInputs, size: Size) -> Amount:
    if inputs.basis == "table":
        return by_table_eur(size.power_kw, size.useful_head_m)
    return by_miller_eur(size.power_kw)


def work_amounts(inputs: CostInputs, size: Size, context: Context) -> list[Amount]:
    assert inputs.quoted_flow_m3_per_s is not None, "itemised works ask for it"
    ratio, rate = (
        size.design_flow / inputs.quoted_flow_m3_per_s,
        context.exchange_rate(inputs.currency),
    )
    return [work.amount * rate * ratio**work.flow_exponent for work in inputs.works]


def _civil(name: Text, amount: Amount, inputs: CostInputs) -> SuggestedInvestment:
    shares = {"non_tradable": 1 - inputs.labour_share, "unskilled_labour": inputs.labour_share}
    return suggested.investment(name, amount, inputs.civil_life_years, shares)


def _investments(inputs: CostInputs, size: Size, context: Context) -> Iterator[SuggestedInvestment]:
    if inputs.euros:
        total = estimate_eur(inputs, size) * inputs.euros.worth
        yield _civil(msg("Civil works of the plant"), total * inputs.civil_share, inputs)
        equipment = total * (1 - inputs.civil_share)
        yield suggested.investment(
            msg("Electromechanical equipment"),
            equipment,
            inputs.equipment_life_years,
            {"tradable": 1.0},
        )
    elif inputs.works:
        markup = 1 + inputs.overheads + inputs.profit
        works = [
            suggested.investment(
                verbatim(work.name), amount * markup, work.life_years, {work.category: 1.0}
            )
            for work, amount in zip(inputs.works, work_amounts(inputs, size, context), strict=True)
        ]
        yield from works
        # On the works before their markup. Paid once, and worth nothing at the end.
        share, life = (
            (inputs.design + inputs.supervision) / markup,
            context.timeline.operating_years,
        )
        yield suggested.fee(
            msg("Design and supervision"), share, works, life, {"skilled_labour": 1.0}
        )


def _upkeep(inputs: CostInputs, size: Size, works: suggested.Works) -> Iterator[OperationLine]:
    if inputs.upkeep_euros:
        for name, euros, category in MILLER_UPKEEP:
            amount = euros * np.sqrt(size.power_kw) * inputs.upkeep_euros.worth
            yield suggested.operation(name, amount, {category: 1.0})
    elif inputs.upkeep == "revenue":
        yield suggested.operation_share(_UPKEEP, "revenue", inputs.share_of_revenue, _UPKEEP_SHARES)
    elif inputs.upkeep == "investment" and inputs.basis == "none":
        yield suggested.operation_share(
            _UPKEEP, "investment", inputs.share_of_investment, _UPKEEP_SHARES
        )
    elif inputs.upkeep == "investment":
        yield suggested.upkeep(_UPKEEP, inputs.share_of_investment, works, _UPKEEP_SHARES)


def plant_costs(inputs: CostInputs, size: Size, dam_cost: Amount | None, context: Context) -> Costs:
    assets = list(_investments(inputs, size, context))
    if dam_cost is not None:
        assets.append(_civil(msg("Dam and reservoir"), dam_cost, inputs))
    upkeep = list(_upkeep(inputs, size, assets))
    if inputs.works and context.prices.vat_rate:  # A budget must cover it, though it is no cost.
        assets = [suggested.with_vat(asset, context.prices.vat_rate) for asset in assets]
    return Costs.model_construct(investments=assets, operation=upkeep)
