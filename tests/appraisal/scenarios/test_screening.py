import pytest

from appraisal.plugins import registry
from appraisal.plugins.usual_ranges import USUAL_RANGES
from tests.documents import WORKS, codes, line, plant, result_of, scenario


def solar(*investments, **parts):
    """1 MW, for which the usual range is 400,000 to 3,000,000 USD."""
    supply = plant(technology="solar", plant_factor=0.2)
    return codes(result_of(scenario(supply=supply, investments=investments, **parts)))


@pytest.mark.parametrize(
    ("amount", "warned"), [(399_000, True), (400_000, False), (3e6, False), (3.01e6, True)]
)
def test_cost_per_kw(amount, warned):
    assert ("implausible_cost_per_kw" in solar(line(amount=amount))) == warned


def test_cost_per_kw_follows_a_scaled_investment():
    assert "implausible_cost_per_kw" in solar(line(amount=2e6), assumptions={"investment_scale": 2})


def test_cost_per_kw_is_without_vat_the_network_and_later_purchases():
    found = solar(
        line(amount=3e6 * 1.15, includes_vat=True),
        line(amount=1e6, year=10),
        prices={"vat_rate": 0.15},
        with_network=True,
        network=WORKS,
    )
    assert "implausible_cost_per_kw" not in found


def test_cost_per_kw_in_another_currency_needs_a_rate():
    assert "cost_per_kw_unchecked" in solar(line(amount=36e6), currency="NIO")
    rated = {"exchange_rates": [{"amount": 1, "of": "USD", "worth": 36}]}
    for amount, expected in ((36e6, set()), (1e6, {"implausible_cost_per_kw"})):
        found = solar(line(amount=amount), currency="NIO", assumptions=rated)
        assert {code for code in found if "cost_per_kw" in code} == expected


@pytest.mark.parametrize(
    ("amount", "life", "warned"), [(101, 19, True), (101, 20, False), (99, 5, False)]
)
def test_the_horizon_may_outlast_only_the_lesser_part(amount, life, warned):
    others = line(amount=100, life_years=40), line(amount=1000, is_land=True)
    assert ("horizon_past_life" in solar(line(amount=amount, life_years=life), *others)) == warned


@pytest.mark.parametrize(("amount", "warned"), [(0, True), (1, False)])
def test_a_line_of_zero_is_no_upkeep(amount, warned):
    assert ("no_operation_cost" in solar(operation=[line(amount_per_year=amount)])) == warned


def test_every_plant_has_usual_ranges():
    plants = [supply for supply in registry.supplies.values() if supply.produces_energy]
    assert {s.key for s in plants if s.technology not in USUAL_RANGES} == {"declared_plant"}
