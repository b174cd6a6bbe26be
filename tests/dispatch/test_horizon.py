"""Expected values are derived by hand."""

import numpy as np
import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.months import DAYS_IN_MONTH, MONTHS
from appraisal.problems import InputError
from tests.dispatch.rts import hourly
from tests.documents import codes, plant, refusal, result_of, scenario, snip_dispatch

CHEAP = {"name": "Cheap", "capacity_mw": 100, "variable_cost_per_mwh": 20}
DEAR = {"name": "Dear", "capacity_mw": 100, "variable_cost_per_mwh": 100}
DIESEL = {
    "name": "Diesel",
    "capacity_mw": 200,
    "technology": "Diésel",
    "heat_rate_mmbtu_per_mwh": 8,
    "upkeep_per_mwh": 5,
}
TWO_BLOCKS = [{"hours": 760, "demand_mw": 150}, {"hours": 8000, "demand_mw": 80}]
TEN_MW_MWH = 87_600


def document(units=(CHEAP, DEAR), system=None, supply=None, prices=None, **benefit):
    given = {"name": "Grid", "units": list(units), "blocks": TWO_BLOCKS, **(system or {})}
    supply = supply or plant(technology="hydro", capacity_mw=10, plant_factor=1)
    return scenario(
        supply=supply,
        benefit={"type": "generation_savings", "system": given, **benefit},
        assumptions={"operating_years": 4},
        prices=prices,
    )


def stream(given, key="generation_savings"):
    return result_of(given).table("cash_flow").column(key)[1:]


def with_load(values, **more):
    return {
        "blocks": None,
        "demand_basis": "hourly",
        "load": hourly("Load", values, "2021-01-01T00:00"),
        **more,
    }


def test_heat_rate_a_price_path_its_escalation_and_its_social_factor():
    system = {
        "year": 2030,
        "technologies": [
            {
                "name": "diesel",
                "fuel_price_per_mmbtu": 10,
                "escalation": 0.1,
                "co2_t_per_mmbtu": 0.07,
            }
        ],
        "fuel_prices": [{"technology": "DIESEL", "year": 2032, "price_per_mmbtu": 14}],
    }
    given = document(
        [DIESEL], system, prices={"fuel_factor": 0.8}, carbon="own", carbon_price_per_t=30
    )
    assert stream(given) == pytest.approx(
        [TEN_MW_MWH * (8 * price * 0.8 + 5) for price in (10, 12, 14, 15.4)]
    )
    assert stream(given, "carbon_avoided") == pytest.approx([TEN_MW_MWH * 8 * 0.07 * 30] * 4)
    assert result_of(given).values["fuel_saved_mmbtu"] == pytest.approx(TEN_MW_MWH * 8)


def test_units_enter_and_retire_by_the_calendar():
    units = [
        {**CHEAP, "capacity_mw": 200, "entry_year": 2032, "last_year": 2033},
        {**DEAR, "capacity_mw": 200},
    ]
    assert stream(document(units, {"year": 2030})) == pytest.approx(
        np.array([100, 100, 20, 20]) * TEN_MW_MWH
    )
    assert stream(document(units, {"year": 2030}, first_calendar_year=2031)) == pytest.approx(
        np.array([100, 20, 20, 100]) * TEN_MW_MWH
    )


def test_a_typed_projection_is_interpolated_and_then_grows():
    system = {"year": 2030, "projection": [{"year": 2032, "energy_mwh": 854_000}]}
    table = result_of(document(system=system, demand_growth=0.1)).table("dispatch_by_year")
    assert table.column("demand_mwh") == pytest.approx([754_000, 804_000, 854_000, 939_400])


def test_a_backstop_takes_the_place_of_unserved_energy():
    result = result_of(document([CHEAP], backstop_cost_per_mwh=300))
    assert result.values["generation_savings_per_year"] == pytest.approx(7600 * 300 + 80_000 * 20)
    assert result.table("energy_balance").column("deficit_with_mwh")[0] == pytest.approx(40 * 760)
    assert "unserved_energy" not in codes(result)


def test_must_run_power_comes_first_and_a_must_run_project_can_lose_money():
    assert result_of(document([CHEAP, {**DEAR, "must_run": 0.6}])).values[
        "generation_cost_without_per_year"
    ] == pytest.approx(8760 * 60 * 100 + (760 * 90 + 8000 * 20) * 20)
    costly = plant(capacity_mw=10, plant_factor=1, variable_cost_per_mwh=150)
    assert stream(document(supply=costly, must_run=True))[0] == pytest.approx(
        7600 * (100 - 150) + 80_000 * (20 - 150)
    )


def test_an_import_takes_the_foreign_exchange_factor():
    imported = {**DEAR, "capacity_mw": 200, "operation": "import"}
    assert stream(document([imported], prices={"foreign_exchange_factor": 1.2}))[
        0
    ] == pytest.approx(TEN_MW_MWH * 120)


def test_a_reservoir_spends_its_water_on_the_peak():
    lake = {
        "name": "Lake",
        "capacity_mw": 40,
        "variable_cost_per_mwh": 0,
        "operation": "yearly_reservoir",
        "energy_mwh_per_year": 38_400,
    }
    result = result_of(document([CHEAP, DEAR, lake]))
    assert result.values["generation_cost_without_per_year"] == pytest.approx(
        760 * (100 * 20 + 10 * 100) + 8000 * 79 * 20
    )
    assert result.table("programme_without").rows[0][1:] == pytest.approx([40, 1])


def test_a_reservoir_project_is_placed_within_each_month():
    """January's whole water fits in its 100 dear hours; no other month has any."""
    blocks = [
        {"hours": 24 * int(days), "demand_mw": 50, "month": month}
        for month, days in zip(MONTHS, DAYS_IN_MONTH, strict=True)
    ]
    blocks += [{"hours": 100, "demand_mw": 150, "month": "january"}]
    blocks[0]["hours"] -= 100
    supply = plant(capacity_mw=10, plant_factor=0.1, reservoir=True)
    assert stream(document(system={"blocks": blocks}, supply=supply))[0] == pytest.approx(
        744 * 100 + (8760 - 744) * 20
    )


@pytest.mark.parametrize("resolution", ["blocks", "monthly", "hourly"])
def test_a_profile_meets_the_load_of_its_own_season(resolution):
    dear_january = [150] * 744 + [50] * (8760 - 744)
    only_january = [{"month": month, "share": float(month == "january")} for month in MONTHS]
    supply = plant(capacity_mw=10, plant_factor=744 / 8760, monthly_output=only_january)
    given = document(system=with_load(dear_january), supply=supply, resolution=resolution)
    assert stream(given)[0] == pytest.approx(7440 * 100)
    assert "project_alignment" in codes(result_of(given))


def test_a_fleets_hourly_profile_of_another_year_is_lined_up_by_date_and_curtailed():
    """Wind blows only on 1 March, which is day 61 of 2020 and day 60 of 2021."""
    wind = np.repeat(np.arange(366) == 60, 24) * 100.0
    load = np.repeat(np.where(np.arange(365) == 59, 30.0, 90.0), 24)
    system = with_load(
        load, hourly_profiles=[{"name": "Wind", "output": hourly("Wind", wind), "capacity_mw": 100}]
    )
    units = [
        CHEAP,
        {"name": "Farm", "capacity_mw": 50, "variable_cost_per_mwh": 0, "profile": "wind"},
    ]
    assert result_of(document(units, system, resolution="hourly")).values[
        "curtailed_without_mwh"
    ] == pytest.approx(24 * 20)


def test_carbon_says_which_displaced_units_have_no_factor():
    result = result_of(
        document(
            [CHEAP, {**DEAR, "co2_t_per_mwh": 0.8}],
            prices={"carbon_price_usd_per_t": 30},
            carbon="price_set",
        )
    )
    assert result.table("cash_flow").column("carbon_avoided")[1] == pytest.approx(7600 * 0.8 * 30)
    assert "emission_factors_missing" in codes(result)


def test_the_tables_of_any_year():
    example = snip_dispatch()
    example["benefit"]["demand_growth"] = 0.02
    study = {
        "format": "preinversion.study",
        "version": 1,
        "type": "dispatch_year",
        "scenario": example,
    }
    result = evaluate_document({**study, "year": 5})
    assert result.table("programme_without").column("block_1_mw")[-1] == pytest.approx(
        550 * 1.02**2 - 460
    )
    assert result.values["generation_savings_per_year"] == pytest.approx(
        result_of(example).table("cash_flow").column("generation_savings")[5]
    )
    with pytest.raises(InputError, match="from year 3 to year 32"):
        evaluate_document({**study, "year": 2})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (document([DIESEL]), "Give the price of the fuel of “Diésel”."),
        (
            document([{**CHEAP, "technology": "Eólica"}]),
            "“Eólica” does not run at full power all year",
        ),
        (document([{**DIESEL, "upkeep_per_mwh": None}]), "units.0.upkeep_per_mwh: This is needed."),
        (document([{**CHEAP, "upkeep_per_mwh": 1}]), "not both"),
        (document([{**CHEAP, "entry_year": 2031}]), "system.year: This is needed"),
        (document([{**CHEAP, "profile": "x"}]), "There is no profile of this name."),
        (document(resolution="hourly"), "needs a power system with an hourly load file"),
        (document(carbon="price_set"), "gives no price of carbon"),
        (
            document(system={"blocks": [{"hours": 8760, "demand_mw": 1, "month": "may"}]}),
            "The blocks of January add up to 0 h",
        ),
    ],
)
def test_what_is_lacking_is_asked_for(given, message):
    assert message in refusal(given)


def test_an_undated_systems_prices_escalate_from_year_0_like_the_projects():
    """By hand: the project saves 10 a MWh at the prices of year 0, in every hour."""
    fleet = {"name": "Old", "capacity_mw": 200, "variable_cost_per_mwh": 150, "technology": "Oil"}
    twin = plant(capacity_mw=10, plant_factor=1, variable_cost_per_mwh=140, escalation=0.03)
    given = document([fleet], {"technologies": [{"name": "Oil", "escalation": 0.03}]}, twin)
    given["assumptions"]["construction_years"] = 4
    assert stream(given)[3] == pytest.approx(TEN_MW_MWH * 10 * 1.03**4)


def test_a_start_year_that_was_not_given_is_warned_of_only_where_it_matters():
    dated = {"year": 2024}
    assert "start_year_assumed" not in codes(result_of(document(system=dated)))
    assert "start_year_assumed" in codes(result_of(document(system=dated, demand_growth=0.02)))
    given = result_of(document(system=dated, demand_growth=0.02, first_calendar_year=2030))
    assert "start_year_assumed" not in codes(given)
    assert given.values["works_calendar_year"] == 2029


def test_a_plant_that_may_emit_is_never_taken_as_clean():
    units = [{**CHEAP, "co2_t_per_mwh": 0}, {**DEAR, "co2_t_per_mwh": 0.8}]
    thermal, wind = (plant(technology=each) for each in ("thermal", "wind"))
    valued = {"carbon": "own", "carbon_price_per_t": 50}
    assert "own emissions" in refusal(document(units, supply=thermal, **valued))
    assert "own_emissions_missing" in codes(result_of(document(units, supply=thermal)))
    assert "own_emissions_missing" not in codes(result_of(document(units, supply=wind, **valued)))


def test_the_backstop_is_weighed_by_what_it_saves_and_not_by_its_energy():
    """By hand: 760 hours at 1,000 a MWh outweigh 8,000 hours at the cheap unit's cost."""
    result = result_of(document([CHEAP], backstop_cost_per_mwh=1000))
    assert "benefit_mostly_backstop" in codes(result)
