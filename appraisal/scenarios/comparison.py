"""Saved results side by side."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from appraisal.inputs.differences import Difference, differences
from appraisal.problems import Notice
from appraisal.results import Chart, Marks, Table
from appraisal.scenarios.comparability import comparison_notices
from appraisal.scenarios.contenders import Contender
from appraisal.scenarios.document import model_of, upgraded
from appraisal.scenarios.increments import increments_table
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import Standing, best_run
from appraisal.text import Text, msg, qty, verbatim

MAX_COMPARED = 6
_OTHER_FIGURES = (
    "present_benefits",
    "present_costs",
    "social_investment",
    "equivalent_annual_cost",
    "discount_rate",
    "discounted_payback_years",
)


class Comparison:
    """Of each scenario's latest run or, given `pinned` runs of theirs, of those."""

    def __init__(self, standings: Sequence[Standing], pinned: Sequence[Run] = ()) -> None:
        self.is_pinned = bool(pinned)
        runs: Sequence[Run | None] = pinned or [standing.run for standing in standings]
        self.contenders = [
            Contender(letter, standing, run, result)
            for letter, standing, run in zip("ABCDEF", standings, runs, strict=False)
            if run and (result := run.result)
        ]

    @cached_property
    def notices(self) -> list[Notice]:
        return [*self._annual_value_notices(), *comparison_notices(self.contenders)]

    @cached_property
    def best(self) -> Contender | None:
        if not self.is_pinned and any(contender.is_stale for contender in self.contenders):
            return None
        best = best_run([contender.run for contender in self.contenders])
        return next((contender for contender in self.contenders if contender.run is best), None)

    @property
    def _lives_differ(self) -> bool:
        return len({contender.timeline.operating_years for contender in self.contenders}) > 1

    def _annual_value_notices(self) -> Iterator[Notice]:
        if not (self._lives_differ and self.best and self.best.run.npv is not None):
            return
        leader = max(self.contenders, key=lambda c: c.equivalent_annual_value or 0.0)
        if leader is not self.best:
            message = msg(
                "By equivalent annual value, “{name}” comes first instead.", name=leader.label
            )
            yield Notice(code="annual_value_disagrees", message=message)

    @property
    def figures(self) -> list[tuple[Text, list[object]]]:
        known = [contender.result.figures for contender in self.contenders]

        def rows(keys: Sequence[str]) -> Iterator[tuple[Text, list[object]]]:
            for key in keys:
                if label := next((own[key].label for own in known if key in own), None):
                    yield label, [own[key].shown if key in own else "—" for own in known]

        leading = list(dict.fromkeys(f.key for c in self.contenders for f in c.result.headline))
        others = [key for key in _OTHER_FIGURES if key not in leading]
        return [*rows(leading), *(self._life_rows() if self._lives_differ else ()), *rows(others)]

    def _life_rows(self) -> Iterator[tuple[Text, list[object]]]:
        lives = [contender.timeline.operating_years for contender in self.contenders]
        yield msg("Years of operation"), list(lives)
        values = [(c.equivalent_annual_value, f"{c.currency}/year") for c in self.contenders]
        if any(value is not None for value, _ in values):
            yield (
                msg("Equivalent annual value"),
                ["—" if value is None else qty(value, unit, 0) for value, unit in values],
            )

    @cached_property
    def increments(self) -> Table | None:
        return increments_table(self.contenders)

    @property
    def charts(self) -> list[Chart]:
        if len({contender.currency for contender in self.contenders}) > 1:
            return []
        return [
            self._overlay("net", msg("Net flow")),
            self._overlay("running_total", msg("Discounted running total")),
        ]

    def _overlay(self, column: str, title: Text) -> Chart:
        marks = [
            Marks(
                label=verbatim(contender.label),
                mark="line",
                x=contender.timeline.years.tolist(),
                y=contender.yearly(column).tolist(),
            )
            for contender in self.contenders
        ]
        currency = self.contenders[0].currency
        return Chart(key=column, title=title, x_label=msg("Year"), y_unit=currency, marks=marks)

    @property
    def differences(self) -> list[Difference]:
        documents = [upgraded(contender.run.inputs) for contender in self.contenders]
        return differences([(model_of(d), d) for d in documents], hidden=("name", "notes"))
