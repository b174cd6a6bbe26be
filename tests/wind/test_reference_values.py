"""Tables are those of Avila-Prats and others (2010), "Coste del kWh eólico generado en Cuba"."""

import csv
from math import pi

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.stats import weibull_min

from appraisal.analyses.documents import STUDY, evaluate_document
from appraisal.inputs.validation import validate
from appraisal.plugins import registry
from tests.documents import codes, refusal, result_of
from tests.shared_data import SHARED_DATA, needs_shared_data
from tests.wind.supplies import (
    NO_LOSSES,
    RAMP,
    analysed,
    curve,
    farm,
    gross_kwh,
    measured,
    own,
    site,
    sold,
)
from wind.turbines.catalogue import catalogue, usable
from wind.turbines.inputs import CurveInputs

CUBA = registry.example("cuba-wind-farm")
SANTA_CRUZ = CUBA["supply"]["site"]
# Rated kW, rotor, kWh derived with α = 0.22, and kWh in table 4.
TABLE_4 = {
    "Enercon E-44 900": (900, 44, 2_008_245, 1_994_741),
    "Enercon E-48 800": (800, 48, 2_260_871, 2_259_983),
    "Enercon E-70 2300": (2300, 71, 5_240_818, 5_206_247),
    "Enercon E-82 2000": (2000, 82, 6_189_419, 6_265_811),
}


def papers_curve(name):
    with (SHARED_DATA / "wind" / "power_curves.csv").open() as file:
        points = [
            (r["speed_ms"], r["power_kw"]) for r in csv.DictReader(file) if r["turbine"] == name
        ]
    return curve(points, *TABLE_4[name][:2], name)


def test_table_2_within_one_per_cent_but_for_guanitos_misprint():
    result = evaluate_document(registry.example("cuba-wind-sites"))
    table = result.table("ranking")
    found = dict(zip(table.column("site"), table.column("power_density_w_per_m2"), strict=True))
    assert found.pop("Guanito TV") == pytest.approx(152.7, abs=0.05)  # Printed as 163.
    printed = {
        "Santa Cruz del Norte": 261,
        "El Brinco": 197,
        "Camagüey TV": 192,
        "Caibarién": 175,
        "Jagüey": 124,
    }
    assert found == pytest.approx(printed, rel=0.01)
    assert list(found) == list(printed)
    assert result.values["power_density_w_per_m2"] == pytest.approx(261.0, abs=0.05)


def test_equation_3_at_the_end_of_its_range():
    result = analysed(site(shear="roughness", roughness_m=0.1))
    assert result.values["shear_exponent"] == pytest.approx(0.16380, abs=5e-6)


def test_the_example_is_the_e82_at_santa_cruz():
    values = result_of(CUBA).values
    assert 1000 * values["turbine_gross_mwh"] == pytest.approx(6_189_419, abs=1)
    assert values["equivalent_hours"] == pytest.approx(3133, rel=0.013)
    assert values["market_investment"] == 16_800_000


@needs_shared_data
@pytest.mark.parametrize("name", TABLE_4)
def test_table_4(name):
    found = gross_kwh(SANTA_CRUZ, {"basis": "own", "curve": papers_curve(name), "hub_height_m": 78})
    assert found == pytest.approx(TABLE_4[name][2], abs=1)
    assert found == pytest.approx(TABLE_4[name][3], rel=0.013)


def variants(scenario, **inputs):
    study = {"format": STUDY, "version": 1, "type": "wind_farm_variants", "scenario": scenario}
    return evaluate_document(study | inputs)


@needs_shared_data
def test_the_counts_of_table_5_and_the_investments_and_order_of_table_6():
    others = [{"curve": papers_curve(name)} for name in list(TABLE_4)[:3]]
    table = variants(CUBA, target_mw=12, candidates=others).table("variants")
    assert table.column("count") == [6, 15, 5, 13]  # E-82, E-48, E-70, E-44.
    assert table.column("investment") == pytest.approx([16.8e6, 16.8e6, 16.1e6, 16.38e6])
    assert table.column("unit_cost_per_mwh") == sorted(table.column("unit_cost_per_mwh"))


@pytest.mark.parametrize("inflation", [0, 0.05])
def test_equation_7_in_nominal_money_at_the_rate_of_equation_8(inflation):
    result = variants(CUBA, candidates=[{"model": "E-82/2000"}])
    mwh, years = 6 * 6189.41947, np.arange(1, 21)
    nominal_rate = 0.08 + inflation + 0.08 * inflation
    cost = 16.8e6 + sum(17.5 * mwh * (1 + inflation) ** years / (1 + nominal_rate) ** years)
    assert result.values["unit_cost_per_mwh"] == pytest.approx(cost / (20 * mwh))
    assert result.values["levelised_cost_per_mwh"] == pytest.approx(cost / sum(mwh / 1.08**years))


def test_six_hours_on_the_ramp_with_nothing_above_the_cut_out():
    mean_kw = gross_kwh(measured([2, 5.5, 10, 24, 26, 30]), own()) / 8760
    assert 6 * mean_kw == pytest.approx(3800)


@pytest.mark.parametrize(
    "speeds", [[3, 8, 12, 25], np.arange(3, 25.1, 0.5), [3, 3.1, 8, 11, 12, 25]]
)
def test_a_weibull_gives_the_same_however_the_curve_is_spaced(speeds):
    points = zip(speeds, np.interp(speeds, *zip(*RAMP, strict=True)), strict=True)
    assert gross_kwh(site(), own(points)) == pytest.approx(6_656_514, abs=1)


@pytest.mark.parametrize(("k", "c", "hub_m"), [(1.3, 5, 60), (3.4, 11, 120)])
def test_other_weibulls_agree_with_numerical_integration(k, c, hub_m):
    def weighted(v):
        return np.interp(v, *zip(*RAMP, strict=True)) * weibull_min.pdf(
            v, k, scale=c * (hub_m / 80) ** 0.2
        )

    expected = 8760 * quad(weighted, 3, 25, points=[8, 12])[0]
    assert gross_kwh(site(shape_k=k, scale_c_ms=c), own(hub_height_m=hub_m)) == pytest.approx(
        expected
    )


def test_thin_air_shifts_the_curve_but_not_the_cut_out():
    assert gross_kwh(measured([10, 10], density_kg_per_m3=1.0), own()) / 8760 == pytest.approx(
        1203.77, abs=0.005
    )
    turbine = validate(CurveInputs, curve()).turbine.in_air(1.0)
    assert turbine.power_at(np.array([25, 26])).tolist() == [2000, 0]


def test_a_gap_is_no_calm():
    gappy = measured([10, np.nan, 10, 10])
    assert gross_kwh(gappy, own()) / 8760 == pytest.approx(1400)
    result = analysed(gappy)
    assert result.values["coverage"] == 0.75
    assert {"wind_low_coverage", "wind_months_missing"} <= codes(result)


def test_the_cost_of_energy_in_wisdems_tutorial():
    """Its charge rate becomes the discount rate with that recovery factor over 20 years."""
    rate = brentq(lambda r: r / (1 - (1 + r) ** -20) - 0.07921664, 0.01, 0.2)
    turbine = own([(3, 0), (8, 9_915_950 / 8760), (12, 2320), (25, 2320)], 2320, 120)
    plant = farm(
        site=measured([8, 8]), turbine=turbine, count=87, cost_per_kw=1610, upkeep_per_kw_year=43.56
    )
    result = result_of(
        sold(plant | NO_LOSSES | {"wake_loss": 0.15}, prices={"discount_rate": rate})
    )
    per_kwh = result.values["market_lcoe_per_mwh"] / 1000
    assert per_kwh == pytest.approx(
        (0.07921664 * 1610 + 43.56) * 2320 / (0.85 * 9_915_950), rel=1e-9
    )
    # Those rounded inputs give 0.04709574, so the last published digit is as near as they can come.
    assert per_kwh == pytest.approx(0.0470958, abs=1e-7)


def test_the_first_estimate_is_the_methodologys_formula_in_si():
    """Its K = 0.000133 takes lb/ft³, ft² and mph, and has three digits."""
    estimate = {
        "basis": "estimate",
        "rated_kw": 2000,
        "rotor_m": 80,
        "power_coefficient": 0.4,
        "hub_height_m": 80,
    }
    imperial = (
        0.000133 * 0.4 / 2 * (1.225 / 16.01846) * (pi * (40 / 0.3048) ** 2) * (8 / 0.44704) ** 3
    )
    assert gross_kwh(measured([8, 8]), estimate) / 8760 == pytest.approx(imperial, rel=0.005)
    assert gross_kwh(measured([2.9, 20]), estimate) / 8760 == pytest.approx(1000)
    assert "0.593 or less" in refusal(sold(farm(turbine=estimate | {"power_coefficient": 0.6})))


def test_the_betz_limit_holds_for_the_catalogue_and_for_own_curves():
    assert catalogue().keys() - usable().keys() == {"E-101/3050", "S152/6330", "V164/8000"}
    assert "Choose one of" in refusal(
        sold(farm(turbine={"model": "V164/8000", "hub_height_m": 120}))
    )
    assert "Betz limit" in refusal(sold(farm(turbine=own(RAMP, 2000, 70))))
    too_straight = own([(3, 0), (12, 2000), (25, 2000)], 2000, 80)  # Each point alone is possible.
    assert "Betz limit" in refusal(sold(farm(turbine=too_straight)))
