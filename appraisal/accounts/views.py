"""A user's own account, and the administrator's pages."""

from axes.utils import reset as reset_lockout
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from knox.models import AuthToken

from appraisal.accounts.forms import (
    InstitutionForm,
    NewUserForm,
    PreferencesForm,
    UserForm,
    password_help,
)
from appraisal.accounts.models import Institution, User, UserRequest
from appraisal.accounts.tokens import is_read_only, make_token
from appraisal.text import msg
from appraisal.web.paging import page_of
from appraisal.web.plain_forms import SAVE, form_page, posted, saved


def account(request: UserRequest) -> HttpResponse:
    initial = {"number_format": request.user.number_format or settings.NUMBER_FORMAT}
    form = PreferencesForm(posted(request), instance=request.user, initial=initial)
    if form.is_valid():
        return saved(request, form, "account")
    own = AuthToken.objects.filter(user=request.user).order_by("created")
    tokens = [(token, is_read_only(token)) for token in own]
    return render(request, "accounts/account.html", {"form": form, "tokens": tokens})


def change_password(request: UserRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    form.fields["new_password1"].help_text = password_help()
    if form.is_valid():
        response = saved(request, form, "account")
        update_session_auth_hash(request, request.user)
        return response
    return form_page(request, form, msg("Change your password"), SAVE)


@require_POST
@never_cache
def new_token(request: UserRequest) -> HttpResponse:
    token = make_token(request.user, read_only=request.POST.get("scope") != "write")
    return render(
        request,
        "accounts/new_token.html",
        {"token": token, "api": request.build_absolute_uri("/api/v1/")},
    )


@require_POST
def revoke_token(request: UserRequest, key: str) -> HttpResponse:
    get_object_or_404(AuthToken, user=request.user, token_key=key).delete()
    messages.success(request, str(msg("The token was revoked.")))
    return redirect("account")


def _require_administrator(request: UserRequest) -> None:
    if not request.user.is_administrator:
        raise PermissionDenied


def administration(request: UserRequest) -> HttpResponse:
    _require_administrator(request)
    context = {
        "page": page_of(request, User.objects.restrict(request.user).select_related("institution")),
        "institutions": Institution.objects.restrict(request.user),
    }
    return render(request, "accounts/administration.html", context)


def new_user(request: UserRequest) -> HttpResponse:
    _require_administrator(request)
    form = NewUserForm(posted(request), initial={"institution": request.user.institution})
    if form.is_valid():
        return saved(request, form, "administration")
    return form_page(
        request,
        form,
        msg("New user"),
        SAVE,
        msg("A user with no role is a reader of the institution's projects."),
    )


def edit_user(request: UserRequest, pk: int) -> HttpResponse:
    form = UserForm(
        posted(request), instance=User.objects.all().fetch(request.user, "change", pk=pk)
    )
    if form.is_valid():
        return saved(request, form, "administration")
    return form_page(request, form, msg("Edit user"), SAVE)


def reset_password(request: UserRequest, pk: int) -> HttpResponse:
    user = User.objects.all().fetch(request.user, "change", pk=pk)
    form = SetPasswordForm(user, posted(request))
    form.fields["new_password1"].help_text = password_help()
    if form.is_valid():
        reset_lockout(username=user.username)
        AuthToken.objects.filter(user=user).delete()
        return saved(request, form, "administration")
    lead = msg(
        "This also ends the user's sessions, revokes their API tokens and lifts any lockout."
    )
    return form_page(
        request, form, msg("Reset the password of {name}", name=user.username), SAVE, lead
    )


def edit_institution(request: UserRequest, pk: int | None = None) -> HttpResponse:
    _require_administrator(request)
    institution = Institution.objects.fetch(request.user, "change", pk=pk) if pk else None
    form = InstitutionForm(posted(request), instance=institution)
    if form.is_valid():
        return saved(request, form, "administration")
    return form_page(request, form, msg("Institution"), SAVE)
