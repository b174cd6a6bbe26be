from appraisal.api.of_type import type_routes
from hydro.models import HydroProject, HydroRun, HydroScenario, VariableCostRegister

urlpatterns = type_routes(
    HydroProject, HydroScenario, HydroRun, **{"variable-costs": VariableCostRegister}
)
