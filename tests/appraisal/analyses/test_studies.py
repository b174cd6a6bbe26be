import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.models import Analysis
from appraisal.problems import InputError
from tests.builders import do_waiting_jobs, make_scenario
from tests.documents import scenario as scenario_document
from tests.pages import soup, submit, words

pytestmark = pytest.mark.usefixtures("doubling")

ADOPT = "form[action$='adopt/']"


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


@pytest.fixture
def client(browse, owner):
    return browse(owner)


@pytest.fixture
def page(client, scenario):
    address = f"/scenarios/{scenario.pk}/studies/doubling/"
    assert soup(submit(client, address)).select("#job")
    do_waiting_jobs()
    return client.get(address)


def test_adopting_a_proposal_gives_the_result_that_the_study_promised(client, scenario, page):
    submit(client, page, {"proposal": "0"}, form=ADOPT)
    do_waiting_jobs()
    assert scenario.runs.get().inputs["supply"]["capacity_mw"] == 60
    assert scenario.runs.get().npv == pytest.approx(Analysis.objects.get().result.values["npv"])


def test_a_proposal_for_inputs_that_have_since_changed_is_not_adopted(client, scenario, page):
    submit(client, f"/scenarios/{scenario.pk}/edit/", {"supply.capacity_mw": "10"}, "save")
    refused = submit(client, page, {"proposal": "0"}, form=ADOPT)
    assert "Calculate it again first" in words(refused)
    assert soup(refused).select("[data-stale]") and not soup(refused).select(ADOPT)


def test_calculating_again_with_the_same_inputs_starts_no_second_job(client, scenario, page):
    submit(client, f"/scenarios/{scenario.pk}/studies/doubling/edit/")
    assert Analysis.objects.count() == 1


def test_a_studys_document_stands_alone(page):
    job = Analysis.objects.get()
    assert evaluate_document(job.inputs).values == job.result.values
    with pytest.raises(InputError, match="scenario: This study does not apply"):
        evaluate_document({**job.inputs, "scenario": scenario_document()})
