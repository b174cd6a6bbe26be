"""Expected values are worked by hand from the formulas of the methods manual."""

import math

import numpy as np
import pytest

from appraisal.plugins import registry
from appraisal.plugins.load import Load
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from tests.builders import make_scenario
from tests.documents import codes, refusal, result_of, scenario
from tests.pages import words
from tests.solar.supplies import home_systems, mini_grid, solar_plant

NO_DIESEL = {"has_diesel": False, "diesel": None}
NO_LOAD = {"has_own_load": False, "own_load": None}


def village(supply):
    return scenario(supply=supply, benefit=registry.example("solar-village")["benefit"])


def appraised(document):
    return appraise(open_scenario(document))


@pytest.mark.parametrize(("days", "depth", "batteries"), [(2, 0.8, 54), (3, 0.5, 130)])
def test_sizes_are_whole_units_for_the_worst_month(days, depth, batteries):
    bank = {"unit_kwh": 5, "unit_cost": 1, "autonomy_days": days, "depth_of_discharge": depth}
    result = result_of(scenario(supply=mini_grid(batteries=bank)))
    worst = min(result.table("solar_months").column("yield_kwh_per_kw"))
    modules = math.ceil(100 * 1.1 / (worst * 0.995**9 * 0.9 * 0.93) / 0.5)
    assert result.table("equipment").column("quantity") == pytest.approx(
        [modules, modules / 2, batteries, 15, 12]
    )


def test_chosen_sizes_overrule_and_without_batteries_the_night_goes_unmet():
    supply = mini_grid(**NO_DIESEL)
    supply["modules"]["count"], supply["batteries"]["count"] = 40, 0
    supply["inverter"]["rating_kw"], supply["regulator"]["rating_kw"] = 9, 18
    result = result_of(scenario(supply=supply))
    assert result.table("equipment").column("quantity") == [40, 18, 0, 9]
    assert result.values["unmet_load_share"] > 0.5
    assert "unmet_load" in codes(result)


def test_diesel_covers_just_what_went_unmet_and_its_fuel_is_paid():
    small = {"modules": {"unit_w": 500, "unit_cost": 500, "count": 40}}
    alone = appraised(scenario(supply=mini_grid(**small, **NO_DIESEL))).own
    backed = appraised(scenario(supply=mini_grid(**small)))
    lacking_kwh = (36.5 - alone.energy_mwh[1:]) * 1000
    assert lacking_kwh.min() > 5000
    assert backed.own.energy_mwh[1:] == pytest.approx(36.5, rel=1e-5)
    assert backed.cash_flow.market_costs.variable[1:] == pytest.approx(
        lacking_kwh * 0.4 * 1.25, rel=1e-4
    )


def test_batteries_and_electronics_are_bought_again():
    supply = mini_grid(**NO_DIESEL)
    supply["batteries"]["life_years"], supply["regulator"]["life_years"] = 7, 20
    expected = np.zeros(21)
    expected[[7, 14]], expected[10] = 54 * 1500, 15 * 400
    assert appraised(scenario(supply=supply)).cash_flow.market_costs.replacements == pytest.approx(
        expected
    )


def test_each_new_household_gets_a_system_the_year_before():
    document = village(home_systems(**NO_LOAD))
    each = result_of(document).table("equipment").totals[0][4]
    flow = appraised(document).cash_flow
    new = np.diff(flow.valuation.connections)
    assert new[1:].sum() > 30
    assert flow.market_costs.investment[:-1] == pytest.approx(new * each)


def test_a_later_design_year_leaves_less_unmet():
    results = [result_of(village(mini_grid(design_year=year, **NO_DIESEL))) for year in (1, 10, 20)]
    first, tenth, last = (result.values["unmet_load_share"] for result in results)
    assert first > tenth > last
    assert "typed_load_unused" in codes(results[0])


def test_less_sun_than_the_data_say_changes_the_service_and_not_the_equipment():
    supply = mini_grid(**NO_DIESEL)
    planned = result_of(scenario(supply=supply)).values
    supply["resource"]["actual_share"] = 0.6
    actual = result_of(scenario(supply=supply)).values
    assert actual["array_kw"] == planned["array_kw"]
    assert actual["unmet_load_share"] > planned["unmet_load_share"] + 0.05


def test_a_plant_without_batteries_serves_a_village_only_by_day():
    result = result_of(village(solar_plant()))
    assert result.values["served_share"] < 0.5
    assert "solar_without_storage" in codes(result)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (NO_LOAD, "has_own_load"),
        ({"design_year": 21}, "design_year"),
        ({"own_load": {"daily_kwh": 100, "peak_kw": 2, "consumers": 1}}, "own_load.peak_kw"),
    ],
)
def test_refusals_name_their_field(inputs, field):
    assert refusal(scenario(supply=mini_grid(**inputs))).startswith(f"supply.{field}:")


def test_the_section_lists_solar_scenarios_to_their_institution_only(owner, outsider, browse):
    solar, other = make_scenario(owner, registry.example("solar-village")), make_scenario(owner)
    listed = words(browse(owner).get("/solar/"))
    assert str(solar) in listed
    assert str(other) not in listed
    assert str(solar) not in words(browse(outsider).get("/solar/"))
    assert browse(owner).get("/api/v1/solar/scenarios/").json()["count"] == 1


@pytest.mark.parametrize("for_community", [True, False])
def test_a_thin_network_cuts_the_load_before_the_battery_balance(for_community):
    """With a diesel set all that passes is served; without one, exactly its part is lost."""
    network = {"with_network": True, "network": {"capacity_kw": 6, "losses": 0.04}}
    sold = {"type": "energy_price", "price_per_mwh": 300}

    def document(**inputs):
        supply = mini_grid(**inputs, modules={"unit_w": 500, "unit_cost": 500, "count": 20})
        return village(supply | NO_LOAD) if for_community else scenario(supply=supply, benefit=sold)

    backed, alone = (appraised(document(**inputs) | network) for inputs in ({}, NO_DIESEL))
    load = backed.cash_flow.context.load
    wanted_mw = (
        load.daily_mw
        if load
        else 0.96 * Load(np.array([0, 36.5]), np.array([0, 0.012]), 0).daily_mw
    )
    delivered_mwh = backed.cash_flow.valuation.delivered_mwh[1]
    assert delivered_mwh == pytest.approx(365 * np.minimum(wanted_mw[1], 0.006).sum())
    diesel_mwh = backed.own.service.diesel_mwh[1]
    assert diesel_mwh > 1
    assert delivered_mwh - alone.cash_flow.valuation.delivered_mwh[1] == pytest.approx(
        0.96 * diesel_mwh
    )
    assert "network_limits_load" in codes(result_of(document() | network))


def test_home_systems_do_not_light_a_street_by_themselves():
    lamps = {"count": 200, "use_kwh_per_month": 14, "price_per_kwh": 0.26, "today": "nothing"}
    only = {"has_residential": False, "has_public_lighting": True, "public_lighting": lamps}
    benefit = {"type": "consumer_surplus", "community": {"name": "Street", **only}}
    assert "only street lamps" in refusal(scenario(supply=home_systems(**NO_LOAD), benefit=benefit))
