"""Derived by hand."""

import pytest

from tests.documents import codes, plant, result_of, scenario


def test_price_steps_losses_degradation_and_the_social_factor():
    benefit = {
        "type": "energy_price",
        "price_per_mwh": 100,
        "losses": 0.1,
        "social_factor": 0.5,
        "price_changes": [{"operating_year": 3, "price_per_mwh": 60}],
    }
    result = result_of(
        scenario(
            supply=plant(degradation=0.01),
            benefit=benefit,
            assumptions={"construction_years": 2, "operating_years": 3},
        )
    )
    revenue = [0, 0, 3942 * 100, 3942 * 0.99 * 100, 3942 * 0.99**2 * 60]
    assert result.table("market_flows").column("revenue") == pytest.approx(revenue)
    assert result.table("cash_flow").column("energy_value") == pytest.approx(
        [r / 2 for r in revenue]
    )


def test_selling_at_the_levelised_cost_breaks_even():
    def at(price):
        costs = [{"name": "Plant", "amount": 2e6, "category": "tradable", "life_years": 12}]
        return result_of(
            scenario(
                supply=plant(variable_cost_per_mwh=7, degradation=0.02),
                benefit={"type": "energy_price", "price_per_mwh": price},
                investments=costs,
            )
        )

    assert at(at(1).values["lcoe_per_mwh"]).verdict.code == "break_even"


@pytest.mark.parametrize(("technology", "warned"), [("solar", True), ("wind", False)])
def test_an_implausible_plant_factor_is_flagged(technology, warned):
    assert (
        "implausible_plant_factor"
        in codes(result_of(scenario(supply=plant(technology=technology))))
    ) is warned
