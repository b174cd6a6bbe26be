"""Losses and costs that are allowed, but were probably typed in another unit.

The limits are our own round figures.
"""

from collections.abc import Iterable, Iterator

from appraisal.arrays import KW_PER_MW
from appraisal.problems import Notice
from appraisal.text import msg, qty
from reliability.capacity.inputs import Works
from reliability.capacity.option_inputs import OptionInputs

_LOSS_SHARES = (1e-4, 0.2)
_LEAST_GENERATING_COST_PER_MWH = 5
_LEAST_WORKS_COST_PER_MW = 1000


def loss_notices(losses_kw: float, peak_mw: float) -> Iterator[Notice]:
    share = losses_kw / KW_PER_MW / peak_mw
    if share and not _LOSS_SHARES[0] <= share <= _LOSS_SHARES[1]:
        message = msg(
            "Losses of {losses} are {share} of today's peak flow, which is unusual. Check that "
            "they are in kW, and the flow in MW.",
            losses=qty(losses_kw, "kW"),
            share=qty(share, "%", 4),
        )
        yield Notice(code="unusual_losses", message=message)


def works_notices(stages: Iterable[Works], currency: str) -> Iterator[Notice]:
    for works in stages:
        if works.cost < _LEAST_WORKS_COST_PER_MW * works.capacity_mw:
            message = msg(
                "{cost} is very little for works of {capacity}. Check that the cost is not in "
                "thousands or millions, nor the capacity in kW.",
                cost=qty(works.cost, currency),
                capacity=qty(works.capacity_mw, "MW"),
            )
            yield Notice(code="very_cheap_works", message=message)


def option_notices(inputs: OptionInputs, currency: str) -> Iterator[Notice]:
    yield from works_notices(inputs.stages, currency)
    plant = inputs.generation
    if plant and plant.cost_per_mwh < _LEAST_GENERATING_COST_PER_MWH:
        message = msg(
            "Local generation costs only {cost}. Check that its costs are not per kWh.",
            cost=qty(plant.cost_per_mwh, f"{currency}/MWh"),
        )
        yield Notice(code="very_small_price", message=message)
