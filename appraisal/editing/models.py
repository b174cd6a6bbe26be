from collections.abc import Iterator, Mapping
from functools import reduce
from operator import getitem
from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.conf import settings
from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.db import IntegrityError, models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy

from appraisal.access import OfInstitution, Restricted, RestrictedQuerySet
from appraisal.accounts.models import Institution, User
from appraisal.editing.references import Resolver
from appraisal.inputs import Inputs
from appraisal.inputs.walk import entries
from appraisal.problems import Path, Problem
from appraisal.text import Text, msg

if TYPE_CHECKING:
    from appraisal.profile.models import Project

Document = dict[str, Any]


def _as_list(picked: str | list[str]) -> list[str]:
    return picked if isinstance(picked, list) else [picked]


class EditConflict(Exception):
    """Someone else saved first."""


class Editable(Restricted):
    """A row that is edited as one document of `inputs`, which may be incomplete."""

    inputs: ClassVar[type[Inputs]]
    columns: ClassVar[tuple[str, ...]] = ()  # Text inputs kept in columns, for queries.
    essential: ClassVar[tuple[str, ...]] = ()  # The few inputs without which it cannot be saved.
    filled_in: ClassVar[tuple[str, ...]] = ()  # Inputs that no user ever sees.

    data = models.JSONField(default=dict)
    revision = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    @property
    def model(self) -> type[Inputs]:
        return self.inputs

    @property
    def owning_project(self) -> "Project | None":
        return None

    @property
    def owner_id(self) -> int | None:
        """The institution whose registers this document may refer to."""
        project = self.owning_project
        return project.institution_id if project else getattr(self, "institution_id", None)

    @property
    def document(self) -> Document:
        return {
            **self.data,
            **{name: value for name in self.columns if (value := getattr(self, name))},
        }

    def completed(self, document: Document) -> Document:
        """With the keys that no form shows, such as a plug-in's type."""
        return document

    def take(self, document: Document) -> None:
        self.data = {name: value for name, value in document.items() if name not in self.columns}
        for name in self.columns:
            setattr(self, name, document.get(name, ""))

    def problems(
        self, document: Document | None = None, resolver: Resolver | None = None
    ) -> list[Problem]:
        checked = self.document if document is None else document
        found = (resolver or Resolver()).problems(self.model, checked, self.owner_id)
        gone = msg("What was chosen here is no longer available. Choose again.")
        return found + [
            Problem(gone, path, "inconsistent")
            for path, holder, options in self._picks(checked)
            if not options.keys() >= set(_as_list(holder[path[-1]]))
        ]

    def _picks(self, document: Document) -> Iterator[tuple[Path, Any, Mapping[str, str]]]:
        """Each `pick` that is made: its path, the group or row that holds it, and its options."""
        options = self.options
        for entry in entries(self.model, document) if options else ():
            if entry.value and entry.field.spec.kind in ("pick", "picks"):
                holder = reduce(getitem, entry.path[:-1], document)  # type: ignore[arg-type]
                yield entry.path, holder, options[entry.field.name]

    @property
    def options(self) -> Mapping[str, Mapping[str, str]]:
        """For each `pick` input, the label of every key that may be chosen."""
        return {}

    def readable(
        self, document: Document | None = None, resolver: Resolver | None = None
    ) -> Document:
        """With names in place of ids and keys, for people."""
        named = (resolver or Resolver()).named(
            self.model, self.document if document is None else document, self.owner_id
        )
        for path, holder, options in list(self._picks(named)):
            chosen = holder[path[-1]]
            labels = [options.get(key, "—") for key in _as_list(chosen)]
            holder[path[-1]] = labels if isinstance(chosen, list) else labels[0]
        return named

    @transaction.atomic
    def store(self, document: Document, user: User, revision: int | None = None) -> None:
        """Saves and records the change. `revision` is the one that the editor started from."""
        before = self.document if self.pk else {}
        if self.pk and document == before:
            return
        if self.pk:
            expected = self.revision if revision is None else revision
            # A conditional update, because select_for_update does nothing on SQLite.
            unchanged = self.rows().filter(pk=self.pk, revision=expected)
            if expected != self.revision or not unchanged.update(revision=expected + 1):
                raise EditConflict
        action = Change.Action.CHANGED if self.pk else Change.Action.CREATED
        self.take(document)
        self.revision += 1
        self.updated_at = timezone.now()
        self._write()
        self.record(action, user, before, self.document)

    def _write(self) -> None:
        try:
            self.save(update_fields=self._edited_columns() if self.pk else None)
        except IntegrityError:  # Two people began the same section at the same instant.
            raise EditConflict from None

    def _edited_columns(self) -> list[str]:
        """Not the whole row, which would undo a status or an archiving set in the meantime."""
        return ["data", "revision", "updated_at", *self.columns]

    def record(
        self, action: str, user: User, before: Document | None = None, after: Document | None = None
    ) -> None:
        project = self.owning_project
        Change.objects.create(
            subject=self,
            project=project,
            institution_id=self.owner_id,
            user=user,
            action=action,
            before=before or {},
            after=after or {},
        )
        if project:
            project.note_activity(user, as_author=self.is_part_of_profile(action))

    def is_part_of_profile(self, action: str) -> bool:
        """Such a change needs an open project, and makes its user one of the authors."""
        return True


class Archivable(Editable):
    """Nothing is deleted: it is put away, and can be brought back."""

    columns: ClassVar[tuple[str, ...]] = ("name",)
    essential: ClassVar[tuple[str, ...]] = ("name",)

    name = models.CharField(max_length=300)
    archived = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    def as_copy(self) -> Document:
        return {**self.document, "name": str(msg("Copy of {name}", name=self.name))[:300]}

    @transaction.atomic
    def set_archived(self, archived: bool, user: User) -> None:
        if archived != self.archived:
            self.archived = archived
            self.save(update_fields=["archived"])
            self.record(Change.Action.ARCHIVED if archived else Change.Action.RESTORED, user)


class Register(Archivable):
    """A saved entry that `reference` inputs choose. Its routes come from `register_routes`."""

    register_key: ClassVar[str]
    route: ClassVar[str]
    new_title: ClassVar[Text]

    class Meta:
        abstract = True

    @classmethod
    def usable_by(cls, institution_id: int | None, qualifier: str = "") -> RestrictedQuerySet[Self]:
        return cls.rows().filter(institution=institution_id)

    @classmethod
    def new_url(cls, user: User, qualifier: str = "") -> str | None:
        """Where this user can add an entry; None if they may not."""
        return reverse(f"{cls.route}-new") if user.is_formulator else None

    @classmethod
    def blank_for(cls, user: User) -> Self:
        return cls(institution=user.institution)

    @classmethod
    def from_input(cls, content: Document, user: User) -> Self:
        """A new entry from its part of a self-contained document."""
        entry = cls.blank_for(user)
        entry.store(content, user)
        return entry

    def get_absolute_url(self) -> str:
        return reverse(self.route, args=[self.pk])

    def as_input(self) -> Document:
        """What takes the place of this entry's id in a run."""
        return self.document


class Change(Restricted):
    """Who changed what, and when. Never edited or expired."""

    class Action(models.TextChoices):
        CREATED = "created", gettext_lazy("Created")
        CHANGED = "changed", gettext_lazy("Changed")
        ARCHIVED = "archived", gettext_lazy("Archived")
        RESTORED = "restored", gettext_lazy("Restored")
        SUBMITTED = "submitted", gettext_lazy("Submitted")

    policy = OfInstitution()

    subject_type = models.ForeignKey(ContentType, models.PROTECT)
    subject_id = models.PositiveBigIntegerField()
    subject = GenericForeignKey("subject_type", "subject_id")
    project = models.ForeignKey(
        "appraisal.Project", models.PROTECT, null=True, related_name="changes"
    )
    institution = models.ForeignKey(Institution, models.PROTECT, null=True, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=12, choices=Action)
    before = models.JSONField(default=dict)
    after = models.JSONField(default=dict)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["subject_type", "subject_id"])]

    def __str__(self) -> str:
        return f"{self.action} {self.subject}"
