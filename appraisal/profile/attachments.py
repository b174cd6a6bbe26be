"""Files attached to a section."""

from django.contrib import messages
from django.db import transaction
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from appraisal.accounts.models import User, UserRequest
from appraisal.editing.registers import set_archived
from appraisal.profile.models import Attachment, Project
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.series.limits import MEGABYTE
from appraisal.text import msg, qty
from appraisal.uploads.models import Original
from appraisal.uploads.views import as_download

MAX_ATTACHMENT_BYTES = 25 * MEGABYTE
MAX_ATTACHMENTS = 200

# By content, not by name. An SVG can carry scripts, so it is never treated as an image.
_IMAGE_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@transaction.atomic
def attach(project: Project, section: str, name: str, content: bytes, user: User) -> Attachment:
    original = Original.keep(content, name, project.institution_id, user)
    image_type = next(
        (kind for start, kind in _IMAGE_SIGNATURES.items() if content.startswith(start)), ""
    )
    attachment = Attachment(
        project=project, section=section, original=original, image_type=image_type
    )
    attachment.store({"name": original.name}, user)
    return attachment


@require_POST
def add_attachment(request: UserRequest, pk: int, key: str) -> HttpResponse:
    project = Project.objects.fetch(request.user, "change", pk=pk)
    if key not in SECTIONS:
        raise Http404
    file = request.FILES.get("file")
    if not file or not file.size:
        messages.error(request, str(msg("Choose a file that is not empty.")))
    elif file.size > MAX_ATTACHMENT_BYTES:
        messages.error(
            request,
            str(
                msg(
                    "An attachment may have up to {limit}.",
                    limit=qty(MAX_ATTACHMENT_BYTES / MEGABYTE, "MB"),
                )
            ),
        )
    elif project.attachments.filter(archived=False).count() >= MAX_ATTACHMENTS:
        messages.error(
            request,
            str(msg("A project may have up to {limit} attachments.", limit=MAX_ATTACHMENTS)),
        )
    else:
        attachment = attach(project, key, file.name or "", file.read(), request.user)
        messages.success(request, str(msg("“{name}” was attached.", name=attachment.name)))
    return redirect("section", pk, key)


@require_POST
def archive_attachment(request: UserRequest, pk: int) -> HttpResponse:
    attachment = Attachment.objects.fetch(request.user, "change", pk=pk)
    set_archived(request, attachment)
    return redirect("section", attachment.project_id, attachment.section)


def download_attachment(request: UserRequest, pk: int) -> FileResponse:
    attachment = Attachment.objects.fetch(request.user, pk=pk)
    return as_download(attachment.original, attachment.image_type)
