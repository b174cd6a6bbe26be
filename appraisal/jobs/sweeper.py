"""Makes sure that every job ends, whatever happened to its message or its worker."""

import logging
import time
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.dispatch import Signal
from django.utils import timezone

from appraisal.jobs.models import Job, Status, failed, job_models
from appraisal.jobs.queue import announce
from appraisal.text import msg

logger = logging.getLogger(__name__)

HOUSEKEEPING_SECONDS = 3600
housekeeping = Signal()


def sweep() -> None:
    for model in job_models():
        _reclaim_expired(model)
        _announce_forgotten(model)


def _reclaim_expired(model: type[Job]) -> None:
    now = timezone.now()
    expired = model.objects.filter(status=Status.RUNNING, lease_ends_at__lt=now)
    message = msg(
        "The work was interrupted {count} times, and was given up. Try again, or tell an "
        "administrator.",
        count=settings.JOB_ATTEMPTS,
    )
    expired.filter(attempts__gte=settings.JOB_ATTEMPTS).update(
        **failed(message), finished_at=now, lease_ends_at=None
    )
    expired.filter(attempts__lt=settings.JOB_ATTEMPTS).update(
        status=Status.QUEUED, progress=0, lease_ends_at=None, announced_at=now - settings.JOB_LEASE
    )


def _announce_forgotten(model: type[Job]) -> None:
    """A second message for a job that is merely waiting its turn does no harm."""
    queued = model.objects.filter(status=Status.QUEUED)
    forgotten = queued.filter(announced_at__lt=timezone.now() - settings.JOB_LEASE / 2)
    for job_id in forgotten.order_by("created_at").values_list("pk", flat=True):
        if not announce(model._meta.label, str(job_id)):
            return
        queued.filter(pk=job_id).update(announced_at=timezone.now())


def sweep_for_ever() -> None:
    tidy_at = 0.0
    while True:
        try:
            sweep()
            if time.monotonic() >= tidy_at:
                tidy_at = time.monotonic() + HOUSEKEEPING_SECONDS
                housekeeping.send(None)
            Path(settings.DATA_FOLDER, "sweeper_alive").touch()  # For the container's health check.
        except Exception:
            logger.exception("The sweep failed, and will be tried again")
        finally:
            connection.close()
        time.sleep(settings.JOB_LEASE.total_seconds() / 6)
