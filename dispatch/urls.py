from django.urls import path, reverse_lazy

from appraisal.editing.registers import register_routes
from appraisal.text import msg
from appraisal.web.menu import Link
from dispatch.models import PowerSystem
from dispatch.views import home

urlpatterns = [
    path("", home, name="home"),
    *register_routes("systems/", PowerSystem, Link(msg("Dispatch"), reverse_lazy("dispatch:home"))),
]
