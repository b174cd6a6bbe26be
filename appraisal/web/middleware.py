from collections.abc import Callable
from typing import cast

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers

from appraisal.text import Locale, NumberFormat, using_locale
from appraisal.text.locales import Language

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def _language(request: HttpRequest) -> Language:
    """Pages are in Spanish until the reader switches; API clients send Accept-Language."""
    if request.path.startswith("/api/"):
        asked = translation.get_language_from_request(request)
    else:
        asked = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
    return "en" if asked == "en" else "es"


def reader_locale(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if (
            request.path == "/healthz"
        ):  # It must answer when the database, and so the user, is gone.
            return get_response(request)
        number_format = getattr(request.user, "number_format", "") or settings.NUMBER_FORMAT
        locale = Locale(_language(request), cast(NumberFormat, number_format))
        with translation.override(locale.language), using_locale(locale):
            response = get_response(request)
        response.headers.setdefault("Content-Language", locale.language)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware
