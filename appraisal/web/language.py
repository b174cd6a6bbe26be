from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.i18n import set_language


@login_not_required
def switch_language(request: HttpRequest) -> HttpResponse:
    return set_language(request)
