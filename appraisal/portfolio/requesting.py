"""Asking for a portfolio: its offers are frozen here, and a worker chooses among them."""

from collections.abc import Iterable, Mapping

from appraisal.accounts.models import User
from appraisal.jobs.models import Status
from appraisal.jobs.queue import enqueue_once
from appraisal.portfolio.models import LONG_COLUMNS, Portfolio
from appraisal.portfolio.pool import fingerprint_of, group_with, groups_in, pool_of
from appraisal.problems import InputError, Problem
from appraisal.scenarios.document import content_hash
from appraisal.text import msg

NOTHING_TO_RANK = msg(
    "There is nothing to rank yet. A project with a VANBE appears here once it is submitted for "
    "review."
)
# Its budgets must not be read as amounts of another currency.
NO_SUCH_FOOTING = msg("No project that you may see now has this currency and these social prices.")


def request_portfolio(
    user: User,
    footing_key: str | None,
    budgets: Mapping[int, float],
    without: Iterable[int] = (),
    only_recommended: bool = False,
) -> Portfolio:
    """Asking again gives the same job, unless that one failed or the projects have changed."""
    portfolio = _among_offers(user, footing_key)
    portfolio.stored_budgets = sorted([year, float(amount)] for year, amount in budgets.items())
    portfolio.without, portfolio.only_recommended = sorted(set(without)), only_recommended
    asked = [portfolio.footing.key, portfolio.stored_budgets, portfolio.without, only_recommended]
    among = [user.is_reviewer, portfolio.fingerprint, portfolio.ranked_ids, portfolio.unranked_ids]
    portfolio.inputs_hash = content_hash([user.pk, asked, among])
    same = Portfolio.objects.filter(inputs_hash=portfolio.inputs_hash).defer(*LONG_COLUMNS)
    if earlier := same.exclude(status__in=(Status.FAILED, Status.CANCELLED)).first():
        return earlier
    return enqueue_once(portfolio, same)


def _among_offers(user: User, footing_key: str | None) -> Portfolio:
    pool = pool_of(user)
    # First, so that a project which is submitted meanwhile makes it out of date.
    fingerprint = fingerprint_of(pool)
    group = group_with(footing_key, groups_in(pool))
    in_order = pool.order_by("project_id", "pk")
    offers = list(in_order.values_list("pk", "footing_key", "project__institution"))
    ranked_ids = [pk for pk, key, _ in offers if group and key == group.footing.key]
    if not group or not ranked_ids:
        raise InputError(Problem(NO_SUCH_FOOTING, ("footing",)) if footing_key else NOTHING_TO_RANK)
    owners = {owner for *_, owner in offers}
    return Portfolio(
        requested_by=user,
        institution_id=owners.pop() if len(owners) == 1 else None,
        of_every_institution=user.is_reviewer,
        stored_footing=list(group.footing),
        ranked_ids=ranked_ids,
        unranked_ids=[pk for pk, key, _ in offers if key != group.footing.key],
        fingerprint=fingerprint,
    )
