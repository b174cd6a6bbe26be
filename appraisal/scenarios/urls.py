from django.urls import path

from appraisal.scenarios import views
from appraisal.scenarios.compare_views import compare

urlpatterns = [
    path("alternatives/<int:pk>/scenarios/new/", views.new_scenario, name="scenario-new"),
    path("scenarios/<int:pk>/", views.show_scenario, name="scenario"),
    path("scenarios/<int:pk>/edit/", views.ScenarioEditor.as_view(), name="scenario-edit"),
    path("scenarios/<int:pk>/copy/", views.copy_scenario, name="scenario-copy"),
    path("scenarios/<int:pk>/evaluate/", views.evaluate, name="scenario-evaluate"),
    path("scenarios/<int:pk>/archive/", views.archive_scenario, name="scenario-archive"),
    path("runs/<uuid:pk>/", views.show_run, name="run"),
    path("runs/<uuid:pk>/cancel/", views.cancel_run, name="cancel-run"),
    path("runs/<uuid:pk>/document/", views.run_document, name="run-document"),
    path("compare/", compare, name="compare"),
]
