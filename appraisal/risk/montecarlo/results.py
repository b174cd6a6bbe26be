"""What the draws say: the chance of a loss, the spread, and the verdict in plain words."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import Notice
from appraisal.results import Column, Figure, Section, Step, Table, Verdict
from appraisal.results.citations import DEFINITION
from appraisal.risk.montecarlo.chances import Chance
from appraisal.risk.montecarlo.charts import cumulative, histogram
from appraisal.risk.montecarlo.simulation import Outcomes
from appraisal.text import Quantity, Text, msg, qty, verbatim
from appraisal.text.messages import PERCENT

PERCENTILES = (1, 5, 10, 25, 50, 75, 90, 95, 99)
_MEANING = {
    10: msg("10th percentile: one draw in ten is lower"),
    50: msg("Median: half of the draws are lower"),
    90: msg("90th percentile: nine draws in ten are lower"),
}
# Our own wording of a chance of loss below each limit.
_VERDICTS = (
    (0.10, msg("The project is very likely to be worthwhile")),
    (0.35, msg("The project is likely to be worthwhile, but may well not be")),
    (0.65, msg("The project could go either way")),
    (0.90, msg("The project is unlikely to be worthwhile")),
    (np.inf, msg("The project is very unlikely to be worthwhile")),
)


def _share(value: float) -> Quantity:
    """With enough decimals that a single draw never reads as none."""
    return qty(value, PERCENT, 3 if 0 < min(value, 1 - value) < 0.001 else 1)


def _chance_figure(key: str, label: Text, chance: Chance) -> Figure:
    low, high = map(_share, chance.interval)
    return Figure(
        key=key,
        label=label,
        value=chance.share,
        unit=PERCENT,
        decimals=_share(chance.share).decimals,
        note=msg("Sampling error: from {low} to {high}, with 95% confidence", low=low, high=high),
    )


@dataclass(frozen=True)
class Report:
    outcomes: Outcomes
    base_npv: float
    currency: str

    @cached_property
    def loss(self) -> Chance:
        return Chance.of_loss(self.outcomes.npv)

    @cached_property
    def _rates(self) -> Array | None:
        """Of the draws that have exactly one TIRE, unless they are the fewer."""
        only = self.outcomes.rates.only
        single = only[~np.isnan(only)]
        return single if 2 * len(single) >= len(only) else None

    def _money(self, value: float) -> Quantity:
        return qty(value, self.currency, 0)

    def _amount(self, key: str, label: Text, value: float, note: Text | None = None) -> Figure:
        return Figure(key=key, label=label, value=value, unit=self.currency, decimals=0, note=note)

    def _npv_at(self, percentile: int) -> float:
        return float(np.percentile(self.outcomes.npv, percentile))

    def headline(self) -> list[Figure]:
        return [
            _chance_figure("chance_negative_npv", msg("Chance of a negative VANBE"), self.loss),
            *(
                self._amount(f"npv_p{p}", msg("VANBE, P{p}", p=p), self._npv_at(p), meaning)
                for p, meaning in _MEANING.items()
            ),
        ]

    def verdict(self, driver: Text | None) -> Verdict:
        reason = msg(
            "The VANBE is negative in {count} of {draws} draws. In eight draws of ten it lies "
            "between {low} and {high}.",
            count=qty(self.loss.count),
            draws=qty(self.loss.draws),
            low=self._money(self._npv_at(10)),
            high=self._money(self._npv_at(90)),
        )
        if driver:
            reason = msg("{reason} What moves it most: {input}.", reason=reason, input=driver)
        title = next(title for limit, title in _VERDICTS if self.loss.share < limit)
        return Verdict(code="finding", title=title, reason=reason)

    def section(self) -> Section:
        npv = self.outcomes.npv
        return Section(
            key="distribution",
            title=msg("Distribution of the results"),
            figures=[
                self._amount("npv_mean", msg("Mean VANBE"), float(npv.mean())),
                self._amount("base_npv", msg("VANBE with the scenario's values"), self.base_npv),
                self._amount("npv_deviation", msg("Standard deviation"), float(npv.std(ddof=1))),
                *self._rate_figures(),
                *self._financial_figures(),
                Figure(key="draws", label=msg("Number of draws"), value=len(npv), decimals=0),
            ],
            charts=[histogram(npv, self.currency), cumulative(npv, self.currency)],
            tables=[self._percentiles()],
            steps=list(self._steps()),
        )

    def _rate_figures(self) -> Iterator[Figure]:
        for p in _MEANING:
            yield Figure(
                key=f"irr_p{p}",
                label=msg("TIRE, P{p}", p=p),
                value=None if self._rates is None else float(np.percentile(self._rates, p)),
                unit=PERCENT,
                decimals=1,
            )

    def _financial_figures(self) -> Iterator[Figure]:
        labels = {
            "project_npv": msg("Chance of a negative financial NPV for the project"),
            "equity_npv": msg("Chance of a negative NPV for the owner"),
        }
        for key, values in self.outcomes.financial.items():
            yield _chance_figure(f"chance_negative_{key}", labels[key], Chance.of_loss(values))

    def _percentiles(self) -> Table:
        labels = {
            "project_npv": msg("Financial NPV of the project"),
            "equity_npv": msg("The owner's NPV"),
        }
        lines = [("npv", msg("VANBE"), self.currency, 0, self.outcomes.npv)]
        if self._rates is not None:
            lines.append(("irr", msg("TIRE"), PERCENT, 2, self._rates))
        lines += [(k, labels[k], self.currency, 0, v) for k, v in self.outcomes.financial.items()]
        return Table(
            key="percentiles",
            title=msg("Percentiles"),
            columns=[
                Column(key="percentile", label=msg("Percentile")),
                *(Column(key=k, label=name, unit=u, decimals=d) for k, name, u, d, _ in lines),
            ],
            rows=[
                [verbatim(f"P{p}"), *(float(np.percentile(line[-1], p)) for line in lines)]
                for p in PERCENTILES
            ],
            note=msg(
                "P10 is the 10th percentile: the low case. Energy yield studies call that same "
                "case P90, as it is exceeded 90% of the time."
            ),
        )

    def _steps(self) -> Iterator[Step]:
        loss = self.loss
        yield Step(
            title=msg("Chance of a negative VANBE"),
            formula=msg("p = draws with a negative VANBE / all the draws"),
            numbers=msg("{count} / {draws}", count=qty(loss.count), draws=qty(loss.draws)),
            value=_share(loss.share),
            source=DEFINITION,
        )
        yield Step(
            title=msg("Standard error of that chance"),
            formula=msg(
                "√(p × (1 − p) / draws); the interval is Wilson's. More draws reduce this error, "
                "but not that of a wrong range."
            ),
            numbers=msg("p = {p}; draws = {draws}", p=_share(loss.share), draws=qty(loss.draws)),
            value=qty(loss.standard_error, PERCENT, 2),
            source=DEFINITION,
        )

    def notices(self) -> Iterator[Notice]:
        counts = self.outcomes.rates.count
        if (counts != 1).any():
            message = msg(
                "Draws with no TIRE: {none}; with several: {several}. The TIRE's percentiles leave "
                "them out, and are given only if most draws have just one. Go by the VANBE, which "
                "counts every draw.",
                none=qty(np.count_nonzero(counts == 0)),
                several=qty(np.count_nonzero(counts > 1)),
            )
            yield Notice(code="draws_without_one_irr", message=message)
