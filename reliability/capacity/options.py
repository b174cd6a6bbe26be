"""One transformer, several in stages, or local generation, by equivalent annual cost."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.finance.cashflow import cost_flows
from appraisal.plugins.analyses import Progress, Study
from appraisal.plugins.contract import SeriesStore
from appraisal.problems import InputError, Notice
from appraisal.results import Chart, Marks, Result, Section, Table, Verdict
from appraisal.scenarios.document import ScenarioInputs
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import Text, listing, msg, qty, verbatim
from reliability.capacity import engine
from reliability.capacity.inputs import CapacityInputs, Works
from reliability.capacity.option_inputs import LocalGeneration, OptionInputs, OptionStage
from reliability.capacity.slips import option_notices
from reliability.shown import column, figure, step


@dataclass(frozen=True)
class Option:
    name: Text
    detail: Text
    costs: Array  # Yearly, at social prices, as the next two are.
    rationing: Array
    losses_saved: Array
    is_paid_yearly: bool = False

    @property
    def parts(self) -> list[Array]:
        return [
            self.costs,
            self.rationing,
            0.0 - self.losses_saved,
            self.costs + self.rationing - self.losses_saved,
        ]


class Options:
    def __init__(self, scenario: ScenarioInputs, appraisal: Appraisal) -> None:
        self.flow, self.production = appraisal.cash_flow, appraisal.production
        assert isinstance(scenario.benefit, CapacityInputs) and isinstance(
            self.flow.valuation, engine.Expansion
        )
        self.losses, self.base = scenario.benefit.losses, self.flow.valuation
        self.timeline = self.flow.context.timeline

    def annual(self, yearly: Array) -> float:
        return float(self.flow.present(yearly) / self.flow.present(self.timeline.operating))

    def _rationed_mwh(self, limit_mw: Array) -> Array:
        return np.asarray(self.base.demand.excess_mwh(limit_mw).sum(axis=-1))

    def of_works(self, name: Text, costs: Array, new_limit_mw: Array) -> Option:
        added_mw = np.diff(new_limit_mw, prepend=self.base.limit_mw[0])
        detail = listing(
            [
                msg(
                    "{capacity} from year {year}",
                    capacity=qty(added_mw[year], "MW"),
                    year=int(year),
                )
                for year in added_mw.nonzero()[0]
            ],
            "; ",
        )
        saved_mwh = engine.losses_saved_mwh(
            self.losses, self.base.demand, self.base.limit_mw, new_limit_mw
        )
        rationing = self._rationed_mwh(new_limit_mw) * self.base.lost_load.value_per_mwh
        return Option(
            name,
            detail,
            costs,
            rationing,
            saved_mwh * (self.losses.value_per_mwh if self.losses else 0.0),
        )

    def staged(self, name: str, stages: list[OptionStage]) -> Option:
        plan: list[tuple[Works, int | None]] = []
        limit_mw = self.base.limit_mw
        for stage in stages:
            year = stage.year
            if plan and year is None:
                short = self._rationed_mwh(limit_mw).nonzero()[0]
                if not short.size:
                    continue  # Never needed, so never bought.
                year = int(short[0]) - 1
            plan.append((stage, year))
            limit_mw = self.base.limit_mw + engine.capacity_mw(plan, self.timeline)
        assumed = self.flow.context.assumptions
        costs = cost_flows(
            engine.costs_of(plan, self.timeline).scaled(
                assumed.investment_scale, assumed.operation_scale
            ),
            self.production,
            self.base,
            self.flow.context,
            social=True,
        )
        return self.of_works(verbatim(name), costs.total, limit_mw)

    def generating(self, plant: LocalGeneration) -> Option:
        rationed_mwh = self._rationed_mwh(self.base.limit_mw + plant.capacity_mw)
        generated_mwh = self._rationed_mwh(self.base.limit_mw) - rationed_mwh
        costs = generated_mwh * (
            plant.cost_per_mwh - plant.displaced_cost_per_mwh
        ) + plant.fixed_cost_per_year * (generated_mwh > 0)
        detail = msg("{capacity}, run only above the limit", capacity=qty(plant.capacity_mw, "MW"))
        return Option(
            msg("Local generation"),
            detail,
            costs,
            rationed_mwh * self.base.lost_load.value_per_mwh,
            np.zeros_like(costs),
            is_paid_yearly=True,
        )


class CapacityOptions(Study[OptionInputs]):
    label = msg("Compare ways to add capacity")
    summary = msg(
        "One large transformer, two in stages, or local generation, by equivalent annual cost."
    )
    inputs = OptionInputs

    def applies_to(self, scenario: type[ScenarioInputs]) -> bool:
        return scenario.benefit_plugin.inputs is CapacityInputs

    def study(
        self,
        inputs: OptionInputs,
        scenario: ScenarioInputs,
        series_store: SeriesStore,
        progress: Progress,
    ) -> Result:
        for position, stage in enumerate(inputs.stages):
            if late := list(
                scenario.assumptions.timeline.year_problems(
                    stage.year, ("stages", position, "year")
                )
            ):
                raise InputError(*late)
        ways = Options(scenario, appraise(scenario, series_store))
        options = [
            ways.of_works(msg("This scenario"), ways.flow.costs, ways.base.new_limit_mw),
            *(
                ways.staged(name, [row for row in inputs.stages if row.option == name])
                for name in dict.fromkeys(row.option for row in inputs.stages)
            ),
            *([ways.generating(inputs.generation)] if inputs.generation else []),
        ]
        ranked = sorted(options, key=lambda option: ways.annual(option.parts[-1]))
        return _result(ways, ranked, option_notices(inputs, scenario.currency))


def _result(ways: Options, ranked: list[Option], notices: Iterable[Notice]) -> Result:
    context, years = ways.flow.context, ways.timeline.operating_range
    unit, title = context.money("year"), msg("Equivalent annual cost")
    totals = [
        figure(
            f"option_{n}_annual_cost",
            option.name,
            ways.annual(option.parts[-1]),
            unit,
            0,
            note=option.detail,
        )
        for n, option in enumerate(ranked, start=1)
    ]
    heads = {
        "costs": msg("Works and operation"),
        "rationing": msg("Rationing that remains"),
        "losses": msg("Change in losses"),
        "total": msg("Total"),
    }
    table = Table(
        key="options",
        title=title,
        columns=[
            column("option", msg("Option")),
            *(column(key, label, unit, 0) for key, label in heads.items()),
        ],
        rows=[[option.name, *map(ways.annual, option.parts)] for option in ranked],
        note=msg(
            "For local generation, the cost is the rise in the system's operating cost. All works "
            "are taken to have this scenario's losses."
        ),
    )
    marks = [
        Marks(
            label=option.name,
            mark="line",
            x=list(years),
            y=(option.costs + option.rationing)[years].tolist()
            if option.is_paid_yearly
            else [ways.annual(option.costs + option.rationing)] * len(years),
        )
        for option in ranked
    ]
    chart = Chart(
        key="options",
        title=msg("Each year's cost of generating, against the works' equivalent annual cost"),
        x_label=msg("Year"),
        y_unit=unit,
        marks=marks,
    )
    annuity = qty(ways.flow.present(ways.timeline.operating))
    formula = msg("present value of costs / Σ 1 / (1 + r)^t over the years of operation")
    steps = [
        step(
            total,
            formula,
            listing(
                [qty(ways.flow.present(option.parts[-1]), context.currency, 0), annuity], " / "
            ),
            "3.III.B",
        )
        for total, option in zip(totals, ranked, strict=True)
    ]
    lead = ways.annual(ranked[1].parts[-1] - ranked[0].parts[-1])
    verdict = Verdict(
        code="finding",
        title=msg("Least cost: {option}", option=ranked[0].name),
        reason=msg(
            "It costs {amount} less than the next, “{option}”.",
            amount=qty(lead, unit, 0),
            option=ranked[1].name,
        ),
    )
    section = Section(
        key="options", title=CapacityOptions.label, tables=[table], charts=[chart], steps=steps
    )
    return Result.of(totals, [section], notices, currency=context.currency, verdict=verdict)
