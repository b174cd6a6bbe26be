"""Every refusal has one shape: {"errors": [{"code", "field", "message"}]}."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from appraisal.problems import InputError, dotted
from appraisal.web.errors import error_body


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    field = serializers.CharField(
        allow_null=True, help_text="A dotted path, such as costs.investments.0.amount."
    )
    message = serializers.CharField()


class RefusalSerializer(serializers.Serializer[Any]):
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        errors = [error_body(p.kind, p.message, dotted(p.path) or None) for p in error.problems]
        return Response({"errors": errors}, status=422)
    if isinstance(error, Http404 | PermissionDenied):
        error = (
            exceptions.NotFound() if isinstance(error, Http404) else exceptions.PermissionDenied()
        )
    response = exception_handler(error, context)
    if response and isinstance(error, exceptions.APIException):
        details: dict[Any, Any] = (
            error.detail if isinstance(error.detail, dict) else {None: error.detail}
        )
        response.data = {
            "errors": [
                error_body(detail.code, detail, field)
                for field, given in details.items()
                for detail in (given if isinstance(given, list) else [given])
            ]
        }
    return response
