"""No change may break a client of the OpenAPI schema that is kept beside this file.

To refresh that copy:
python manage.py spectacular --format openapi-json --file tests/appraisal/api/openapi.json
"""

import json
from pathlib import Path

import pytest
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

KEPT = Path(__file__).with_name("openapi.json")


def alternatives(schema, api):
    """The plain schemas that a value may match."""
    if "$ref" in schema:
        return alternatives(api["components"]["schemas"][schema["$ref"].rpartition("/")[2]], api)
    parts = [part for key in ("allOf", "anyOf", "oneOf") for part in schema.get(key, ())]
    return [plain for part in parts for plain in alternatives(part, api)] or [schema]


def described(schema, api, place, required=True):
    """For each place within a value: its types, whether it is required, and its choices."""
    options = alternatives(schema, api)
    types = [option.get("type", "any") for option in options]
    yield (
        place,
        {
            "types": {name for t in types for name in ([t] if isinstance(t, str) else t)},
            "required": required,
            "choices": {choice for option in options for choice in option.get("enum", ())},
        },
    )
    for option in options if len(place) < 16 else ():
        for name, inner in option.get("properties", {}).items():
            yield from described(inner, api, (*place, name), name in option.get("required", ()))
        for key in ("items", "additionalProperties"):
            if isinstance(option.get(key), dict):
                yield from described(option[key], api, (*place, "*"))


def places(api):
    for path, methods in api["paths"].items():
        for method, operation in methods.items():
            sent, got = (path, method, "sent"), (path, method, "got")
            yield sent, {"types": set(), "required": False, "choices": set()}
            for given in operation.get("parameters", ()):
                place = (*sent, f"{given['in']} {given['name']}")
                yield from described(given["schema"], api, place, given.get("required", False))
            body = operation.get("requestBody", {})
            for media, content in body.get("content", {}).items():
                yield from described(content["schema"], api, (*sent, media), "required" in body)
            for status, reply in operation["responses"].items():
                for media, content in reply.get("content", {}).items():
                    yield from described(content["schema"], api, (*got, status, media))


def breaks(old_api, new_api):
    old, new = dict(places(old_api)), dict(places(new_api))
    for place in sorted(old.keys() | new.keys()):
        was, now, is_sent = old.get(place), new.get(place), place[2] == "sent"
        if not now:
            yield "removed", place
        elif not was:
            if is_sent and now["required"] and place[:-1] in old:
                yield "newly required", place
        elif was["types"] != now["types"]:
            yield "retyped", place
        elif was["required"] != now["required"] and now["required"] == is_sent:
            yield "newly required" if is_sent else "no longer certain", place
        elif is_sent and now["choices"] and was["choices"] - now["choices"]:
            yield "fewer choices", place


def kept():
    return json.loads(KEPT.read_text(encoding="utf-8"))


def test_nothing_that_was_published_is_broken(db):
    today = OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True), None, {})
    assert list(breaks(kept(), json.loads(today))) == []


RUNS, SCHEMAS = ("paths", "/api/v1/runs/"), ("components", "schemas")
NEW = {"in": "query", "name": "new", "schema": {"type": "string"}}


@pytest.mark.parametrize(
    ("where", "change", "found"),
    [
        (("paths",), lambda paths: paths.pop(RUNS[1]), {"removed"}),
        (RUNS, lambda methods: methods.pop("get"), {"removed"}),
        ((*RUNS, "get", "parameters"), list.pop, {"removed"}),
        ((*RUNS, "get", "parameters"), lambda given: given.append(NEW), set()),
        (
            (*RUNS, "get", "parameters"),
            lambda given: given.append(NEW | {"required": True}),
            {"newly required"},
        ),
        ((*SCHEMAS, "Run", "properties"), lambda keys: keys.pop("npv"), {"removed"}),
        ((*SCHEMAS, "Run", "properties"), lambda keys: keys.update(new=NEW["schema"]), set()),
        ((*SCHEMAS, "Run", "properties"), lambda keys: keys.update(npv=NEW["schema"]), {"retyped"}),
        (
            (*SCHEMAS, "HandInRequest"),
            lambda body: body.update(required=["fingerprint"]),
            {"newly required"},
        ),
    ],
)
def test_a_break_is_told_from_an_addition(where, change, found):
    part = changed = kept()
    for step in where:
        part = part[step]
    change(part)
    assert {kind for kind, _ in breaks(kept(), changed)} == found
