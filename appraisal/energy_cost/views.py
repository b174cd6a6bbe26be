from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path, reverse_lazy

from appraisal.accounts.models import UserRequest
from appraisal.analyses.views import calculator_routes
from appraisal.energy_cost.models import EnergyCostRegister
from appraisal.energy_cost.plugin import EnergyCost
from appraisal.web.menu import Link
from appraisal.web.paging import page_of

HOME = Link(EnergyCost.label, reverse_lazy("energy-costs"))


def list_comparisons(request: UserRequest) -> HttpResponse:
    entries = EnergyCostRegister.rows().restrict(request.user).select_related("institution")
    context = {
        "title": EnergyCost.label,
        "summary": EnergyCost.summary,
        "page": page_of(request, entries.order_by("archived", "name", "pk")),
    }
    return render(request, "energy_cost/home.html", context)


urlpatterns = [
    path("", list_comparisons, name="energy-costs"),
    *calculator_routes("", EnergyCostRegister, HOME),
]
