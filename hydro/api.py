from appraisal.api.of_type import type_routes
from hydro.models import HydroProject, HydroRun, HydroScenario, VariableCostRegister
from hydro.variable_cost.api import VariableCosts

urlpatterns = type_routes(
    HydroProject, HydroScenario, HydroRun, {VariableCostRegister: VariableCosts}
)
