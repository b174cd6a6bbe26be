import pytest

from tests.builders import make_alternative, make_project, make_run, make_scenario
from tests.documents import line, scenario
from tests.pages import soup, words


@pytest.fixture
def compare(owner, reviewer, browse):
    def page(first, second, currency="USD"):
        other = make_alternative(make_project(owner, currency=currency), "Solar")
        runs = [
            make_run(make_scenario(owner, first)),
            make_run(make_scenario(owner, second, other)),
        ]
        return browse(reviewer).get("/compare/", {"scenario": [run.scenario_id for run in runs]})

    return page


def test_a_reviewer_sees_the_winner_and_only_what_differs(compare):
    page = compare(
        scenario(investments=[line(amount=900)]), scenario(investments=[line(amount=500)])
    )
    assert "“B. Solar: Test” has the highest VANBE" in words(page)
    assert "VANBE 82 USD 482 USD" in words(page)  # Derived: 100 × 9.818 less each investment.
    assert (
        words(page, "[data-table=differences] tbody")
        == "Costs › Investment › row 1 › Amount 900 USD 500 USD"
    )
    assert "Draft" in words(page, "[data-table=indicators] thead")


def test_no_winner_is_named_across_currencies(compare):
    page = compare(scenario(), scenario(assumptions={"discount_rate": 0.1}), "NIO")
    assert not soup(page).select(".verdict")
    assert {"currencies_differ", "rates_differ"} <= {
        item["data-code"] for item in soup(page).select("[data-code]")
    }


def test_a_scenario_without_a_result_is_named(owner, browse):
    chosen = [make_run(make_scenario(owner)).scenario_id, make_scenario(owner, scenario()).pk]
    assert "“Test” has no result yet" in words(browse(owner).get("/compare/", {"scenario": chosen}))


def test_no_winner_is_named_across_discount_rates(compare):
    assert not soup(compare(scenario(), scenario(assumptions={"discount_rate": 0.03}))).select(
        ".verdict"
    )
