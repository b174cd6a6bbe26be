"""Every MWh delivered is worth a stated price."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.assumptions import MAX_HORIZON_YEARS
from appraisal.finance.costs import escalation
from appraisal.inputs import MONEY, Inputs, currency, integer, number, percent, table
from appraisal.plugins.contract import Benefit, Context, Production, Stream, Valuation
from appraisal.problems import Problem
from appraisal.results import Figure, Section, Step
from appraisal.results.citations import DEFINITION
from appraisal.text import listing, msg, qty


class PriceChange(Inputs):
    operating_year: int = integer(
        msg("From year of operation"), ge=2, le=MAX_HORIZON_YEARS, aliases=("year", "año")
    )
    price_per_mwh: float = number(
        msg("Price"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.2, 0.2),
        aliases=("tarifa", "preço"),
    )


class EnergyPriceInputs(Inputs):
    type: Literal["energy_price"] = "energy_price"
    price_per_mwh: float = number(
        msg("Price of energy"),
        f"{MONEY}/MWh",
        le=1e9,
        vary=True,
        proposed_change=(-0.2, 0.2),
        help=msg("Without VAT. A price per kWh times 1000 is the price per MWh."),
    )
    social_factor: float = number(
        msg("Social factor of the price"),
        le=10,
        default=1.0,
        advanced=True,
        vary=True,
        help=msg(
            "1 takes the price as the energy's worth to society. Use less if the price holds a "
            "subsidy."
        ),
    )
    losses: float = percent(
        msg("Losses before the point of sale"),
        lt=1,
        default=0.0,
        advanced=True,
        vary=True,
        help=msg("Energy that is produced, and costs money, but is not paid for."),
    )
    escalation: float = escalation()
    currency: str | None = currency()
    price_changes: list[PriceChange] = table(
        msg("Later prices"),
        default=[],
        advanced=True,
        help=msg("For a tariff that steps up or down. The first year of operation is 1."),
    )

    def problems(self) -> Iterator[Problem]:
        for position, (earlier, later) in enumerate(pairwise(self.price_changes), start=1):
            if later.operating_year <= earlier.operating_year:
                path = ("price_changes", position, "operating_year")
                yield Problem(msg("Must be later than the row above."), path, "inconsistent")


@dataclass(frozen=True, kw_only=True)
class Sales(Valuation):
    sold_mwh: Array
    price_per_mwh: Array


class EnergyPrice(Benefit[EnergyPriceInputs, Sales]):
    label = msg("Energy at a price")
    summary = msg("Each MWh is worth a price that you state, such as a tariff or a marginal cost.")
    typologies = ("grid_generation",)  # Only a grid takes all that a plant can give.
    inputs = EnergyPriceInputs

    def postponed(self, inputs: EnergyPriceInputs, years: int) -> EnergyPriceInputs:
        return inputs  # The price escalates from year 0.

    def value(self, inputs: EnergyPriceInputs, production: Production, context: Context) -> Sales:
        timeline = context.timeline
        operating_year = timeline.years - timeline.first_operating_year + 1
        price = np.asarray(inputs.price_per_mwh)
        for change in inputs.price_changes:
            price = np.where(operating_year >= change.operating_year, change.price_per_mwh, price)
        index = timeline.escalation(inputs.escalation)
        price = price * index * context.exchange_rate(inputs.currency)
        sold_mwh = production.energy_mwh * (1 - inputs.losses)
        revenue = sold_mwh * price
        stream = Stream(
            "energy_value", msg("Value of the energy"), revenue * inputs.social_factor, revenue
        )
        return Sales(
            streams=[stream],
            delivered_mwh=production.energy_mwh,
            sold_mwh=sold_mwh,
            price_index=index,
            price_per_mwh=price,
        )

    def describe(self, inputs: EnergyPriceInputs, valuation: Sales, context: Context) -> Section:
        year = context.timeline.first_operating_year
        sold = Figure(
            key="sold_energy_mwh",
            label=msg("Energy sold in the first year"),
            value=valuation.sold_mwh[year],
            unit="MWh",
            decimals=0,
        )
        benefit = Figure(
            key="energy_value_per_year",
            label=msg("Value of the energy in the first year"),
            value=valuation.streams[0].social[year],
            unit=context.money("year"),
            decimals=0,
        )
        price = qty(valuation.price_per_mwh[year], context.money("MWh"))
        step = Step(
            title=benefit.label,
            formula=msg("energy sold × price in that year × social factor"),
            numbers=listing(
                [qty(valuation.sold_mwh[year], "MWh"), price, qty(inputs.social_factor)], " × "
            ),
            value=benefit.shown,
            source=DEFINITION,
        )
        return Section(key="benefit", title=self.label, figures=[sold, benefit], steps=[step])
