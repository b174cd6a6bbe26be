from django.urls import path

from appraisal.profile import attachments, editors, views

urlpatterns = [
    path("projects/", views.projects, name="projects"),
    path("projects/new/", editors.ProjectEditor.as_view(), name="project-new"),
    path("projects/<int:pk>/", views.show_project, name="project"),
    path("projects/<int:pk>/edit/", editors.ProjectEditor.as_view(), name="project-edit"),
    path("projects/<int:pk>/history/", views.history, name="history"),
    path("projects/<int:pk>/copy/", views.copy, name="project-copy"),
    path("projects/<int:pk>/archive/", views.archive_project, name="project-archive"),
    path("projects/<int:pk>/sections/<slug:key>/", views.show_section, name="section"),
    path(
        "projects/<int:pk>/sections/<slug:key>/edit/",
        editors.SectionEditor.as_view(),
        name="section-edit",
    ),
    path(
        "projects/<int:pk>/sections/<slug:key>/attach/", attachments.add_attachment, name="attach"
    ),
    path("attachments/<int:pk>/", attachments.download_attachment, name="attachment"),
    path(
        "attachments/<int:pk>/archive/", attachments.archive_attachment, name="attachment-archive"
    ),
    path(
        "projects/<int:project_pk>/alternatives/new/",
        editors.AlternativeEditor.as_view(),
        name="alternative-new",
    ),
    path(
        "alternatives/<int:pk>/edit/", editors.AlternativeEditor.as_view(), name="alternative-edit"
    ),
    path("alternatives/<int:pk>/archive/", views.archive_alternative, name="alternative-archive"),
]
