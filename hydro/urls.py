from django.urls import path, reverse_lazy

from appraisal.scenarios.type_home import type_home
from appraisal.text import msg
from appraisal.web.menu import Link
from hydro.models import HydroScenario, VariableCostRegister
from hydro.variable_cost.urls import variable_cost_routes

HOME = Link(msg("Hydro"), reverse_lazy("hydro:home"))

urlpatterns = [
    path(
        "",
        type_home("hydro/home.html", HydroScenario, variable_costs=VariableCostRegister),
        name="home",
    ),
    *variable_cost_routes(HOME),
]
