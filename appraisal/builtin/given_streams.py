"""Yearly benefits that were estimated in another study."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import MAX_HORIZON_YEARS, Timeline
from appraisal.finance.costs import escalation
from appraisal.finance.indicators import present_value
from appraisal.inputs import MONEY, Inputs, currency, flag, integer, number, table, text
from appraisal.inputs.declare import LARGEST_AMOUNT
from appraisal.plugins.contract import Benefit, Context, Production, Stream, Valuation
from appraisal.problems import Problem
from appraisal.results import Column, Section, Table
from appraisal.text import msg, verbatim


class GivenStream(Inputs):
    name: str = text(
        msg("Benefit"),
        aliases=("name", "nombre", "concepto"),
        help=msg("Rows with the same name make one stream."),
    )
    amount_per_year: float = number(
        msg("Amount"),
        f"{MONEY}/year",
        ge=-LARGEST_AMOUNT,
        vary=True,
        proposed_change=(-0.3, 0.2),
        aliases=("valor", "value", "importe"),
        help=msg("At social prices. A harm is negative."),
    )
    first_year: int | None = integer(
        msg("From year"),
        le=MAX_HORIZON_YEARS,
        default=None,
        aliases=("desde", "from"),
        help=msg("Year 0 is the first of construction. Empty: the first year of operation."),
    )
    last_year: int | None = integer(
        msg("To year"),
        le=MAX_HORIZON_YEARS,
        default=None,
        aliases=("hasta", "to"),
        help=msg("Empty: the end of the horizon."),
    )
    escalation: float = escalation()
    currency: str | None = currency()
    is_revenue: bool = flag(
        msg("Also revenue"), advanced=True, help=msg("The operator collects this amount.")
    )

    def span(self, timeline: Timeline) -> tuple[int, int]:
        return (
            timeline.first_operating_year if self.first_year is None else self.first_year,
            timeline.last_year if self.last_year is None else self.last_year,
        )

    def yearly(self, context: Context) -> Array:
        timeline = context.timeline
        first, last = self.span(timeline)
        amount = self.amount_per_year * context.exchange_rate(self.currency)
        running = (timeline.years >= first) & (timeline.years <= last)
        return np.asarray(amount * running * timeline.escalation(self.escalation))


class GivenStreamsInputs(Inputs):
    type: Literal["given_streams"] = "given_streams"
    streams: list[GivenStream] = table(
        msg("Yearly benefits"),
        help=msg("Cite the study that they come from as the table's source."),
    )


class GivenStreams(Benefit[GivenStreamsInputs, Valuation]):
    label = msg("Given streams")
    summary = msg("Yearly benefits that were estimated in another study.")
    inputs = GivenStreamsInputs
    needs_energy = False

    def problems(self, inputs: GivenStreamsInputs, context: Context) -> Iterator[Problem]:
        for position, row in enumerate(inputs.streams):
            first, last = row.span(context.timeline)
            yield from context.timeline.year_problems(first, ("streams", position, "first_year"))
            yield from context.timeline.year_problems(last, ("streams", position, "last_year"))
            if row.last_year is not None and last < first:
                message = msg(
                    "Must not be before year {first}, when this benefit starts.", first=first
                )
                yield Problem(message, ("streams", position, "last_year"), "inconsistent")

    def value(
        self, inputs: GivenStreamsInputs, production: Production, context: Context
    ) -> Valuation:
        nothing = np.zeros_like(context.timeline.years)
        streams = []
        for number_, name in enumerate(dict.fromkeys(row.name for row in inputs.streams), start=1):
            rows = [row for row in inputs.streams if row.name == name]
            social = sum((row.yearly(context) for row in rows), nothing)
            revenues = [row.yearly(context) for row in rows if row.is_revenue]
            financial = sum(revenues, nothing) if revenues else None
            streams.append(Stream(f"stream_{number_}", verbatim(name), social, financial))
        # What a network could carry says nothing of what it does carry.
        return Valuation(
            streams=streams,
            delivered_mwh=nothing if production.energy_is_bought else production.energy_mwh,
        )

    def describe(
        self, inputs: GivenStreamsInputs, valuation: Valuation, context: Context
    ) -> Section:
        streams = Table(
            key="given_streams",
            title=msg("Yearly benefits"),
            columns=[
                Column(key="name", label=msg("Benefit")),
                Column(key="first_year", label=msg("From year")),
                Column(key="last_year", label=msg("To year")),
                Column(
                    key="present_value",
                    label=msg("Present value"),
                    unit=context.money(),
                    decimals=0,
                ),
            ],
            rows=[
                [
                    row.name,
                    *row.span(context.timeline),
                    float(present_value(row.yearly(context), context.discount_rate)),
                ]
                for row in inputs.streams
            ],
        )
        return Section(key="benefit", title=self.label, tables=[streams])
