import re
from collections import defaultdict
from datetime import timedelta
from typing import Any, cast
from uuid import UUID

from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.db import models
from django.db.models import Q, QuerySet
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from appraisal.access import OfInstitution
from appraisal.accounts.models import Institution
from appraisal.jobs.models import ACTIVE, Job
from appraisal.jobs.sweeper import housekeeping
from appraisal.plugins.analyses import Progress
from appraisal.reports.formats import CONTENT_TYPES, evaluation_file, rendered
from appraisal.scenarios.models import Evaluation
from appraisal.text import Locale, NumberFormat, Text, using_locale
from appraisal.text.locales import Language
from appraisal.uploads.models import Original, Series
from appraisal.uploads.store import kept, stored_series

_MAX_NAME_BYTES = 200  # File systems stop at 255.

DRAFT_LIFE = timedelta(days=30)
GRACE = timedelta(days=1)  # What was handed out, or written, this lately is never discarded.
# The report of a project is of its draft: once it is closed to edits, a submission is reported.
_IS_DRAFT = Q(subject_type__model="project") | Q(inputs__is_draft=True)


class Report(Job):
    """One file, made from a frozen copy of a project, a submission, a run or an analysis."""

    policy = OfInstitution()

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")
    subject_type = models.ForeignKey(ContentType, models.PROTECT)
    subject_id = models.CharField(max_length=36)
    subject = GenericForeignKey("subject_type", "subject_id")
    title = models.TextField()
    format = models.CharField(max_length=4, choices=[(key, key) for key in CONTENT_TYPES])
    language = models.CharField(max_length=2)
    number_format = models.CharField(max_length=5)
    inputs = models.JSONField()
    inputs_hash = models.CharField(max_length=64, db_index=True)
    sha256 = models.CharField(max_length=64, blank=True)  # Of the finished file.

    class Meta:
        ordering = ["-created_at"]
        constraints = [
            models.UniqueConstraint(
                fields=["inputs_hash"],
                condition=models.Q(status__in=ACTIVE),
                name="one_active_report_of_the_same_content",
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @property
    def locale(self) -> Locale:
        return Locale(cast(Language, self.language), cast(NumberFormat, self.number_format))

    @property
    def content_type(self) -> str:
        return CONTENT_TYPES[self.format]

    @property
    def file_name(self) -> str:
        """The title as it was typed, short of what would make it a path."""
        plain = " ".join(re.sub(r"[\x00-\x1f\x7f/\\]", " ", self.title).split())
        return f"{plain.encode()[:_MAX_NAME_BYTES].decode(errors='ignore')}.{self.format}"

    def perform(self, progress: Progress) -> dict[str, Any]:
        subject = self.subject
        if isinstance(subject, Evaluation):
            return {"sha256": kept.put(self._of_evaluation(subject))}
        from appraisal.reports.document.profile import Edition, profile_outline

        with using_locale(self.locale):
            outline = profile_outline(Edition.model_validate(self.inputs), progress)
            return {"sha256": kept.put(rendered(outline, self.format))}

    def _of_evaluation(self, job: Evaluation) -> bytes:
        result = job.result
        assert result, "only a finished evaluation is reported"
        facts = [(Text.model_validate(label), fact) for label, fact in self.inputs["facts"]]
        is_draft = self.inputs["is_draft"]
        return evaluation_file(
            self.format, job.inputs, result, stored_series, self.locale, facts, is_draft
        )


def old_drafts(age: timedelta) -> QuerySet[Report]:
    ended = Report.objects.filter(_IS_DRAFT).exclude(status__in=ACTIVE)
    return ended.filter(finished_at__lt=timezone.now() - age)


@receiver(housekeeping)
def discard_old_drafts(**_: object) -> None:
    """The file goes before its rows, so that an interrupted pass leaves no file without one."""
    old: dict[str, list[UUID]] = defaultdict(list)
    for pk, sha256 in old_drafts(DRAFT_LIFE).values_list("pk", "sha256"):
        old[sha256].append(pk)
    for sha256, ids in old.items():
        if kept.has(sha256) and not _is_needed(sha256, ids):
            path = kept.path(sha256)
            # Storing equal content touches the file first, and commits the row that names it later.
            if path.stat().st_mtime > (timezone.now() - GRACE).timestamp():
                continue
            path.unlink(missing_ok=True)
        Report.objects.filter(pk__in=ids).delete()


def _is_needed(sha256: str, besides: list[UUID]) -> bool:
    """Equal content is one file: a draft that someone attached to a section is an `Original`."""
    holders = (Original.objects.all(), Series.objects.all(), Report.objects.exclude(pk__in=besides))
    return any(rows.filter(sha256=sha256).exists() for rows in holders)
