from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from appraisal.accounts.models import UserRequest
from appraisal.problems import InputError
from appraisal.profile.models import Project
from appraisal.series.limits import MAX_FILE_BYTES, check_file_size
from appraisal.text import msg
from appraisal.transfer.exporting import export_project
from appraisal.transfer.importing import import_project


def archive_response(project: Project) -> FileResponse:
    name = " ".join(project.name.replace("/", " ").split())[:120]
    return FileResponse(export_project(project), as_attachment=True, filename=f"{name}.zip")


def export(request: UserRequest, pk: int) -> FileResponse:
    return archive_response(Project.objects.fetch(request.user, pk=pk))


def import_(request: UserRequest) -> HttpResponse:
    if not request.user.is_formulator:
        raise PermissionDenied
    refusal = None
    if request.method == "POST":
        try:
            file = request.FILES.get("file")
            if not file or not file.size:
                raise InputError(msg("Choose a file that is not empty."))
            check_file_size(file.size)
            imported = import_project(file, request.user)
        except InputError as error:
            refusal = error.problems[0]
        else:
            messages.success(request, str(msg("The project was imported as a new draft.")))
            for note in imported.notes:
                messages.warning(request, str(note))
            return redirect(imported.project)
    context = {"refusal": refusal, "limit_bytes": MAX_FILE_BYTES}
    return render(request, "transfer/import.html", context, status=422 if refusal else 200)


urlpatterns = [
    path("projects/<int:pk>/export/", export, name="project-export"),
    path("projects/import/", import_, name="project-import"),
]
