"""Results that a new or changed price set leaves behind, and evaluating them again."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import OuterRef, Subquery

from appraisal.accounts.models import User
from appraisal.editing.models import Document, EditConflict
from appraisal.editing.references import Resolver
from appraisal.finance.models import PriceSet
from appraisal.finance.prices import SocialPrices
from appraisal.inputs.differences import Difference, differences
from appraisal.inputs.validation import validate
from appraisal.jobs.models import Status
from appraisal.problems import InputError
from appraisal.scenarios.document import upgraded
from appraisal.scenarios.models import Run, Scenario
from appraisal.scenarios.standing import IN_USE, Standing, standings, with_latest_run
from appraisal.text import msg

_DESCRIPTIVE = ("source", "valid_from")  # Listed only where nothing else changes.
_CLOSED = msg("You may not change it, or its project is closed to edits.")


class Outdated(NamedTuple):
    run_id: UUID
    scenario_id: int
    changes: list[Difference]  # From the run's social prices to those it would take now.


def target_set(user: User, pk: int | None) -> PriceSet | None:
    return None if pk is None else PriceSet.objects.fetch(user, pk=pk, archived=False)


def _as_a_run_holds(prices: PriceSet) -> Document:
    try:
        return validate(SocialPrices, prices.as_input()).as_document()
    except InputError:
        return prices.as_input()


def outdated_results(user: User, target: PriceSet | None) -> list[Outdated]:
    """Latest results whose prices are not `target` or, without one, their own set's of today."""
    today = {prices.pk: _as_a_run_holds(prices) for prices in PriceSet.objects.all()}
    latest = Run.objects.filter(scenario=OuterRef("pk"), status=Status.DONE).values("pk")[:1]
    in_use = Scenario.objects.restrict(user).filter(IN_USE)
    runs = Run.objects.filter(pk__in=in_use.values(latest=Subquery(latest))).order_by(
        "-scenario__alternative__project", "scenario"
    )
    found = []
    columns = runs.values_list("pk", "scenario", "scenario__data__prices", "inputs__prices")
    for run_id, scenario_id, own_set, used in columns:
        wanted = today.get(target.pk if target else own_set)
        if wanted is not None and used != wanted:
            versions = [(SocialPrices, used), (SocialPrices, wanted)]
            changes = differences(versions, hidden=_DESCRIPTIVE) or differences(versions)
            found.append(Outdated(run_id, scenario_id, changes))
    return found


@dataclass(frozen=True)
class Row:
    standing: Standing
    run: Run
    changes: list[Difference]
    may_change: bool
    has_other_changes: bool  # Which a new run would take in too.


def rows_of(outdated: Iterable[Outdated], user: User) -> list[Row]:
    listed, resolver = list(outdated), Resolver()
    scenarios = Scenario.objects.filter(pk__in=[entry.scenario_id for entry in listed])
    changeable = set(scenarios.restrict(user, "change").values_list("pk", flat=True))
    now = {s.scenario.pk: s for s in standings(with_latest_run(scenarios), resolver)}
    runs = Run.objects.defer("stored_result").in_bulk([entry.run_id for entry in listed])
    return [
        Row(
            now[pk],
            runs[run_id],
            changes,
            pk in changeable,
            _has_other_changes(now[pk].scenario, runs[run_id], resolver),
        )
        for run_id, pk, changes in listed
    ]


def _has_other_changes(scenario: Scenario, run: Run, resolver: Resolver) -> bool:
    try:
        then, now = upgraded(run.inputs), scenario.opened(resolver).as_document()
    except InputError:
        return False  # Its row says that it is incomplete.
    compared = (then.keys() | now.keys()) - {"name", "notes", "prices"}
    return any(then.get(name) != now.get(name) for name in compared)


def evaluate_again(scenario: Scenario, target: PriceSet | None, user: User) -> Run:
    """Raises an `InputError` with why it cannot be, and then it keeps the set that it had."""
    if not scenario.allows(user, "change"):
        raise InputError(_CLOSED)
    try:
        with transaction.atomic():
            if target:
                scenario.store({**scenario.document, "prices": target.pk}, user)
            return scenario.start_run(user)
    except EditConflict:
        raise InputError(msg("Someone else changed it just now.")) from None
    except PermissionDenied:  # It was submitted just now.
        raise InputError(_CLOSED) from None


def result_before(run: Run) -> Run | None:
    earlier = Run.objects.filter(scenario=run.scenario_id, created_at__lt=run.created_at)
    return earlier.filter(status=Status.DONE).defer("inputs", "stored_result").first()
