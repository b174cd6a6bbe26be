"""The page for an ordinary Django form, as accounts use. Inputs have `appraisal.editing`."""

from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render

from appraisal.text import Text, msg

SAVE = msg("Save")
SAVED = msg("Saved.")


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, form: BaseForm, title: Text, button: Text, lead: Text | None = None
) -> HttpResponse:
    return render(
        request, "web/form.html", {"form": form, "title": title, "button": button, "lead": lead}
    )


def saved(request: HttpRequest, form: Any, route: str) -> HttpResponse:
    form.save()
    messages.success(request, str(SAVED))
    return redirect(route)
