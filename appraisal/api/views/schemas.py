"""A JSON Schema for every document."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.http import Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema
from rest_framework import serializers as fields
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse
from rest_framework.views import APIView

from appraisal.api.views.base import asked
from appraisal.editing.models import Editable, Register
from appraisal.inputs.base import InputField, Inputs, fields_of
from appraisal.plugins import registry
from appraisal.profile.sections.catalogue import SECTIONS
from appraisal.scenarios.document import scenario_model

_CONTENT = ("$ref", "anyOf", "allOf")


def described() -> Iterator[tuple[str, str, type[Inputs]]]:
    """The kind, key and inputs of each."""
    plugins: dict[str, dict[str, Any]] = {
        "supply": registry.supplies,
        "benefit": registry.benefits,
        "calculator": registry.calculators,
        "study": registry.studies,
        "section": dict(SECTIONS),
    }
    for kind, known in plugins.items():
        yield from ((kind, key, plugin.inputs) for key, plugin in known.items())
    for model in apps.get_models():
        if issubclass(model, Register):
            yield "register", model.register_key, model.inputs
        elif issubclass(model, Editable) and "inputs" in vars(model):
            yield "row", str(model._meta.model_name), model.inputs


def _pairs() -> list[str]:
    return [
        f"{supply.key}-{benefit.key}"
        for supply in registry.supplies.values()
        for benefit in registry.benefits.values()
        if benefit.accepts(supply) and set(supply.typologies) & set(benefit.typologies)
    ]


def model_named(kind: str, key: str) -> type[Inputs]:
    if kind == "scenario" and key in _pairs():
        return scenario_model(*key.split("-"))
    model = next((inputs for *name, inputs in described() if name == [kind, key]), None)
    if model is None:
        raise Http404
    return model


def _fields_in(schema: ModelSchema) -> tuple[InputField, ...]:
    model: type[Inputs] = schema["cls"]
    return fields_of(model)


class SelfContained(GenerateJsonSchema):
    """A group may be left out, and is then read as an empty one."""

    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        described = super().model_schema(schema)
        for field in _fields_in(schema):
            if field.name in described.get("required", ()) and _may_be_left_out(field):
                described["required"].remove(field.name)
        return described


def _may_be_left_out(field: InputField) -> bool:
    return field.spec.kind == "group" and all(
        not inner.spec.needed or inner.spec.when or _may_be_left_out(inner)
        for inner in fields_of(field.model)
    )


class WithIds(SelfContained):
    """A saved document names an entry of a register by its id."""

    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        described = super().model_schema(schema)
        for field in _fields_in(schema):
            if field.spec.kind == "reference":
                properties = described["properties"]
                kept = {k: v for k, v in properties[field.name].items() if k not in _CONTENT}
                as_id = {"type": ["integer", "null"], "x-register": field.spec.register}
                properties[field.name] = kept | as_id
        return described


class SchemaLinkSerializer(fields.Serializer[Any]):
    kind = fields.CharField()
    key = fields.CharField()
    url = fields.URLField()


class SchemaQuery(fields.Serializer[Any]):
    self_contained = fields.BooleanField(
        required=False, help_text="With each register's content in place of its id."
    )


class SchemaList(APIView):
    @extend_schema(responses=SchemaLinkSerializer(many=True))
    def get(self, request: Request) -> Response:
        """A whole scenario's key is `<supply>-<benefit>`."""
        names = [(kind, key) for kind, key, _ in described()]
        names += [("scenario", pair) for pair in _pairs()]
        return Response(
            [
                {
                    "kind": kind,
                    "key": key,
                    "url": reverse("api:inputs", [kind, key], request=request),
                }
                for kind, key in names
            ]
        )


class InputsSchema(APIView):
    @extend_schema(parameters=[SchemaQuery], responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, kind: str, key: str) -> Response:
        """Of a complete document. One that is saved may still lack what is `required`."""
        model = model_named(kind, key)
        whole = asked(SchemaQuery, request.query_params).get("self_contained")
        schema = model.model_json_schema(schema_generator=SelfContained if whole else WithIds)
        return Response({"$schema": GenerateJsonSchema.schema_dialect, **schema})
