from django.urls import URLPattern, path

from appraisal.analyses.views import calculator_routes
from appraisal.web.menu import Link
from hydro.variable_cost.models import VariableCostRegister
from hydro.variable_cost.views import UseCost


def variable_cost_routes(home: Link) -> list[URLPattern]:
    return [
        *calculator_routes(
            "variable-costs/", VariableCostRegister, home, "hydro/variable_cost.html"
        ),
        path("variable-costs/<int:pk>/use/", UseCost.as_view(home=home), name="variable-cost-use"),
    ]
