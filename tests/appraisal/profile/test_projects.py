import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from appraisal.analyses.models import ScenarioStudy
from appraisal.demo.loading import demo_files, load_demo
from appraisal.models import Attachment, Project, User
from appraisal.profile import attachments
from appraisal.profile.overview import Overview
from appraisal.profile.tasks import tasks_of
from appraisal.profile.typologies import TYPOLOGIES
from preinversion.installed import PLUGIN_APPS
from tests.builders import make_project
from tests.pages import soup, submit, words

PNG = b"\x89PNG\r\n\x1a\n..."


@pytest.fixture
def client(browse, owner):
    return browse(owner)


def listed(client, **query):
    return [link.text for link in soup(client.get("/projects/", query)).select("tbody a")]


def attach(client, project, name, content):
    return client.post(
        f"/projects/{project.pk}/sections/location/attach/",
        {"file": SimpleUploadedFile(name, content)},
        follow=True,
    )


def test_search_ignores_accents_and_case_and_filters_narrow_it(client, owner):
    make_project(owner, name="Línea Ñocarime", code="T-7", typology="distribution")
    make_project(owner, name="Eólica del Istmo")
    assert (
        listed(client, q="ÑOCARIME linea")
        == listed(client, q="t-7")
        == listed(client, typology="distribution")
        == ["Línea Ñocarime"]
    )
    assert listed(client, q="%") == listed(client, status="approved") == []


def test_paging_keeps_the_search(client, owner):
    for number in range(27):
        make_project(owner, name=f"Central {number}")
    following = soup(client.get("/projects/", {"q": "central"})).select_one("[rel=next]")["href"]
    assert following == "?q=central&page=2"
    assert listed(client, q="central", page=2) == ["Central 1", "Central 0"]


def test_an_archived_project_is_put_away_frozen_and_comes_back(client, owner):
    project = make_project(owner)
    client.post(f"/projects/{project.pk}/archive/", {"archived": "yes"})
    assert (listed(client), listed(client, archived="on")) == ([], [project.name])
    assert client.get(f"/projects/{project.pk}/edit/").status_code == 403
    client.post(f"/projects/{project.pk}/archive/")
    assert listed(client) == [project.name]


def test_a_copy_has_the_same_content_and_recommends_its_own_scenario(client, example, doubling):
    original = example("hidro")
    study = ScenarioStudy(scenario=original.recommended, key="doubling")
    study.store({"factor": 3}, original.created_by)
    attach(client, original, "mapa.png", PNG)
    client.post(f"/projects/{original.pk}/copy/")
    copy = Project.objects.latest("pk")
    assert Overview(copy).dossier.sections == Overview(original).dossier.sections
    assert copy.recommended.owning_project == copy
    assert copy.recommended.document == original.recommended.document
    assert copy.recommended.studies.get().document == {"factor": 3}
    assert copy.attachments.get().name == "mapa.png"


def test_the_history_says_who_changed_what(browse, owner, teammate):
    project = make_project(owner)
    submit(browse(teammate), f"/projects/{project.pk}/edit/", {"code": "X-1"})
    latest = words(browse(owner).get(f"/projects/{project.pk}/history/"), ".history li:first-child")
    assert "teammate Changed: Central El Salto" in latest
    assert "Code — X-1" in latest


def test_a_map_is_shown_but_every_attachment_is_a_download(client, owner):
    project = make_project(owner)
    attach(client, project, "mapa.png", PNG)
    page = attach(client, project, 'no "es" un mapa.png', b"<svg onload=alert(1)>")
    assert [image["alt"] for image in soup(page).select("img.attached")] == ["mapa.png"]
    for file, content_type in zip(
        Attachment.objects.all(), ["image/png", "application/octet-stream"], strict=True
    ):
        reply = client.get(f"/attachments/{file.pk}/")
        assert reply.getvalue()
        assert reply["Content-Disposition"].startswith("attachment;")
        assert (reply["Content-Type"], reply["X-Content-Type-Options"]) == (content_type, "nosniff")


def test_an_attachment_past_the_limit_is_refused(client, owner, monkeypatch):
    monkeypatch.setattr(attachments, "MAX_ATTACHMENT_BYTES", 5)
    assert "may have up to" in words(attach(client, make_project(owner), "mapa.png", PNG))
    assert not Attachment.objects.exists()


def test_a_users_words_stay_text(client, owner):
    hostile = '=1+1 <script>alert("ñ")</script> {x} %s'
    project = make_project(owner, name=hostile)
    submit(client, f"/projects/{project.pk}/sections/problem/edit/", {"problem": hostile})
    for path in ("", "check/", "history/", "sections/problem/"):
        page = client.get(f"/projects/{project.pk}/{path}")
        assert hostile in words(page)
        assert not soup(page).select("main script")


def test_the_demo_has_complete_examples_in_several_states_and_no_way_in(db):
    load_demo()
    count = Project.objects.count()
    load_demo()
    assert Project.objects.exclude(example_key="").count() == count
    assert {project.status for project in Project.objects.all()} == set(Project.Status.values)
    whole = [p for p in Project.objects.all() if not any(t.lacks for t in tasks_of(Overview(p)))]
    whole_keys = {project.example_key for project in whole}
    assert {path.stem for path in demo_files()} - whole_keys == {"biomasa"}
    assert {project.typology for project in whole} == set(TYPOLOGIES)
    with_whole = {path.parents[1].name for path in demo_files() if path.stem in whole_keys}
    assert with_whole == {app.partition(".")[0] for app in PLUGIN_APPS}
    assert not any(user.is_active or user.has_usable_password() for user in User.objects.all())
