"""The questions asked before a row's cost is taken into a scenario or a power system."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from appraisal.accounts.models import User
from appraisal.editing.models import Document, Register
from appraisal.editing.references import register_of
from appraisal.finance.prices import CATEGORIES
from appraisal.inputs.base import fields_of
from appraisal.inputs.differences import Difference, differences
from appraisal.problems import InputError
from appraisal.scenarios.models import Scenario
from appraisal.text import Text, current_locale, listing, msg, qty
from appraisal.text.folding import fold
from appraisal.text.numbers import parse_number
from hydro.variable_cost.adoption import DECLARED, SUPPLIES, Adoption, is_hydro
from hydro.variable_cost.costing import COMPONENTS, Costing

Target = Scenario | Register
Answers = Mapping[str, Any]

NEW_UNIT = "new"
MAX_RATE = 1e9


def scenarios_for(user: User) -> list[Scenario]:
    rows = Scenario.objects.restrict(user, "change").filter(
        archived=False, alternative__archived=False, supply_type__in=SUPPLIES
    )
    ordered = rows.select_related("alternative__project").order_by(
        "alternative__project__name", "pk"
    )
    return [scenario for scenario in ordered if is_hydro(scenario.supply_type, scenario.data)]


def systems_for(user: User) -> list[Register]:
    return list(
        register_of("power_system")[0].rows().restrict(user, "change").filter(archived=False)
    )


def full_name(target: Target) -> str:
    if isinstance(target, Scenario):
        return f"{target.owning_project} · {target.alternative} · {target}"
    return str(target)


class ChoiceForm(forms.Form):
    """Which row, and where to."""

    def __init__(
        self, data: QueryDict | None, periods: list[Costing], unit: str, user: User
    ) -> None:
        super().__init__(data)
        groups: dict[Text, dict[str, Target]] = {
            msg("Scenarios"): {f"scenario-{row.pk}": row for row in scenarios_for(user)},
            msg("Power systems"): {f"system-{row.pk}": row for row in systems_for(user)},
        }
        self.targets = {key: row for group in groups.values() for key, row in group.items()}
        self.fields["row"] = forms.TypedChoiceField(
            label=str(msg("Plant and period")),
            coerce=int,
            choices=[(n, f"{p.row.label}: {qty(p.total, unit, 2)}") for n, p in enumerate(periods)],
        )
        named = [
            (str(title), [(key, full_name(row)) for key, row in group.items()])
            for title, group in groups.items()
            if group
        ]
        self.fields["target"] = forms.ChoiceField(
            label=str(msg("Where to use it")),
            help_text=str(
                msg("The scenarios with a hydro plant, and the power systems, that you may change.")
            ),
            choices=[("", "—"), *named],
        )


class RateField(forms.CharField):
    def clean(self, value: Any) -> float:
        rate = value  # A program sends the number itself, whose point is never of thousands.
        if not isinstance(value, float):
            rate = parse_number(super().clean(value), current_locale().number_format)
        if rate is None or not 0 < float(rate) <= MAX_RATE:
            raise forms.ValidationError(str(msg("Enter a number above zero.")))
        return float(rate)


class DetailsForm(forms.Form):
    """What the chosen target needs to know."""

    def __init__(self, data: Answers | None, adoption: Adoption, target: Target) -> None:
        super().__init__(data)
        self.adoption, self.target, self.document = adoption, target, target.document
        self.ask()

    def ask(self) -> None:
        raise NotImplementedError

    def changed(self) -> Document:
        raise NotImplementedError

    def consequences(self) -> list[Text]:
        raise NotImplementedError

    def checked(self) -> Document:
        """`changed`, unless the target's own form would refuse it."""
        changed = self.changed()
        if invalid := [p for p in self.target.problems(changed) if p.kind == "invalid"]:
            raise InputError(*invalid)
        return changed

    def differences(self) -> list[Difference]:
        target, project = self.target, self.target.owning_project
        versions = [(target.model, target.readable(d)) for d in (self.document, self.changed())]
        return differences(versions, project.currency if project else "")

    def ask_rate(self, own_currency: str) -> None:
        self.fields["rate"] = RateField(
            label=str(
                msg(
                    "What 1 {other} is worth in {own}",
                    other=self.adoption.currency,
                    own=own_currency,
                )
            ),
            widget=forms.TextInput({"inputmode": "decimal"}),
        )


class ScenarioForm(DetailsForm):
    def ask(self) -> None:
        if lines := self.adoption.other_lines(self.document):
            self.fields["kept"] = forms.TypedMultipleChoiceField(
                label=str(msg("O&M lines that stay")),
                help_text=str(self._coverage()),
                choices=[(n, line.get("name", "—")) for n, line in lines.items()],
                initial=self.adoption.usually_kept(self.document),
                coerce=int,
                required=False,
                widget=forms.CheckboxSelectMultiple,
            )
        self.fields["category"] = forms.ChoiceField(
            label=str(msg("Category of the components other than water")),
            help_text=str(msg("Decides their social factor. The water fee is always a transfer.")),
            choices=[(key, str(label)) for key, label in CATEGORIES.items() if key != "transfer"],
            initial="non_tradable",
        )
        if self.adoption.scenario_needs_rate(self.document):
            self.ask_rate(self.document["currency"])

    def _coverage(self) -> Text:
        if self.adoption.replaces_upkeep:
            return msg(
                "The thesis's O&M is nearly all of a plant's O&M, so it replaces the lines below. "
                "Tick "
                "only those that it does not cover, such as a tax or a transmission line's "
                "upkeep."
            )
        return msg(
            "The regulator's method has no O&M, so the lines below stay. Untick any that already "
            "pays "
            "for water or consumables."
        )

    def changed(self) -> Document:
        answers = self.cleaned_data
        return self.adoption.in_scenario(
            self.document, answers.get("kept", ()), answers["category"], answers.get("rate")
        )

    def consequences(self) -> list[Text]:
        adoption, kept = self.adoption, self.cleaned_data.get("kept", ())
        added = [
            listing([COMPONENTS[key], qty(cost, f"{adoption.currency}/MWh", 3)], ": ")
            for key, cost in adoption.costing.components.items()
        ]
        told = [
            msg(
                "One O&M line is written for each component, per MWh delivered. {lines}.",
                lines=listing(added, "; "),
            ),
            msg("The water fee is a transfer: the operator pays it, but it is no social cost."),
        ]
        lines = adoption.other_lines(self.document)
        if removed := [line.get("name", "—") for n, line in lines.items() if n not in kept]:
            told.append(msg("These lines are removed: {lines}.", lines=listing(removed)))
        if self.document["supply"]["type"] == DECLARED:
            told.append(
                msg(
                    "The plant's own variable cost becomes zero, so that nothing is counted twice. "
                    "Dispatch then runs it before any unit that has a cost."
                )
            )
        elif adoption.replaces_upkeep:
            told.append(msg("The plant's own O&M is turned off, so that it is not counted twice."))
        return told


class SystemForm(DetailsForm):
    def ask(self) -> None:
        names = [unit.get("name", "—") for unit in self.document.get("units", ())]
        plant = fold(self.adoption.costing.row.name)
        self.fields["unit"] = forms.ChoiceField(
            label=str(msg("Unit that takes this cost")),
            choices=[
                ("", "—"),
                *enumerate(names),
                (NEW_UNIT, str(msg("Add the plant as a new unit"))),
            ],
            initial=next((n for n, name in enumerate(names) if fold(name) == plant), ""),
        )
        self.fields["without_water"] = forms.BooleanField(
            label=str(msg("Leave out the water fee")),
            help_text=str(
                msg(
                    "A unit has a single cost. With the fee, that is the cost it declares for "
                    "dispatch; without it, no transfer is counted as a social saving."
                )
            ),
            required=False,
        )
        usual = next(f.default for f in fields_of(self.target.model) if f.name == "currency")
        if (own := self.document.get("currency", usual)) != self.adoption.currency:
            self.ask_rate(own)

    @property
    def _position(self) -> int | None:
        chosen = self.cleaned_data["unit"]
        return None if chosen == NEW_UNIT else int(chosen)

    def changed(self) -> Document:
        answers = self.cleaned_data
        return self.adoption.in_system(
            self.document, self._position, not answers["without_water"], answers.get("rate")
        )

    def consequences(self) -> list[Text]:
        told = [
            msg(
                "Scenarios that use this will be marked as out of date. Their past results do not "
                "change."
            )
        ]
        if self._position is None:
            told.append(
                msg(
                    "The new unit's capacity is the plant's mean power in the period. Edit it in "
                    "the power system if more is available."
                )
            )
        return told


def details_form(data: Answers | None, adoption: Adoption, target: Target) -> DetailsForm:
    return (ScenarioForm if isinstance(target, Scenario) else SystemForm)(data, adoption, target)
