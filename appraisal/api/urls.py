from django.apps import apps
from django.urls import path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import DefaultRouter

from appraisal.api.documentation import Documentation
from appraisal.api.views import (
    comparison,
    portfolio,
    projects,
    registers,
    reports,
    repricing,
    review,
    scenarios,
    schemas,
    tables,
    uploads,
)

app_name = "api"

router = DefaultRouter()
router.include_format_suffixes = False
router.register("projects", projects.Projects)
router.register("alternatives", projects.Alternatives)
router.register("attachments", projects.Attachments)
router.register("scenarios", scenarios.Scenarios)
router.register("runs", scenarios.Runs)
router.register("analyses", scenarios.Analyses)
router.register("uploads", uploads.Uploads)
router.register("originals", uploads.Originals)
router.register("submissions", review.Submissions)
router.register("observations", review.Observations)
router.register("reports", reports.Reports)
router.register("portfolios", portfolio.Portfolios)
for prefix, view in registers.register_views(apps.get_app_config("appraisal")):
    router.register(prefix, view)

urlpatterns = [
    *router.urls,
    path("comparison/", comparison.Compare.as_view(), name="comparison"),
    path("stale-results/", repricing.StaleResults.as_view(), name="stale-results"),
    path("stale-results/reevaluate/", repricing.Reevaluate.as_view(), name="reevaluate"),
    path("tables/<slug:kind>/<slug:key>/", tables.TableReader.as_view(), name="read-table"),
    path("schemas/", schemas.SchemaList.as_view(), name="inputs-list"),
    path("schemas/<slug:kind>/<slug:key>/", schemas.InputsSchema.as_view(), name="inputs"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", Documentation.as_view(url_name="api:schema"), name="docs"),
]
