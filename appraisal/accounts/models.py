from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext_lazy
from django_htmx.middleware import HtmxDetails

from appraisal.access import Administered, Restricted, RestrictedQuerySet


class Institution(Restricted):
    policy = Administered()

    name = models.CharField(gettext_lazy("Name"), max_length=200, unique=True)

    class Meta:
        ordering = ["name"]
        verbose_name = gettext_lazy("Institution")

    def __str__(self) -> str:
        return self.name


ROLES = ("is_formulator", "is_reviewer", "is_administrator")
_UserManager = BaseUserManager.from_queryset(RestrictedQuerySet)


class User(Restricted, AbstractBaseUser):
    """Everyone reads their own institution's projects; each role adds to that."""

    USERNAME_FIELD = "username"
    policy = Administered()

    username = models.CharField(
        gettext_lazy("User name"),
        max_length=150,
        unique=True,
        validators=[UnicodeUsernameValidator()],
    )
    full_name = models.CharField(gettext_lazy("Full name"), max_length=200, blank=True)
    institution = models.ForeignKey(
        Institution, models.PROTECT, verbose_name=gettext_lazy("Institution")
    )
    is_formulator = models.BooleanField(
        gettext_lazy("Formulator"),
        default=False,
        help_text=gettext_lazy("Creates and edits the institution's projects."),
    )
    is_reviewer = models.BooleanField(
        gettext_lazy("Reviewer"),
        default=False,
        help_text=gettext_lazy("Reads, compares and reviews the projects of every institution."),
    )
    is_administrator = models.BooleanField(
        gettext_lazy("Administrator"),
        default=False,
        help_text=gettext_lazy("Manages users, institutions and social prices."),
    )
    is_active = models.BooleanField(gettext_lazy("May log in"), default=True)
    number_format = models.CharField(
        gettext_lazy("Number format"),
        max_length=5,
        blank=True,
        choices=[("point", "1,234.56"), ("comma", "1.234,56")],
    )

    objects: ClassVar = _UserManager()

    class Meta:
        ordering = ["username"]
        verbose_name = gettext_lazy("User")

    def __str__(self) -> str:
        return self.full_name or self.username

    @property
    def roles(self) -> list[str]:
        flags = (field for field in self._meta.fields if field.name in ROLES)
        held = [str(flag.verbose_name) for flag in flags if getattr(self, flag.name)]
        return held or [str(gettext_lazy("Reader"))]


class UserRequest(HttpRequest):
    """For annotations: a request that has passed the login check."""

    user: User
    htmx: HtmxDetails
