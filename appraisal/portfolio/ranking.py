"""The candidates of one footing: ranked, and chosen under the budgets."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from appraisal.portfolio.candidates import Candidate, Footing, LeftOut
from appraisal.portfolio.selection import Option, best_set, spent_in, years_over
from appraisal.problems import Notice
from appraisal.results import Column, Table
from appraisal.results.structure import Cell
from appraisal.text import Quantity, Text, listing, msg, qty
from appraisal.text.messages import PERCENT


@dataclass(frozen=True)
class Group:
    footing: Footing
    candidates: list[Candidate]

    @property
    def label(self) -> Text:
        _, currency, rate, prices = self.footing
        return listing([currency, qty(rate, PERCENT), prices], " · ")

    @property
    def project_count(self) -> int:
        return len({candidate.submission.pk for candidate in self.candidates})

    @property
    def years(self) -> list[int]:
        return sorted({year for candidate in self.candidates for year in candidate.outlays})

    @property
    def base_year(self) -> int:
        return min(candidate.first_year for candidate in self.candidates)

    def left_out_of(self, other: "Group") -> list[LeftOut]:
        if self.footing.currency != other.footing.currency:
            reason = msg("It is in another currency ({footing}).", footing=self.label)
        elif self.footing.rate != other.footing.rate:
            reason = msg("It is discounted at another rate ({footing}).", footing=self.label)
        else:
            reason = msg("It uses other social price factors ({footing}).", footing=self.label)
        return [LeftOut(c.submission, c.scenario.name, reason) for c in self.candidates]


def groups_of(candidates: Sequence[Candidate]) -> list[Group]:
    """The one with most projects comes first."""
    by_key = defaultdict(list)
    for candidate in candidates:
        by_key[candidate.worth.footing.key].append(candidate)
    groups = [Group(members[0].worth.footing, members) for members in by_key.values()]
    return sorted(groups, key=lambda group: -group.project_count)


class Row(NamedTuple):
    candidate: Candidate
    npv: float  # In the group's base year.
    is_chosen: bool
    reason: Text | None  # Why it is not.

    @property
    def npv_per_investment(self) -> Quantity | None:
        """Both in the project's own first year, so that starting later does not move it."""
        worth = self.candidate.worth
        paid = sum(amount / (1 + worth.footing.rate) ** t for t, amount in worth.outlays.items())
        return qty(worth.npv / paid, decimals=2) if paid else None


class Portfolio:
    def __init__(
        self,
        group: Group,
        budgets: Mapping[int, float],
        without: Container[int] = (),
        only_recommended: bool = False,
    ) -> None:
        self.group, self.budgets = group, budgets
        self._without, self._only_recommended = without, only_recommended
        admitted = [c for c in group.candidates if not self._barred(c)]
        positions, self.room = best_set(self._options(admitted), budgets)
        self.chosen = [admitted[n] for n in positions]
        unlimited = best_set(self._options(admitted), {}).positions
        self.npv = self._total(self.chosen)
        self.npv_forgone = self._total([admitted[n] for n in unlimited]) - self.npv

    def _options(self, candidates: Sequence[Candidate]) -> list[Option]:
        year = self.group.base_year
        return [Option(c.submission.project_id, c.npv_in(year), c.outlays) for c in candidates]

    def _total(self, candidates: Sequence[Candidate]) -> float:
        return sum(option.value for option in self._options(candidates))

    @property
    def investment(self) -> float:
        return sum(candidate.investment for candidate in self.chosen)

    @property
    def notices(self) -> list[Notice]:
        found = []
        unlimited = {year for c in self.chosen for year in c.outlays} - self.budgets.keys()
        if self.budgets and unlimited:
            message = msg(
                "The set also invests in years that have no budget: {years}.",
                years=listing(sorted(unlimited)),
            )
            found.append(Notice(code="years_without_budget", message=message))
        if len(self.chosen) > 1:
            message = msg(
                "The projects are taken to be independent. If two serve the same demand or "
                "displace the same plants, together they are worth less than their sum."
            )
            found.append(Notice(code="taken_as_independent", message=message, level="note"))
        return found

    @property
    def ranking(self) -> list[list[Row]]:
        """Each project's alternatives, with the projects in the order of their best."""
        year = self.group.base_year
        chosen = {candidate.scenario.id for candidate in self.chosen}
        projects = defaultdict(list)
        for candidate in sorted(self.group.candidates, key=lambda c: -c.npv_in(year)):
            is_chosen = candidate.scenario.id in chosen
            reason = None if is_chosen else self._barred(candidate) or self._passed_over(candidate)
            row = Row(candidate, candidate.npv_in(year), is_chosen, reason)
            projects[candidate.submission.pk].append(row)
        return list(projects.values())

    def _barred(self, candidate: Candidate) -> Text | None:
        if candidate.submission.project_id in self._without:
            return msg("You left this project out.")
        if self._only_recommended and not candidate.is_recommended:
            return msg("It is not the recommended alternative.")
        return None

    def _passed_over(self, candidate: Candidate) -> Text:
        if candidate.worth.npv <= 0:
            return msg("Its VANBE is not positive.")
        if years := years_over(self._options([candidate]), self.budgets):
            return msg("By itself it exceeds the budget of {years}.", years=listing(years))
        if any(other.submission == candidate.submission for other in self.chosen):
            return msg("Another of its project's alternatives was chosen.")
        return msg("The budget yields more in other projects.")

    @property
    def spending(self) -> Table:
        currency, options = self.group.footing.currency, self._options(self.chosen)
        rows: list[list[Cell]] = []
        for year in self.group.years:
            spent, budget = float(spent_in(year, options)), self.budgets.get(year)
            if budget is not None:
                rows.append([year, budget, spent, budget - spent])
            elif spent:
                rows.append([year, msg("No limit"), spent, None])
        labels = {"budget": msg("Budget"), "spent": msg("Investment"), "left": msg("Left over")}
        return Table(
            key="spending",
            title=msg("Use of the budget"),
            columns=[
                Column(key="year", label=msg("Year")),
                *(Column(key=k, label=v, unit=currency, decimals=0) for k, v in labels.items()),
            ],
            rows=rows,
            note=msg("At market prices, with the VAT that the scenario pays."),
        )
