from django.urls import path

from appraisal.portfolio.repricing_views import reevaluate, reevaluated, stale_results
from appraisal.portfolio.views import portfolio

urlpatterns = [
    path("", portfolio, name="portfolio"),
    path("stale/", stale_results, name="stale-results"),
    path("reevaluate/", reevaluate, name="reevaluate"),
    path("reevaluated/", reevaluated, name="reevaluated"),
]
