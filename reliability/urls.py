from django.urls import path, reverse_lazy

from appraisal.analyses.views import calculator_routes
from appraisal.scenarios.type_home import type_home
from appraisal.text import msg
from appraisal.web.menu import Link
from reliability.models import OutageLog, ReliabilityScenario, UnitCostSet

HOME = Link(msg("Transmission"), reverse_lazy("reliability:home"))

urlpatterns = [
    path(
        "",
        type_home(
            "reliability/home.html", ReliabilityScenario, logs=OutageLog, cost_sets=UnitCostSet
        ),
        name="home",
    ),
    *calculator_routes("outage-logs/", OutageLog, HOME),
    *calculator_routes("unit-costs/", UnitCostSet, HOME),
]
