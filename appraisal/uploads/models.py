import json
from datetime import timedelta
from typing import Any, Self

from django.conf import settings
from django.db import models, transaction
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from appraisal.access import OfInstitution, Restricted, RestrictedQuerySet
from appraisal.accounts.models import Institution, User
from appraisal.editing.models import Document, Register
from appraisal.inputs import Inputs, flag, paragraph, text
from appraisal.inputs.series import SeriesInput
from appraisal.inputs.validation import validate
from appraisal.jobs.models import Job
from appraisal.jobs.sweeper import housekeeping
from appraisal.plugins.analyses import Progress
from appraisal.series.choices import Choices
from appraisal.text import Text, msg
from appraisal.uploads.preview import KINDS, Preview
from appraisal.uploads.store import kept, pending

UNKEPT_LIFE = timedelta(days=7)


class Original(Restricted):
    """A file as it was uploaded."""

    policy = OfInstitution()

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    size_bytes = models.PositiveBigIntegerField()
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def keep(cls, content: bytes, name: str, institution_id: int, user: User) -> Self:
        identity = {
            "institution_id": institution_id,
            "sha256": kept.put(content),
            "name": name.replace("\x00", "")[:255],
        }
        known = cls.objects.filter(**identity).first()
        return known or cls.objects.create(**identity, size_bytes=len(content), uploaded_by=user)


class Reading(Job):
    """One reading of an uploaded file, under one set of answers."""

    policy = OfInstitution()

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")
    file_name = models.CharField(max_length=255)
    file_sha256 = models.CharField(max_length=64)
    kind = models.CharField(max_length=10)
    choices = models.JSONField(default=dict)
    outcome = models.JSONField(null=True)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("reading", args=[self.pk])

    def perform(self, progress: Progress) -> dict[str, Any]:
        from appraisal.uploads.previewing import preview_of  # It brings pandas and pvlib.

        preview = preview_of(
            pending.get(self.file_sha256), self.kind, Choices.model_validate(self.choices)
        )
        return {"outcome": preview.model_dump(mode="json", exclude_computed_fields=True)}

    @property
    def preview(self) -> Preview | None:
        return Preview.model_validate(self.outcome) if self.outcome else None


class SeriesDescription(Inputs):
    name: str = text(
        msg("Name of the series"),
        help=msg("Say what and where it is, such as “National demand, 2025”."),
    )
    origin: str | None = paragraph(
        msg("Source"), default=None, help=msg("Who measured or published it.")
    )
    synthetic: bool = flag(
        msg("Synthetic data"), help=msg("Generated, not measured. Results that use it will say so.")
    )


class Series(Register):
    """Its readings never change; only its description can."""

    policy = OfInstitution()
    inputs = SeriesDescription
    register_key = "series"
    route = "series"

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="+")
    original = models.ForeignKey(Original, models.PROTECT, related_name="series")
    kind = models.CharField(max_length=10)
    sha256 = models.CharField(max_length=64, db_index=True)
    outcome = models.JSONField()

    class Meta:
        ordering = ["name", "pk"]

    @classmethod
    def usable_by(cls, institution_id: int | None, qualifier: str = "") -> RestrictedQuerySet[Self]:
        return super().usable_by(institution_id).filter(kind=qualifier)

    @classmethod
    def new_url(cls, user: User, qualifier: str = "") -> str | None:
        return reverse("upload", args=[qualifier]) if user.is_formulator and qualifier else None

    @property
    def preview(self) -> Preview:
        return Preview.model_validate(self.outcome)

    @property
    def kind_label(self) -> Text:
        return KINDS[self.kind]

    @transaction.atomic
    def keep(self, reading: Reading, document: Document, user: User) -> None:
        self.original = Original.keep(
            pending.get(reading.file_sha256), reading.file_name, reading.institution_id, user
        )
        self.kind, self.outcome = reading.kind, reading.outcome
        self.sha256 = kept.put(pending.get(self.outcome["understood"]["sha256"]))
        self.store(document, user)

    @classmethod
    @transaction.atomic
    def from_input(cls, content: Document, user: User) -> Self:
        from appraisal.uploads.previewing import preview_of_series

        given = validate(SeriesInput, content)
        readings = given.written_series()
        original = Original.keep(
            json.dumps(content).encode(), f"{given.name}.json", user.institution_id, user
        )
        outcome = preview_of_series(readings).model_dump(mode="json", exclude_computed_fields=True)
        series = cls(
            institution=user.institution,
            original=original,
            kind=given.kind,
            sha256=kept.put(readings.to_bytes()),
            outcome=outcome,
        )
        series.store({"name": given.name, "synthetic": given.synthetic}, user)
        return series

    def as_input(self) -> Document:
        understood = self.outcome["understood"]
        return {
            "name": self.name,
            "synthetic": self.data.get("synthetic", False),
            "kind": self.kind,
            "warning_count": sum(
                notice["level"] == "warning" for notice in self.outcome["notices"]
            ),
            **{key: understood[key] for key in ("sha256", "unit", "step", "typical_year")},
        }


@receiver(housekeeping)
def discard_unkept_uploads(**_: object) -> None:
    Reading.objects.filter(created_at__lt=timezone.now() - UNKEPT_LIFE).delete()
    pending.discard_older_than(UNKEPT_LIFE)
