"""Derived by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from appraisal.plugins import registry
from appraisal.plugins.load import Profile
from appraisal.plugins.peak import share_below
from tests.documents import NETWORK, WORKS, codes, line, plant, refusal, result_of, scenario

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


def behind(document, capacity_kw):
    free = {"capacity_kw": capacity_kw, "losses": 0, "substation_cost": 0}
    return document | {"with_network": True, "network": free}


def in_its_own_years():
    document = registry.example("hydro-to-grid")
    document["supply"]["plant"]["water_years"] = [{"year": 2010 + n % 12} for n in range(30)]
    return document


def test_an_ample_free_network_changes_nothing_in_wet_and_dry_years():
    alone = result_of(in_its_own_years())
    joined = result_of(behind(in_its_own_years(), 1e6))
    assert joined.values["npv"] == pytest.approx(alone.values["npv"], rel=1e-12)
    assert "network_limits_plant" not in codes(joined)


@given(st.integers(0, 999), st.floats(0.05, 1))
def test_each_year_loses_what_its_own_shape_has_above_the_line(seed, ceiling):
    """Against a search for each year's scale, and a plain sum over its days."""
    rng = np.random.default_rng(seed)
    outputs = rng.exponential(size=(2, 365)) * (rng.random((2, 365)) < 0.9)
    outputs /= outputs.mean(axis=-1, keepdims=True)
    factors = rng.uniform(0.1, 0.7, (2, 3))
    shares = share_below(Profile(outputs, "day"), factors, ceiling)
    for (draw, year), factor in np.ndenumerate(factors):
        days = outputs[draw]
        scale = brentq(lambda k, d=days, f=factor: np.minimum(k * d, 1).mean() - f, 0, 1e4)
        assert shares[draw, year] == pytest.approx(
            np.minimum(scale * days, ceiling).mean() / factor
        )


@pytest.mark.parametrize(
    ("technology", "capacity_kw", "warned"),
    [("solar", 600, True), ("solar", 1000, False), ("thermal", 600, False)],
)
def test_a_plant_without_hours_may_lose_more_behind_a_small_line(technology, capacity_kw, warned):
    document = scenario(supply=plant(technology=technology), benefit=SOLD)
    assert ("network_loss_unknown" in codes(result_of(behind(document, capacity_kw)))) is warned


def test_a_price_of_energy_that_nothing_reads_is_pointed_out():
    priced = scenario(supply={**NETWORK, "purchase_price_per_mwh": 130})
    assert "energy_bought_not_counted" in codes(result_of(priced))


@pytest.mark.parametrize("technology", ["thermal", "geothermal", "biomass"])
def test_a_plant_behind_a_small_line_still_breaks_down(technology):
    supply = plant(technology=technology, capacity_mw=3, plant_factor=0.85)
    result = result_of(behind(scenario(supply=supply, benefit=SOLD), 2000))
    assert result.values["sold_energy_mwh"] == pytest.approx(2 * 0.85 * 8760)


def test_upkeep_on_the_whole_investment_is_pointed_out_beside_the_networks_own():
    document = scenario(supply=NETWORK, operation=[line(share_of_investment=0.03)])
    assert "upkeep_counted_twice" in codes(result_of(document))
    assert "upkeep_counted_twice" not in codes(result_of(scenario(supply=NETWORK)))


def test_fuel_for_every_available_hour_is_pointed_out_under_cost_efficiency():
    goal = {"type": "cost_efficiency", "goal": "Light", "met": "yes", "quantity": 1, "unit": "post"}
    result = result_of(scenario(supply=plant(variable_cost_per_mwh=200), benefit=goal))
    assert "variable_cost_on_all_energy" in codes(result)
