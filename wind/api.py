from appraisal.api.of_type import type_routes
from wind.models import WindProject, WindRun, WindScenario

urlpatterns = type_routes(WindProject, WindScenario, WindRun)
