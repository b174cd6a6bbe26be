from django.urls import include, path
from django.views.generic import RedirectView

from appraisal.web.chart_script import chart_script
from appraisal.web.health import healthz
from appraisal.web.language import switch_language
from appraisal.web.menu import show_methods

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="projects"), name="home"),
    path("", include("appraisal.accounts.urls")),
    path("", include("appraisal.profile.urls")),
    path("", include("appraisal.review.urls")),
    path("", include("appraisal.scenarios.urls")),
    path("", include("appraisal.analyses.views")),
    path("", include("appraisal.finance.views")),
    path("", include("appraisal.transfer.views")),
    path("", include("appraisal.reports.views")),
    path("portfolio/", include("appraisal.portfolio.urls")),
    path("methods/", show_methods, name="methods"),
    path("energy-cost/", include("appraisal.energy_cost.views")),
    path("data/", include("appraisal.uploads.urls")),
    path("language/", switch_language, name="language"),
    path("charts.js", chart_script, name="chart-script"),
    path("healthz", healthz, name="healthz"),
]
