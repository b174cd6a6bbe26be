"""Expected values are worked by hand from the equations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.analyses.documents import evaluate_document
from appraisal.problems import InputError
from tests.documents import codes
from tests.hydro.variable_cost.documents import calculation, column

FEES = [
    {"valid_from": "2024-07-01", "fee_per_m3": 0.01, "charged_share": 0.06, "source": "Nuevo"},
    {"valid_from": "2020-01-01", "fee_per_m3": 0.005, "charged_share": 0.06, "source": "Viejo"},
]


def band(from_mw, cost=5, valid_from="2024-01-01"):
    return {"valid_from": valid_from, "from_mw": from_mw, "cost_per_mwh": cost, "source": "Propio"}


def test_the_regulators_method():
    result = evaluate_document(calculation({"net_head_m": None}, method="regulator"))
    assert result.values["variable_cost_per_mwh"] == pytest.approx(1.386935, abs=5e-7)
    assert (result.values["water_per_mwh"], result.values["consumables_per_mwh"]) == pytest.approx(
        (0.98, 0.4)
    )
    assert result.table("methods").rows[0][1:] == [None, pytest.approx(1.38 / 0.995), 2]
    assert not result.warnings


@given(st.integers(0, 10**9), st.integers(0, 10**7), st.floats(1, 1e6), st.floats(0.8, 1))
def test_the_regulators_cost_recovers_what_was_spent_from_net_generation(
    volume, spent, gross, kept
):
    row = {
        "volume_m3": volume,
        "consumables_cost": spent,
        "gross_mwh": gross,
        "net_mwh": gross * kept,
    }
    [total] = column(calculation(row, method="regulator"), "total_per_mwh")
    assert total * gross * kept == pytest.approx(0.0049 * volume + spent)


@pytest.mark.parametrize(
    ("mw", "cost"),
    [(49.99, 14.90795073), (50, 10.03965091), (99.99, 10.03965091), (100, 8.445884009)],
)
def test_a_band_starts_at_its_own_capacity(mw, cost):
    assert column(calculation({"capacity_mw": mw}), "upkeep_per_mwh") == [cost]


def test_a_period_takes_the_parameters_of_its_first_day():
    starts = [{"start": start} for start in ("2024-06-30", "2024-07-01", None)]
    result = evaluate_document(calculation(*starts, method="regulator", water_fees=FEES))
    assert result.table("periods").column("water_per_mwh") == pytest.approx([1, 2, 2])
    assert result.table("parameters").column("source")[:2] == ["Viejo", "Nuevo"]
    assert not result.warnings


def test_bands_of_a_newer_date_replace_the_whole_older_set():
    bands = [band(0, 9, "2023-01-01"), band(10, 7, "2023-01-01"), band(0, 5)]
    document = calculation({"start": "2023-06-01"}, {"start": "2024-06-01"}, upkeep_bands=bands)
    assert column(document, "upkeep_per_mwh") == [7, 5]
    assert not evaluate_document(document).warnings


def test_a_plants_periods_are_weighted_by_generation():
    rows = [
        {"start": "2024-01-01", "gross_mwh": 10_000, "net_mwh": 10_000},
        {"start": "2025-01-01", "gross_mwh": 59_000, "net_mwh": 59_000, "name": "el salto"},
    ]
    result = evaluate_document(calculation(*rows, method="regulator"))
    assert result.table("plants").column("total_per_mwh") == pytest.approx(
        [2]
    )  # 138,000 in 69 GWh.
    assert result.values["variable_cost_per_mwh"] == pytest.approx(2)
    bars, points = result.section("costs").charts
    assert sum(marks.y[0] for marks in bars.marks) == pytest.approx(2)
    assert (points.marks[0].x, points.marks[0].y) == ([17], pytest.approx([2]))


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ({"capacity_mw": 25}, "power_contradicts_head_and_flow"),
        ({"volume_m3": 3.8e7}, "volume_exceeds_charged_share"),
        ({"gross_mwh": 200_000, "net_mwh": 199_000}, "generation_at_full_power"),
        ({"volume_m3": 10}, "volume_too_small"),
        ({"net_mwh": 45_000}, "own_use_contradicts_generation"),
        ({"start": "2019-01-01"}, "parameter_not_yet_in_force"),
    ],
)
def test_each_slip_has_its_own_warning(row, code):
    assert codes(evaluate_document(calculation(row))) == {code, "upkeep_includes_fixed_costs"}


@pytest.mark.parametrize(
    ("document", "path"),
    [
        (calculation(periods=[]), ("periods",)),
        (calculation({"net_mwh": 50_001}), ("periods", 0, "net_mwh")),
        (calculation({"net_head_m": None}), ("periods", 0, "net_head_m")),
        (
            calculation({"consumables_cost": None}, method="regulator"),
            ("periods", 0, "consumables_cost"),
        ),
        (calculation(volume_basis="unit"), ("periods", 0, "units")),
        (calculation({}, {}), ("periods", 1, "start")),
        (calculation(currency="NIO"), ("water_fees",)),
        (calculation(upkeep_bands=[band(10)]), ("upkeep_bands",)),
        (calculation(water_fees=FEES[:1] * 2), ("water_fees", 1, "valid_from")),
    ],
)
def test_bad_input_is_refused_at_its_field(document, path):
    with pytest.raises(InputError) as refused:
        evaluate_document(document)
    assert refused.value.problems[0].path == path
