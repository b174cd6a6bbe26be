"""The short ways to a first result, and what the result says of each."""

import pytest
from pytest import approx

from appraisal.scenarios.starting import StartForm
from appraisal.text import Locale
from reliability.demand import DemandInputs
from reliability.models import UnitCostSet
from tests.builders import make_scenario
from tests.documents import codes, refusal, result_of, scenario
from tests.reliability.documents import assurance_benefit, example
from tests.solar.supplies import monthly, solar_plant


def assumed(**assumptions):
    notices = result_of(scenario(assumptions=assumptions)).warnings
    return "".join(n.message.render(Locale("en")) for n in notices if n.code == "assumed_defaults")


def test_a_default_is_named_until_it_is_changed_or_given_a_source():
    assert "Years of operation: 20" in assumed(construction_years=2)
    assert "construction" not in assumed(construction_years=2)
    assert not assumed(construction_years=2, sources={"operating_years": "The concession."})


def test_one_solar_mean_is_that_of_every_month():
    rough = result_of(
        scenario(supply=solar_plant({"basis": "mean", "daily_kwh": 5, "latitude": 13.5}))
    )
    typed = result_of(scenario(supply=solar_plant(monthly([5] * 12, temperature_c=27))))
    assert rough.values == typed.values
    assert codes(rough) - codes(typed) == {"single_solar_mean", "temperature_assumed"}


def test_one_solar_mean_takes_a_typed_temperature():
    resource = {"basis": "mean", "daily_kwh": 5, "latitude": 13.5, "temperature_c": 23}
    rough = result_of(scenario(supply=solar_plant(resource)))
    assert rough.values == result_of(scenario(supply=solar_plant(monthly([5] * 12)))).values
    assert "temperature_assumed" not in codes(rough)


@pytest.mark.parametrize(("given", "path"), [({"latitude": 45}, "daily_kwh"), ({}, "latitude")])
def test_one_solar_mean_needs_a_latitude_at_which_it_is_possible(given, path):
    resource = {"basis": "mean", "daily_kwh": 5, **given}
    assert refusal(scenario(supply=solar_plant(resource))).startswith(f"supply.resource.{path}:")


@pytest.mark.parametrize("load_factor", [0.1, 0.5, 0.95, 1.0])
def test_blocks_from_a_peak_keep_it_and_its_load_factor(load_factor):
    blocks = DemandInputs(basis="peak", peak_mw=40, load_factor=load_factor, growth=0).typed_blocks
    assert max(block.demand_mw for block in blocks) == 40
    assert sum(block.hours * block.demand_mw for block in blocks) == approx(40 * 8760 * load_factor)


def test_the_published_peak_and_load_factor_give_the_published_blocks():
    """The methodology's part 4.IV: its blocks hold 1,749,143 MWh."""
    demand = {"basis": "peak", "peak_mw": 275, "load_factor": 1_749_143 / 275 / 8760, "growth": 0}
    result = result_of(example("snip-assurance", demand=demand))
    assert result.table("by_block").column("demand_mw") == approx([275, 240, 218, 180.5, 145.5])
    assert "demand_shape_assumed" in codes(result)


def test_a_new_scenario_takes_the_methodology_s_way_once_its_register_exists(owner):
    alternative = make_scenario(owner, scenario()).alternative
    alternative.project.typology = "transmission_assurance"
    methods = {"supply_type": "transmission_works", "benefit_type": "energy_not_served"}

    def started():
        form = StartForm(
            alternative.project, {"name": "New", "alternative": alternative.pk, **methods}
        )
        assert form.is_valid()
        return form.save(owner).document["benefit"]

    assert started()["lost_load"] == {"basis": "single"}
    UnitCostSet.from_input(assurance_benefit()["lost_load"]["unit_costs"], owner)
    assert "lost_load" not in started()
