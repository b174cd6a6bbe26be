"""Asking for a file, waiting for it, and downloading it."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.analyses.models import Analysis
from appraisal.problems import InputError
from appraisal.profile.models import Project
from appraisal.reports.models import Report
from appraisal.reports.requesting import Subject, request_report
from appraisal.review.models import Submission
from appraisal.scenarios.models import Run
from appraisal.text import current_locale
from appraisal.uploads.store import kept


def _page_of(subject: Subject) -> str:
    shown = subject.subject if isinstance(subject, Analysis) else subject
    return shown.get_absolute_url() if shown else reverse("home")


@require_POST
def ask(request: UserRequest, pk: object, model: type[Subject]) -> HttpResponse:
    subject: Subject = model.objects.fetch(request.user, pk=pk)
    try:
        file_format = request.POST.get("format", "")
        return redirect(request_report(subject, file_format, current_locale(), request.user))
    except InputError as error:
        messages.error(request, str(error))
        return redirect(_page_of(subject))


def show_report(request: UserRequest, pk: str) -> HttpResponse:
    report = Report.objects.defer("inputs").fetch(request.user, pk=pk)
    context = {
        "job": report,
        "back_url": report.subject and _page_of(report.subject),
        "may_change": report.requested_by_id == request.user.pk,
        "cancel_url": reverse("cancel-report", args=[pk]),
    }
    return render(request, "reports/report.html", context)


@require_POST
def cancel_report(request: UserRequest, pk: str) -> HttpResponse:
    report = Report.objects.fetch(request.user, pk=pk)
    if report.requested_by_id != request.user.pk:
        raise PermissionDenied
    report.cancel()
    return redirect(report)


def as_download(report: Report) -> FileResponse:
    if not kept.has(report.sha256):
        raise Http404
    return FileResponse(
        kept.path(report.sha256).open("rb"),
        as_attachment=True,
        filename=report.file_name,
        content_type=report.content_type,
    )


def download_report(request: UserRequest, pk: str) -> FileResponse:
    return as_download(Report.objects.fetch(request.user, pk=pk))


urlpatterns = [
    path("projects/<int:pk>/report/", ask, {"model": Project}, name="project-report"),
    path("submissions/<int:pk>/report/", ask, {"model": Submission}, name="submission-report"),
    path("runs/<uuid:pk>/report/", ask, {"model": Run}, name="run-report"),
    path("analyses/<uuid:pk>/report/", ask, {"model": Analysis}, name="analysis-report"),
    path("reports/<uuid:pk>/", show_report, name="report"),
    path("reports/<uuid:pk>/cancel/", cancel_report, name="cancel-report"),
    path("reports/<uuid:pk>/file/", download_report, name="report-file"),
]
