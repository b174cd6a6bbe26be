"""Documents written through the API."""

from copy import deepcopy

import pytest
from django.apps import apps
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from jsonschema import Draft202012Validator

from appraisal.editing.models import Register
from appraisal.models import Scenario, Series
from appraisal.plugins import registry
from tests.api_client import Api, expect, fields_in
from tests.builders import do_waiting_jobs, make_project, make_scenario
from tests.documents import result_of, snip_dispatch


@pytest.fixture
def api(owner):
    return Api(owner)


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


@pytest.fixture
def address(scenario):
    return f"scenarios/{scenario.pk}/"


def test_from_nothing_to_the_result_of_the_command_line(api, administrator):
    document = snip_dispatch()
    expected = result_of(document).values
    document["prices"] = Api(administrator).create("price-sets/", document["prices"])["id"]
    system = api.create("dispatch/systems/", document["benefit"]["system"])
    document["benefit"]["system"] = system["id"]
    project = api.create("projects/", {"name": "El Salto", "typology": "grid_generation"})
    alternative = api.create(f"projects/{project['id']}/alternatives/", {"name": "Hidro"})
    scenario = api.create(f"alternatives/{alternative['id']}/scenarios/", document)
    assert (scenario["state"], scenario["problems"]) == ("ready", [])
    run = api.post(f"scenarios/{scenario['id']}/runs/", 202)
    do_waiting_jobs()
    assert api.get(f"runs/{run['id']}/")["result"]["values"] == expected


def test_a_gap_is_saved_and_listed(api, address):
    saved = api.patch(address, {"supply": {"capacity_mw": None}})
    assert [(p["code"], p["field"]) for p in saved["problems"]] == [
        ("missing", "supply.capacity_mw")
    ]
    assert (saved["state"], api.get(address)) == ("incomplete", saved)


@pytest.mark.parametrize(
    ("change", "status", "field"),
    [
        ({"supply": {"capacity_mw": -1}}, 422, "supply.capacity_mw"),
        ({"name": " "}, 422, "name"),
        ({"currency": "NIO"}, 422, "currency"),
        ({"supply": {"type": "small_hydro"}}, 422, "supply.type"),
        ({"benefit": {"system": 987}}, 422, "benefit.system"),
        ({"supply": [1]}, 400, "supply"),
        ({"benefit": {"system": "1"}}, 400, "benefit.system"),
        ({"costs": {"investments": [3]}}, 400, "costs.investments.0"),
        ({"financing": {"loans": "none"}}, 400, "financing.loans"),
        ({"supply": {"capacity_kw": 1}}, 400, "supply.capacity_kw"),
        ({"notes": "a\x00b"}, 400, "notes"),
    ],
)
def test_a_refusal_names_its_field_and_saves_nothing(api, address, change, status, field):
    before = api.get(address)
    assert fields_in(api.patch(address, change, status)) == [field]
    assert api.get(address) == before


def test_a_percentage_is_told_that_rates_are_fractions(api, address):
    refusal = api.patch(address, {"assumptions": {"discount_rate": 8}}, 422)
    assert "write 0.08" in refusal["errors"][0]["message"]


def test_an_input_without_effect_is_pointed_out(api, address):
    saved = api.patch(address, {"financing": {"sources": {"loans": "Banco"}}})
    assert ("does_not_apply", "financing") in [(w["code"], w["field"]) for w in saved["warnings"]]


@pytest.mark.parametrize(
    "body", ['{"document": {"name": "a", "name": "b"}}', '{"document": {"\\ud800": NaN}}', "[1]"]
)
def test_json_that_cannot_be_trusted(api, body):
    expect(400, api.client.post("/api/v1/projects/", body, content_type="application/json"))


def paths_in(value, path=()):
    inner = value.items() if isinstance(value, dict) else ()
    for step, part in enumerate(value[:1]) if isinstance(value, list) else inner:
        yield (*path, step)
        yield from paths_in(part, (*path, step))


def test_no_value_in_any_place_is_a_server_error(api, scenario, address):
    for path in paths_in(scenario.document):
        for wrong in ([[]], {"a": 1}, "x", 10**30):
            holder = document = deepcopy(scenario.document)
            for step in path[:-1]:
                holder = holder[step]
            holder[path[-1]] = wrong
            reply = api.send("put", address, {"document": document}, "*")
            assert reply.status_code in (200, 400, 422), (path, wrong)


def test_an_update_is_not_lost(api, teammate, address):
    etag = api.send("get", address)["ETag"]
    theirs = Api(teammate).send("patch", address, {"document": {"name": "Suyo"}}, etag)
    mine = {"document": {"name": "Mío"}}
    expect(428, api.send("patch", address, mine))
    expect(412, api.send("patch", address, mine, etag))
    assert api.get(address)["name"] == "Suyo"
    expect(200, api.send("patch", address, mine, theirs["ETag"]))
    history = api.get(f"{address}history/")["results"]
    assert [change["user"] for change in history] == ["owner", "teammate", "owner"]


def test_the_currency_is_fixed_once_there_are_amounts(api, owner, scenario):
    api.patch(f"projects/{make_project(owner).pk}/", {"currency": "NIO"})
    refusal = api.patch(f"projects/{scenario.owning_project.pk}/", {"currency": "NIO"}, 422)
    assert fields_in(refusal) == ["currency"]


def test_changed_since_sees_edits_and_archiving(api, owner):
    edited, archived, _ = (make_scenario(owner).pk for _ in range(3))
    moment = timezone.now().isoformat()
    api.patch(f"scenarios/{edited}/", {"notes": "Nota"})
    api.post(f"scenarios/{archived}/archive/")
    found = api.get("scenarios/", changed_since=moment)["results"]
    assert [row["id"] for row in found] == [edited, archived]
    page = api.get("scenarios/", archived="false", page_size=1)
    assert (page["count"], len(page["results"])) == (2, 1)


@pytest.mark.parametrize(
    "register",
    [m for m in apps.get_models() if issubclass(m, Register) and m is not Series],
    ids=lambda model: model.register_key,
)
def test_every_register_can_be_begun_renamed_and_archived(make_user, register):
    api = Api(make_user("keeper", is_formulator=True, is_administrator=True))
    app = register._meta.app_label
    route = f"{'' if app == 'appraisal' else f'{app}-'}api:{register._meta.model_name}-list"
    essential = {"name": "Uno", "discount_rate": 0.08, "source": "Ensayo"}
    document = {name: essential[name] for name in register.essential}
    made = api.send("post", f"http://testserver{reverse(route)}", {"document": document})
    assert api.patch(made["Location"], {"name": "Dos"})["name"] == "Dos"
    assert api.post(f"{made['Location']}archive/")["archived"]


def test_every_example_fits_its_schema_and_survives_being_written_back(api, owner):
    for example in map(registry.example, registry.example_files):
        if "supply" not in example:
            continue
        with transaction.atomic():
            scenario = make_scenario(owner, example)
            schema = f"schemas/scenario/{scenario.supply_type}-{scenario.benefit_type}/"
            Draft202012Validator(api.get(schema, self_contained=True)).validate(example)
            read = api.get(f"scenarios/{scenario.pk}/")["document"]
            Draft202012Validator(api.get(schema)).validate(read)
            api.put(f"scenarios/{scenario.pk}/", read)
            written = Scenario.objects.get(pk=scenario.pk)
            assert written.opened().content_hash() == scenario.opened().content_hash()
            transaction.set_rollback(True)


def test_every_plug_in_has_a_valid_schema(api):
    links = api.get("schemas/")
    assert {link["key"] for link in links} >= {*registry.supplies, *registry.studies}
    for link in links:
        if link["kind"] != "scenario":
            Draft202012Validator.check_schema(api.get(link["url"]))
