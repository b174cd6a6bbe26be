"""What every request passes through. The settings name these classes."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import JSONParser
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.throttling import UserRateThrottle

from appraisal.accounts.tokens import is_read_only
from appraisal.inputs.json_text import read_json
from appraisal.problems import InputError
from appraisal.text import msg


class WithinTokenScope(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if request.auth and request.method not in SAFE_METHODS and is_read_only(request.auth):
            self.message, self.code = str(msg("This token is read-only.")), "read_only_token"
            return False
        return True


class PerUser(UserRateThrottle):
    def get_rate(self) -> str:
        return f"{settings.API_REQUESTS_PER_MINUTE}/minute"


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 200


class AnyAccept(DefaultContentNegotiation):
    """Each route has one kind of reply. Asking for a file by its own type is no fault."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class StrictJson(JSONParser):
    """Refuses a repeated key, and what no database could store or reply could quote."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        assert parser_context
        try:
            # Unlike the stream, `body` keeps to the limit on a request's size.
            data = read_json(parser_context["request"]._request.body)
            json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
        except InputError as error:
            raise ParseError(str(error).encode(errors="replace").decode()) from None
        except (ValueError, RecursionError):
            message = msg("The JSON has a number that is not finite, or text that is not Unicode.")
            raise ParseError(str(message)) from None
        return data
