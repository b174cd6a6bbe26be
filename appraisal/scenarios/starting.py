"""A new scenario: its name and methods, from nothing or as a copy."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.editing.models import Document
from appraisal.editing.references import register_of
from appraisal.finance.models import PriceSet
from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.plugins import registry
from appraisal.plugins.contract import Plugin
from appraisal.profile.models import Alternative, Project
from appraisal.scenarios.models import Scenario


def _offered(plugins: Mapping[str, Plugin[Any]], typology: str) -> list[tuple[str, str]]:
    return [
        (p.key, format_html("<strong>{}</strong> <span class='hint'>{}</span>", p.label, p.summary))
        for p in registry.offered(plugins, typology)
    ]


class StartForm(forms.Form):
    name = forms.CharField(label=gettext_lazy("Name of the scenario"), max_length=300)
    alternative = forms.ModelChoiceField(
        Alternative.objects.none(), label=gettext_lazy("Alternative"), empty_label=None
    )
    supply_type = forms.ChoiceField(
        label=gettext_lazy("What does it supply?"), widget=forms.RadioSelect
    )
    benefit_type = forms.ChoiceField(
        label=gettext_lazy("How is its benefit valued?"), widget=forms.RadioSelect
    )

    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["alternative"].queryset = project.alternatives.filter(archived=False)
        for name, plugins in (
            ("supply_type", registry.supplies),
            ("benefit_type", registry.benefits),
        ):
            fields[name].choices = offered = _offered(plugins, project.typology)
            fields[name].initial = offered[0][0]

    def clean(self) -> None:
        super().clean()
        supply = registry.supplies.get(self.cleaned_data.get("supply_type", ""))
        benefit = registry.benefits.get(self.cleaned_data.get("benefit_type", ""))
        if supply and benefit and not benefit.accepts(supply):
            self.add_error("benefit_type", str(benefit.mismatch))

    def save(self, user: User, original: Scenario | None = None) -> Scenario:
        scenario = Scenario(
            **{
                key: self.cleaned_data[key]
                for key in ("alternative", "supply_type", "benefit_type")
            }
        )
        document = _carried_over(original, scenario) if original else _defaults()
        document = _quickest(scenario.model, scenario.owner_id) | document
        scenario.store(scenario.completed({**document, "name": self.cleaned_data["name"]}), user)
        return scenario


def _defaults() -> Document:
    return {"prices": prices.pk} if (prices := PriceSet.default()) else {}


def _quickest(model: type[Inputs], owner_id: int | None) -> Document:
    """The choices that ask for least, unless the institution has what the usual ones need."""
    document: Document = {}
    for field in fields_of(model):
        if field.spec.kind == "group" and (inner := _quickest(field.model, owner_id)):
            document[field.name] = inner
        elif field.spec.quickest and not _has_entries(model, field, owner_id):
            document[field.name] = field.spec.quickest
    return document


def _has_entries(model: type[Inputs], chooser: InputField, owner_id: int | None) -> bool:
    registers = (
        register_of(field.spec.register)
        for field in fields_of(model)
        if field.spec.register and field.spec.when == (chooser.name, (chooser.default,))
    )
    return any(
        register.usable_by(owner_id, qualifier).filter(archived=False).exists()
        for register, qualifier in registers
    )


def _carried_over(original: Scenario, copy: Scenario) -> Document:
    """Everything but the inputs of a method that the copy does not use."""
    replaced = [
        role
        for role in ("supply", "benefit")
        if getattr(original, f"{role}_type") != getattr(copy, f"{role}_type")
    ]
    return {name: value for name, value in original.document.items() if name not in replaced}
