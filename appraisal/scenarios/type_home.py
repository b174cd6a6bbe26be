"""The front page of a type app: its registers, and the scenarios that use its plug-ins."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from appraisal.accounts.models import UserRequest
from appraisal.editing.models import Register
from appraisal.scenarios.models import Scenario
from appraisal.scenarios.standing import standings, with_latest_run
from appraisal.web.paging import page_of


def type_home(
    template: str, scenarios: type[Scenario], **registers: type[Register]
) -> Callable[[UserRequest], HttpResponse]:
    def home(request: UserRequest) -> HttpResponse:
        in_use = scenarios.objects.restrict(request.user).filter(
            archived=False, alternative__project__archived=False
        )
        page = page_of(request, with_latest_run(in_use).order_by("-updated_at"))
        entries = {
            name: _listed(register.rows().restrict(request.user))
            for name, register in registers.items()
        }
        return render(request, template, {"page": page, "standings": standings(page), **entries})

    return home


def _listed(entries: QuerySet[Any]) -> QuerySet[Any]:
    return entries.select_related("institution").order_by("archived", "name")
