from django.urls import path, reverse_lazy

from appraisal.analyses.views import calculator_routes
from appraisal.scenarios.type_home import type_home
from appraisal.text import msg
from appraisal.web.menu import Link
from hydro.models import Gauge, HydroScenario, VariableCostRegister
from hydro.variable_cost.urls import variable_cost_routes

HOME = Link(msg("Hydro"), reverse_lazy("hydro:home"))

urlpatterns = [
    path(
        "",
        type_home(
            "hydro/home.html", HydroScenario, gauges=Gauge, variable_costs=VariableCostRegister
        ),
        name="home",
    ),
    *calculator_routes("gauges/", Gauge, HOME),
    *variable_cost_routes(HOME),
]
