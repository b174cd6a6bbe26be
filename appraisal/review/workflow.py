"""The only two steps that change a project's status. Each is one conditional update."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from appraisal.access import OPEN_STATUSES, REVIEW_STATUSES
from appraisal.accounts.models import User
from appraisal.analyses.models import ScenarioStudy
from appraisal.editing.models import Change, Document
from appraisal.plugins import registry
from appraisal.portfolio.offers import record_offers
from appraisal.problems import InputError, Problem
from appraisal.profile.dossier import AnalysisRecord, Dossier
from appraisal.profile.models import Project
from appraisal.profile.overview import Overview
from appraisal.profile.tasks import Task, tasks_of
from appraisal.review.checks import checks_of
from appraisal.review.models import Decision, Submission, observations_on
from appraisal.text import msg


def unfinished(overview: Overview) -> list[Task]:
    """What stands between a project and its submission."""
    project = overview.project
    unanswered = [
        msg("A reply on “{section}”", section=o.topic_title)
        for o in observations_on(project).filter(reply=None)
    ]
    replies = Task(
        "replies",
        "evaluation",
        msg("Observations"),
        f"{project.get_absolute_url()}#observations",
        True,
        unanswered,
    )
    return [task for task in (*tasks_of(overview, may_change=True), replies) if task.lacks]


def handed_in(overview: Overview) -> Dossier:
    """With the rest of what its document says, so that nothing later can change that."""
    dossier = overview.dossier
    current = [key for key, scenario in dossier.scenarios.items() if scenario.state == "current"]
    analyses = [
        AnalysisRecord(
            id=str(latest.job.pk),
            scenario_id=study.scenario_id,
            key=study.key,
            label=registry.studies[study.key].label,
        )
        for study in ScenarioStudy.objects.filter(scenario__in=current).order_by("pk")
        if (latest := study.latest).is_current and latest.job and latest.job.stored_result
    ]
    added = {"checks": checks_of(dossier), "analyses": analyses}
    return dossier.model_copy(update=added | {"institution": overview.project.institution.name})


@transaction.atomic
def submit(project: Project, user: User, fingerprint: str | None = None) -> Submission:
    """`fingerprint` is that of the answers which the user checked."""
    if not project.allows(user, "change"):
        raise PermissionDenied
    earlier = project.submissions.count()
    status = Project.Status.RESUBMITTED if earlier else Project.Status.SUBMITTED
    if not Project.objects.filter(pk=project.pk, status__in=OPEN_STATUSES).update(status=status):
        raise PermissionDenied
    # Read only now that the row is locked against edits.
    overview = Overview(Project.objects.get(pk=project.pk), being_submitted=True)
    if unfinished(overview):
        raise InputError(msg("The profile is not complete, so it was not submitted."))
    if fingerprint not in (None, overview.dossier.fingerprint):
        raise InputError(msg("The profile changed while you were checking it. Check it again."))
    project.authors.add(user)
    project.record(Change.Action.SUBMITTED, user)
    dossier = handed_in(overview)
    submission = Submission.objects.create(
        project=project,
        number=earlier + 1,
        stored_dossier=dossier.model_dump(mode="json"),
        submitted_by=user,
    )
    record_offers(submission)
    return submission


@transaction.atomic
def decide(submission: Submission, user: User, document: Document) -> Decision:
    if not submission.allows(user, "review"):
        raise PermissionDenied
    observations = observations_on(submission.project).filter(submission=submission)
    if document["outcome"] == Project.Status.OBSERVED and not observations.exists():
        raise InputError(
            Problem(msg("Add at least one observation before returning the profile."), ("outcome",))
        )
    waiting = Project.objects.filter(pk=submission.project_id, status__in=REVIEW_STATUSES)
    if not waiting.update(status=document["outcome"]):
        raise PermissionDenied
    decision = Decision(submission=submission, author=user)
    decision.store(document, user)
    return decision
