"""A scenario's own cost of power used, against equation 7 of Boza Valerino and Caballero."""

import pytest

from tests.documents import line, plant, result_of, scenario

RECOVERY = 0.08 / (1 - 1.08**-30)
EQUATION_7 = 1.1 * 1500 / 0.365
UPKEEP = line(amount_per_year=0.1 * RECOVERY * 1.5e6)
KEY = "power_used_cost_per_kw"


def small_hydro(supply=None, operation=(UPKEEP,), construction_years=1, **parts):
    return result_of(
        scenario(
            supply=plant(plant_factor=0.365, **(supply or {})),
            investments=[line(amount=1.5e6, year=0)],
            operation=operation,
            assumptions={"construction_years": construction_years, "operating_years": 30},
            **parts,
        )
    )


def test_a_plain_plant_gives_equation_7_and_explains_it():
    result = small_hydro()
    assert result.values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)
    assert result.figures[KEY].shown in [step.value for step in result.section("cash_flow").steps]


def test_it_is_at_market_prices():
    result = small_hydro(prices={"non_tradable_factor": 0.5})
    assert result.values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)


@pytest.mark.parametrize("category", ["fuel", None])
def test_fuel_is_left_out_and_equation_8_gives_the_levelised_cost(category):
    values = small_hydro({"variable_cost_per_mwh": 25, "variable_cost_category": category}).values
    assert values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)
    assert values["market_lcoe_per_mwh"] == pytest.approx(RECOVERY * EQUATION_7 / 8.76 + 25)


def test_a_cost_line_of_fuel_is_left_out():
    result = small_hydro(operation=[UPKEEP, line(category="fuel", amount_per_mwh=25)])
    assert result.values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)


def test_upkeep_per_mwh_counts():
    per_mwh = UPKEEP["amount_per_year"] / (8760 * 0.365)
    supply = {"variable_cost_per_mwh": per_mwh, "variable_cost_category": "tradable"}
    assert small_hydro(supply, operation=()).values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)


def test_a_longer_construction_adds_its_interest():
    result = small_hydro(operation=(), construction_years=3)
    assert result.values[KEY] == pytest.approx(1500 * 1.08**2 / 0.365, rel=1e-12)


def test_a_project_judged_by_its_cost_shows_it_too():
    goal = {"goal": "Light", "met": "yes", "quantity": 4, "unit": "school"}
    result = small_hydro(benefit={"type": "cost_efficiency", **goal})
    assert result.values[KEY] == pytest.approx(EQUATION_7, rel=1e-12)


def test_a_scenario_without_energy_has_none():
    assert KEY not in result_of(scenario(investments=[line(amount=900)])).values
