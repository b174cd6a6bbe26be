"""Saved scenarios side by side."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import getitem

from appraisal.inputs.differences import Difference, differences
from appraisal.problems import Notice
from appraisal.results import Chart, Marks, Result
from appraisal.scenarios.document import model_of, upgraded
from appraisal.scenarios.models import Run
from appraisal.scenarios.standing import Standing, best_of
from appraisal.text import Text, msg, verbatim

MAX_COMPARED = 6
_OTHER_FIGURES = (
    "present_benefits",
    "present_costs",
    "social_investment",
    "equivalent_annual_cost",
    "discount_rate",
    "discounted_payback_years",
)


@dataclass(frozen=True)
class Contender:
    letter: str
    standing: Standing
    run: Run
    result: Result

    @property
    def label(self) -> str:
        scenario = self.standing.scenario
        return f"{self.letter}. {scenario.alternative}: {scenario}"


class Comparison:
    def __init__(self, standings: list[Standing]) -> None:
        self.contenders = [
            Contender(letter, standing, standing.run, result)
            for letter, standing in zip("ABCDEF", standings, strict=False)
            if standing.run and (result := standing.run.result)
        ]

    def _differ(self, *path: str) -> bool:
        values = [reduce(getitem, path, contender.run.inputs) for contender in self.contenders]
        return any(value != values[0] for value in values)

    @cached_property
    def notices(self) -> list[Notice]:
        return [Notice(code=code, message=message) for code, message in self._warnings()]

    def _warnings(self) -> Iterator[tuple[str, Text]]:
        if self._differ("currency"):
            yield (
                "currencies_differ",
                msg("The currencies differ, so the amounts cannot be compared."),
            )
        if len({contender.result.values["discount_rate"] for contender in self.contenders}) > 1:
            yield (
                "rates_differ",
                msg("The discount rates differ, so the VANBE are not on the same footing."),
            )
        if self._differ("prices"):
            yield "prices_differ", msg("The social prices differ.")
        if self._differ("assumptions", "operating_years"):
            yield (
                "horizons_differ",
                msg(
                    "The years of operation differ. A longer horizon usually gives a larger VANBE."
                ),
            )
        for contender in self.contenders:
            if contender.standing.state == "stale":
                yield (
                    "stale_result",
                    msg("The result of “{name}” is out of date.", name=contender.label),
                )

    @property
    def best(self) -> Contender | None:
        best = best_of([contender.standing for contender in self.contenders])
        return next((c for c in self.contenders if c.standing is best), None)

    @property
    def figures(self) -> list[tuple[Text, list[object]]]:
        known = [contender.result.figures for contender in self.contenders]
        keys = dict.fromkeys(
            [*(f.key for c in self.contenders for f in c.result.headline), *_OTHER_FIGURES]
        )
        return [
            (
                next(figures[key].label for figures in known if key in figures),
                [figures[key].shown if key in figures else "—" for figures in known],
            )
            for key in keys
            if any(key in figures for figures in known)
        ]

    @property
    def charts(self) -> list[Chart]:
        if self._differ("currency"):
            return []
        return [
            self._overlay("net", msg("Net flow")),
            self._overlay("running_total", msg("Discounted running total")),
        ]

    def _overlay(self, column: str, title: Text) -> Chart:
        tables = [
            (contender.label, contender.result.table("cash_flow")) for contender in self.contenders
        ]
        marks = [
            Marks.model_validate(
                {
                    "label": verbatim(label),
                    "mark": "line",
                    "x": table.column("year"),
                    "y": table.column(column),
                }
            )
            for label, table in tables
        ]
        return Chart(
            key=column,
            title=title,
            x_label=msg("Year"),
            y_unit=self.contenders[0].run.inputs["currency"],
            marks=marks,
        )

    @property
    def differences(self) -> list[Difference]:
        documents = [upgraded(contender.run.inputs) for contender in self.contenders]
        return differences([(model_of(d), d) for d in documents], hidden=("name", "notes"))
