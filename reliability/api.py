from appraisal.api.of_type import type_routes
from reliability import models

urlpatterns = type_routes(
    models.ReliabilityProject,
    models.ReliabilityScenario,
    models.ReliabilityRun,
    **{"outage-logs": models.OutageLog, "unit-costs": models.UnitCostSet},  # type: ignore[type-abstract]
)
