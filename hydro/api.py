from appraisal.api.of_type import type_routes
from hydro.models import Gauge, HydroProject, HydroRun, HydroScenario, VariableCostRegister

urlpatterns = type_routes(
    HydroProject, HydroScenario, HydroRun, gauges=Gauge, **{"variable-costs": VariableCostRegister}
)
