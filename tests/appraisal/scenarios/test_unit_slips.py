import pytest

from tests.documents import NETWORK, codes, plant, result_of, scenario


def sold(price, **inputs):
    return {
        "supply": plant(),
        "benefit": {"type": "energy_price", "price_per_mwh": price, **inputs},
    }


def financed(price):
    financing = {"revenue": "energy", "price_per_mwh": price, "discount_rate": 0.1}
    financing |= {"inflation": 0, "income_tax_rate": 0, "vat": "exempt"}
    return {**sold(100), "with_financing": True, "financing": financing}


@pytest.mark.parametrize(("price", "queried"), [(0.13, True), (130, False)])
@pytest.mark.parametrize(
    "parts",
    [
        sold,
        financed,
        lambda price: {"supply": {**NETWORK, "purchase_price_per_mwh": price}},
        lambda price: sold(100, price_changes=[{"operating_year": 5, "price_per_mwh": price}]),
        lambda price: {
            **sold(price * 4000),
            "currency": "COP",
            "assumptions": {"exchange_rates": [{"amount": 1, "of": "USD", "worth": 4000}]},
        },
    ],
)
def test_a_price_per_kwh_is_queried(parts, price, queried):
    assert ("very_small_price" in codes(result_of(scenario(**parts(price))))) is queried
