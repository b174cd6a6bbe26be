from typing import Any

from django.conf import settings
from django.contrib.auth import views
from django.contrib.auth.forms import AuthenticationForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from appraisal.accounts import interruptions
from appraisal.accounts.setup import setup_path
from appraisal.text import msg


class Login(views.LoginView):
    template_name = "accounts/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        extra = {"carried": self.request.POST.get("carried"), "needs_setup": bool(setup_path())}
        return super().get_context_data(**kwargs) | extra

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        interruptions.hand_back(self.request, self.request.POST.get("carried", ""))
        return response


def locked_out(request: HttpRequest, *_: object) -> HttpResponse:
    """The login page again, so that a form carried through it survives the wait."""
    refusal = msg(
        "Too many failed attempts. Try again in {minutes} minutes, or ask an administrator to "
        "reset your password.",
        minutes=settings.AXES_COOLOFF_TIME.seconds // 60,
    )
    context = {
        "form": AuthenticationForm(),
        "refusal": refusal,
        "carried": request.POST.get("carried"),
        "next": request.POST.get("next"),
    }
    return render(request, Login.template_name, context, status=429)
