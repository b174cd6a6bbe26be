import pytest
from pytest import approx

from appraisal.models import Analysis, Project
from tests.builders import do_waiting_jobs, make_scenario
from tests.pages import soup, submit, words

CALCULATE = "form[action$='calculate/']"
PLANT = "costs.investments.Central Hidro 3.amount"


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


@pytest.fixture
def address(scenario):
    return f"/scenarios/{scenario.pk}/studies/sensitivity/"


def test_a_picked_row_that_is_renamed_must_be_picked_again(browse, owner, scenario, address):
    client = browse(owner)
    submit(client, address, {"across": PLANT})
    do_waiting_jobs()
    assert "In the columns: Central Hidro 3 › Amount" in words(client.get(address))
    submit(client, f"/scenarios/{scenario.pk}/edit/", {"costs.investments.0.name": "Presa"}, "save")
    assert "Choose again" in words(client.get(f"{address}edit/?check=1"))


def test_a_reviewer_calculates_a_frozen_project(browse, reviewer, scenario, address):
    Project.objects.update(status="submitted")
    client = browse(reviewer)
    submit(client, address, form=CALCULATE)
    do_waiting_jobs()
    # The methodology's worked example.
    assert Analysis.objects.get().result.values["npv"] == approx(278_295_523, abs=1)
    page = soup(client.get(address))
    assert page.select("[data-table=switching]") and not page.select(CALCULATE)
    assert client.get(f"{address}edit/").status_code == 403
