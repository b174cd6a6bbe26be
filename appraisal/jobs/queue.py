"""Waking a worker: through Redis where REDIS_URL is set, else a thread of this process."""

import logging
from functools import cache, partial
from queue import SimpleQueue
from threading import Thread
from typing import TypeVar

from django.conf import settings
from django.db import IntegrityError, connection, transaction
from django.db.models import QuerySet

from appraisal.jobs.models import Job
from appraisal.jobs.worker import work

logger = logging.getLogger(__name__)
JobT = TypeVar("JobT", bound=Job)


def enqueue(job: Job) -> None:
    job.save()
    transaction.on_commit(partial(announce, job._meta.label, str(job.pk)))


def enqueue_once(job: JobT, same: QuerySet[JobT]) -> JobT:
    """The job, or its twin among `same` if the same request was sent twice at once."""
    try:
        with transaction.atomic():
            enqueue(job)
    except IntegrityError:
        return same.latest("created_at")
    return job


def announce(model_label: str, job_id: str) -> bool:
    """Never raises: if the broker is down the row waits, and the sweeper announces it again."""
    if not settings.REDIS_URL:
        _local_queue().put((model_label, job_id))
        return True
    from appraisal.jobs import broker

    try:
        broker.publish(model_label, job_id)
    except Exception as error:  # kombu, redis and the socket each raise their own.
        logger.warning("Job %s waits for the queue: %s", job_id, type(error).__name__)
        return False
    return True


def queue_state() -> str:
    if not settings.REDIS_URL:
        return "thread"
    from appraisal.jobs import broker

    try:
        broker.ping()
    except Exception:
        return "down"
    return "ok"


@cache
def _local_queue() -> SimpleQueue[tuple[str, str]]:
    waiting: SimpleQueue[tuple[str, str]] = SimpleQueue()
    Thread(target=_work_for_ever, args=[waiting], daemon=True).start()
    return waiting


def _work_for_ever(waiting: SimpleQueue[tuple[str, str]]) -> None:
    while True:
        model_label, job_id = waiting.get()
        try:
            work(model_label, job_id, "thread")
        except Exception:
            logger.exception("Job %s was interrupted, and will be tried again", job_id)
        finally:
            connection.close()
