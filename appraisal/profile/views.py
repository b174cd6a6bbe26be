"""The list of projects, and a project's own page."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.editing.history import with_differences
from appraisal.editing.registers import set_archived
from appraisal.profile.filters import ProjectFilters
from appraisal.profile.models import Alternative, Project
from appraisal.profile.tasks import Overview
from appraisal.profile.trail import PROJECTS, project_trail
from appraisal.web.paging import page_of


def projects(request: UserRequest) -> HttpResponse:
    filters = ProjectFilters(request.GET, request.user)
    found = filters.apply(Project.objects.restrict(request.user)).select_related("institution")
    return render(
        request, "profile/projects.html", {"page": page_of(request, found), "filters": filters}
    )


def show_project(request: UserRequest, pk: int) -> HttpResponse:
    project = Project.objects.select_related("institution").fetch(request.user, pk=pk)
    context = {
        "project": project,
        "overview": Overview(project),
        "may_change": project.allows(request.user, "change"),
        "trail": [PROJECTS],
    }
    return render(request, "profile/project.html", context)


def history(request: UserRequest, pk: int) -> HttpResponse:
    project = Project.objects.fetch(request.user, pk=pk)
    page = page_of(request, project.changes.select_related("user").prefetch_related("subject"))
    context = {"page": page, "changes": with_differences(page), "trail": project_trail(project)}
    return render(request, "profile/history.html", context)


@require_POST
def archive_alternative(request: UserRequest, pk: int) -> HttpResponse:
    alternative = Alternative.objects.fetch(request.user, "change", pk=pk)
    set_archived(request, alternative)
    return redirect(alternative)
