"""The turbine catalogue over the API."""

from tests.api_client import Api, expect
from wind.turbines.catalogue import catalogue, usable


def test_the_list_is_the_whole_catalogue_and_says_what_cannot_be_chosen(outsider):
    listed = Api(outsider, read_only=True).get("wind/turbines/", page_size=200)["results"]
    assert [each["key"] for each in listed] == list(catalogue())
    assert [each["key"] for each in listed if not each["fault"]] == list(usable())


def test_a_turbine_is_found_read_and_copied_to_the_register(owner, teammate, outsider):
    api = Api(owner)
    (found,) = api.get("wind/turbines/", search="ENERCON e-53")["results"]
    # Enercon's data sheet of the E-53: 800 kW, and 810 kW at most.
    assert (found["key"], found["rated_kw"]) == ("E-53/800", 800)
    document = api.get("wind/turbines/E-53/800/")["document"]
    assert max(point["power_kw"] for point in document["points"]) == 810
    copy = api.create("wind/curves/", document)
    assert (copy["problems"], copy["warnings"]) == ([], [])
    address = f"wind/curves/{copy['id']}/"
    assert "windpowerlib" in Api(teammate).get(address)["document"]["sources"]["points"]
    expect(404, Api(outsider).send("get", address))
    expect(404, api.send("get", "wind/turbines/E-53/"))


def test_an_own_curve_warns_as_its_page_does(owner):
    api = Api(owner)
    document = api.get("wind/turbines/E-53/800/")["document"]
    in_feet = api.create("wind/curves/", document | {"rotor_m": 174})
    assert [warning["code"] for warning in in_feet["warnings"]] == ["power_curve_weak"]
    assert api.create("wind/curves/", {"name": "Sin puntos"})["warnings"] == []
