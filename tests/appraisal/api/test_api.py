import io

import pytest
from django.core.management import call_command
from django.test import Client
from knox.models import AuthToken

from appraisal.text import Locale
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.documents import result_of, snip_dispatch


def api(user, language="en"):
    return Client(
        headers={
            "Authorization": f"Bearer {AuthToken.objects.create(user)[1]}",
            "Accept-Language": language,
        }
    )


@pytest.fixture
def scenario(owner):
    return make_scenario(owner)


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("section", ["", "dispatch/"])
def test_a_client_gets_what_the_command_line_gives(scenario, owner, language, section):
    make_run(scenario)
    reply = api(owner, language).get(f"/api/v1/{section}scenarios/{scenario.pk}/result/").json()
    assert reply["result"] == result_of(snip_dispatch()).published(Locale(language))
    assert reply["stale"] is False


def test_start_then_poll(scenario, owner):
    client, address = api(owner), f"/api/v1/scenarios/{scenario.pk}/runs/"
    first, repeated = client.post(address), client.post(address)
    assert (first.status_code, first["Location"]) == (202, repeated["Location"])
    assert client.get(first["Location"]).json()["result"] is None
    do_waiting_jobs()
    assert client.get(first["Location"]).json()["status"] == "done"


def test_an_incomplete_scenario_names_its_field(scenario, owner):
    del scenario.data["supply"]["capacity_mw"]
    scenario.save()
    reply = api(owner).post(f"/api/v1/scenarios/{scenario.pk}/runs/")
    assert reply.status_code == 422
    assert reply.json() == {
        "errors": [{"code": "missing", "field": "supply.capacity_mw", "message": "This is needed."}]
    }


def test_lists_are_restricted_like_pages(scenario, teammate, reviewer, outsider):
    make_run(scenario)
    for path in (
        "projects",
        "alternatives",
        "scenarios",
        "runs",
        "dispatch/systems",
        "dispatch/runs",
    ):
        counts = [
            api(user).get(f"/api/v1/{path}/").json()["count"]
            for user in (teammate, reviewer, outsider)
        ]
        assert counts == [1, 1, 0], path


def test_filters(scenario, owner):
    make_scenario(owner)
    client = api(owner)
    assert [
        s["id"]
        for s in client.get("/api/v1/scenarios/", {"project": scenario.owning_project.pk}).json()[
            "results"
        ]
    ] == [scenario.pk]
    assert (
        client.get("/api/v1/scenarios/", {"project": "x"}).json()["errors"][0]["field"] == "project"
    )


def test_a_revoked_token_is_refused(owner, browse):
    client = api(owner)
    browse(owner).post(f"/account/tokens/{AuthToken.objects.get().token_key}/revoke/")
    reply = client.get("/api/v1/projects/")
    assert (reply.status_code, reply.json()["errors"][0]["code"]) == (401, "authentication_failed")


def test_the_schema_is_valid_openapi(db):
    schema = io.StringIO()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=schema)
    assert "/api/v1/dispatch/systems/" in schema.getvalue()
