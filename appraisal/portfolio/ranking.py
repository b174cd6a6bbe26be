"""The offers of one footing: ranked, and chosen under the budgets."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence

from pydantic import Field

from appraisal.plugins.analyses import Progress
from appraisal.portfolio.offers import Offer
from appraisal.portfolio.selection import Option, best_set, spent_in, years_over
from appraisal.problems import Notice
from appraisal.results import Column, Table
from appraisal.results.part import Part
from appraisal.results.structure import Cell
from appraisal.text import Text, listing, msg

CHOSEN, TOO_DEAR = "chosen", "too_dear"
_REASONS = {
    "left_out": msg("This project was left out on request."),
    "not_recommended": msg("It is not the recommended alternative."),
    "not_positive": msg("Its VANBE is not positive."),
    "another_chosen": msg("Another of its project's alternatives was chosen."),
    "outbid": msg("The budget yields more in other projects."),
}

# For each project, each of its offers by id with what became of it. It is stored as it stands.
Places = list[list[tuple[int, str]]]


class PortfolioOutcome(Part):
    base_year: int = Field(description="The year to which every VANBE is discounted.")
    project_count: int
    chosen_count: int
    npv: float
    npv_forgone: float = Field(description="What the budgets cost in VANBE.")
    npv_room: float = Field(
        description="Zero, unless time ran out: then the most that another set could add."
    )
    investment: float
    spending: Table
    warnings: list[Notice]


def reason_for(fate: str, offer: Offer, budgets: Mapping[int, float]) -> Text | None:
    """Why it was not chosen."""
    if fate == TOO_DEAR:
        years = years_over([_option(offer, offer.first_year)], budgets)
        return msg("By itself it exceeds the budget of {years}.", years=listing(years))
    return None if fate == CHOSEN else _REASONS[fate]


def _option(offer: Offer, base_year: int) -> Option:
    return Option(offer.project_id, offer.npv_in(base_year), offer.outlays)


class Choice:
    def __init__(
        self,
        offers: Sequence[Offer],
        budgets: Mapping[int, float],
        without: Container[int],
        only_recommended: bool,
        progress: Progress,
    ) -> None:
        self._offers, self._budgets = offers, budgets
        self._without, self._only_recommended = without, only_recommended
        self._base_year = min(offer.first_year for offer in offers)
        admitted = [offer for offer in offers if not self._barred(offer)]
        options = self._options(admitted)
        self._unlimited_npv = sum(options[n].value for n in best_set(options, {}).positions)
        progress(0.4)
        positions, self._room = best_set(options, budgets)
        progress(0.9)
        self._chosen = {admitted[n].project_id: admitted[n] for n in positions}

    def _options(self, offers: Sequence[Offer]) -> list[Option]:
        return [_option(offer, self._base_year) for offer in offers]

    @property
    def outcome(self) -> PortfolioOutcome:
        chosen = list(self._chosen.values())
        npv = sum(option.value for option in self._options(chosen))
        return PortfolioOutcome(
            base_year=self._base_year,
            project_count=len({offer.project_id for offer in self._offers}),
            chosen_count=len(chosen),
            npv=npv,
            npv_forgone=self._unlimited_npv - npv,
            npv_room=self._room,
            investment=sum(offer.investment for offer in chosen),
            spending=self._spending(self._options(chosen)),
            warnings=self._notices(chosen),
        )

    @property
    def places(self) -> Places:
        """With the projects in the order of their best."""
        projects = defaultdict(list)
        for offer in sorted(self._offers, key=lambda offer: -offer.npv_in(self._base_year)):
            projects[offer.project_id].append((offer.pk, self._fate(offer)))
        return list(projects.values())

    def _barred(self, offer: Offer) -> str | None:
        if offer.project_id in self._without:
            return "left_out"
        return "not_recommended" if self._only_recommended and not offer.is_recommended else None

    def _fate(self, offer: Offer) -> str:
        if self._chosen.get(offer.project_id) is offer:
            return CHOSEN
        if barred := self._barred(offer):
            return barred
        if offer.npv <= 0:
            return "not_positive"
        if years_over(self._options([offer]), self._budgets):
            return TOO_DEAR
        return "another_chosen" if offer.project_id in self._chosen else "outbid"

    def _notices(self, chosen: list[Offer]) -> list[Notice]:
        found = []
        unlimited = {year for offer in chosen for year in offer.years} - self._budgets.keys()
        if self._budgets and unlimited:
            message = msg(
                "The set also invests in years that have no budget: {years}.",
                years=listing(sorted(unlimited)),
            )
            found.append(Notice(code="years_without_budget", message=message))
        if len(chosen) > 1:
            message = msg(
                "The projects are taken to be independent. If two serve the same demand or "
                "displace the same plants, together they are worth less than their sum."
            )
            found.append(Notice(code="taken_as_independent", message=message, level="note"))
        return found

    def _spending(self, chosen: list[Option]) -> Table:
        currency = self._offers[0].currency
        rows: list[list[Cell]] = []
        for year in sorted({year for offer in self._offers for year in offer.years}):
            spent, budget = float(spent_in(year, chosen)), self._budgets.get(year)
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
