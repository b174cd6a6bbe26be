"""What was drawn, and how closely the VANBE follows each input."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import Notice
from appraisal.results import Chart, Column, Marks, Section, Step, Table
from appraisal.results.structure import Cell
from appraisal.risk.montecarlo.distributions import SHAPES
from appraisal.risk.montecarlo.inputs import MonteCarloInputs
from appraisal.risk.montecarlo.sample import Sample
from appraisal.risk.montecarlo.sampling import influences, rank_correlations
from appraisal.text import Text, listing, msg, qty
from appraisal.text.messages import PERCENT

_CUT_WORTH_TELLING = 0.001
_LEAST_DRIVER = 0.3
_INPUT = Column(key="input", label=msg("Input"))
_RANK_CORRELATION = msg("Rank correlation")
_OWN_EFFECT = msg("Own effect")
_SOURCE = msg(
    "Latin hypercube from SciPy. Correlations by the method of Iman and Conover; see the methods "
    "manual."
)


def _shown(value: float | None, unit: str) -> Cell:
    return None if value is None else listing([qty(value, unit)])


@dataclass(frozen=True)
class Drivers:
    inputs: MonteCarloInputs
    sample: Sample
    npv: Array
    water: Array | None  # For each draw, how much its years of the record give.

    @cached_property
    def ranked(self) -> list[tuple[Text, float, float]]:
        """Each input, with its rank correlation and its own effect."""
        labels, columns = (
            [each.variable.label for each in self.sample.uncertain],
            self.sample.values,
        )
        if self.water is not None:
            labels, columns = [*labels, msg("Wet or dry years")], np.c_[columns, self.water]
        rows = zip(labels, *(each.tolist() for each in influences(columns, self.npv)), strict=True)
        return sorted(rows, key=lambda row: -abs(row[2]))

    @property
    def main(self) -> Text | None:
        label, _, effect = self.ranked[0]
        return label if len(self.ranked) > 1 and abs(effect) >= _LEAST_DRIVER else None

    def sections(self) -> list[Section]:
        tables = [self._ranges()] if self.sample.uncertain else []
        tables += [self._correlations()] if self.inputs.correlations else []
        return [
            Section(
                key="drivers",
                title=msg("What drives the VANBE"),
                charts=[self._chart()],
                tables=[self._table()],
            ),
            Section(
                key="draws",
                title=msg("What was drawn"),
                tables=[*tables, self._typical()],
                steps=[self._step()],
            ),
        ]

    def _chart(self) -> Chart:
        return Chart(
            key="drivers",
            title=msg("Each input's own effect on the VANBE"),
            x_label=msg("Input"),
            x_names=[label for label, *_ in self.ranked],
            y_unit="",
            marks=[
                Marks(
                    label=_OWN_EFFECT,
                    mark="span",
                    y_base=[0.0] * len(self.ranked),
                    x=list(range(len(self.ranked))),
                    y=[effect for *_, effect in self.ranked],
                )
            ],
        )

    def _table(self) -> Table:
        return Table(
            key="drivers",
            title=msg("Inputs, from the one that matters most"),
            columns=[
                _INPUT,
                Column(key="rank_correlation", label=_RANK_CORRELATION, decimals=2),
                Column(key="own_effect", label=_OWN_EFFECT, decimals=2),
            ],
            rows=[list(row) for row in self.ranked],
            note=msg(
                "Near 1 the VANBE rises with the input, near −1 it falls, and near 0 the input "
                "hardly matters. The correlation includes the effect of any input that moves with "
                "it; the own effect does not."
            ),
        )

    def _ranges(self) -> Table:
        return Table(
            key="ranges",
            title=msg("Uncertain inputs"),
            columns=[
                _INPUT,
                Column(key="distribution", label=msg("Distribution")),
                Column(key="low", label=msg("Low value")),
                Column(key="likely", label=msg("Most likely value")),
                Column(key="high", label=msg("High value")),
                Column(key="origin", label=msg("Origin of the range")),
            ],
            rows=[
                [
                    each.variable.label,
                    SHAPES[drawn.shape],
                    *(_shown(v, each.variable.unit) for v in (drawn.low, drawn.likely, drawn.high)),
                    msg("Only a proposal") if each.is_proposal else msg("Given or confirmed"),
                ]
                for each in self.sample.uncertain
                for drawn in [each.distribution]
            ],
            note=msg(
                "The low and high of a normal or lognormal are its 10th and 90th percentiles."
            ),
        )

    def _correlations(self) -> Table:
        def row(first: int, second: int, asked: float) -> list[Cell]:
            values, uncertain = self.sample.values, self.sample.uncertain
            reached = float(rank_correlations(values[:, [first, second]])[0, 1])
            return [
                uncertain[first].variable.label,
                uncertain[second].variable.label,
                asked,
                reached,
            ]

        place = self.inputs.keys.index
        return Table(
            key="correlations",
            title=msg("Inputs that move together"),
            columns=[
                Column(key="first", label=msg("One input")),
                Column(key="second", label=msg("Another input")),
                Column(key="asked", label=_RANK_CORRELATION, decimals=2),
                Column(key="reached", label=msg("In the draws"), decimals=2),
            ],
            rows=[
                row(place(c.first), place(c.second), c.rank_correlation)
                for c in self.inputs.correlations
            ],
        )

    def _typical(self) -> Table:
        sample, percentiles = self.sample, (10, 50, 90)
        draws = np.argsort(self.npv, kind="stable")[[len(sample) * p // 100 for p in percentiles]]
        rows: list[list[Cell]] = [
            [each.variable.label, *(_shown(value, each.variable.unit) for value in values)]
            for each, values in zip(sample.uncertain, sample.values[draws].T, strict=True)
        ]
        if sample.years is not None:
            years = (", ".join(f"{year:.0f}" for year in each) for each in sample.years[draws])
            rows.append([msg("Years of the record"), *years])
        money = sample.scenario.currency
        return Table(
            key="typical_draws",
            title=msg("Three draws that you can repeat"),
            columns=[
                _INPUT,
                *(Column(key=f"p{p}", label=msg("A draw at P{p}", p=p)) for p in percentiles),
            ],
            rows=rows,
            totals=[[msg("VANBE"), *(listing([qty(npv, money, 0)]) for npv in self.npv[draws])]],
            note=msg(
                "Put a column's values into a copy of the scenario, and it gives that VANBE, but "
                "for rounding."
            ),
        )

    def _step(self) -> Step:
        return Step(
            title=msg("Number of draws"),
            formula=msg(
                "Each range is cut into as many equally likely parts as there are draws, and each "
                "part is used once. The whole scenario is appraised for every draw."
            ),
            numbers=msg("Seed: {seed}", seed=self.inputs.seed),
            value=qty(len(self.sample)),
            source=_SOURCE,
        )

    def notices(self) -> Iterator[Notice]:
        uncertain = self.sample.uncertain
        if proposed := [each.variable.label for each in uncertain if each.is_proposal]:
            message = msg(
                "These ranges are only proposals, with any correlation between them: {inputs}. "
                "They are our own round figures and know nothing of this project. Change or "
                "confirm "
                "them before relying on this result.",
                inputs=listing(proposed, "; "),
            )
            yield Notice(code="proposed_ranges", message=message)
        if not uncertain:
            message = msg(
                "Only the water varies. Costs, prices and demand were held fixed, so the risk is "
                "understated: give them ranges."
            )
            yield Notice(code="only_water_varies", message=message)
        for each in uncertain:
            if (cut := each.distribution.share_cut) >= _CUT_WORTH_TELLING:
                message = msg(
                    "{input}: {share} of its distribution is not valid, so only the rest was "
                    "drawn.",
                    input=each.variable.label,
                    share=qty(cut, PERCENT, 1),
                )
                yield Notice(code="range_truncated", message=message)
        if self.sample.years is not None:
            message = msg(
                "Each year was drawn regardless of the one before, and none is drier than the "
                "record's driest. Long droughts may be likelier than this shows."
            )
            yield Notice(code="years_resampled", message=message, level="note")
