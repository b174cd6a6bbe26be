from django.http import HttpResponse
from django.shortcuts import render

from appraisal.accounts.models import UserRequest
from appraisal.scenarios.standing import standings, with_latest_run
from appraisal.web.paging import page_of
from dispatch.models import DispatchScenario, PowerSystem


def home(request: UserRequest) -> HttpResponse:
    scenarios = DispatchScenario.objects.restrict(request.user).filter(
        archived=False, alternative__project__archived=False
    )
    page = page_of(request, with_latest_run(scenarios).order_by("-updated_at"))
    systems = (
        PowerSystem.objects.restrict(request.user)
        .select_related("institution")
        .order_by("archived", "name")
    )
    return render(
        request,
        "dispatch/home.html",
        {"systems": systems, "page": page, "standings": standings(page)},
    )
