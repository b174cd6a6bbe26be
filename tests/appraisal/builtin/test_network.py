"""Derived by hand."""

import pytest

from tests.documents import NETWORK, WORKS, codes, plant, refusal, result_of, scenario

SOLD = {"type": "energy_price", "price_per_mwh": 100}


def test_quantities_at_unit_costs_reach_the_cash_flow():
    result = result_of(
        scenario(
            supply={**NETWORK, "drop_cost": 100, "drop_count": 500},
            prices={"unskilled_labour_factor": 0.5},
        )
    )
    assert result.values["market_investment"] == result.values["network_investment"] == 200_000
    assert result.values["social_investment"] == pytest.approx(200_000 * 0.925)
    assert result.values["social_operation_per_year"] == pytest.approx(4000 * 0.925)
    assert result.values["residual_value"] == pytest.approx(200_000 * 0.925 / 3)
    assert "lcoe_per_mwh" not in result.values


@pytest.mark.parametrize(
    ("capacity_kw", "sold_mwh", "warned"), [(1000, 4380 * 0.96, False), (100, 876, True)]
)
def test_a_complementary_line_takes_its_losses_and_caps_the_plant(capacity_kw, sold_mwh, warned):
    result = result_of(
        scenario(
            supply=plant(),
            benefit=SOLD,
            with_network=True,
            network={**WORKS, "capacity_kw": capacity_kw},
        )
    )
    assert result.values["sold_energy_mwh"] == pytest.approx(sold_mwh)
    assert ("network_limits_plant" in codes(result)) is warned


def test_what_makes_no_sense_is_refused():
    assert "Give their number" in refusal(scenario(supply={**NETWORK, "drop_cost": 100}))
    assert "needs a supply that produces" in refusal(scenario(supply=NETWORK, benefit=SOLD))
    assert "Only a plant" in refusal(scenario(supply=NETWORK, with_network=True, network=WORKS))
