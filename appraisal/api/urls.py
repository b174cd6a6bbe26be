from django.urls import path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import DefaultRouter

from appraisal.api import views
from appraisal.api.documentation import Documentation

app_name = "api"

router = DefaultRouter()
router.include_format_suffixes = False
router.register("projects", views.Projects)
router.register("alternatives", views.Alternatives)
router.register("scenarios", views.Scenarios)
router.register("runs", views.Runs)
router.register("price-sets", views.PriceSets)
router.register("energy-costs", views.EnergyCosts)

urlpatterns = [
    *router.urls,
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", Documentation.as_view(url_name="api:schema"), name="docs"),
]
