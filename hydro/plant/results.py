"""What is shown of one plant."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from appraisal.arrays import HOURS_PER_YEAR, KW_PER_MW, Array
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.results import Chart, Column, Figure, Marks, Section, Table
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.plant.engine import HydroProduction, operate, yearly_mwh
from hydro.plant.inputs import PlantInputs
from hydro.plant.machine import Curve
from hydro.plant.turbines import TURBINES
from hydro.river.record import Record
from hydro.river.results import flow_figure, year_name, yearly_chart

YEARS_FOR_PERCENTILES = 5
ENERGY, HOURS = msg("Mean yearly energy"), msg("Equivalent hours")
POWER, NET_HEAD = msg("Installed power"), msg("Net head")


def _energy(key: str, label: Text, mwh: float, note: Text | None = None) -> Figure:
    return Figure(key=f"{key}_mwh", label=label, value=mwh, unit="MWh", decimals=0, note=note)


@dataclass(frozen=True)
class PlantReport:
    plant: PlantInputs
    production: HydroProduction

    @property
    def record(self) -> Record:
        return self.production.river.usable

    @property
    def rated_kw(self) -> float:
        return float(self.production.machine.rated_kw)

    @property
    def energy_mwh(self) -> float:
        return yearly_mwh(self.plant, self.production.operation.mean_kw).item()

    @property
    def equivalent_hours(self) -> float:
        return self.energy_mwh * KW_PER_MW / self.rated_kw

    @cached_property
    def by_year_mwh(self) -> Array:
        return yearly_mwh(self.plant, self.record.by_year(self.production.operation.monthly_kw))

    def energy_on(self, usable: Record, curve: Curve | None = None) -> float:
        machine = self.production.machine
        operation = operate(self.plant, replace(machine, curve=curve or machine.curve), usable)
        return yearly_mwh(self.plant, operation.mean_kw).item()

    def section(self) -> Section:
        parts = [self._months()] if self.record.has_seasons else []
        parts += [self._years()] if len(self.record.years) > 1 else []
        return Section(
            key="plant",
            title=msg("Head and turbines"),
            figures=[*self._size_figures(), *self._energy_figures()],
            charts=[*(chart for chart, _ in parts), self._efficiency_chart()],
            tables=[*(table for _, table in parts), self._turbines()],
        )

    def _size_figures(self) -> list[Figure]:
        machine, turbine = self.production.machine, self.production.turbine
        units = listing([self.plant.units, turbine.label if turbine else msg("Turbine")], " × ")
        firm = (
            msg("The mean of a month, reached in 95% of them.")
            if self.production.operation.is_firm_by_month
            else msg("Reached on 95% of the days.")
        )
        heads = msg(
            "Gross, {gross}; useful, {useful}.",
            gross=qty(self.plant.gross_head_m, "m"),
            useful=qty(self.plant.useful_head_m, "m"),
        )
        return [
            flow_figure("design_flow", msg("Design flow"), machine.design_flow, units),
            Figure(
                key="net_head_m",
                label=NET_HEAD,
                value=float(machine.net_head_m),
                unit="m",
                decimals=2,
                note=heads,
            ),
            Figure(key="capacity_kw", label=POWER, value=self.rated_kw, unit="kW", decimals=1),
            Figure(
                key="firm_kw",
                label=msg("Firm power"),
                value=self.production.operation.firm_kw,
                unit="kW",
                decimals=1,
                note=firm,
            ),
        ]

    def _energy_figures(self) -> list[Figure]:
        river, hours = self.production.river, self.equivalent_hours
        figures = [
            _energy("mean_energy", ENERGY, self.energy_mwh),
            Figure(key="equivalent_hours", label=HOURS, value=hours, unit="h", decimals=0),
            Figure(
                key="plant_factor",
                label=msg("Plant factor"),
                value=hours / HOURS_PER_YEAR,
                unit=PERCENT,
                decimals=1,
            ),
        ]
        if len(self.record.years) >= YEARS_FOR_PERCENTILES:
            p50, p90 = np.quantile(self.by_year_mwh, [0.5, 0.1])
            figures += [
                _energy("p50", msg("P50 energy"), p50, msg("Exceeded in half of the years.")),
                _energy("p90", msg("P90 energy"), p90, msg("Exceeded in nine years of ten.")),
            ]
        if len(self.record.years) > 1:
            driest = year_name(river.natural.years_by_flow[0], self.record)
            figures += [
                _energy(
                    "dry_year_energy",
                    msg("Energy of the driest year ({year})", year=driest),
                    self.energy_on(river.driest_year),
                ),
                _energy(
                    "mean_year_energy",
                    msg("Energy by the mean year"),
                    self.energy_on(river.usable_of(river.natural.mean_year())),
                    msg("For comparison only: averaging the years hides floods and droughts."),
                ),
            ]
        return figures

    def _months(self) -> tuple[Chart, Table]:
        mean_kw = self.record.regime(self.production.operation.monthly_kw)
        mwh = (yearly_mwh(self.plant, mean_kw) * DAYS_IN_MONTH / DAYS_IN_MONTH.sum()).tolist()
        table = Table(
            key="energy_by_month",
            title=msg("Mean energy by month"),
            columns=[
                Column(key="month", label=msg("Month")),
                Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=1),
            ],
            rows=[list(row) for row in zip(MONTHS.values(), mwh, strict=True)],
        )
        bars = Marks(label=table.title, mark="bar", x=list(range(1, 13)), y=mwh)
        return Chart(
            key=table.key, title=table.title, x_label=msg("Month"), y_unit="MWh", marks=[bars]
        ), table

    def _years(self) -> tuple[Chart, Table]:
        names = (year_name(year, self.record) for year in self.record.years.tolist())
        table = Table(
            key="energy_by_water_year",
            title=msg("Energy in each year of the record"),
            columns=[
                Column(key="water_year", label=msg("Water year")),
                Column(key="energy_mwh", label=msg("Energy"), unit="MWh", decimals=0),
            ],
            rows=[list(row) for row in zip(names, self.by_year_mwh.tolist(), strict=True)],
        )
        return yearly_chart(table.key, table.title, "MWh", self.record, self.by_year_mwh), table

    def _efficiency_chart(self) -> Chart:
        curve, title = self.production.machine.curve, msg("Turbine efficiency")
        loads = np.linspace(curve.minimum, 1, 120)
        line = Marks(
            label=title, mark="line", x=(loads * 100).tolist(), y=(curve.at(loads) * 100).tolist()
        )
        return Chart(
            key="efficiency",
            title=title,
            x_label=msg("Share of the design flow (%)"),
            y_unit=PERCENT,
            marks=[line],
        )

    def _turbines(self) -> Table:
        unit_flow = float(self.production.machine.design_flow) / self.plant.units
        return Table(
            key="turbines",
            title=msg("Types of turbine that suit this head and flow"),
            columns=[
                Column(key="turbine", label=msg("Turbine")),
                Column(key="least_head_m", label=msg("Lowest head"), unit="m", decimals=0),
                Column(key="most_head_m", label=msg("Highest head"), unit="m", decimals=0),
                Column(key="minimum", label=msg("Technical minimum"), unit=PERCENT, decimals=0),
                Column(key="energy_mwh", label=ENERGY, unit="MWh", decimals=0),
            ],
            rows=[
                [
                    each.label,
                    *map(float, each.heads_m),
                    min(each.points),
                    self.energy_on(self.record, Curve.of(each.points, self.plant.units)),
                ]
                for each in TURBINES.values()
                if each.suits(self.plant.useful_head_m, unit_flow)
            ],
            note=msg("Each with the usual curve of its type, at the same design flow."),
        )
