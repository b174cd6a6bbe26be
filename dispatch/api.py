from appraisal.api.of_type import type_routes
from dispatch.models import DispatchProject, DispatchRun, DispatchScenario

urlpatterns = type_routes(DispatchProject, DispatchScenario, DispatchRun)
