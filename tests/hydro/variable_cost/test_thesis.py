"""Against Cadena Yánez (2023): tables 3.1 to 3.6, and how tables 2.2 to 2.4 were made."""

from statistics import fmean

import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.text import Locale
from hydro.variable_cost.parameters import PUBLISHED
from tests.hydro.variable_cost.documents import column, ecuador

PLANTS = ["Coca Codo Sinclair", "Molino", "Pucará", "Manduriacu", "Alazán"]
WATER = [1.527658, 2.015417, 0.100261, 5.113456, 1.411085]

# Table 2.3: MW, and variable O&M in USD/MWh.
UTILITIES = {
    12: 16.19504, 13.89: 16.93363, 14.3: 13.21272, 14.4: 11.33338, 17.1: 16.86498, 32.4: 10.1664,
    35: 11.14594, 41.1: 7.867193, 43.6: 11.86586, 50.52: 14.28128, 62.67: 10.17085, 64.8: 6.181096,
    66.38: 10.89648, 90.6: 7.781758, 100.64: 5.730509, 108.6: 5.912662, 196: 12.58204,
    315.9: 11.33569, 396: 6.916738, 629.84: 5.899218, 678.33: 11.32195, 697.14: 7.40084,
    901.1: 8.913306,
}  # fmt: skip


def warning(code, document=None):
    found = {notice.code: notice for notice in evaluate_document(document or ecuador()).warnings}
    return found[code].message.render(Locale("en")).replace("\u00a0", " ")


def named_in(code):
    return [plant for plant in PLANTS if plant in warning(code)]


@pytest.mark.parametrize(
    ("key", "published", "tolerance"),
    [
        ("water_per_mwh", WATER, 5e-7),
        ("upkeep_per_mwh", [8.445884009] * 2 + [10.03965091] * 2 + [14.90795073], 0),
        (
            "auxiliaries_per_mwh",
            [0.1688442, 0.16884403, 0.168843836, 0.16884359, 0.168816667],
            5e-8,
        ),
        ("total_per_mwh", [10.142386, 10.630145, 10.308756, 15.321951, 16.487853], 5e-7),
    ],
)
def test_the_five_plants_reproduce(key, published, tolerance):
    assert column(ecuador(), key) == pytest.approx(published, abs=tolerance, rel=0)


def test_the_spread_is_that_of_a_sample():
    mean, median, lowest, highest, deviation, variance = column(
        ecuador(), "total_per_mwh", "statistics"
    )
    assert (mean, median, lowest, highest) == pytest.approx(
        (12.578218, 10.630145, 10.142386, 16.487853), abs=1e-6
    )
    assert round(deviation, 2) == 3.07
    # Table 3.6 prints 9.412, from totals cut to three decimals and 16.486 for Alazán's 16.4878.
    assert round(variance, 1) == 9.4


def test_a_volume_is_the_plants_total_unless_marked_per_unit():
    document = ecuador()
    del document["volume_basis"]
    once = [cost / units for cost, units in zip(WATER, (8, 5, 2, 2, 2), strict=True)]
    assert column(document, "water_per_mwh") == pytest.approx(once, abs=5e-7)


def test_head_and_flow_contradict_three_plants_power():
    *large, alazan = column(ecuador(), "implied_mw", "checks")
    assert ([round(mw) for mw in large], round(alazan, 1)) == ([1571, 300, 218, 92], 6.4)
    assert named_in("power_contradicts_head_and_flow") == ["Molino", "Pucará", "Manduriacu"]


def test_every_volume_but_pucaras_exceeds_the_charged_share():
    assert round(column(ecuador(), "volume_ratio", "checks")[0], 1) == 7.9
    assert named_in("volume_exceeds_charged_share") == [p for p in PLANTS if p != "Pucará"]


def test_the_other_doubts_name_their_plants():
    assert named_in("generation_at_full_power") == PLANTS
    assert named_in("smaller_than_the_bands") == ["Alazán"]


def band_mean(low_mw, high_mw):
    return fmean(cost for mw, cost in UTILITIES.items() if low_mw <= mw < high_mw)


def test_the_bands_are_means_split_at_30_mw_though_labelled_50():
    bands = [band["cost_per_mwh"] for band in PUBLISHED["upkeep_bands"]]
    assert bands == pytest.approx(
        [band_mean(0, 30), band_mean(30, 100), band_mean(100, 1e4)], abs=5e-6
    )
    as_labelled = band_mean(0, 50), band_mean(50, 100)
    assert as_labelled == pytest.approx((12.8428, 9.8623), abs=5e-5)
    assert all(
        f"{mean:.2f} USD/MWh" in warning("upkeep_includes_fixed_costs") for mean in as_labelled
    )


@pytest.mark.parametrize(
    ("mw", "fixed"),
    [(697.14, 815308.365), (90.6, 267039.177), (14.3, 97273.5285), (12, 88376.7443)],
)
def test_the_fixed_cost_of_table_2_2_is_a_hundred_times_its_printed_formula(mw, fixed):
    assert 22_700 * mw**0.547 == pytest.approx(fixed)
    assert "22 700 × MW^0,547" in ecuador()["notes"]
