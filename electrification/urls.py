from django.urls import path, reverse_lazy

from appraisal.editing.registers import register_routes
from appraisal.scenarios.type_home import type_home
from appraisal.text import msg
from appraisal.web.menu import Link
from electrification.models import Community, ElectrificationScenario
from electrification.views import CommunityEditor

urlpatterns = [
    path(
        "",
        type_home("electrification/home.html", ElectrificationScenario, communities=Community),
        name="home",
    ),
    *register_routes(
        "communities/",
        Community,
        Link(msg("Communities"), reverse_lazy("electrification:home")),
        CommunityEditor,
    ),
]
