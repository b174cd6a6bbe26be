import pytest

from tests.documents import codes, result_of
from tests.reliability.documents import example


def test_costs_are_given_and_no_vanbe_is_invented():
    """780,000 now and 2% of it for 20 years at 8%, whose annuity factor is 9.818147."""
    values = result_of(example("voltage-quality")).values
    present = 780_000 * (1 + 0.02 * 9.818147)
    assert values["equivalent_annual_cost"] == pytest.approx(present / 9.818147)
    assert values["present_cost_per_unit"] == pytest.approx(present / 15)
    assert not {"npv", "irr"} & values.keys()


@pytest.mark.parametrize(
    ("voltage", "in_contingency", "meets"),
    [(0.95, False, True), (0.949, False, False), (1.051, False, False), (0.91, True, True)],
)
def test_the_band_decides_the_verdict(voltage, in_contingency, meets):
    node = {"name": "A", "without_pu": 0.8, "with_pu": voltage, "in_contingency": in_contingency}
    verdict = result_of(example("voltage-quality", nodes=[node])).verdict
    assert verdict.code == ("meets_standard" if meets else "fails_standard")


def test_reactors_for_low_voltages_are_queried():
    assert "reactive_sign" in codes(result_of(example("voltage-quality", needed_mvar=-15)))
    assert "reactive_sign" not in codes(result_of(example("voltage-quality")))
