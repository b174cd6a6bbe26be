import uuid
from typing import Any

from django.apps import apps
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy

from appraisal.access import Restricted
from appraisal.plugins.analyses import Progress
from appraisal.text import Text


class Status(models.TextChoices):
    QUEUED = "queued", gettext_lazy("Waiting")
    RUNNING = "running", gettext_lazy("In progress")
    DONE = "done", gettext_lazy("Finished")
    FAILED = "failed", gettext_lazy("Failed")
    CANCELLED = "cancelled", gettext_lazy("Cancelled")


ACTIVE = (Status.QUEUED, Status.RUNNING)


class Job(Restricted):
    """Inserted once, then moved on only by conditional updates. An ended job never changes."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    progress = models.FloatField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    failure = models.JSONField(default=list)
    worker = models.CharField(max_length=10, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    announced_at = models.DateTimeField(default=timezone.now)
    lease_ends_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A {type(self).__name__} is immutable.")
        super().save(*args, **kwargs)

    def perform(self, progress: Progress) -> dict[str, Any]:
        """The columns to store. It may be run twice, so it must have no other lasting effect."""
        raise NotImplementedError

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def failure_messages(self) -> list[Text]:
        return [Text.model_validate(message) for message in self.failure]

    def cancel(self) -> None:
        active = type(self).objects.filter(pk=self.pk, status__in=ACTIVE)
        active.update(status=Status.CANCELLED, finished_at=timezone.now())


def failed(*messages: Text) -> dict[str, Any]:
    return {
        "status": Status.FAILED,
        "failure": [message.model_dump(mode="json") for message in messages],
    }


def job_models() -> list[type[Job]]:
    return [
        model for model in apps.get_models() if issubclass(model, Job) and not model._meta.proxy
    ]
