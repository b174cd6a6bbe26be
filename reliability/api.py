from appraisal.api.of_type import type_routes
from reliability.models import ReliabilityProject, ReliabilityRun, ReliabilityScenario

urlpatterns = type_routes(ReliabilityProject, ReliabilityScenario, ReliabilityRun)
