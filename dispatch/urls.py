from django.urls import path, reverse_lazy

from appraisal.editing.registers import register_routes
from appraisal.scenarios.type_home import type_home
from appraisal.text import msg
from appraisal.web.menu import Link
from dispatch.models import DispatchScenario, PowerSystem
from dispatch.views import PowerSystemEditor

urlpatterns = [
    path("", type_home("dispatch/home.html", DispatchScenario, systems=PowerSystem), name="home"),
    *register_routes(
        "systems/",
        PowerSystem,
        Link(msg("Dispatch"), reverse_lazy("dispatch:home")),
        PowerSystemEditor,
    ),
]
