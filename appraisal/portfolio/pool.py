"""The offers that a user may choose among today. The database sums them up, however many."""

from typing import NamedTuple

from django.db.models import Count, F, Min, Q, QuerySet, Sum

from appraisal.access import REVIEW_STATUSES
from appraisal.accounts.models import User
from appraisal.portfolio.offers import Footing, Offer
from appraisal.profile.models import Project


class Group(NamedTuple):
    footing: Footing
    project_count: int
    base_year: int


def pool_of(user: User) -> QuerySet[Offer]:
    return Offer.objects.restrict(user).filter(
        is_latest=True,
        project__status__in=(*REVIEW_STATUSES, Project.Status.APPROVED),
        project__archived=False,
    )


def groups_in(pool: QuerySet[Offer]) -> list[Group]:
    """The one with most projects comes first."""
    found = (
        pool.filter(fault="")
        .values_list("footing_key", "currency", "rate")
        .annotate(Min("prices"), count=Count("project", distinct=True), year=Min("first_year"))
        .order_by("-count", "footing_key")
    )
    return [Group(Footing(*footing), count, year) for *footing, count, year in found]


def group_with(key: str | None, groups: list[Group]) -> Group | None:
    """With no key, the first."""
    return next((group for group in groups if key in (None, group.footing.key)), None)


def years_in(offers: QuerySet[Offer]) -> set[int]:
    """Those in which any of them invests."""
    return {year for years in offers.values_list("years", flat=True).distinct() for year in years}


def fingerprint_of(pool: QuerySet[Offer]) -> list[int]:
    """It changes when a project is submitted, decided, archived or restored."""
    sums = pool.aggregate(
        count=Count("pk"),
        ids=Sum("pk"),
        squares=Sum(F("pk") * F("pk")),  # So that two which leave cannot pass for two that enter.
        approved=Sum("pk", filter=Q(project__status=Project.Status.APPROVED)),
    )
    return [int(sums[name] or 0) for name in ("count", "ids", "squares", "approved")]
