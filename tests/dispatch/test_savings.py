import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from tests.documents import codes, plant, refusal, result_of, scenario, snip_dispatch


def system(units, blocks, **more):
    return {
        "name": "Test",
        "units": [
            {"name": f"U{n}", "capacity_mw": mw, "variable_cost_per_mwh": cost}
            for n, (mw, cost) in enumerate(units)
        ],
        "blocks": [{"hours": hours, "demand_mw": mw} for hours, mw in blocks],
        **more,
    }


def joining(grid, capacity_mw, cost, benefit=None, **parts):
    supply = plant(capacity_mw=capacity_mw, plant_factor=1, variable_cost_per_mwh=cost)
    return scenario(
        supply=supply,
        benefit={"type": "generation_savings", "system": grid, **(benefit or {})},
        **parts,
    )


TWO_UNITS = system([(100, 20), (100, 100)], [(760, 150), (8000, 80)])


def test_the_published_tables():
    """Metodología de Preinversión para Proyectos de Energía, tables 3 to 13."""
    result = result_of(snip_dispatch())
    assert result.values["generation_cost_without_per_year"] == 228_972_860
    assert result.values["generation_cost_with_per_year"] == 194_948_480
    assert result.values["generation_savings_per_year"] == 34_024_380
    assert result.values["gross_savings_per_year"] == 41_382_780
    assert result.values["project_variable_cost_per_year"] == 7_358_400
    assert round(result.values["demand_mwh"] / 1000, 2) == 3498.29
    assert result.table("programme_without").column("block_4_mw") == [60, 70, 100, 0, 50, 60, 21, 0]
    assert result.table("programme_with").column("block_5_mw") == [60, 70, 100, 30, 31, 0, 0, 0]
    assert result.table("dispatch_by_unit").column("savings") == [
        0,
        0,
        0,
        -7_358_400,
        1_379_400,
        6_232_800,
        19_718_080,
        14_052_500,
    ]
    assert result.table("displaced").column("energy_mwh") == [41_800, 41_552, 123_238, 56_210]
    assert result.table("power_displaced").column("block_4_mw") == [-30, 0, 9, 21, 0]
    assert result.table("energy_with").column("block_3_mwh")[-2] == 133_188
    assert result.table("demand_blocks").column("marginal_with_per_mwh") == [250, 160, 160, 150, 33]
    assert "implausible_plant_factor" in codes(result)


def test_the_variable_cost_is_charged_once_but_counts_in_the_levelised_cost():
    """Derived: 18 million in years 0 to 2, the published benefit in years 3 to 32, at 8%."""
    values = result_of(snip_dispatch()).values
    assert values["npv"] == pytest.approx(278_295_523, abs=0.5)
    assert values["irr"] == [pytest.approx(0.424434, abs=5e-7)]
    assert values["benefit_cost_ratio"] == pytest.approx(6.55494, abs=5e-6)
    invested, annuity = sum(18e6 / 1.08**t for t in range(3)), sum(1.08**-t for t in range(3, 33))
    assert values["lcoe_per_mwh"] == pytest.approx(28 + invested / (262_800 * annuity))


def test_two_blocks_and_two_units():
    """Derived by hand."""
    values = result_of(joining(TWO_UNITS, 30, 0)).values
    assert values["generation_cost_without_per_year"] == 18_120_000
    assert values["generation_savings_per_year"] == 7_080_000


def test_at_4_percent_growth_the_published_fleet_falls_short_in_its_fourth_year():
    document = snip_dispatch()
    document["benefit"] |= {"demand_growth": 0.04, "unserved_value_per_mwh": 1500}
    result = result_of(document)
    short_mwh = (550 * 1.04**3 - 610) * 393
    assert result.table("dispatch_by_year").column("unserved_without_mwh")[:4] == pytest.approx(
        [0, 0, 0, short_mwh]
    )
    assert result.table("cash_flow").column("unserved_avoided")[6] == pytest.approx(
        short_mwh * 1500
    )
    assert {"unserved_energy", "benefit_mostly_unserved"} <= codes(result)


def test_demand_above_capacity_is_reported_even_without_a_value():
    result = result_of(joining(system([(100, 20)], [(760, 150), (8000, 80)]), 30, 0))
    assert (result.values["unserved_without_mwh"], result.values["unserved_with_mwh"]) == (
        38_000,
        15_200,
    )
    assert {"unserved_energy", "unserved_energy_not_valued"} <= codes(result)


def test_a_plant_dearer_than_the_fleet_saves_nothing():
    result = result_of(joining(TWO_UNITS, 30, 500))
    assert result.values["generation_savings_per_year"] == result.values["project_energy_mwh"] == 0
    assert "project_not_fully_dispatched" in codes(result)


def test_equal_costs_share_the_load_by_capacity():
    result = result_of(joining(system([(30, 50), (90, 50)], [(8760, 80)]), 40, 50))
    assert result.table("programme_with").column("block_1_mw") == [15, 45, 20]


def test_savings_take_the_social_factor_of_their_category():
    result = result_of(
        joining({**TWO_UNITS, "cost_category": "fuel"}, 30, 0, prices={"fuel_factor": 0.822})
    )
    assert result.values["generation_savings_per_year"] == 7_080_000
    assert result.table("cash_flow").column("generation_savings")[1] == pytest.approx(
        7_080_000 * 0.822
    )


def test_a_system_in_another_currency_is_converted_before_the_merit_order():
    """At 36 NIO the plant's 1,800 NIO is 50 USD: it displaces only the unit at 100."""
    rates = {"exchange_rates": [{"amount": 1, "of": "USD", "worth": 36}]}
    result = result_of(joining(TWO_UNITS, 30, 1800, currency="NIO", assumptions=rates))
    assert result.values["social_savings_per_year"] == 30 * 760 * (100 - 50) * 36


def test_outage_rates_apply_only_when_asked():
    grid = {
        **TWO_UNITS,
        "units": [{**unit, "forced_outage_rate": 0.1} for unit in TWO_UNITS["units"]],
    }
    assert "outage_rates_not_applied" in codes(result_of(joining(grid, 30, 0)))
    derated = result_of(joining(grid, 30, 0, {"apply_outage_rates": True}))
    assert (
        derated.values["generation_cost_without_per_year"]
        == 760 * (90 * 20 + 60 * 100) + 8000 * 80 * 20
    )
    assert "without a forced outage rate: 2" in refusal(
        joining(TWO_UNITS, 30, 0, {"apply_outage_rates": True})
    )


def test_block_hours_must_make_a_year():
    assert "benefit.system.blocks: The blocks add up to 8,000 h" in refusal(
        joining(system([(100, 20)], [(8000, 80)]), 30, 0)
    )


def least_cost(units, blocks):
    """By HiGHS, with a backstop dearer than any unit whose cost is then left out."""
    costs, bounds = [cost for _, cost in units], [(0, mw) for mw, _ in units]
    return sum(
        hours
        * np.dot(
            costs,
            linprog(
                [*costs, 1e4], A_eq=[[1] * (len(units) + 1)], b_eq=[mw], bounds=[*bounds, (0, None)]
            ).x[:-1],
        )
        for hours, mw in blocks
    )


unit = st.tuples(st.integers(0, 100), st.sampled_from([0, 10, 25, 60, 61, 200]))


@given(
    st.lists(unit, min_size=1, max_size=6),
    unit.filter(lambda u: u[0]),
    st.integers(0, 500),
    st.integers(0, 200),
)
def test_merit_order_costs_what_a_linear_programme_does(units, project, peak_mw, base_mw):
    blocks = [(1000, peak_mw), (7760, base_mw)]
    values = result_of(joining(system(units, blocks), *project)).values
    without, with_project = least_cost(units, blocks), least_cost([*units, project], blocks)
    assert values["generation_cost_without_per_year"] == pytest.approx(without, abs=1e-4)
    assert values["generation_cost_with_per_year"] == pytest.approx(with_project, abs=1e-4)
    assert values["social_savings_per_year"] == pytest.approx(without - with_project, abs=1e-4)


def test_dearer_fuel_scales_what_is_displaced_and_not_the_projects_own_cost():
    """The methodology's table 13: 41,382,780 displaced, for 7,358,400 of the project's."""
    document = snip_dispatch()
    document["benefit"]["cost_scale"] = 1.2
    result = result_of(document)
    expected = 1.2 * 41_382_780 - 7_358_400
    assert result.values["generation_savings_per_year"] == pytest.approx(expected, rel=1e-12)
    assert "system_costs_scaled" in codes(result)
