from collections.abc import Iterator
from typing import Any, Literal

from appraisal.inputs import Inputs, group, integer, percent
from appraisal.inputs.declare import pick
from appraisal.problems import Problem
from appraisal.text import Text, msg

_STRONGEST = msg("Empty: the one that weighs most.")


def _size(label: Text, default: float, le: float = 1.0) -> Any:
    return percent(label, le=le, default=default)


class StressSizes(Inputs):
    overrun: float = _size(msg("The investment costs more by"), 0.25, le=3)
    dearer_operation: float = _size(msg("O&M costs more by"), 0.2, le=3)
    delay_years: int = integer(msg("The works end late by"), "years", le=10, default=1)
    lower_benefit: float = _size(msg("The price or benefit is lower by"), 0.15)
    tax_points: float = _size(msg("Points added to the income tax"), 0.05, le=0.5)
    interest_points: float = _size(msg("Points added to the interest on loans"), 0.03, le=0.5)


class SensitivityInputs(Inputs):
    type: Literal["sensitivity"] = "sensitivity"
    swing: float = percent(
        msg("Move each input up and down by"),
        gt=0,
        le=0.9,
        default=0.2,
        help=msg("Of its own value: with 20%, a rate of 10% goes to 8% and to 12%."),
    )
    across: str | None = pick(msg("Two-way table: columns"), default=None, help=_STRONGEST)
    down: str | None = pick(msg("Two-way table: rows"), default=None, help=_STRONGEST)
    stress: StressSizes = group(
        msg("Stress cases"),
        help=msg("The sizes are our own round figures. Use those of similar works if you can."),
    )
    zero_rate_points: float = percent(
        msg("Move a rate that is zero by"), gt=0, le=0.2, default=0.01, advanced=True
    )
    wait_years: int = integer(
        msg("Longest wait before starting"), "years", ge=1, le=15, default=10, advanced=True
    )

    def problems(self) -> Iterator[Problem]:
        if self.across and self.across == self.down:
            yield Problem(msg("Choose another input than the columns'."), ("down",), "inconsistent")
