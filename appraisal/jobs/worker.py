"""Claim a job, keep its lease while it runs, and store its outcome exactly once."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any

from django.apps import apps
from django.conf import settings
from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils import timezone

from appraisal.jobs.models import Job, Status, failed
from appraisal.problems import InputError
from appraisal.text import msg

logger = logging.getLogger(__name__)


class ClaimLost(Exception):
    """The job was cancelled, or given to another worker."""


def work(model_label: str, job_id: str, worker: str) -> None:
    row = apps.get_model(model_label).objects.filter(pk=job_id)
    job = row.filter(status=Status.QUEUED).first()
    if job is None or not _claim(row, job.attempts, worker):
        return
    # The attempt number fences off a worker that comes back after its lease was given away.
    ours = row.filter(status=Status.RUNNING, attempts=job.attempts + 1)
    try:
        with _keeping_lease(ours):
            outcome = _outcome(job, ours)
    except ClaimLost:
        return
    ours.update(**outcome, finished_at=timezone.now(), lease_ends_at=None)


def _claim(row: QuerySet[Job], attempts: int, worker: str) -> bool:
    waiting = row.filter(status=Status.QUEUED, attempts=attempts)
    lease_ends_at = timezone.now() + settings.JOB_LEASE
    return bool(
        waiting.update(
            status=Status.RUNNING,
            attempts=F("attempts") + 1,
            lease_ends_at=lease_ends_at,
            progress=0.1,
            worker=worker,
        )
    )


def _outcome(job: Job, ours: QuerySet[Job]) -> dict[str, Any]:
    def progress(fraction: float) -> None:
        if not ours.update(progress=fraction):
            raise ClaimLost

    try:
        return {"status": Status.DONE, "progress": 1, **job.perform(progress)}
    except InputError as error:
        return failed(*(problem.message for problem in error.problems))
    except (ClaimLost, DatabaseError):
        raise  # After a database fault the lease runs out, and the job is tried again.
    except OSError as error:
        logger.exception("Job %s could not use the data folder", job.pk)
        return failed(
            msg(
                "The server could not use its data folder ({reason}). Tell an administrator.",
                reason=error.strerror or "?",
            )
        )
    except Exception:
        logger.exception("Job %s failed", job.pk)
        return failed(
            msg(
                "The program failed; this is not your mistake. Give an administrator this "
                "reference: {id}.",
                id=str(job.pk),
            )
        )


@contextmanager
def _keeping_lease(ours: QuerySet[Job]) -> Iterator[None]:
    finished = Event()

    def renew() -> None:
        while not finished.wait(settings.JOB_LEASE.total_seconds() / 3):
            try:
                ours.all().update(lease_ends_at=timezone.now() + settings.JOB_LEASE)
            except DatabaseError:
                logger.warning("Could not renew a lease")
            finally:
                connection.close()

    Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
