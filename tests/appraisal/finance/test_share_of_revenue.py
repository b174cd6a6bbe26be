import pytest

from tests.documents import line, plant, refusal, result_of, scenario, snip_dispatch

SALES = {"type": "energy_price", "price_per_mwh": 50, "social_factor": 0.8, "losses": 0.1}


def test_it_is_charged_on_sales_at_market_prices():
    """1 MW for half the year, less 10% of losses, at 50: a tenth of it is 19,710 a year."""
    by_share, by_amount = (
        result_of(scenario(supply=plant(), benefit=SALES, operation=[line(**given)]))
        for given in ({"share_of_revenue": 0.1}, {"amount_per_year": 19_710})
    )
    assert by_share.values["npv"] == pytest.approx(by_amount.values["npv"])


def test_it_is_refused_where_nothing_is_sold():
    document = snip_dispatch()
    document["costs"]["operation"] = [line(name="Operator", share_of_revenue=0.1)]
    assert "Operator" in refusal(document)
