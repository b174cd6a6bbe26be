from django.urls import path

from appraisal.portfolio.asking_views import ask_for_portfolio
from appraisal.portfolio.repricing_views import reevaluate, reevaluated, stale_results
from appraisal.portfolio.views import cancel_portfolio, show_portfolio

urlpatterns = [
    path("", ask_for_portfolio, name="portfolio"),
    path("<uuid:pk>/", show_portfolio, name="chosen-portfolio"),
    path("<uuid:pk>/cancel/", cancel_portfolio, name="cancel-portfolio"),
    path("stale/", stale_results, name="stale-results"),
    path("reevaluate/", reevaluate, name="reevaluate"),
    path("reevaluated/", reevaluated, name="reevaluated"),
]
