"""Expected values are derived by hand from the methodology's published inputs."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.plugins import registry
from tests.documents import NETWORK, WORKS, codes, plant, refusal, result_of, scenario

HOMES = {
    "count": 300,
    "use_kwh_per_month": 55,
    "price_per_kwh": 0.2623,
    "present_kwh_per_month": 13.58,
    "present_price_per_kwh": 1.223,
}
FLAT = {"path": "constant", "yearly_growth": 0}
NO_TOTALS = {"present_kwh_per_month": None, "present_price_per_kwh": None}
TABLE_2 = [
    {"name": "Kerosene", "quantity_per_month": 15, "unit_price": 0.96, "kwh_per_unit": 0.875},
    {"name": "Batteries", "quantity_per_month": 8, "unit_price": 0.5, "kwh_per_unit": 0.056},
]


def village(homes=None, community=None, supply=None, parts=None, **benefit):
    given_ = {"name": "Village", "residential": {**HOMES, **(homes or {})}, **(community or {})}
    benefit = {"type": "consumer_surplus", "community": given_, "losses": 0.1, **benefit}
    return scenario(
        supply=supply or {**NETWORK, "capacity_kw": 1000}, benefit=benefit, **(parts or {})
    )


def test_the_published_example():
    example = registry.example("snip-electrification")
    result = result_of(example)
    assert round(result.values["residential_surplus_per_month"], 4) == 23.8508
    assert result.values["consumer_surplus_per_year"] == pytest.approx(85_862.86, abs=0.005)
    assert result.table("residential_by_year").column("added_consumption")[1] == pytest.approx(
        11.950114, abs=5e-7
    )
    assert result.values["npv"] == result.values["npv_strict"] < result.values["npv_with_margin"]
    assert "2.261" in example["notes"] and "0.0462" in example["notes"]


def test_table_2_as_itemised():
    result = result_of(village({**NO_TOTALS, "today": "items", "substitutes": TABLE_2}))
    assert result.table("surplus_by_class").rows[0][2:4] == pytest.approx(
        [13.573, 1.35563], abs=5e-6
    )
    assert result.values["residential_surplus_per_month"] == pytest.approx(26.8271, abs=5e-5)


def test_the_margin_is_revenue_less_energy_bought_with_both_losses():
    margin = 198_000 * 0.2623 - 198 / 0.9 / 0.96 * 120
    counted, strict = (result_of(village(FLAT, strict=strict)).values for strict in (False, True))
    assert counted["operator_margin_per_year"] == pytest.approx(margin)
    assert counted["npv"] - strict["npv"] == pytest.approx(margin * (1 - 1.08**-20) / 0.08)
    for key in ("npv_strict", "npv_with_margin"):
        assert counted[key] == pytest.approx(strict[key])


def test_supply_is_paid_for_once_whether_it_is_bought_or_generated():
    bought = result_of(
        village(
            supply={
                "type": "network",
                "capacity_kw": 1000,
                "purchase_price_per_mwh": 120,
                "losses": 0,
            }
        )
    )
    generated = result_of(village(supply=plant(variable_cost_per_mwh=120)))
    assert bought.values["npv"] == pytest.approx(generated.values["npv"])


@given(st.floats(120 / 0.9 / 0.96 / 1000, 1.5), st.just(0.0) | st.floats(1e-9, 1))
def test_raising_a_tariff_that_is_above_marginal_cost_never_raises_the_vanbe(price, rise):
    before, after = (
        result_of(village(tariff="flat", price_per_kwh=p)).values["npv"]
        for p in (price, price + rise)
    )
    assert after <= before + 1e-6


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ({}, [55 * 1.1**n for n in (0, 1, 2, 2, 3, 3, 3, 3, 3, 4)]),
        ({"path": "constant", "yearly_growth": 0.02}, [55 * 1.02**n for n in range(10)]),
        (
            {"path": "typed", "typed_use": [{"operating_year": 3, "use_kwh_per_month": 70}]},
            [55, 55, *[70] * 8],
        ),
    ],
)
def test_demand_paths_count_from_the_first_year_of_operation(path, expected):
    result = result_of(village(path, parts={"assumptions": {"construction_years": 3}}))
    assert result.table("residential_by_year").column("surveyed_kwh")[:10] == pytest.approx(
        expected
    )


def test_energy_and_peak_to_be_supplied_feed_the_balance():
    shops = {**HOMES, "count": 10, "use_kwh_per_month": 146, "power_kw": 2}
    community = {
        "has_commercial": True,
        "commercial": shops,
        "load_factor": 0.25,
        "coincidence": 0.6,
    }
    result = result_of(village({**FLAT, "connection_rate": 0.8, "growth": 0.02}, community))
    peak_kw = (240 * 55 / 730 / 0.25 + 10 * 2 * 0.6) / 0.9
    assert result.values["required_peak_kw"] == pytest.approx(peak_kw)
    assert result.table("power_balance").column("demand_kw")[0] == pytest.approx(peak_kw)
    assert result.table("energy_balance").column("demand_mwh")[0] == pytest.approx(
        (240 * 55 + 1460) * 0.012 / 0.9
    )
    assert result.table("community_load").column("connections")[:2] == pytest.approx([250, 254.8])


@pytest.mark.parametrize("share", [0.5, 0.1])
def test_a_short_supply_gives_everyone_the_same_share_and_the_area_ends_there(share):
    supply = plant(output_basis="energy", plant_factor=None, energy_mwh_per_year=220 * share)
    result, served = result_of(village(FLAT, supply=supply)), 55 * share
    eta = np.log(13.58 / 55) / np.log(1.223 / 0.2623)
    worth = quad(
        lambda q: 1.223 * max(q / 13.58, 1) ** (1 / eta), 0, served, points=[min(13.58, served)]
    )[0]
    assert result.values["residential_surplus_per_month"] == pytest.approx(worth - served * 0.2623)
    assert "supply_falls_short" in codes(result)


def test_a_line_too_thin_for_the_peak_loses_only_the_peak():
    result = result_of(village(FLAT, supply={**NETWORK, "capacity_kw": 60}))
    assert result.values["required_peak_kw"] > 60
    assert 0.9 < result.values["served_share"] < 1
    assert (
        result_of(village(FLAT, supply={**NETWORK, "capacity_kw": 72})).values["served_share"] == 1
    )


def test_tariff_blocks_bill_each_kwh_at_its_own_price():
    blocks = [
        {"from_kwh_per_month": 0, "price_per_kwh": 0.1},
        {"from_kwh_per_month": 25, "price_per_kwh": 0.2623},
    ]
    values = result_of(village(tariff="blocks", blocks=blocks)).values
    assert values["residential_surplus_per_month"] == pytest.approx(
        23.850794 + 25 * 0.1623, abs=5e-7
    )
    assert values["npv"] == pytest.approx(result_of(village()).values["npv"])  # Only a transfer.


def test_a_tariff_above_the_substitutes_connects_nobody():
    result = result_of(village(tariff="flat", price_per_kwh=2))
    assert result.values["present_benefits"] == 0
    assert "tariff_too_high" in codes(result)


def test_with_nothing_used_today_energy_is_worth_what_is_paid():
    result = result_of(village({**NO_TOTALS, "today": "nothing"}, tariff="flat", price_per_kwh=0.2))
    assert result.values["residential_surplus_per_month"] == pytest.approx(55 * 0.0623)
    assert "no_demand_curve" in codes(result)


def test_service_drops_follow_the_connections_and_give_the_cost_per_connection():
    supply = {**NETWORK, "capacity_kw": 1000, "drop_cost": 100}
    result = result_of(
        village({"growth": 0.1}, supply=supply, parts={"assumptions": {"operating_years": 3}})
    )
    assert result.table("market_flows").column("investment") == pytest.approx(
        [150_000 + 30_000, 3000, 3300, 0]
    )
    assert result.values["investment_per_connection"] == pytest.approx(600)


def test_a_plant_must_also_cover_its_complementary_networks_losses():
    result = result_of(
        village(
            FLAT,
            supply=plant(variable_cost_per_mwh=96),
            parts={"with_network": True, "network": WORKS},
        )
    )
    assert result.table("market_flows").column("variable_cost")[1] == pytest.approx(220 / 0.96 * 96)
    assert result.values["market_investment"] == 150_000


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (
            village({"use_kwh_per_month": 13.58}),
            "residential.use_kwh_per_month: Must be more than the 13.58",
        ),
        (
            village({"price_per_kwh": 1.223}),
            "residential.price_per_kwh: Must be less than the 1.223",
        ),
        (village({"present_kwh_per_month": 0}), "No demand curve passes through a use of zero"),
        (village({"power_kw": 0.01}), "running all month would not reach"),
        (
            village(tariff="blocks", blocks=[{"from_kwh_per_month": 5, "price_per_kwh": 1}]),
            "must start at 0",
        ),
        (
            village(supply={**NETWORK, "purchase_price_per_mwh": None}),
            "supply.purchase_price_per_mwh: This is needed.",
        ),
        (village(community={"has_residential": False, "residential": None}), "at least one class"),
    ],
)
def test_inputs_that_fit_no_curve_are_refused_with_the_cause(document, message):
    assert message in refusal(document)


def test_home_systems_have_no_distribution_losses():
    homes = {
        k: v for k, v in registry.example("solar-village")["supply"].items() if "diesel" not in k
    }
    result = result_of(village(supply=homes | {"type": "solar_home_systems", "wiring_cost": 90}))
    assert result.values["required_energy_mwh"] == pytest.approx(198)


LAMPS = {"count": 20, "use_kwh_per_month": 14, "price_per_kwh": 0.25, "today": "nothing", **FLAT}
LIT = {"has_public_lighting": True, "public_lighting": LAMPS}


def test_lamps_pay_no_fixed_charge():
    free, charged = (
        result_of(village(FLAT, LIT, fixed_charge_per_month=charge)).values for charge in (None, 2)
    )
    added = charged["operator_margin_per_year"] - free["operator_margin_per_year"]
    assert added == pytest.approx(300 * 12 * 2)
    assert charged["npv"] == pytest.approx(free["npv"])


@pytest.mark.parametrize(
    "tariff", [{"fixed_charge_per_month": 0.01}, {"tariff": "flat", "price_per_kwh": 0.27}]
)
def test_a_class_with_no_curve_stays_connected_and_is_valued_at_pt(tariff):
    homes = {**NO_TOTALS, "today": "nothing"}
    at_pt, dearer = result_of(village(homes)), result_of(village(homes, **tariff))
    assert dearer.values["npv"] == pytest.approx(at_pt.values["npv"])
    assert "tariff_above_known_price" in codes(dearer) - codes(at_pt)


@pytest.mark.parametrize(("technology", "supply"), [("solar", "Solar"), ("wind", "Wind")])
def test_a_declared_plant_that_follows_the_weather_cannot_serve_a_community(technology, supply):
    assert f"“{supply} mini-grid”" in refusal(village(supply=plant(technology=technology)))


def test_a_central_plant_without_a_network_is_warned_of():
    wired = village(supply=plant(), parts={"with_network": True, "network": WORKS})
    assert "community_without_network" in codes(result_of(village(supply=plant())))
    assert "community_without_network" not in codes(result_of(wired)) | codes(result_of(village()))


def test_lines_of_the_balance_that_coincide_are_drawn_once():
    power, energy = result_of(village()).section("balance").charts
    assert (power.y_unit, len(power.marks)) == ("kW", 3)
    assert [str(mark.label) for mark in energy.marks] == [
        "Demand = Supply with the project",
        "Supply without the project",
    ]


def test_consumers_who_connect_late_still_need_their_service_drops():
    """The fixed charge keeps all 300 away in the first year."""
    late = village(fixed_charge_per_month=24.5)
    without = result_of(late).values
    late["supply"]["drop_cost"] = 150
    assert without["served_share"] == 0
    assert result_of(late).values["market_investment"] - without["market_investment"] == 45_000


def test_later_service_drops_need_upkeep_too():
    """By hand: 2% of 150 for each of 300 homes, growing by 10% a year."""
    bare = {"type": "network", "purchase_price_per_mwh": 120, "capacity_kw": 1000}
    result = result_of(village({"growth": 0.1}, supply=bare | {"drop_cost": 150}))
    upkeep = result.table("cash_flow").column("operation")[1:4]
    assert upkeep == pytest.approx([-900, -990, -1089])


def test_a_diesel_set_that_is_out_half_the_time_serves_half():
    diesel = plant(technology="thermal", plant_factor=0.5)
    assert result_of(village(supply=diesel)).values["served_share"] == pytest.approx(0.5)


def test_a_tariff_in_cordobas_typed_as_dollars_is_pointed_out():
    slipped = village({"price_per_kwh": 9.6, "present_price_per_kwh": 44.8})
    assert "very_large_price" in codes(result_of(slipped))
    assert "very_large_price" not in codes(result_of(village()))


def test_a_plant_that_runs_at_full_power_for_half_the_year_serves_that_half():
    """Like a sugar mill. By hand: the 181 days from January to June."""
    days = [*DAYS_IN_MONTH[:6].tolist(), *[0] * 6]
    months = [{"month": month, "share": n / 181} for month, n in zip(MONTHS, days, strict=True)]
    mill = plant(technology="biomass", plant_factor=181 / 365, monthly_output=months)
    served = result_of(village(supply=mill)).values["served_share"]
    assert served == pytest.approx(181 / 365, abs=1 / 73)  # Its resolution.


def test_transmission_works_bring_no_energy_to_a_community():
    works = registry.example("snip-assurance")["supply"]
    assert "needs a supply that produces" in refusal(village(supply=works))
