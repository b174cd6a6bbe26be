from collections.abc import Iterator
from datetime import date
from typing import Literal

from pydantic import field_validator

from appraisal.inputs import Inputs, choice, day, flag, integer, number, paragraph, table
from appraisal.plugins.analyses import CalculatorInputs
from appraisal.problems import Problem
from appraisal.text import msg

ESTIMATES = {
    "mean": msg("Mean"),
    "mode": msg("Mode"),
    "poisson": msg("Poisson: the likeliest number"),
    "low": msg("Poisson: low end of the 95% interval"),
    "high": msg("Poisson: high end of the 95% interval"),
}


class Outage(Inputs):
    occurred_on: date = day(msg("Date"), aliases=("fecha", "dia", "inicio", "start"))
    hours: float | None = number(
        msg("Time to restore"),
        "h",
        gt=0,
        le=8760,
        default=None,
        aliases=("duracion", "horas", "duration"),
    )
    block: int | None = integer(msg("Block"), ge=1, le=60, default=None, aliases=("bloque",))
    demand_mw: float | None = number(
        msg("Demand at the time"),
        "MW",
        le=1e7,
        default=None,
        aliases=("demanda", "carga", "potencia"),
    )

    @field_validator("occurred_on", mode="before")
    @classmethod
    def _without_time_of_day(cls, written: object) -> object:
        """Operators' logs give the minute too."""
        return written.partition("T")[0] if isinstance(written, str) else written


class OutageLogInputs(CalculatorInputs):
    type: Literal["outage_log"] = "outage_log"
    first_year: int = integer(msg("First year observed"), ge=1900, le=2200)
    last_year: int = integer(
        msg("Last year observed"),
        ge=1900,
        le=2200,
        help=msg("Whole calendar years. A year without a row counts as one without outages."),
    )
    outages: list[Outage] = table(
        msg("Outages"), max_rows=1000, help=msg("One row for each. Only the date is needed.")
    )
    spread_as_logged: bool = flag(
        msg("Spread the events among blocks as this log shows"),
        help=msg(
            "Each row then needs its block, or the demand at the time. Otherwise they are spread "
            "by the blocks' hours."
        ),
    )
    estimate: str = choice(
        msg("Events a year to use"),
        ESTIMATES,
        default="mean",
        help=msg("Save to see them all side by side."),
    )
    justification: str | None = paragraph(
        msg("Why that one"),
        default=None,
        help=msg("The methodology asks for it. Needed before a scenario uses this log."),
    )

    def problems(self) -> Iterator[Problem]:
        if self.last_year < self.first_year:
            yield Problem(msg("Must not be before the first year."), ("last_year",), "inconsistent")
            return
        for position, row in enumerate(self.outages):
            if not self.first_year <= row.occurred_on.year <= self.last_year:
                yield Problem(
                    msg("This is outside the years observed."),
                    ("outages", position, "occurred_on"),
                    "inconsistent",
                )
            if self.spread_as_logged and row.block is None and row.demand_mw is None:
                yield Problem(
                    msg("Give the block, or the demand at the time."),
                    ("outages", position, "block"),
                    "missing",
                )
