"""What qualifies a screening. The thresholds are our own round figures."""

from collections.abc import Iterator

from appraisal.energy_cost.inputs import EnergyCostInputs
from appraisal.energy_cost.screening import Screened
from appraisal.problems import Notice
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT

LEAST_USUAL_OF_ANNUITY = 0.06
MOST_USUAL_OF_INVESTMENT = 0.1
SUSPECT_RATIO = 30  # Between a source's cost and the grid's, either way.


def notices(inputs: EnergyCostInputs, sources: list[Screened]) -> Iterator[Notice]:
    for each in sources:
        yield from _upkeep_notices(each)
        yield from _grid_notices(each, inputs.currency)
    at_the_door = [
        each for each in sources if not (each.source.network_losses or each.source.network_per_kw)
    ]
    if at_the_door and inputs.compared_at == "users":
        message = msg(
            "No network or losses are counted for {names}. That holds only for a source at the "
            "user's door.",
            names=_named(at_the_door),
        )
        yield Notice(code="no_network", message=message, level="note")
    if len({each.produced.rate for each in sources}) > 1:
        message = msg(
            "The sources have different discount rates, so part of the gap between them is the "
            "cost of their money."
        )
        yield Notice(code="different_rates", message=message, level="note")


def _named(sources: list[Screened]) -> Text:
    return listing(msg("“{name}”", name=each.name) for each in sources)


def _upkeep_notices(each: Screened) -> Iterator[Notice]:
    """The two ways of stating O&M are about tenfold apart, and easily confused."""
    kw, share = each.produced, qty(each.source.upkeep_share, PERCENT)
    if 0 < kw.upkeep_of_annuity < LEAST_USUAL_OF_ANNUITY:
        message = msg(
            "{name}: O&M of {share} of the annualised investment is only {usual} of the whole "
            "investment a year. If you meant the whole, change “O&M is a share of”.",
            name=each.name,
            share=share,
            usual=qty(kw.upkeep_per_kw / kw.plant_per_kw, PERCENT, 2),
        )
        yield Notice(code="upkeep_basis", message=message)
    elif kw.upkeep_of_investment >= MOST_USUAL_OF_INVESTMENT and not kw.fuel_per_kwh:
        message = msg(
            "{name}: O&M of {share} of the whole investment every year is high. If you meant the "
            "annualised investment, change “O&M is a share of”.",
            name=each.name,
            share=share,
        )
        yield Notice(code="upkeep_basis", message=message)


def _grid_notices(each: Screened, money: str) -> Iterator[Notice]:
    if each.grid_per_kwh is None:
        return
    if not 1 / SUSPECT_RATIO < each.cost_per_kwh / each.grid_per_kwh < SUSPECT_RATIO:
        message = msg(
            "{name} costs {cost} against the grid's {grid}. Check that amounts are per kW, kWh "
            "and kg, and in one currency.",
            name=each.name,
            cost=qty(each.cost_per_kwh, f"{money}/kWh", 4),
            grid=qty(each.grid_per_kwh, f"{money}/kWh"),
        )
        yield Notice(code="far_from_grid", message=message)
    if each.ceiling_per_kw is None:
        message = msg(
            "{name} cannot match the grid by being cheaper to build: its other costs leave no "
            "room.",
            name=each.name,
        )
        yield Notice(code="no_ceiling", message=message, level="note")
