from django.urls import path

from appraisal.analyses.views import calculator_routes
from appraisal.editing.registers import register_routes
from appraisal.scenarios.type_home import type_home
from wind.models import PowerCurve, SiteRanking, WindScenario, WindSite
from wind.views import HOME, browse_catalogue, show_curve

home = type_home(
    "wind/home.html", WindScenario, sites=WindSite, rankings=SiteRanking, curves=PowerCurve
)

urlpatterns = [
    path("", home, name="home"),
    path("catalogue/", browse_catalogue, name="catalogue"),
    *calculator_routes("sites/", WindSite, HOME),
    *calculator_routes("rankings/", SiteRanking, HOME),
    path("curves/<int:pk>/", show_curve, name="curve"),
    *(route for route in register_routes("curves/", PowerCurve, HOME) if route.name != "curve"),
]
