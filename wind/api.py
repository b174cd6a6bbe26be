from appraisal.api.of_type import type_routes
from wind.models import PowerCurve, SiteRanking, WindProject, WindRun, WindScenario, WindSite

urlpatterns = type_routes(
    WindProject, WindScenario, WindRun, sites=WindSite, rankings=SiteRanking, curves=PowerCurve
)
