from django.urls import path

from appraisal.scenarios.type_home import type_home
from appraisal.uploads.models import Series
from solar.models import SolarScenario

urlpatterns = [path("", type_home("solar/home.html", SolarScenario, series=Series), name="home")]
