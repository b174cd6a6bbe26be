from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from django.db import models
from django.urls import reverse

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution, User
from appraisal.jobs.models import ACTIVE, Job
from appraisal.plugins.analyses import Progress
from appraisal.portfolio.offers import Footing, Offer
from appraisal.portfolio.pool import fingerprint_of, pool_of
from appraisal.portfolio.ranking import Choice, Places, PortfolioOutcome, reason_for
from appraisal.text import Text

# They grow with the number of projects.
LONG_COLUMNS = ("ranked_ids", "unranked_ids", "places")


class Row(NamedTuple):
    offer: Offer
    npv: float | None  # In the base year. None for an offer that is not ranked.
    reason: Text | None  # Why it is not chosen, or not ranked.

    @property
    def is_chosen(self) -> bool:
        return self.reason is None


class Portfolio(Job):
    """One choice under budgets, among the offers as they stood when it was asked for."""

    policy = OfInstitution()

    # The owner of every project in it. With several there is none, and only reviewers may see it.
    institution = models.ForeignKey(Institution, models.PROTECT, null=True, related_name="+")
    of_every_institution = models.BooleanField()  # A reviewer asked for it.
    stored_footing = models.JSONField()
    stored_budgets = models.JSONField()
    without = models.JSONField()  # Projects, by id.
    only_recommended = models.BooleanField()
    ranked_ids = models.JSONField()  # The offers on its footing,
    unranked_ids = models.JSONField()  # and all the others.
    fingerprint = models.JSONField()
    inputs_hash = models.CharField(max_length=64, db_index=True)
    stored_outcome = models.JSONField(null=True)
    places = models.JSONField(default=list)

    class Meta:
        ordering = ["-created_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["inputs_hash"],
                condition=models.Q(status__in=ACTIVE),
                name="one_active_portfolio_of_the_same_request",
            )
        ]

    def __str__(self) -> str:
        return str(self.pk)

    def get_absolute_url(self) -> str:
        return reverse("chosen-portfolio", args=[self.pk])

    @property
    def footing(self) -> Footing:
        return Footing(*self.stored_footing)

    @cached_property
    def budgets(self) -> dict[int, float]:
        return {year: float(amount) for year, amount in self.stored_budgets}

    @cached_property
    def outcome(self) -> PortfolioOutcome | None:
        stored = self.stored_outcome
        return PortfolioOutcome.model_validate(stored) if stored else None

    def perform(self, progress: Progress) -> dict[str, Any]:
        found = Offer.objects.defer("stored_irr").in_bulk(self.ranked_ids)
        offers = [found[pk] for pk in self.ranked_ids]
        choice = Choice(offers, self.budgets, set(self.without), self.only_recommended, progress)
        return {"stored_outcome": choice.outcome.model_dump(mode="json"), "places": choice.places}

    def is_stale_for(self, user: User) -> bool:
        """By the projects that this user may see, so that it tells nothing of the others."""
        pool = pool_of(user)
        if not self.of_every_institution:
            pool = pool.filter(project__institution=self.institution_id)
        return bool(fingerprint_of(pool) != self.fingerprint)

    def ranked_rows(self, places: Places) -> list[list[Row]]:
        """`places` are a page of its own."""
        offers = _with_projects(pk for project in places for pk, _ in project)
        return [[self._row(offers[pk], fate) for pk, fate in project] for project in places]

    def _row(self, offer: Offer, fate: str) -> Row:
        assert self.outcome, "only a finished portfolio has places"
        npv = offer.npv_in(self.outcome.base_year)
        return Row(offer, npv, reason_for(fate, offer, self.budgets))

    def unranked_rows(self, ids: Sequence[int]) -> list[Row]:
        offers = _with_projects(ids)
        return [Row(offers[pk], None, offers[pk].why_not_on(self.footing)) for pk in ids]


def _with_projects(ids: Iterable[int]) -> dict[int, Offer]:
    offers = Offer.objects.select_related("project__institution").defer("project__data")
    return offers.in_bulk(list(ids))
