from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Self

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy

from appraisal.access import OPEN_STATUSES, REVIEW_STATUSES, OfProject
from appraisal.accounts.models import Institution, User
from appraisal.editing.models import Archivable, Change, Document, Editable
from appraisal.inputs import Inputs, text
from appraisal.profile.inputs import AlternativeInputs, ProjectInputs
from appraisal.profile.sections.base import SectionKind
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.profile.sections.setting import SETTING, SectionInputs, section_setting
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import Text, msg
from appraisal.text.folding import fold
from appraisal.uploads.models import Original

if TYPE_CHECKING:
    from appraisal.scenarios.models import Scenario


class Project(Archivable):
    class Status(models.TextChoices):
        DRAFT = "draft", gettext_lazy("Draft")
        SUBMITTED = "submitted", gettext_lazy("Submitted")
        OBSERVED = "observed", gettext_lazy("With observations")
        RESUBMITTED = "resubmitted", gettext_lazy("Resubmitted")
        APPROVED = "approved", gettext_lazy("Approved")
        REJECTED = "rejected", gettext_lazy("Rejected")

    policy = OfProject()
    inputs = ProjectInputs
    columns = ("name", "code", "typology", "currency")
    essential = ("name", "typology")

    institution = models.ForeignKey(Institution, models.PROTECT, related_name="projects")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    code = models.CharField(max_length=300, blank=True)
    typology = models.CharField(max_length=30)
    currency = models.CharField(max_length=3)
    status = models.CharField(max_length=12, choices=Status, default=Status.DRAFT, db_index=True)
    example_key = models.CharField(max_length=60, blank=True)  # The demo file that it came from.
    authors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")
    search_text = models.TextField(blank=True)

    class Meta:
        ordering = ["-updated_at", "-pk"]
        indexes = [models.Index(fields=["-updated_at", "-id"])]

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def owning_project(self) -> Self:
        return self

    @property
    def is_example(self) -> bool:
        return bool(self.example_key)

    @property
    def typology_label(self) -> Text:
        return TYPOLOGIES[self.typology]

    def completed(self, document: Document) -> Document:
        return {"currency": ProjectInputs.model_fields["currency"].default, **document}

    def take(self, document: Document) -> None:
        super().take(document)
        self.search_text = fold(f"{self.code} {self.name}")

    def _edited_columns(self) -> list[str]:
        return [*super()._edited_columns(), "search_text"]

    @property
    def is_under_review(self) -> bool:
        return self.status in REVIEW_STATUSES

    def is_part_of_profile(self, action: str) -> bool:
        return action in (Change.Action.CREATED, Change.Action.CHANGED)

    def note_activity(self, user: User, as_author: bool) -> None:
        """The update also locks the row, so no edit can slip in behind a submission."""
        row = Project.objects.filter(pk=self.pk)
        allowed = row.filter(status__in=OPEN_STATUSES) if as_author else row
        if not allowed.update(updated_at=timezone.now()):
            raise PermissionDenied
        if as_author:
            self.authors.add(user)

    @cached_property
    def candidates(self) -> list["Scenario"]:
        """The scenarios that may be recommended."""
        in_play = (
            a
            for a in self.alternatives.prefetch_related("scenarios")
            if not a.archived and not a.is_discarded
        )
        return [
            scenario for a in in_play for scenario in a.scenarios.all() if not scenario.archived
        ]

    @property
    def recommended(self) -> "Scenario | None":
        chosen = self.section("conclusion").data.get("scenario")
        return next((scenario for scenario in self.candidates if str(scenario.pk) == chosen), None)

    @property
    def reference(self) -> "Scenario | None":
        """Whose figures the formulation shows: the recommended one, or until then the first."""
        return self.recommended or next(iter(self.candidates), None)

    @cached_property
    def setting(self) -> Document:
        reference = self.reference
        return section_setting(
            self.typology, (reference.supply_type, reference.benefit_type) if reference else None
        )

    def section(self, key: str) -> "ProfileSection":
        """Unsaved where nothing has been written yet."""
        return next((s for s in self.sections.all() if s.key == key), None) or ProfileSection(
            project=self, key=key
        )

    def applicable_sections(self) -> list["ProfileSection"]:
        return [
            self.section(kind.key) for kind in SECTIONS.values() if self.typology in kind.typologies
        ]


class ProfileSection(Editable):
    policy = OfProject("project__")
    filled_in = SETTING

    project = models.ForeignKey(Project, models.PROTECT, related_name="sections")
    key = models.CharField(max_length=30)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "key"], name="one_section_of_each_kind")
        ]

    def __str__(self) -> str:
        return str(self.kind.title)

    def get_absolute_url(self) -> str:
        return reverse("section", args=[self.project_id, self.key])

    @property
    def kind(self) -> SectionKind:
        return SECTIONS[self.key]

    @property
    def model(self) -> type[SectionInputs]:
        return self.kind.inputs

    @property
    def owning_project(self) -> Project:
        return self.project

    @property
    def document(self) -> Document:
        return {**self.data, **self.project.setting}

    @property
    def options(self) -> Mapping[str, Mapping[str, str]]:
        if self.key != "conclusion":
            return {}
        return {"scenario": {str(s.pk): f"{s.alternative}: {s}" for s in self.project.candidates}}

    def take(self, document: Document) -> None:
        self.data = {name: value for name, value in document.items() if name not in SETTING}


class Alternative(Archivable):
    policy = OfProject("project__")
    inputs = AlternativeInputs

    project = models.ForeignKey(Project, models.PROTECT, related_name="alternatives")

    class Meta:
        ordering = ["pk"]

    def get_absolute_url(self) -> str:
        return f"{reverse('project', args=[self.project_id])}#alternative-{self.pk}"

    @property
    def owning_project(self) -> Project:
        return self.project

    @property
    def is_discarded(self) -> bool:
        return bool(self.data.get("discarded"))

    @property
    def options(self) -> Mapping[str, Mapping[str, str]]:
        means = self.project.section("objectives").data.get("means", ())
        return {"means": {row["key"]: row.get("statement", "") for row in means if "key" in row}}


class AttachmentInputs(Inputs):
    name: str = text(msg("File"))


class Attachment(Archivable):
    """Archived rather than deleted, since a submitted version may list it."""

    policy = OfProject("project__")
    inputs = AttachmentInputs

    project = models.ForeignKey(Project, models.PROTECT, related_name="attachments")
    section = models.CharField(max_length=30)
    original = models.ForeignKey(Original, models.PROTECT, related_name="+")
    image_type = models.CharField(max_length=20, blank=True)  # Only for a PNG or a JPEG.

    class Meta:
        ordering = ["pk"]

    @property
    def owning_project(self) -> Project:
        return self.project
