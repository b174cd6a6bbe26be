from typing import Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy

from appraisal.access import OfProject
from appraisal.accounts.models import Institution
from appraisal.editing.models import Archivable, Document, Editable
from appraisal.profile.inputs import AlternativeInputs, ProjectInputs
from appraisal.profile.sections.base import SectionInputs, SectionKind
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.text import Text
from appraisal.text.folding import fold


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
        return {**self.data, "typology": self.project.typology}

    def take(self, document: Document) -> None:
        self.data = {name: value for name, value in document.items() if name != "typology"}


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
