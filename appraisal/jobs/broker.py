"""Celery on Redis. It only delivers ids: retries and results belong to the job's row."""

from celery import Celery
from django.conf import settings

TIMEOUT_SECONDS = (
    2  # Without socket timeouts, publishing hangs for over a minute on a frozen Redis.
)
TASK_NAME = "preinversion.work"

app = Celery("preinversion")
app.conf.update(
    broker_url=settings.REDIS_URL,
    broker_connection_timeout=TIMEOUT_SECONDS,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    broker_transport_options={
        "socket_timeout": TIMEOUT_SECONDS,
        "socket_connect_timeout": TIMEOUT_SECONDS,
    },
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    worker_hijack_root_logger=False,
)


@app.task(name=TASK_NAME)  # type: ignore[untyped-decorator]
def work(model_label: str, job_id: str) -> None:
    from appraisal.jobs import worker  # Models cannot be imported until Django is set up.

    worker.work(model_label, job_id, "celery")


def publish(model_label: str, job_id: str) -> None:
    with app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
        app.send_task(TASK_NAME, (model_label, job_id), connection=connection, retry=False)


def ping() -> None:
    with app.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0).default_channel.client.ping()
