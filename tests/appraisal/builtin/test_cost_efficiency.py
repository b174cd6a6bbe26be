"""Derived by hand: 9.818147 is the annuity of 20 years at 8%."""

import pytest

from tests.builders import make_alternative, make_project, make_run, make_scenario
from tests.documents import line, result_of, scenario
from tests.pages import words


def option(amount, met="yes"):
    benefit = {
        "type": "cost_efficiency",
        "goal": "Light",
        "met": met,
        "quantity": 4,
        "unit": "school",
    }
    return scenario(
        benefit=benefit, investments=[line(amount=amount)], operation=[line(amount_per_year=100)]
    )


def test_costs_are_given_and_no_vanbe_is_invented():
    result = result_of(option(1000))
    assert result.values["present_costs"] == pytest.approx(1981.8147)
    assert result.values["equivalent_annual_cost"] == pytest.approx(1981.8147 / 9.818147)
    assert result.values["present_cost_per_unit"] == pytest.approx(1981.8147 / 4)
    assert not result.values.keys() & {"npv", "irr", "benefit_cost_ratio"}


def test_the_cheapest_that_meets_the_standard_wins(owner, browse):
    project = make_project(owner)
    options = {"Cheap": option(10, "no"), "Fair": option(1000), "Dear": option(2000)}
    ids = [
        make_run(
            make_scenario(owner, {**given, "name": name}, make_alternative(project, name))
        ).scenario_id
        for name, given in options.items()
    ]
    client = browse(owner)
    assert "Fair Least cost" in words(client.get(project.get_absolute_url()))
    assert "“B. Fair: Fair” meets the standard at least cost" in words(
        client.get("/compare/", {"scenario": ids})
    )
