"""Starting from what is already there: a scenario, a register's entry, an earlier section."""

import pytest

from appraisal.models import PriceSet
from tests.api_client import Api, expect, fields_in
from tests.builders import make_alternative, make_project, make_run, make_scenario


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


def test_a_scenarios_copy_gives_the_same_result(scenario, teammate, outsider):
    api, address = Api(teammate), f"scenarios/{scenario.pk}/copy/"
    reply = api.send("post", address)
    copy = expect(201, reply)
    assert (reply["ETag"], api.get(reply["Location"])) == ('"1"', copy)
    assert copy["document"] == scenario.document | {"name": f"Copy of {scenario.name}"}
    assert make_run(type(scenario).objects.get(pk=copy["id"])).npv == make_run(scenario).npv
    Api(outsider).post(address, 404)
    Api(teammate, read_only=True).post(address, 403)


def test_a_copy_with_another_method_keeps_the_rest(scenario, owner):
    other = make_alternative(scenario.owning_project, "Otra")
    changes = {"name": "A precio", "alternative": other.pk, "benefit_type": "energy_price"}
    copy = Api(owner).post(f"scenarios/{scenario.pk}/copy/", 201, **changes)
    assert (copy["name"], copy["alternative"]) == ("A precio", other.pk)
    assert copy["document"]["benefit"] == {"type": "energy_price"}
    assert copy["document"]["supply"] == scenario.document["supply"]


def test_a_copy_stays_in_its_project_and_with_methods_that_fit(scenario, owner):
    elsewhere = make_alternative(make_project(owner))
    for given, field in (
        ({"alternative": elsewhere.pk}, "alternative"),
        ({"supply_type": "steam"}, "supply_type"),
        ({"supply_type": "none"}, "benefit_type"),
    ):
        refusal = Api(owner).post(f"scenarios/{scenario.pk}/copy/", 422, **given)
        assert fields_in(refusal) == [field]


def test_an_entry_is_copied_with_changes(scenario, teammate, outsider):
    api, address = Api(teammate), f"dispatch/systems/{scenario.data['benefit']['system']}/"
    original = api.get(address)
    reply = api.send("post", f"{address}copy/", {"document": {"currency": "NIO"}})
    changed = {"name": f"Copy of {original['name']}", "currency": "NIO"}
    assert expect(201, reply)["document"] == original["document"] | changed
    assert api.get(reply["Location"])["id"] != original["id"]
    assert api.get(address) == original
    assert fields_in(api.post(f"{address}copy/", 400, name="Sin document")) == ["name"]
    Api(outsider).post(f"{address}copy/", 404)


def test_a_power_system_starts_from_the_example_and_says_so(owner):
    api = Api(owner)
    system = api.post("dispatch/systems/", 201, **api.get("dispatch/systems/example/"))
    assert (system["problems"], system["document"]["is_example"]) == ([], True)


def test_a_copied_price_set_is_unconfirmed_until_an_administrator_says_so(administrator, owner):
    api, address = Api(administrator), f"price-sets/{PriceSet.default().pk}/"
    assert api.patch(address, {"confirmed": True})["document"]["confirmed"]
    assert "confirmed" not in api.post(f"{address}copy/", 201)["document"]
    Api(owner).post(f"{address}copy/", 403)


def test_the_objective_tree_starts_from_the_problem_tree(owner, teammate, outsider):
    api, sections = Api(teammate), f"projects/{make_project(owner).pk}/sections/"
    api.put(f"{sections}problem/", {"problem": "Apagones", "causes": [{"statement": "Poca red"}]})
    reply = api.send("get", f"{sections}objectives/starting-point/")
    assert api.get(f"{sections}objectives/")["revision"] == 0
    saved = expect(200, api.send("put", f"{sections}objectives/", reply.json(), reply["ETag"]))
    assert saved["document"]["objective"] == "Apagones"
    assert [row["statement"] for row in saved["document"]["means"]] == ["Poca red"]
    framework = api.get(f"{sections}framework/starting-point/")["document"]
    assert {"level": "component", "statement": "Poca red"} in framework["rows"]
    api.put(f"{sections}framework/", framework)
    expect(404, api.send("get", f"{sections}area/starting-point/"))
    expect(404, Api(outsider).send("get", f"{sections}objectives/starting-point/"))
