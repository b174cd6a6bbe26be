from django.urls import path

from appraisal.api.of_type import type_routes
from wind.models import PowerCurve, WindProject, WindRun, WindScenario
from wind.turbines.api import Curves, Turbine, Turbines

urlpatterns = [
    *type_routes(WindProject, WindScenario, WindRun, {PowerCurve: Curves}),
    path("turbines/", Turbines.as_view(), name="turbine-list"),
    path("turbines/<path:turbine>/", Turbine.as_view(), name="turbine-detail"),  # Keys hold "/".
]
