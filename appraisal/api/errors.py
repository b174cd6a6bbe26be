"""Every refusal has one shape: {"errors": [{"code", "field", "message"}]}."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.core.exceptions import PermissionDenied
from django.forms import BaseForm
from django.http import Http404
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from appraisal.editing.models import EditConflict
from appraisal.problems import InputError, Path, Problem, dotted
from appraisal.text import Text, msg, verbatim
from appraisal.web.errors import error_body


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    field = serializers.CharField(
        allow_null=True, help_text="A dotted path, such as costs.investments.0.amount."
    )
    message = serializers.CharField()


class RefusalSerializer(serializers.Serializer[Any]):
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


class Malformed(InputError):
    """Not even of the right shape, as against a value that is out of range."""


class Refusal(exceptions.APIException):
    def __init__(self, status: int, code: str, message: Text) -> None:
        super().__init__(str(message), code)
        self.status_code = status


def listed(problems: Iterable[Problem]) -> list[dict[str, str | None]]:
    return [error_body(p.kind, p.message, dotted(p.path) or None) for p in problems]


def check_form(form: BaseForm) -> None:
    """Refuses what a page's plain form would, in the form's own words."""
    problems = [
        Problem(verbatim(text), (name,), "missing" if error.code == "required" else "invalid")
        for name, errors in form.errors.as_data().items()
        for error in errors
        for text in error.messages
    ]
    if problems:
        raise InputError(*problems)


def _flattened(detail: Any, path: Path = ()) -> Iterator[dict[str, str | None]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _flattened(inner, path if name == "non_field_errors" else (*path, name))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flattened(inner, path)
    else:
        yield error_body(detail.code, detail, dotted(path) or None)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        status = 400 if isinstance(error, Malformed) else 422
        return Response({"errors": listed(error.problems)}, status)
    if isinstance(error, EditConflict):
        message = msg("It has changed since you read it. Read it again, and send its new ETag.")
        error = Refusal(412, "edit_conflict", message)
    elif isinstance(error, Http404):
        error = exceptions.NotFound()
    elif isinstance(error, PermissionDenied):
        error = exceptions.PermissionDenied()
    response = exception_handler(error, context)
    if response and isinstance(error, exceptions.APIException):
        response.data = {"errors": list(_flattened(error.detail))}
    return response
