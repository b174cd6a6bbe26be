from appraisal.api.of_type import type_routes
from hydro.models import HydroProject, HydroRun, HydroScenario

urlpatterns = type_routes(HydroProject, HydroScenario, HydroRun)
