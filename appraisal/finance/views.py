from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path, reverse_lazy

from appraisal.accounts.models import UserRequest
from appraisal.editing.registers import register_routes
from appraisal.finance.models import PriceSet
from appraisal.text import msg
from appraisal.web.menu import Link


def price_sets(request: UserRequest) -> HttpResponse:
    context = {
        "sets": PriceSet.objects.restrict(request.user).order_by("archived", "pk"),
        "default": PriceSet.default(),
    }
    return render(request, "finance/price_sets.html", context)


urlpatterns = [
    path("prices/", price_sets, name="price-sets"),
    *register_routes("prices/", PriceSet, Link(msg("Social prices"), reverse_lazy("price-sets"))),
]
