"""What each submitted project offers a portfolio, read from the version that was handed in."""

from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import OuterRef, Subquery

from appraisal.access import REVIEW_STATUSES
from appraisal.accounts.models import User
from appraisal.profile.dossier import AlternativeRecord, Dossier, ScenarioRecord
from appraisal.profile.funding import outlays
from appraisal.profile.models import Project
from appraisal.results import Figure
from appraisal.review.models import Submission
from appraisal.scenarios.models import Run
from appraisal.text import Text, msg


class Footing(NamedTuple):
    """VANBE may be added up only where the key is the same: currency, rate and factors."""

    key: str
    currency: str
    rate: float
    prices: str


@dataclass(frozen=True)
class Worth:
    footing: Footing
    npv: float
    irr: Figure
    outlays: dict[int, float]  # From year 0.


@dataclass(frozen=True)
class Candidate:
    """An alternative, by the one scenario that stands for it."""

    submission: Submission
    scenario: ScenarioRecord
    worth: Worth

    @property
    def is_recommended(self) -> bool:
        return self.scenario.id == self.submission.dossier.reference_id

    @property
    def first_year(self) -> int:
        return int(self.submission.dossier.sections["schedule"]["first_calendar_year"])

    @property
    def outlays(self) -> dict[int, int]:
        """By calendar year, in whole units, as a budget is typed."""
        return {self.first_year + t: round(amount) for t, amount in self.worth.outlays.items()}

    @property
    def investment(self) -> float:
        return sum(self.worth.outlays.values())

    def npv_in(self, year: int) -> float:
        return self.worth.npv / (1 + self.worth.footing.rate) ** (self.first_year - year)


class LeftOut(NamedTuple):
    submission: Submission
    name: str
    reason: Text


def candidates_for(user: User) -> tuple[list[Candidate], list[LeftOut]]:
    ranked, left_out = [], []
    for submission in _latest_submissions(user):
        for alternative in submission.dossier.in_play:
            scenario = _standing_for(alternative, submission.dossier)
            if reason := _why_left_out(scenario):
                name = scenario.name if scenario else alternative.document["name"]
                left_out.append(LeftOut(submission, name, reason))
            elif scenario and scenario.run_id:
                ranked.append((submission, scenario, scenario.run_id))
    worths = _worths({run_id for *_, run_id in ranked})
    return [Candidate(s, scenario, worths[run_id]) for s, scenario, run_id in ranked], left_out


def _latest_submissions(user: User) -> list[Submission]:
    latest = Submission.objects.filter(project=OuterRef("project")).values("number")[:1]
    submissions = Submission.objects.restrict(user).filter(
        project__status__in=(*REVIEW_STATUSES, Project.Status.APPROVED),
        project__archived=False,
        number=Subquery(latest),
    )
    return list(submissions.select_related("project__institution").order_by("project"))


def _standing_for(alternative: AlternativeRecord, dossier: Dossier) -> ScenarioRecord | None:
    """The recommended scenario, or else the first. The best would favour hopeful variants."""
    recommended = (s for s in alternative.scenarios if s.id == dossier.reference_id)
    return next(recommended, None) or next(iter(alternative.scenarios), None)


def _why_left_out(scenario: ScenarioRecord | None) -> Text | None:
    if scenario is None or scenario.run_id is None:
        return msg("It was submitted without a result.")
    if scenario.npv is None:
        return msg("It is judged by cost-efficiency, so it has no VANBE.")
    if scenario.state != "current":
        return msg("Its result was already out of date when it was submitted.")
    return None


# A run never changes, and its result is slow to read. Each takes about a kilobyte here.
_known_worths: dict[str, Worth] = {}


def _worths(run_ids: set[str]) -> dict[str, Worth]:
    unread = [run_id for run_id in run_ids if run_id not in _known_worths]
    for run in Run.objects.filter(pk__in=unread).order_by().iterator(chunk_size=50):
        _known_worths[str(run.pk)] = _worth(run)
    return {run_id: _known_worths[run_id] for run_id in run_ids}


def _worth(run: Run) -> Worth:
    result = run.result
    assert result and run.npv is not None, "only a result with a VANBE gets here"
    rate = result.figures["discount_rate"].value
    assert rate is not None
    footing = Footing(run.footing[:12], run.inputs["currency"], rate, run.inputs["prices"]["name"])
    return Worth(footing, run.npv, result.figures["irr"], outlays(result))
