"""Results that a price set leaves out of date. Their figures are derived by hand."""

import pytest

from appraisal.models import PriceSet, Run
from tests.api_client import Api, fields_in
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.documents import line, scenario

AGAIN = "stale-results/reevaluate/"


def evaluated(user, **investment):
    document = scenario(
        investments=[line(amount=900, **investment)],
        prices={"vat_rate": 0.15},
        assumptions={"construction_years": 1, "operating_years": 20},
    )
    return make_run(make_scenario(user, document))


def change_rate(user, rate):
    prices = PriceSet.objects.get(name="Neutral")
    prices.store(prices.document | {"discount_rate": rate}, user)


def test_a_changed_set_is_listed_and_evaluated_again_once(owner, teammate, reviewer, outsider):
    before, api = evaluated(owner), Api(teammate)
    assert api.get("stale-results/")["results"] == []
    change_rate(owner, 0.12)
    (row,) = api.get("stale-results/")["results"]
    assert (row["scenario"], row["run"]["id"]) == (before.scenario_id, str(before.pk))
    assert row["changes"] == [{"label": "Social discount rate", "values": ["8\xa0%", "12\xa0%"]}]
    assert (row["state"], row["may_change"], row["has_other_changes"]) == ("stale", True, False)
    assert not Api(reviewer).get("stale-results/")["results"][0]["may_change"]
    assert Api(outsider).get("stale-results/")["count"] == 0

    (first,), (second,) = (
        api.post(AGAIN, 202, scenarios=[row["scenario"]] * 2)["started"] for _ in range(2)
    )
    assert first == second and first["before"]["id"] == str(before.pk)
    do_waiting_jobs()
    npv = api.get(f"runs/{first['run']['id']}/")["npv"]
    assert npv == pytest.approx(100 * (1 - 1.12**-20) / 0.12 - 900, rel=1e-12)
    assert api.get("stale-results/")["count"] == 0


def test_a_new_set_is_adopted_only_where_it_can_be(owner):
    plain, taxed = (evaluated(owner, includes_vat=vat).scenario for vat in (False, True))
    new = PriceSet.from_input({"name": "2030", "discount_rate": 0.12, "source": "Test"}, owner)
    api = Api(owner)
    listed = api.get("stale-results/", prices=new.pk, page_size=1)
    assert (listed["count"], len(listed["results"])) == (2, 1)
    done = api.post(AGAIN, 202, prices=new.pk, scenarios=[taxed.pk, plain.pk])
    assert [each["run"]["scenario"] for each in done["started"]] == [plain.pk]
    (left,) = done["left"]
    assert left["scenario"] == taxed.pk and "no VAT rate" in left["reasons"][0]["message"]
    assert api.get(f"scenarios/{plain.pk}/")["document"]["prices"] == new.pk
    assert api.get(f"scenarios/{taxed.pk}/")["document"] == taxed.document


def test_only_who_may_change_a_scenario_evaluates_it(owner, reviewer, outsider):
    theirs, own = evaluated(owner).scenario_id, evaluated(outsider).scenario_id
    change_rate(owner, 0.12)
    (left,) = Api(reviewer).post(AGAIN, 202, scenarios=[theirs])["left"]
    assert "You may not change it" in left["reasons"][0]["message"]
    Api(outsider).post(AGAIN, 404, scenarios=[own, theirs])
    Api(owner, read_only=True).post(AGAIN, 403, scenarios=[theirs])
    Api(owner).post(AGAIN, 404, scenarios=[theirs], prices=999)
    assert fields_in(Api(owner).post(AGAIN, 400, scenarios=[])) == ["scenarios"]
    assert fields_in(Api(owner).post(AGAIN, 400, scenarios=[theirs], price=1)) == ["price"]
    assert Run.objects.count() == 2


def test_a_price_set_in_the_address_is_not_ignored(owner):
    refused = Api(owner).post(f"{AGAIN}?prices=1", 422, scenarios=[evaluated(owner).scenario_id])
    assert fields_in(refused) == ["prices"]
