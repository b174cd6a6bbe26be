from appraisal.api.of_type import type_routes
from dispatch.models import DispatchProject, DispatchRun, DispatchScenario, PowerSystem

urlpatterns = type_routes(DispatchProject, DispatchScenario, DispatchRun, systems=PowerSystem)
