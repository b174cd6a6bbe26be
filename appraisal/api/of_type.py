"""A type app's section of the API: the core's views over its proxy models, and its registers."""

from typing import Any

from rest_framework.routers import SimpleRouter

from appraisal.api import views
from appraisal.editing.models import Register
from appraisal.models import Project, Run, Scenario


def type_routes(
    projects: type[Project], scenarios: type[Scenario], runs: type[Run], **registers: type[Register]
) -> list[Any]:
    router = SimpleRouter()
    served: dict[str, tuple[Any, Any]] = {
        "projects": (views.Projects, projects),
        "scenarios": (views.Scenarios, scenarios),
        "runs": (views.Runs, runs),
        **{prefix: (views.Entries, register) for prefix, register in registers.items()},
    }
    for prefix, (view, model) in served.items():
        router.register(prefix, type(view.__name__, (view,), {"queryset": model.objects.all()}))
    return router.urls
