from django.urls import path

from appraisal.scenarios.type_home import type_home
from solar.models import SolarScenario, SolarSeries

urlpatterns = [
    path("", type_home("solar/home.html", SolarScenario, series=SolarSeries), name="home")
]
