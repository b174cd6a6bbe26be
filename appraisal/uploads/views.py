"""Upload, preview, correct, keep."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.views.decorators.http import require_POST

from appraisal.accounts.models import UserRequest
from appraisal.editing import detours
from appraisal.editing.editor import Editor
from appraisal.editing.models import Document
from appraisal.editing.registers import entry_context
from appraisal.jobs.queue import enqueue
from appraisal.problems import InputError
from appraisal.series.limits import MAX_FILE_BYTES, check_file_size
from appraisal.text import Text, msg
from appraisal.uploads.models import Original, Reading, Series
from appraisal.uploads.preview import KINDS
from appraisal.uploads.store import kept, pending
from appraisal.web.menu import Link
from appraisal.web.paging import page_of

HOME = Link(msg("Data"), reverse_lazy("data"))


def data(request: UserRequest) -> HttpResponse:
    series = (
        Series.objects.restrict(request.user)
        .select_related("institution")
        .order_by("archived", "name", "pk")
    )
    return render(request, "uploads/data.html", {"page": page_of(request, series), "kinds": KINDS})


def originals(request: UserRequest) -> HttpResponse:
    files = Original.objects.restrict(request.user).select_related("institution", "uploaded_by")
    return render(
        request, "uploads/originals.html", {"page": page_of(request, files), "trail": [HOME]}
    )


def download(request: UserRequest, pk: int) -> FileResponse:
    original = Original.objects.fetch(request.user, pk=pk)
    return as_download(original)


def as_download(original: Original, content_type: str = "") -> FileResponse:
    """Never shown as a page, whatever it holds."""
    if not kept.has(original.sha256):
        raise Http404
    return FileResponse(
        kept.path(original.sha256).open("rb"),
        as_attachment=True,
        filename=original.name,
        content_type=content_type or "application/octet-stream",
    )


def upload(request: UserRequest, kind: str) -> HttpResponse:
    if kind not in KINDS:
        raise Http404
    if not request.user.is_formulator:
        raise PermissionDenied
    refusal = None
    if request.method == "POST":
        try:
            name, content = _uploaded(request)
            return _read(request, file_name=name, file_sha256=pending.put(content), kind=kind)
        except InputError as error:
            refusal = error.problems[0].message
    context = {
        "kind": KINDS[kind],
        "refusal": refusal,
        "pasted": request.POST.get("pasted", ""),
        "limit_bytes": MAX_FILE_BYTES,
        "trail": [HOME],
    }
    return render(request, "uploads/upload.html", context, status=422 if refusal else 200)


def _uploaded(request: UserRequest) -> tuple[str, bytes]:
    file, pasted = request.FILES.get("file"), request.POST.get("pasted", "")
    if file and pasted.strip():
        raise InputError(msg("Choose a file or paste cells, not both."))
    if file:
        check_file_size(file.size or 0)
        return file.name or "", file.read()
    if not pasted.strip():
        raise InputError(msg("Paste some cells, or choose a file that is not empty."))
    return str(msg("Pasted cells")) + ".txt", pasted.encode()


def _read(request: UserRequest, **what: Any) -> HttpResponse:
    reading = Reading(institution=request.user.institution, requested_by=request.user, **what)
    enqueue(reading)
    return redirect(detours.with_return(reading.get_absolute_url(), request.GET))


@require_POST
def read_again(request: UserRequest, pk: str) -> HttpResponse:
    """Only what the user changed, or confirmed, becomes an answer: the rest is worked out anew."""
    before = Reading.objects.fetch(request.user, "change", pk=pk)
    choices = {} if "start_over" in request.POST else dict(before.choices)
    for question in (
        before.preview.questions if before.preview and "start_over" not in request.POST else ()
    ):
        offered = {option.value for option in question.options}
        given = [value for value in request.POST.getlist(question.name) if value in offered]
        if given and (
            set(given) != set(question.chosen) or f"confirm.{question.name}" in request.POST
        ):
            choices[question.name] = given if question.name == "columns" else given[0]
    return _read(
        request,
        file_name=before.file_name,
        file_sha256=before.file_sha256,
        kind=before.kind,
        choices=choices,
    )


@require_POST
def cancel_reading(request: UserRequest, pk: str) -> HttpResponse:
    reading = Reading.objects.fetch(request.user, "change", pk=pk)
    reading.cancel()
    return redirect(detours.with_return(reverse("upload", args=[reading.kind]), request.GET))


class PreviewPage(Editor[Series]):
    """The preview, with the form that names the series and keeps it."""

    template_name = "uploads/preview.html"
    button = msg("Keep this series")

    def load(self) -> Series:
        self.reading = Reading.objects.fetch(self.request.user, "change", pk=self.kwargs["pk"])
        self.preview = self.reading.preview
        if self.request.method == "POST" and not (self.preview and self.preview.understood):
            raise PermissionDenied
        return Series.blank_for(self.request.user)

    def initial(self) -> Document:
        return {"name": self.reading.file_name.rpartition(".")[0] or self.reading.file_name}

    def title(self) -> Text:
        return msg("Check what was read from {name}", name=self.reading.file_name)

    def trail(self) -> list[Link]:
        return [HOME]

    def page_context(self) -> dict[str, Any]:
        def onward(route: str, argument: object) -> str:
            return detours.with_return(reverse(route, args=[argument]), self.request.GET)

        understood = self.preview and self.preview.understood
        same = (
            Series.usable_by(self.row.owner_id, self.reading.kind).filter(sha256=understood.sha256)
            if understood
            else None
        )
        return {
            "job": self.reading,
            "preview": self.preview,
            "twin": same and same.first(),
            "again_url": onward("read-again", self.reading.pk),
            "cancel_url": onward("cancel-reading", self.reading.pk),
            "upload_url": onward("upload", self.reading.kind),
        }

    def store(self, document: Document, revision: int) -> None:
        self.row.keep(self.reading, document, self.request.user)

    def finish(self) -> HttpResponse:
        messages.success(self.request, str(msg("The series was kept.")))
        return redirect(detours.back_with(self.row, self.request.GET) or self.row)


def show_series(request: UserRequest, pk: int) -> HttpResponse:
    series = Series.objects.fetch(request.user, pk=pk)
    return render(
        request,
        "uploads/series.html",
        {**entry_context(request, series, HOME), "preview": series.preview},
    )
