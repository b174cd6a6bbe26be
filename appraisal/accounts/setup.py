"""The one-time link that creates the first administrator. There is no default password."""

from datetime import timedelta

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from appraisal.accounts.forms import FirstUserForm
from appraisal.accounts.models import Institution, User
from appraisal.text import msg
from appraisal.web.plain_forms import form_page, posted

LINK_LIFE = timedelta(days=1)
_SALT = "first administrator"


def _is_needed() -> bool:
    return not User.objects.filter(is_administrator=True).exists()


def setup_path() -> str | None:
    token = signing.TimestampSigner(salt=_SALT).sign("setup").replace(":", ".")
    return reverse("setup", args=[token]) if _is_needed() else None


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    try:
        signing.TimestampSigner(salt=_SALT).unsign(token.replace(".", ":"), LINK_LIFE)
    except signing.BadSignature:
        raise Http404 from None
    if not _is_needed():
        return redirect("login")
    form = FirstUserForm(
        posted(request), initial={"institution_name": Institution.objects.order_by("pk").first()}
    )
    if form.is_valid():
        login(request, form.save(), backend="django.contrib.auth.backends.ModelBackend")
        return redirect("projects")
    lead = msg("This account can formulate, review, and add other users.")
    return form_page(request, form, msg("Create the administrator"), msg("Create and log in"), lead)
