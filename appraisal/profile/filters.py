from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import Institution, User
from appraisal.profile.models import Project
from appraisal.profile.typologies import TYPOLOGIES
from appraisal.web.search import search

_ANY = [("", gettext_lazy("All"))]


class ProjectFilters(forms.Form):
    q = forms.CharField(
        label=gettext_lazy("Project name or code"), required=False, widget=forms.SearchInput
    )
    typology = forms.ChoiceField(
        label=gettext_lazy("Typology"),
        required=False,
        choices=lambda: [*_ANY, *((key, str(label)) for key, label in TYPOLOGIES.items())],
    )
    status = forms.ChoiceField(
        label=gettext_lazy("Status"), required=False, choices=[*_ANY, *Project.Status.choices]
    )
    institution = forms.ModelChoiceField(
        Institution.objects.all(),
        label=gettext_lazy("Institution"),
        required=False,
        empty_label=gettext_lazy("All"),
    )
    archived = forms.BooleanField(label=gettext_lazy("Only archived"), required=False)

    def __init__(self, query: QueryDict, user: User) -> None:
        super().__init__(query)
        if not user.is_reviewer:
            del self.fields["institution"]

    def apply(self, projects: QuerySet[Project]) -> QuerySet[Project]:
        if not self.is_valid():
            return projects.none()
        chosen: dict[str, Any] = {
            name: value for name, value in self.cleaned_data.items() if value or name == "archived"
        }
        words = chosen.pop("q", "")
        return search(projects.filter(**chosen), words)
