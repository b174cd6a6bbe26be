from django.urls import path

from appraisal.review import editors, views

urlpatterns = [
    path("projects/<int:pk>/check/", views.check_answers, name="check-answers"),
    path("review/", views.queue, name="queue"),
    path("submissions/<int:pk>/", views.show_submission, name="submission"),
    path("submissions/<int:pk>/decide/", editors.DecisionEditor.as_view(), name="decide"),
    path(
        "submissions/<int:submission_pk>/observe/",
        editors.ObservationEditor.as_view(),
        name="observe",
    ),
    path(
        "observations/<int:pk>/edit/", editors.ObservationEditor.as_view(), name="observation-edit"
    ),
    path("observations/<int:pk>/reply/", editors.ReplyEditor.as_view(), name="reply"),
]
