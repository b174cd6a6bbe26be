"""What is shown of a sweep."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from appraisal.problems import dotted
from appraisal.results import Chart, Column, Figure, Marks, Proposal, Section, Step, Table, Verdict
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT
from hydro.plant.results import ENERGY, HOURS
from hydro.river.flows import FLOW
from hydro.river.results import flow_decimals, flow_figure
from hydro.sizing.sweep import DESIGN_FLOW, Sweep
from hydro.sources import COURSE

_NPV, _IRR, _INVESTMENT = msg("VANBE"), msg("TIRE"), msg("Investment")
_STRESSED = msg("VANBE with a dry start")


@dataclass(frozen=True)
class SizingReport:
    sweep: Sweep
    stressed: Sweep | None  # Only a record of several years has a driest one.
    currency: str
    discount_rate: float
    present_flow: float
    present_npv: float

    @property
    def optima(self) -> dict[str, tuple[Text, int]]:
        rows = {
            "best_npv": (msg("Highest VANBE"), self.sweep.best_npv),
            "best_irr": (msg("Highest TIRE"), self.sweep.best_irr),
            "most_energy": (msg("Most energy"), self.sweep.most_energy),
        }
        return {key: (label, row) for key, (label, row) in rows.items() if row is not None}

    @property
    def is_worthwhile(self) -> bool:
        return bool(self.sweep.npv.max() > 0)

    def _flow(self, row: int) -> Quantity:
        return qty(self.sweep.flows[row], FLOW)

    def _money(self, key: str, label: Text, value: float, note: Text | None = None) -> Figure:
        return Figure(key=key, label=label, value=value, unit=self.currency, decimals=0, note=note)

    def verdict(self) -> Verdict:
        best = self.sweep.best_npv
        if not self.is_worthwhile:
            reason = msg(
                "The smallest loss is at {flow}, with a VANBE of {npv}.",
                flow=self._flow(best),
                npv=qty(self.sweep.npv[best], self.currency, 0),
            )
            return Verdict(
                code="not_worthwhile",
                title=msg("No design flow tried makes the plant worthwhile"),
                reason=reason,
            )
        reason = listing([msg("It gives the highest VANBE."), self._increment_in_words()], " ")
        return Verdict(
            code="finding",
            title=msg("The recommended design flow is {flow}", flow=self._flow(best)),
            reason=reason,
        )

    def _increment_in_words(self) -> Text:
        best, rival = self.sweep.best_npv, self.sweep.best_irr
        if rival is None:
            return msg("No flow has a single TIRE to compare.")
        if rival == best:
            return msg("It also has the highest TIRE.")
        rate = self.sweep.incremental_irr(best, rival)
        if rate is None or rival > best or rate < self.discount_rate:
            return msg("{flow} has a higher TIRE, but adds less value.", flow=self._flow(rival))
        return msg(
            "A smaller plant of {flow} has a higher TIRE. But the further {extra} that the larger "
            "one costs yields {rate}, above the discount rate of {discount}. The smaller would win "
            "only if that money could earn more than {rate} elsewhere.",
            flow=self._flow(rival),
            extra=qty(self.sweep.investment[best] - self.sweep.investment[rival], self.currency, 0),
            rate=qty(rate, PERCENT, 2),
            discount=qty(self.discount_rate, PERCENT),
        )

    def headline(self) -> list[Figure]:
        sweep, best = self.sweep, self.sweep.best_npv
        present = qty(self.present_flow, FLOW, flow_decimals(self.present_flow))
        note = msg(
            "With the scenario's {flow}: {npv}.",
            flow=present,
            npv=qty(self.present_npv, self.currency, 0),
        )
        return [
            flow_figure("best_npv_flow", msg("Design flow"), sweep.flows[best]),
            Figure(
                key="capacity_kw",
                label=msg("Installed power"),
                value=sweep.capacity_kw[best],
                unit="kW",
                decimals=0,
            ),
            self._money("npv", _NPV, sweep.npv[best], note),
            Figure(key="irr", label=_IRR, value=sweep.irr[best], unit=PERCENT, decimals=1),
        ]

    def proposals(self, turbine: str | None) -> Iterator[Proposal]:
        offered = set()
        for label, row in self.optima.values():
            if row not in offered:
                yield Proposal(
                    label=listing([self._flow(row), label], " · "),
                    changes={
                        dotted(DESIGN_FLOW): float(self.sweep.flows[row]),
                        "supply.plant.turbine": turbine,
                    },
                    recommended=row == self.sweep.best_npv and self.is_worthwhile,
                )
            offered.add(row)

    def sections(self, dry_years: int) -> list[Section]:
        stress = [self._stress(self.stressed, dry_years)] if self.stressed else []
        return [self._choice(), *stress]

    def _columns(self) -> list[tuple[Column, Sequence[float | None]]]:
        sweep, money = self.sweep, self.currency
        columns: list[tuple[Column, Sequence[float | None]]] = [
            (
                Column(
                    key="design_flow_m3_per_s",
                    label=msg("Design flow"),
                    unit=FLOW,
                    decimals=flow_decimals(sweep.flows[0]),
                ),
                sweep.flows.tolist(),
            ),
            (
                Column(key="capacity_kw", label=msg("Installed power"), unit="kW", decimals=0),
                sweep.capacity_kw.tolist(),
            ),
            (
                Column(key="energy_mwh", label=ENERGY, unit="MWh", decimals=0),
                sweep.energy_mwh.tolist(),
            ),
            (
                Column(key="equivalent_hours", label=HOURS, unit="h", decimals=0),
                sweep.equivalent_hours.tolist(),
            ),
            (
                Column(key="investment", label=_INVESTMENT, unit=money, decimals=0),
                sweep.investment.tolist(),
            ),
            (Column(key="npv", label=_NPV, unit=money, decimals=0), sweep.npv.tolist()),
            (Column(key="irr", label=_IRR, unit=PERCENT, decimals=2), sweep.irr),
        ]
        if self.stressed:
            columns.append(
                (
                    Column(key="stressed_npv", label=_STRESSED, unit=money, decimals=0),
                    self.stressed.npv.tolist(),
                )
            )
        return columns

    def _choice(self) -> Section:
        columns = self._columns()
        table = Table(
            key="optima",
            title=msg("The three optima"),
            columns=[
                Column(key="optimum", label=msg("Optimum")),
                *(column for column, _ in columns),
            ],
            rows=[
                [label, *(values[row] for _, values in columns)]
                for label, row in self.optima.values()
            ],
        )
        figures = [
            flow_figure(f"{key}_flow", label, self.sweep.flows[row])
            for key, (label, row) in self.optima.items()
            if key != "best_npv"
        ]
        steps = list(self._increment())
        figures += [
            Figure(
                key="incremental_irr",
                label=step.title,
                value=step.value.value,
                unit=PERCENT,
                decimals=2,
            )
            for step in steps
            if isinstance(step.value, Quantity)
        ]
        drawn = {column.key: (column, values) for column, values in columns}
        charts = [
            self._chart(*drawn[key])
            for key in ("npv", "irr", "energy_mwh", "investment", "equivalent_hours")
            if any(drawn[key][1])
        ]
        return Section(
            key="choice",
            title=msg("By design flow"),
            figures=figures,
            charts=charts,
            tables=[table, self._all_flows()],
            steps=steps,
        )

    def _increment(self) -> Iterator[Step]:
        best, rival = self.sweep.best_npv, self.sweep.best_irr
        if rival is not None and rival != best:
            rate = self.sweep.incremental_irr(best, rival)
            yield Step(
                title=msg("Incremental TIRE"),
                formula=msg(
                    "the TIRE of the difference between the two plants' yearly flows, not "
                    "discounted"
                ),
                numbers=msg(
                    "the plant of {one} less that of {other}",
                    one=self._flow(best),
                    other=self._flow(rival),
                ),
                value=msg("Not defined") if rate is None else qty(rate, PERCENT, 2),
                source=COURSE,
            )

    def _chart(self, column: Column, values: Sequence[float | None]) -> Chart:
        scale, flows = 100 if column.unit == PERCENT else 1, self.sweep.flows.tolist()
        points = {
            row: (flows[row], value * scale)
            for row, value in enumerate(values)
            if value is not None
        }
        x, y = map(list, zip(*points.values(), strict=True))
        markers = (
            Marks(label=label, mark="marker", x=[points[row][0]], y=[points[row][1]])
            for label, row in reversed(self.optima.values())  # The recommended one on top.
            if row in points
        )
        return Chart(
            key=column.key,
            title=column.label,
            x_label=msg("Design flow (m³/s)"),
            y_unit=column.unit,
            log_x=flows[self.sweep.best_npv] < flows[-1] / 10,
            marks=[Marks(label=column.label, mark="line", x=x, y=y, emphasis=True), *markers],
        )

    def _stress(self, stressed: Sweep, years: int) -> Section:
        best = self.sweep.best_npv
        figures = [
            self._money(
                "stressed_npv",
                _STRESSED,
                stressed.npv[best],
                msg("At {flow}.", flow=self._flow(best)),
            ),
            Figure(
                key="stressed_irr",
                label=msg("TIRE with a dry start"),
                value=stressed.irr[best],
                unit=PERCENT,
                decimals=1,
            ),
            flow_figure(
                "stressed_best_flow",
                msg("Best design flow with a dry start"),
                stressed.flows[stressed.best_npv],
            ),
        ]
        return Section(
            key="stress",
            title=msg("If the first {count} years are all as dry as the driest", count=years),
            figures=figures,
        )

    def _all_flows(self) -> Table:
        columns, values = zip(*self._columns(), strict=True)
        return Table(
            key="sweep",
            title=msg("Every flow tried"),
            columns=list(columns),
            rows=[list(row) for row in zip(*values, strict=True)],
        )
