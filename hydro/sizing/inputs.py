from collections.abc import Iterator
from typing import Literal

from appraisal.inputs import Inputs, integer, number
from appraisal.problems import Problem
from appraisal.text import msg
from hydro.river.flows import FLOW, LARGEST_FLOW


class SizingInputs(Inputs):
    type: Literal["hydro_sizing"] = "hydro_sizing"
    lowest_m3_per_s: float | None = number(
        msg("Lowest design flow to try"),
        FLOW,
        ge=1e-4,
        le=LARGEST_FLOW,
        default=None,
        help=msg("Empty: a fiftieth of the highest, or less for a small community."),
    )
    highest_m3_per_s: float | None = number(
        msg("Highest design flow to try"),
        FLOW,
        ge=1e-4,
        le=LARGEST_FLOW,
        default=None,
        help=msg("Empty: the usable flow exceeded on 2% of the days."),
    )
    dry_years: int = integer(
        msg("Dry years in the stress case"),
        "years",
        ge=3,
        le=5,
        default=3,
        help=msg("The record's driest year repeats in the first years of operation."),
    )
    count: int = integer(msg("Number of flows to try"), ge=5, le=500, default=200, advanced=True)

    def problems(self) -> Iterator[Problem]:
        lowest, highest = self.lowest_m3_per_s, self.highest_m3_per_s
        if lowest and highest and highest <= lowest:
            yield Problem(
                msg("Must be greater than the lowest flow."), ("highest_m3_per_s",), "inconsistent"
            )
