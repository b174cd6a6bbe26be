"""A form posted after the login expired is still there after logging in.

It rides through the login page in a hidden field, so a stranger's post stores nothing. It comes
back filled in but unsaved, so a forged one changes nothing.
"""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.core import signing
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect

from appraisal.web.errors import forbidden

_KEY = "interrupted form"


def _is_editor_post(request: HttpRequest) -> bool:
    """Only editors send a revision. Passwords, among other things, are never carried."""
    return request.method == "POST" and "_revision" in request.POST


def _packed(request: HttpRequest) -> str:
    return signing.dumps([request.path, request.POST.urlencode()], salt=_KEY, compress=True)


def _login_page(request: HttpRequest) -> HttpResponse:
    context = {
        "form": AuthenticationForm(),
        "carried": _packed(request),
        "next": request.get_full_path(),
    }
    response = render(request, "accounts/login.html", context)
    response.headers["HX-Retarget"] = response.headers["HX-Reselect"] = "main"
    return response


class LoginRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if _is_editor_post(request):
            return _login_page(request)
        return _whole_page(request, super().handle_no_permission(request, view_func))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponseBase:
    """Logging in again in another tab renews the token, which an open form does not have."""
    own_origin = f"{request.scheme}://{request.get_host()}"
    if not _is_editor_post(request) or request.headers.get("Origin") != own_origin:
        return forbidden(request)
    if not request.user.is_authenticated:
        return _login_page(request)
    hand_back(request, _packed(request))
    return _whole_page(request, redirect(request.get_full_path()))


def _whole_page(request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
    return (
        HttpResponseClientRedirect(response["Location"])
        if "HX-Request" in request.headers
        else response
    )


def hand_back(request: HttpRequest, packed: str) -> None:
    try:
        path, fields = signing.loads(packed, salt=_KEY)
    except signing.BadSignature:
        return
    request.session[f"{_KEY} {path}"] = fields


def interrupted_post(request: HttpRequest) -> QueryDict | None:
    fields = request.session.pop(f"{_KEY} {request.path}", None)
    return None if fields is None else QueryDict(fields)
