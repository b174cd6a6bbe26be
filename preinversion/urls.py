from django.urls import include, path

from appraisal.web.menu import type_apps

urlpatterns = [
    path("", include("appraisal.urls")),
    path("api/v1/", include("appraisal.api.urls")),
    *(path(f"{app.label}/", include((f"{app.name}.urls", app.label))) for app in type_apps()),
    *(
        path(f"api/v1/{app.label}/", include((f"{app.name}.api", f"{app.label}-api")))
        for app in type_apps()
    ),
]

handler400 = "appraisal.web.errors.bad_request"
handler403 = "appraisal.web.errors.forbidden"
handler404 = "appraisal.web.errors.not_found"
