"""Checking and submitting, the reviewers' queue, and a submitted version."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render

from appraisal.access import REVIEW_STATUSES
from appraisal.accounts.models import UserRequest
from appraisal.editing.reading import answers
from appraisal.problems import InputError
from appraisal.profile.dossier import CheckRecord, Dossier
from appraisal.profile.inputs import AlternativeInputs, ProjectInputs
from appraisal.profile.models import Project
from appraisal.profile.overview import Overview
from appraisal.profile.pages import section_pages
from appraisal.profile.trail import project_trail
from appraisal.review import workflow
from appraisal.review.changes import changes_between
from appraisal.review.checks import checks_of, without_findings
from appraisal.review.models import Submission, observations_on
from appraisal.scenarios.standing import current_hash
from appraisal.text import msg
from appraisal.web.paging import page_of


def _whole_profile(project: Project, dossier: Dossier, checks: list[CheckRecord]) -> dict[str, Any]:
    return {
        "project": project,
        "dossier": dossier,
        "checks": checks,
        "summary": dossier.result and without_findings(dossier.result, checks),
        "general": answers(ProjectInputs, dossier.project),
        "sections": section_pages(dossier),
        "alternatives": [
            (a, answers(AlternativeInputs, a.document, hidden=["name"]))
            for a in dossier.alternatives
        ],
        "trail": project_trail(project),
    }


def check_answers(request: UserRequest, pk: int) -> HttpResponse:
    """The whole profile as it stands. Posting to it submits."""
    project = Project.objects.fetch(
        request.user, "change" if request.method == "POST" else "view", pk=pk
    )
    if request.method == "POST":
        try:
            workflow.submit(project, request.user, request.POST.get("fingerprint", ""))
        except InputError as error:
            messages.error(request, str(error))
            return redirect("check-answers", pk)
        messages.success(
            request,
            str(msg("The profile was submitted. It cannot be edited while it is under review.")),
        )
        return redirect(project)
    overview = Overview(project)
    if overview.is_frozen:
        return redirect(project.submissions.latest("number"))
    context = {
        "unfinished": workflow.unfinished(overview),
        "may_change": project.allows(request.user, "change"),
    }
    profile = _whole_profile(project, overview.dossier, checks_of(overview.dossier))
    return render(request, "review/check.html", profile | context)


def queue(request: UserRequest) -> HttpResponse:
    if not request.user.is_reviewer:
        raise PermissionDenied
    waiting = Submission.objects.restrict(request.user).filter(
        decision=None, project__status__in=REVIEW_STATUSES
    )
    page = page_of(request, waiting.select_related("project__institution").order_by("submitted_at"))
    reviewable = set(
        Submission.objects.restrict(request.user, "review")
        .filter(pk__in=[s.pk for s in page])
        .values_list("pk", flat=True)
    )
    return render(request, "review/queue.html", {"page": page, "reviewable": reviewable})


def show_submission(request: UserRequest, pk: int) -> HttpResponse:
    submission = Submission.objects.select_related("project", "submitted_by").fetch(
        request.user, pk=pk
    )
    project, dossier = submission.project, submission.dossier
    previous = project.submissions.filter(number=submission.number - 1).first()
    observations = observations_on(project)
    context = {
        "submission": submission,
        "previous": previous,
        "following": project.submissions.filter(number=submission.number + 1).first(),
        "changes": changes_between(previous.dossier, dossier) if previous else [],
        "observations": observations.filter(submission=submission),
        "earlier_observations": observations.filter(submission=previous),
        "outdated": dossier.run and not dossier.run.answers(current_hash(dossier.run.scenario)),
        "may_review": submission.allows(request.user, "review"),
    }
    profile = _whole_profile(project, dossier, dossier.checks)
    return render(request, "review/submission.html", profile | context)
