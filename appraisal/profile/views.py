"""The list of projects, a project's own page, and a section's."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.editing.history import with_differences
from appraisal.editing.registers import set_archived
from appraisal.profile.attachments import MAX_ATTACHMENT_BYTES
from appraisal.profile.copying import copy_project
from appraisal.profile.filters import ProjectFilters
from appraisal.profile.models import Alternative, Project
from appraisal.profile.overview import Overview
from appraisal.profile.pages import SectionPage
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.profile.tasks import tasks_of
from appraisal.profile.trail import PROJECTS, project_trail
from appraisal.review.models import observations_on
from appraisal.text import msg
from appraisal.web.paging import page_of


def projects(request: UserRequest) -> HttpResponse:
    filters = ProjectFilters(request.GET, request.user)
    found = filters.apply(Project.objects.restrict(request.user)).select_related("institution")
    return render(
        request, "profile/projects.html", {"page": page_of(request, found), "filters": filters}
    )


def show_project(request: UserRequest, pk: int) -> HttpResponse:
    project = Project.objects.select_related("institution").fetch(request.user, pk=pk)
    overview, may_change = Overview(project), project.allows(request.user, "change")
    tasks = tasks_of(overview, may_change)
    submissions = list(project.submissions.select_related("decision").defer("stored_dossier"))
    context = {
        "project": project,
        "overview": overview,
        "tasks": tasks,
        "done": sum(task.state == "complete" for task in tasks),
        "submissions": submissions,
        "observations": observations_on(project).filter(submission__in=submissions[:1]),
        "may_change": may_change,
        "may_manage": project.allows(request.user, "manage"),
        "may_review": project.allows(request.user, "review"),
        "trail": [PROJECTS],
    }
    return render(request, "profile/project.html", context)


def show_section(request: UserRequest, pk: int, key: str) -> HttpResponse:
    project = Project.objects.fetch(request.user, pk=pk)
    overview, may_change = Overview(project), project.allows(request.user, "change")
    if key not in overview.dossier.sections:
        raise Http404
    tasks = tasks_of(overview, may_change)
    position = [task.key for task in tasks].index(key)
    context = {
        "project": project,
        "section": SectionPage(SECTIONS[key], overview.dossier),
        "task": tasks[position],
        "next_task": next(iter(tasks[position + 1 :]), None),
        "observations": observations_on(project).filter(topic=key),
        "removed": project.attachments.filter(section=key, archived=True),
        "may_change": may_change,
        "limit_bytes": MAX_ATTACHMENT_BYTES,
        "trail": project_trail(project),
    }
    return render(request, "profile/section.html", context)


def history(request: UserRequest, pk: int) -> HttpResponse:
    project = Project.objects.fetch(request.user, pk=pk)
    page = page_of(request, project.changes.select_related("user").prefetch_related("subject"))
    context = {"page": page, "changes": with_differences(page), "trail": project_trail(project)}
    return render(request, "profile/history.html", context)


@require_POST
def copy(request: UserRequest, pk: int) -> HttpResponse:
    project = copy_project(Project.objects.fetch(request.user, "manage", pk=pk), request.user)
    messages.success(request, str(msg("This is the copy. Its scenarios need evaluating again.")))
    return redirect(project)


@require_POST
def archive_project(request: UserRequest, pk: int) -> HttpResponse:
    project = Project.objects.fetch(request.user, "manage", pk=pk)
    if project.is_under_review and not project.archived:
        messages.error(request, str(msg("A project cannot be archived while it is under review.")))
    else:
        set_archived(request, project)
    return redirect(project)


@require_POST
def archive_alternative(request: UserRequest, pk: int) -> HttpResponse:
    alternative = Alternative.objects.fetch(request.user, "change", pk=pk)
    set_archived(request, alternative)
    return redirect(alternative)
