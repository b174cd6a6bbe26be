from appraisal.api.of_type import type_routes
from electrification.models import (
    ElectrificationProject,
    ElectrificationRun,
    ElectrificationScenario,
)

urlpatterns = type_routes(ElectrificationProject, ElectrificationScenario, ElectrificationRun)
