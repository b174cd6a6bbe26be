from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import BaseUserCreationForm
from django.db import transaction
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import ROLES, Institution, User


def password_help() -> str:
    return " ".join(password_validation.password_validators_help_texts())


class NewUserForm(BaseUserCreationForm[User]):
    class Meta:
        model = User
        fields: tuple[str, ...] = ("username", "full_name", "institution", *ROLES)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = password_help()


class FirstUserForm(NewUserForm):
    """The first user holds every role, since one person may be working alone."""

    institution_name = forms.CharField(label=gettext_lazy("Institution"), max_length=200)
    field_order = ["username", "full_name", "institution_name"]

    class Meta:
        model = User
        fields = ("username", "full_name")

    @transaction.atomic
    def save(self, commit: bool = True) -> User:
        name = self.cleaned_data["institution_name"]
        self.instance.institution = Institution.objects.get_or_create(name=name)[0]
        for role in ROLES:
            setattr(self.instance, role, True)
        return super().save(commit)


class UserForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ("username", "full_name", "institution", *ROLES, "is_active")

    def clean(self) -> None:
        super().clean()
        stays = self.cleaned_data.get("is_administrator") and self.cleaned_data.get("is_active")
        others = User.objects.filter(is_administrator=True, is_active=True).exclude(
            pk=self.instance.pk
        )
        if not stays and not others.exists():
            self.add_error(
                "is_administrator",
                gettext_lazy("At least one administrator must be able to log in."),
            )


class InstitutionForm(forms.ModelForm[Institution]):
    class Meta:
        model = Institution
        fields = ("name",)


class PreferencesForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ("full_name", "number_format")
        help_texts = {
            "number_format": gettext_lazy(
                "How numbers are shown, and how one that fits both formats, such as 1.234, is read."
            ),
        }
