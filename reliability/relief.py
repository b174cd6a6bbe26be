"""What assurance and capacity share: works that spare a zone some lost load."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from appraisal.arrays import Amount, Array
from appraisal.builtin.no_production import NoProductionInputs
from appraisal.finance.indicators import present_value
from appraisal.inputs import Inputs, group, number
from appraisal.plugins.contract import Benefit, Context, Production, Supply, Valuation
from appraisal.problems import Notice, missing
from appraisal.results import Chart, Column, Marks, Section, Table
from appraisal.text import Text, listing, msg, qty
from reliability.demand import Demand, DemandInputs
from reliability.lost_load import LostLoad, LostLoadInputs
from reliability.shown import column, figure, step
from reliability.slips import unit_cost_notices
from reliability.unit_costs.inputs import METHODS
from reliability.unit_costs.plugin import household_notices
from reliability.works import WorksInputs


class ReliefInputs(Inputs):
    demand: DemandInputs = group(msg("Power to be carried"))
    lost_load: LostLoadInputs = group(msg("What energy not served costs"))
    added_capacity_mw: float | None = number(
        msg("Capacity added"),
        "MW",
        gt=0,
        le=1e7,
        default=None,
        advanced=True,
        vary=True,
        help=msg("Empty: the power that the transmission works can deliver."),
    )

    def added_mw(self, production: Production) -> Amount:
        if self.added_capacity_mw is not None:
            return self.added_capacity_mw
        if not np.any(production.capacity_mw):
            raise missing(
                msg(
                    "This scenario has no transmission works, so give the capacity that the "
                    "project "
                    "adds."
                ),
                "benefit",
                "added_capacity_mw",
            )
        return production.capacity_mw


@dataclass(frozen=True, kw_only=True)
class Relief(Valuation):
    """The first stream is the lost load avoided."""

    demand: Demand
    lost_load: LostLoad
    without_mwh: Array  # Shape (..., years, blocks).
    with_mwh: Array

    @property
    def avoided_mwh(self) -> Array:
        return np.asarray((self.without_mwh - self.with_mwh).sum(axis=-1))

    def yearly_lines(self, currency: str) -> list[tuple[Column, Array]]:
        return [
            (
                column("without_mwh", msg("Not served without the project"), "MWh", 2),
                self.without_mwh.sum(axis=-1),
            ),
            (
                column("with_mwh", msg("Not served with the project"), "MWh", 2),
                self.with_mwh.sum(axis=-1),
            ),
            *((column(s.key, s.label, currency, 0), s.social) for s in self.streams),
        ]

    def chart(self, years: range) -> Chart:
        marks = [
            Marks(label=head.label, mark="line", x=list(years), y=yearly[years].tolist())
            for head, yearly in self.yearly_lines("")[:2]
        ]
        return Chart(
            key="not_served",
            title=msg("Energy not served"),
            x_label=msg("Year"),
            y_unit="MWh",
            marks=marks,
        )

    def block_table(self, year: int) -> Table:
        hours = self.demand.hours
        means_mw = np.array([band.mean_mw for band in self.demand.bands]) * self.demand.index[year]
        energies = [self.without_mwh[year], self.with_mwh[year]]
        cells = np.column_stack([hours, hours / hours.sum(), means_mw, *energies]).tolist()
        return Table(
            key="by_block",
            title=msg("Energy not served by block, in year {year}", year=year),
            columns=[
                column("block", msg("Block")),
                column("hours", msg("Hours a year"), "h", 0),
                column("share", msg("Share of the year"), "%", 2),
                column("demand_mw", msg("Demand"), "MW", 1),
                *(head for head, _ in self.yearly_lines("")[:2]),
            ],
            rows=[[block, *row] for block, row in enumerate(cells, start=1)],
            totals=[
                [msg("Total"), float(hours.sum()), 1.0, None, *(float(e.sum()) for e in energies)]
            ],
        )

    def sector_tables(self, year: int, context: Context) -> list[Table]:
        mwh, value = float(self.avoided_mwh[year]), float(self.lost_load.value_per_mwh)
        table = Table(
            key="by_sector",
            title=msg("Cost avoided by sector, in year {year}", year=year),
            columns=[
                column("sector", msg("Sector")),
                column("share", msg("Share of consumption"), "%", 2),
                column("avoided_mwh", msg("Energy not served that is avoided"), "MWh", 2),
                column("cost_per_mwh", msg("Unit cost"), context.money("MWh"), 2),
                column("benefit", msg("Benefit"), context.currency, 0),
            ],
            rows=[
                [
                    s.name,
                    s.share,
                    s.share * mwh,
                    float(s.cost_per_mwh),
                    float(s.share * mwh * s.cost_per_mwh),
                ]
                for s in self.lost_load.sectors
            ],
            totals=[[msg("Total"), 1.0, mwh, value, mwh * value]],
        )
        return [table] if table.rows else []


ReliefInputsT = TypeVar("ReliefInputsT", bound=ReliefInputs)
ReliefT = TypeVar("ReliefT", bound=Relief)


class ReliefBenefit(Benefit[ReliefInputsT, ReliefT], Generic[ReliefInputsT, ReliefT]):
    needs_energy = False
    models_demand = True
    mismatch = msg(
        "This benefit is for lines and transformers. Choose transmission works, or no generation."
    )

    def accepts(self, supply: Supply[Any, Any]) -> bool:
        return supply.inputs in (WorksInputs, NoProductionInputs)

    def postponed(self, inputs: ReliefInputsT, years: int) -> ReliefInputsT:
        return inputs  # Demand grows from year 0.

    def break_even(self, valuation: ReliefT, present_costs: float, context: Context) -> Section:
        rate, unit = context.discount_rate, context.money("MWh")
        energy = float(present_value(valuation.avoided_mwh, rate))
        to_cover = present_costs - sum(
            float(present_value(s.social, rate)) for s in valuation.streams[1:]
        )
        least = figure(
            "break_even_value_per_mwh",
            msg("Value of lost load at which it breaks even"),
            max(to_cover, 0) / energy if energy > 0 else None,
            unit,
            2,
            note=msg("The project is worthwhile at any value above this.") if energy > 0 else None,
        )
        used = figure(
            "lost_load_value_per_mwh",
            msg("Value of lost load used"),
            valuation.lost_load.value_per_mwh,
            unit,
            2,
        )
        numbers = listing([qty(to_cover, context.currency, 0), qty(energy, "MWh", 1)], " / ")
        formula = msg(
            "present value of costs, less other benefits / present value of the energy avoided"
        )
        return Section(
            key="break_even",
            title=msg("How much rests on the unit costs"),
            figures=[
                used,
                least,
                *(
                    figure(f"{key}_share", label, share, "%", 1)
                    for key, label, share in _by_method(valuation.lost_load)
                ),
            ],
            steps=[step(least, formula, numbers, "4.IV.D")],
        )

    def notices(
        self, inputs: ReliefInputsT, valuation: ReliefT, context: Context
    ) -> Iterator[Notice]:
        yield from inputs.demand.notices()
        lost = valuation.lost_load
        for sector in lost.sectors:
            yield from unit_cost_notices(sector.name, float(sector.cost_per_mwh), context.currency)
        if not lost.sectors:
            name = msg("Value of lost load")
            yield from unit_cost_notices(name, float(lost.value_per_mwh), context.currency)
        if valuation.lost_load.sectors and (costs := inputs.lost_load.unit_costs):
            if any(sector.method == "household" for sector in valuation.lost_load.sectors):
                yield from household_notices(costs)
            if not inputs.lost_load.sectors:
                yield Notice(
                    code="national_shares",
                    message=msg(
                        "The sectors' shares are the whole country's. Unless the blackout is "
                        "national, give the zone's own."
                    ),
                )
        if not valuation.avoided_mwh.any():
            yield Notice(
                code="nothing_avoided",
                message=msg("No load is lost without the project in any year, so it avoids none."),
            )


def _by_method(lost: LostLoad) -> Iterator[tuple[str, Text, float]]:
    for key, label in METHODS.items():
        if part := sum(s.share * s.cost_per_mwh for s in lost.sectors if s.method == key):
            yield (
                key,
                msg("Share of that value: {method}", method=label),
                float(part / lost.value_per_mwh),
            )
