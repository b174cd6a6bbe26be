from collections.abc import Iterator
from typing import Literal

from appraisal.finance.assumptions import MAX_HORIZON_YEARS
from appraisal.inputs import MONEY, Inputs, flag, group, integer, number, table, text
from appraisal.problems import Problem
from appraisal.text import msg
from reliability.capacity.inputs import Works


class OptionStage(Works):
    leading = ("option",)

    option: str = text(msg("Option"), help=msg("Rows with the same name are stages of one option."))
    year: int | None = integer(
        msg("Year paid"),
        le=MAX_HORIZON_YEARS,
        default=None,
        help=msg("Empty: a first stage is built now, and a later one just before it is needed."),
    )


class LocalGeneration(Inputs):
    capacity_mw: float = number(msg("Capacity"), "MW", gt=0, le=1e7)
    cost_per_mwh: float = number(
        msg("Its variable cost"), f"{MONEY}/MWh", le=1e9, help=msg("At social prices.")
    )
    displaced_cost_per_mwh: float = number(
        msg("Cost of the generation that it displaces"),
        f"{MONEY}/MWh",
        le=1e9,
        help=msg("The system's marginal cost, at social prices."),
    )
    fixed_cost_per_year: float = number(
        msg("Cost of keeping it available"),
        f"{MONEY}/year",
        help=msg("Such as rent, paid in the years in which it runs. Enter 0 if there is none."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.cost_per_mwh < self.displaced_cost_per_mwh:
            yield Problem(
                msg("A plant this cheap would run anyway. Take its output off the flow instead."),
                ("cost_per_mwh",),
                "inconsistent",
            )


class OptionInputs(Inputs):
    type: Literal["capacity_options"] = "capacity_options"
    stages: list[OptionStage] = table(
        msg("Other works"),
        max_rows=20,
        default=[],
        help=msg("Each option replaces all of this scenario's works, so give its whole cost."),
    )
    with_generation: bool = flag(msg("Compare with running local generation out of merit"))
    generation: LocalGeneration | None = group(
        msg("Local generation"), when=("with_generation", True)
    )

    def problems(self) -> Iterator[Problem]:
        if not (self.stages or self.with_generation):
            yield Problem(
                msg("Give other works, or local generation, to compare with."),
                ("stages",),
                "missing",
            )
