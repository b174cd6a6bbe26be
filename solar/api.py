from appraisal.api.of_type import type_routes
from solar.models import SolarProject, SolarRun, SolarScenario

urlpatterns = type_routes(SolarProject, SolarScenario, SolarRun)
