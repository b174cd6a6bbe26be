"""What takes several requests."""

import io
from zipfile import ZipFile

import pytest
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from appraisal.models import Report
from appraisal.plugins import registry
from appraisal.profile.balance import balance_of
from appraisal.profile.overview import Overview
from tests.api_client import Api, expect, fields_in
from tests.builders import do_waiting_jobs, make_project, make_run, make_scenario


@pytest.fixture
def api(owner):
    return Api(owner)


def finished(api, kind, job):
    do_waiting_jobs()
    ended = api.get(f"{kind}/{job['id']}/")
    assert ended["status"] == "done", ended["failure"]
    return ended


def test_a_review_from_submission_to_approval(api, reviewer, example):
    project, judge = example("hidro-3"), Api(reviewer)
    address = f"projects/{project.pk}/"
    ready = api.get(f"{address}readiness/")
    assert ready["unfinished"] == []
    api.post(f"{address}submit/", 422, fingerprint="of another version")
    first = api.post(f"{address}submit/", 201, fingerprint=ready["fingerprint"])["id"]
    api.patch(address, {"name": "Otro"}, 403)
    api.post(f"{address}archive/", 422)
    assert [s["id"] for s in judge.get("submissions/", undecided=True)["results"]] == [first]

    returned = {"outcome": "observed", "reasons": "Falta una fuente"}
    judge.post(f"submissions/{first}/decision/", 422, document=returned)
    said = {"topic": "general", "text": "Cite la fuente", "withdrawn": False}
    judge.post(f"submissions/{first}/observations/", 422, document=said | {"topic": "x"})
    observation = judge.create(f"submissions/{first}/observations/", said)["id"]
    judge.create(f"submissions/{first}/decision/", returned)

    assert fields_in(api.post(f"{address}submit/", 422)) == ["replies"]
    api.put(f"observations/{observation}/reply/", {"text": "Citada"})
    second = api.post(f"{address}submit/", 201)["id"]
    (seen,) = judge.get("observations/", project=project.pk)["results"]
    assert seen["reply"]["document"] == {"text": "Citada"}
    judge.create(f"submissions/{second}/decision/", {"outcome": "approved", "reasons": "Bien"})
    assert api.get(address)["status"] == "approved"

    free = finished(judge, "portfolios", judge.post("portfolios/", 202))
    ranking = judge.get(f"portfolios/{free['id']}/ranking/")["results"]
    assert {row["submission"] for row in ranking} == {second}
    npv = api.get(f"scenarios/{ranking[0]['scenario']}/result/")["npv"]
    assert free["outcome"]["npv"] == npv


def test_sections_read_and_written_back_leave_a_profile_complete(api, example):
    address = f"projects/{example('hidro-3').pk}/"
    for key in api.get(address)["sections"]:
        section = f"{address}sections/{key}/"
        assert api.put(section, api.get(section)["document"])["problems"] == []
    assert api.get(f"{address}readiness/")["unfinished"] == []


def test_a_section_is_begun_once(api, owner):
    address = f"projects/{make_project(owner).pk}/sections/area/"
    etag = api.send("get", address)["ETag"]
    assert expect(200, api.send("put", address, {"document": {}}, etag))["problems"]
    expect(412, api.send("put", address, {"document": {}}, etag))


def test_an_ambiguous_upload_is_answered_and_kept(api):
    content = b"fecha,caudal (m3/s)\n01/02/2020,1\n01/03/2020,2\n01/04/2020,6"
    sent = api.upload("uploads/", 202, kind="flow", file=SimpleUploadedFile("río.csv", content))
    assert finished(api, "uploads", sent)["preview"]["understood"] is None
    address = f"uploads/{sent['id']}/"
    api.post(f"{address}keep/", 422, document={})
    refusal = api.post(f"{address}answers/", 422, answers={"dates": ["lunar"]})
    assert fields_in(refusal) == ["answers.dates"]
    again = api.post(f"{address}answers/", 202, answers={"dates": ["mdy"]})
    understood = finished(api, "uploads", again)["preview"]["understood"]
    assert (understood["first"], understood["mean"]) == ("2020-01-02", 3)
    series = api.create(f"uploads/{again['id']}/keep/", {"origin": "Ensayo"})
    assert series["name"] == "río"
    assert api.download(f"originals/{series['original']}/file/") == content


def test_a_project_leaves_and_comes_back_with_its_attachment(api, owner, outsider):
    project, other = make_scenario(owner).owning_project, Api(outsider)
    file = SimpleUploadedFile("mapa.txt", b"norte")
    api.upload(f"projects/{project.pk}/sections/area/attachments/", 201, file=file)
    archive = SimpleUploadedFile("a.zip", api.download(f"projects/{project.pk}/export/"))
    imported = other.upload("projects/import/", 201, file=archive)["project"]
    (attachment,) = other.get("attachments/", project=imported["id"], name="mapa.txt")["results"]
    assert other.download(f"attachments/{attachment['id']}/file/") == b"norte"
    other.upload("projects/import/", 422, file=SimpleUploadedFile("a.zip", b"no"))


def test_a_study_proposes_and_the_comparison_agrees(api, owner, doubling):
    scenario, unchanged = make_scenario(owner), make_scenario(owner)
    study = f"scenarios/{scenario.pk}/studies/doubling/"
    api.put(study, {"factor": 1.5})
    job = api.post(f"{study}analyses/", 202)
    assert api.post(f"{study}analyses/", 202)["id"] == job["id"]
    promised = finished(api, "analyses", job)["result"]["values"]["npv"]
    api.post(f"{study}adopt/", analysis=job["id"], proposal=0)
    assert api.get(f"analyses/{job['id']}/")["stale"]
    api.post(f"{study}adopt/", 409, analysis=job["id"], proposal=0)
    runs = [make_run(type(s).objects.get(pk=s.pk)) for s in (scenario, unchanged)]
    compared = api.get("comparison/", scenario=[scenario.pk, unchanged.pk])
    assert compared["results"][0]["values"]["npv"] == pytest.approx(promised, rel=1e-12)
    assert compared["best_run"] == str(max(runs, key=lambda run: run.npv).pk)
    assert len(compared["differences"]) == 1


def test_risk_studies_start_with_their_usual_settings(api, owner):
    address = f"scenarios/{make_scenario(owner).pk}/studies/"
    keys = {"sensitivity", "monte_carlo"}
    assert keys <= {study["key"] for study in api.get(address)}
    for key in keys:
        job = api.post(f"{address}{key}/analyses/", 202)
        saved = api.put(f"{address}{key}/", api.get(f"{address}{key}/")["document"])
        assert saved["latest_analysis"] == {"id": job["id"], "status": "queued", "is_current": True}


def test_saving_a_calculator_calculates_it(api):
    example = registry.example("ecuador-variable-cost")
    document = {name: part for name, part in example.items() if name not in ("format", "version")}
    entry = api.create("hydro/variable-costs/", document)
    assert finished(api, "analyses", entry["latest_analysis"])["result"]["sections"]


def test_a_report_is_asked_for_polled_and_fetched(api, owner):
    address = f"runs/{make_run(make_scenario(owner)).pk}/reports/"
    report = finished(api, "reports", api.post(address, 202, format="xlsx"))
    content = api.download(f"reports/{report['id']}/file/")
    assert "xl/workbook.xml" in ZipFile(io.BytesIO(content)).namelist()


@pytest.mark.parametrize(("scope", "status"), [("read", 403), ("write", 201)])
def test_a_token_from_the_page_keeps_to_its_scope(owner, browse, scope, status):
    token = browse(owner).post("/account/tokens/", {"scope": scope}).context["token"]
    client = Client(headers={"Authorization": f"Bearer {token}"})
    body = {"document": {"name": "El Salto", "typology": "grid_generation"}}
    expect(200, client.get("/api/v1/projects/"))
    expect(status, client.post("/api/v1/projects/", body, content_type="application/json"))
    assert token not in str(owner.auth_token_set.values().get())


def test_each_user_is_throttled_apart(api, teammate, settings):
    settings.API_REQUESTS_PER_MINUTE = 2
    cache.clear()
    *_, third = replies = [api.send("get", "runs/") for _ in range(3)]
    assert [reply.status_code for reply in replies] == [200, 200, 429]
    assert third["Retry-After"] and third.json()["errors"][0]["code"] == "throttled"
    Api(teammate).get("runs/")


def test_a_reviewer_reads_the_balance_and_what_changed_between_versions(
    api, owner, reviewer, example
):
    project, judge = example("hidro-3"), Api(reviewer)
    address, old_name = f"projects/{project.pk}/", project.name
    balance = judge.get(f"{address}sections/balance/figures/")["derived"]
    expected = balance_of(Overview(project).dossier)
    assert [table["rows"] for table in balance["tables"]] == [t.rows for t in expected.tables]
    assert judge.get(f"{address}sections/area/figures/")["derived"] is None

    first = api.post(f"{address}submit/", 201)["id"]
    assert judge.get(f"submissions/{first}/changes/") == []
    said = judge.create(f"submissions/{first}/observations/", {"topic": "general", "text": "A"})
    judge.create(f"submissions/{first}/decision/", {"outcome": "observed", "reasons": "B"})
    api.put(f"observations/{said['id']}/reply/", {"text": "C"})
    api.patch(address, {"name": "Otro"})
    second = api.post(f"{address}submit/", 201)
    (topic,) = judge.get(f"submissions/{second['id']}/changes/")
    assert [change["values"] for change in topic["changes"]] == [[old_name, "Otro"]]

    system = project.recommended.data["benefit"]["system"]
    api.patch(f"dispatch/systems/{system}/", {"cost_category": "fuel"})
    assert (second["stale"], judge.get(f"submissions/{second['id']}/")["stale"]) == (False, True)


def test_a_stale_run_says_what_changed(api, owner):
    run = make_run(make_scenario(owner))
    assert api.get(f"runs/{run.pk}/changes/") == []
    api.patch(f"scenarios/{run.scenario_id}/", {"supply": {"capacity_mw": 7}})
    (change,) = api.get(f"runs/{run.pk}/changes/")
    assert change["values"] == [f"{run.inputs['supply']['capacity_mw']:g}\xa0MW", "7\xa0MW"]


def test_what_may_be_picked_is_listed(api, owner):
    scenario = make_scenario(owner)
    address = f"projects/{scenario.owning_project.pk}/sections/conclusion/"
    assert list(api.get(address)["options"]["scenario"]) == [str(scenario.pk)]
    options = api.get(f"scenarios/{scenario.pk}/studies/sensitivity/")["options"]
    assert options and all("supply.capacity_mw" in keys for keys in options.values())


def test_a_reviewer_lists_one_institutions_projects(owner, outsider, reviewer):
    _, theirs = make_project(owner), make_project(outsider)
    found = Api(reviewer).get("projects/", institution="Alcaldía")["results"]
    assert [project["id"] for project in found] == [theirs.pk]
    assert Api(owner).get("projects/", institution="Alcaldía")["count"] == 0


def test_a_report_has_the_accounts_number_format(owner):
    owner.number_format = "comma"
    owner.save()
    Api(owner).post(f"projects/{make_project(owner).pk}/reports/", 202, format="pdf")
    assert Report.objects.get().number_format == "comma"
