"""A type app's section of the API: its share of the core's lists, and all its registers."""

from collections.abc import Mapping
from typing import Any

from rest_framework.routers import SimpleRouter

from appraisal.api.views.projects import ProjectList
from appraisal.api.views.registers import Entries, register_views, serving
from appraisal.api.views.scenarios import RunList, ScenarioList
from appraisal.editing.models import Register
from appraisal.models import Project, Run, Scenario


def type_routes(
    projects: type[Project],
    scenarios: type[Scenario],
    runs: type[Run],
    own_views: Mapping[type[Register], type[Entries]] | None = None,
) -> list[Any]:
    """`own_views` serve the registers that do more than any other."""
    router = SimpleRouter()
    router.register("projects", serving(ProjectList, projects))
    router.register("scenarios", serving(ScenarioList, scenarios))
    router.register("runs", serving(RunList, runs))
    for prefix, view in register_views(projects._meta.app_config, own_views):
        router.register(prefix, view)
    return router.urls
