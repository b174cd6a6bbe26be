from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from appraisal.jobs.models import Status, job_models
from appraisal.jobs.queue import queue_state


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        waiting = sum(model.objects.filter(status=Status.QUEUED).count() for model in job_models())
    except DatabaseError:
        waiting = None
    report = {
        "database": "down" if waiting is None else "ok",
        "queue": queue_state(),
        "jobs_waiting": waiting,
    }
    return JsonResponse(report, status=503 if "down" in report.values() else 200)
