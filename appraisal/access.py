"""The one rule of who may see and change what. Pages, API and files all go through `restrict`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, Self, TypeVar

from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models import Q
from django.shortcuts import get_object_or_404

if TYPE_CHECKING:
    from appraisal.accounts.models import User

# To "manage" a project is to copy, archive or restore it.
Action = Literal["view", "change", "manage", "review"]

EVERYTHING = Q()
NOTHING = Q(pk__in=[])
OPEN_STATUSES = ("draft", "observed")
REVIEW_STATUSES = ("submitted", "resubmitted")


class Policy(Protocol):
    def allows(self, user: "User", action: Action) -> Q: ...


@dataclass(frozen=True)
class OfInstitution:
    """Its staff and every reviewer read it; its formulators change it."""

    path: str = ""

    def allows(self, user: "User", action: Action) -> Q:
        own = Q(**{f"{self.path}institution": user.institution_id})
        if action == "view":
            return EVERYTHING if user.is_reviewer else own
        return own if user.is_formulator and action != "review" else NOTHING


@dataclass(frozen=True)
class OfProject(OfInstitution):
    """As its institution's, but frozen while the project is archived, under review or decided."""

    def allows(self, user: "User", action: Action) -> Q:
        if action == "review":
            others = ~Q(**{f"{self.path}authors": user.pk})  # Nobody reviews their own project.
            return others & self._is(REVIEW_STATUSES) if user.is_reviewer else NOTHING
        allowed = super().allows(user, action)
        return allowed & self._is(OPEN_STATUSES) if action == "change" else allowed

    def _is(self, statuses: tuple[str, ...]) -> Q:
        return Q(**{f"{self.path}status__in": statuses, f"{self.path}archived": False})


@dataclass(frozen=True)
class Administered:
    read_by_all: bool = False

    def allows(self, user: "User", action: Action) -> Q:
        reads = action == "view" and self.read_by_all
        return EVERYTHING if user.is_administrator or reads else NOTHING


ModelT = TypeVar("ModelT", bound="Restricted", covariant=True)


class RestrictedQuerySet(models.QuerySet[ModelT]):
    def restrict(self, user: Any, action: Action = "view") -> Self:
        if not (user.is_authenticated and user.is_active):
            return self.none()
        return self.filter(self.model.policy.allows(user, action))

    def fetch(self, user: Any, action: Action = "view", **lookup: Any) -> ModelT:
        """404 for what the user may not see, so that its existence stays private; else 403."""
        found = get_object_or_404(self.restrict(user), **lookup)
        if action != "view" and not found.allows(user, action):
            raise PermissionDenied
        return found


class Restricted(models.Model):
    policy: ClassVar[Policy]

    objects = RestrictedQuerySet.as_manager()

    class Meta:
        abstract = True

    @classmethod
    def rows(cls) -> RestrictedQuerySet[Self]:
        """`objects.all()`, for code that knows a model only by its abstract base."""
        return RestrictedQuerySet(cls)

    def allows(self, user: Any, action: Action) -> bool:
        return self.rows().restrict(user, action).filter(pk=self.pk).exists()
