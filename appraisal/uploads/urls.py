from django.urls import path

from appraisal.editing.registers import RegisterEditor, archive_entry
from appraisal.uploads import views
from appraisal.uploads.models import Series

urlpatterns = [
    path("", views.data, name="data"),
    path("upload/<slug:kind>/", views.upload, name="upload"),
    path("readings/<uuid:pk>/", views.PreviewPage.as_view(), name="reading"),
    path("readings/<uuid:pk>/again/", views.read_again, name="read-again"),
    path("readings/<uuid:pk>/cancel/", views.cancel_reading, name="cancel-reading"),
    path("series/<int:pk>/", views.show_series, name="series"),
    path(
        "series/<int:pk>/edit/",
        RegisterEditor.as_view(register=Series, home=views.HOME),
        name="series-edit",
    ),
    path("series/<int:pk>/archive/", archive_entry, {"register": Series}, name="series-archive"),
    path("files/", views.originals, name="originals"),
    path("files/<int:pk>/", views.download, name="download"),
]
