"""Takes a row's cost elsewhere, through the forms of the page that does."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as fields
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from appraisal.api import saving
from appraisal.api.errors import Refusal, check_form
from appraisal.api.openapi import IF_MATCH
from appraisal.api.serializers import DifferenceSerializer, part_field
from appraisal.api.views.base import Order, asked, id_field
from appraisal.api.views.registers import Calculations
from appraisal.inputs.validation import NEEDED
from appraisal.problems import InputError, Notice, Problem, missing
from appraisal.text import msg
from hydro.variable_cost import forms
from hydro.variable_cost.adoption import Adoption
from hydro.variable_cost.calculated import NOT_CURRENT, Calculated


class CostUseSerializer(Order):
    analysis = fields.UUIDField(help_text="The analysis whose result you read.")
    row = fields.IntegerField(min_value=0, help_text="Its place in `periods`, from 0.")
    scenario = id_field(required=False, help_text="A scenario with a hydro plant.")
    system = id_field(required=False, help_text="Or a power system.")
    kept = fields.ListField(
        child=fields.IntegerField(min_value=0),
        required=False,
        help_text="For a scenario: the lines of `costs.operation` that stay, from 0. By default "
        "the transfers, or all of them under the regulator's method.",
    )
    category = fields.CharField(
        required=False,
        help_text="For a scenario: of the components other than water. By default non_tradable.",
    )
    unit = fields.IntegerField(
        min_value=0, required=False, help_text="For a system: the place in `units`, from 0."
    )
    new_unit = fields.BooleanField(required=False, help_text="Or add the plant as a unit.")
    without_water = fields.BooleanField(
        required=False, help_text="For a system: leaves out the water fee."
    )
    rate = fields.FloatField(
        required=False, help_text="What 1 of the calculation's currency is worth in the target's."
    )


class UsedCostSerializer(fields.Serializer[Any]):
    revision = fields.IntegerField(help_text="The target's. Its ETag is this, in quotes.")
    document = fields.DictField(help_text="The target's, with the cost.")
    changes = DifferenceSerializer(many=True)
    consequences = fields.ListField(child=fields.CharField())
    warnings = fields.ListField(child=part_field(Notice), help_text="The doubts about this row.")


def _target(user: Any, given: dict[str, Any]) -> forms.Target:
    """Takes its id out of `given`."""
    offered: dict[str, Any] = {"scenario": forms.scenarios_for, "system": forms.systems_for}
    named = [kind for kind in offered if kind in given]
    if len(named) != 1:
        raise InputError(msg("Give a scenario or a power system, but not both."))
    kind, pk = named[0], given.pop(named[0])
    target: forms.Target | None = next((row for row in offered[kind](user) if row.pk == pk), None)
    if target is None:
        message = msg("This is no hydro scenario or power system that you may change.")
        raise InputError(Problem(message, (kind,)))
    return target


def _details(
    answers: dict[str, Any], adoption: Adoption, target: forms.Target
) -> forms.DetailsForm:
    if answers.pop("new_unit", False):
        if "unit" in answers:
            raise InputError(Problem(msg("Give a unit or add one, but not both."), ("unit",)))
        answers["unit"] = forms.NEW_UNIT
    questions = forms.details_form(None, adoption, target).fields
    unasked = [name for name, value in answers.items() if name not in questions and value != []]
    if unasked:
        message = msg("This does not apply to the target that you chose.")
        raise InputError(*(Problem(message, (name,)) for name in unasked))
    if "unit" in questions and "unit" not in answers:  # The page only suggests one, by its name.
        raise missing(NEEDED, "unit")
    usual = {name: question.initial for name, question in questions.items()}
    details = forms.details_form(usual | answers, adoption, target)
    check_form(details)
    return details


class VariableCosts(Calculations):
    __doc__ = Calculations.__doc__

    def _planned(self, request: Request) -> tuple[forms.DetailsForm, dict[str, Any]]:
        calculated = Calculated.current(self.get_object_to("change"))
        given = asked(CostUseSerializer, request.data)
        if not calculated or calculated.job.pk != given.pop("analysis"):
            raise Refusal(409, "stale_analysis", NOT_CURRENT)
        period = dict(enumerate(calculated.periods)).get(given.pop("row"))
        if period is None:
            raise InputError(Problem(msg("This value is not valid."), ("row",)))
        target = _target(request.user, given)
        details = _details(given, calculated.adoption(period), target)
        return details, {
            "document": details.checked(),
            "changes": details.differences(),
            "consequences": details.consequences(),
            "warnings": calculated.doubts(period),
        }

    def _told(self, target: forms.Target, plan: dict[str, Any]) -> Response:
        reply = UsedCostSerializer(plan | {"revision": target.revision}).data
        return Response(reply, headers={"ETag": saving.etag_of(target)})

    @extend_schema(request=CostUseSerializer, responses=UsedCostSerializer)
    @action(detail=True, methods=["post"], url_path="use/preview")
    def preview_use(self, request: Request, pk: str) -> Response:
        """What using a row's cost would change, with the target's ETag. It writes nothing."""
        details, plan = self._planned(request)
        return self._told(details.target, plan)

    @extend_schema(request=CostUseSerializer, parameters=[IF_MATCH], responses=UsedCostSerializer)
    @action(detail=True, methods=["post"])
    def use(self, request: Request, pk: str) -> Response:
        """Writes a row's cost into a scenario or a power system. If-Match is the target's."""
        details, plan = self._planned(request)
        saving.check_revision(request, details.target)
        details.target.store(plan["document"], request.user)  # type: ignore[arg-type]
        return self._told(details.target, plan)
