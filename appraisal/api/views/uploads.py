"""Upload a file, answer what its reading asks, and keep the series."""

from collections.abc import Iterator
from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.exceptions import PermissionDenied
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api import saving, serializers
from appraisal.api.filters import ChangedSince, filter_set
from appraisal.api.policies import StrictJson
from appraisal.api.views import base
from appraisal.api.views.base import accepted, asked
from appraisal.jobs.queue import enqueue
from appraisal.models import Original, Reading
from appraisal.problems import InputError, Problem
from appraisal.series.choices import Question
from appraisal.series.limits import check_file_size
from appraisal.text import msg
from appraisal.uploads.preview import KINDS
from appraisal.uploads.store import pending
from appraisal.uploads.views import PreviewPage, as_download


class FileSerializer(fields.Serializer[Any]):
    file = fields.FileField()


class SeriesFileSerializer(FileSerializer):
    kind = fields.ChoiceField(list(KINDS))


class AnswersSerializer(fields.Serializer[Any]):
    answers = fields.DictField(
        child=fields.ListField(child=fields.CharField(trim_whitespace=False), min_length=1),
        help_text="By each question's name, the values of the options that you choose.",
    )


def formulator(request: Request) -> Any:
    user: Any = request.user
    if not user.is_formulator:
        raise PermissionDenied
    return user


def _unoffered(answers: dict[str, list[str]], questions: dict[str, Question]) -> Iterator[Problem]:
    for name, values in answers.items():
        question = questions.get(name)
        offered = [option.value for option in question.options] if question else list(questions)
        if not question or set(values) - set(offered) or (values[1:] and not question.multiple):
            message = msg("Choose one of: {options}.", options=", ".join(offered))
            yield Problem(message, ("answers", name))


class Uploads(base.Jobs):
    queryset = Reading.objects.order_by("-created_at")
    serializer_class = serializers.UploadSerializer
    parser_classes = (MultiPartParser,)

    def _read(self, **what: Any) -> Response:
        user = formulator(self.request)
        reading = Reading(institution=user.institution, requested_by=user, **what)
        enqueue(reading)
        return accepted(self.request, reading, serializers.UploadSerializer)

    @extend_schema(request=SeriesFileSerializer, responses={202: serializers.UploadSerializer})
    def create(self, request: Request) -> Response:
        """Starts reading a series. Poll `Location` for what was understood, or what is asked."""
        formulator(request)
        given = asked(SeriesFileSerializer, request.data)
        file = given["file"]
        check_file_size(file.size)
        name = file.name.replace("\x00", "")
        return self._read(file_name=name, file_sha256=pending.put(file.read()), kind=given["kind"])

    @extend_schema(request=AnswersSerializer, responses={202: serializers.UploadSerializer})
    @action(detail=True, methods=["post"], parser_classes=[StrictJson])
    def answers(self, request: Request, pk: str) -> Response:
        """Reads the file again as a new upload, with these answers added to the earlier ones."""
        before = self.get_object_to("change")
        answers = asked(AnswersSerializer, request.data)["answers"]
        questions = {q.name: q for q in before.preview.questions} if before.preview else {}
        if problems := list(_unoffered(answers, questions)):
            raise InputError(*problems)
        chosen = {name: v if name == "columns" else v[0] for name, v in answers.items()}
        return self._read(
            file_name=before.file_name,
            file_sha256=before.file_sha256,
            kind=before.kind,
            choices=before.choices | chosen,
        )

    @extend_schema(request=base.InputsSerializer, responses={201: serializers.SeriesSerializer})
    @action(detail=True, methods=["post"], parser_classes=[StrictJson])
    def keep(self, request: Request, pk: str) -> Response:
        """Keeps what was understood as a series, whose id a document can then name."""
        preview = self.get_object_to("change").preview
        if not (preview and preview.understood):
            raise InputError(msg("The file has not been read yet, or a question is still open."))
        editor = saving.opened(PreviewPage(), request, pk=pk)
        saving.save(editor, base.document_in(request), over=editor.initial())
        return base.created(request, editor.row, serializers.SeriesSerializer)


class Originals(base.Rows):
    queryset = Original.objects.all()
    serializer_class = serializers.OriginalSerializer
    filterset_class = filter_set(changed_since=ChangedSince("uploaded_at"))

    @extend_schema(responses=base.FILE)
    @action(detail=True)
    def file(self, request: Request, pk: str) -> FileResponse:
        """The file as it was uploaded."""
        return as_download(self.get_object())
