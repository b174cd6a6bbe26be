import pytest
from django.test import Client

from appraisal.review import workflow
from tests.builders import PASSWORD, make_project
from tests.pages import fields, submit, words


@pytest.fixture
def project(owner):
    return make_project(owner)


@pytest.fixture
def form(project):
    return f"/projects/{project.pk}/sections/service/edit/"


def written(project):
    return project.sections.get().data


@pytest.mark.parametrize("already_begun", [False, True])
def test_two_people_saving_one_section_see_both_versions(
    browse, owner, teammate, project, form, already_begun
):
    if already_begun:
        submit(browse(owner), form, {"cost": "Antes"})
    client = browse(owner)
    opened = client.get(form)
    submit(browse(teammate), form, {"cost": "Lo suyo"})
    page = submit(client, opened, {"cost": "Lo mío"})
    assert page.status_code == 409
    assert "teammate saved this" in words(page, ".summary")
    assert words(page, ".differences tbody") == "What it costs Lo suyo Lo mío"
    assert written(project) == {"cost": "Lo suyo"}
    submit(client, page)
    assert written(project) == {"cost": "Lo mío"}


def test_a_form_posted_after_the_login_expired_is_there_after_logging_in(
    browse, owner, project, form
):
    client = browse(owner)
    opened = client.get(form)
    del client.cookies["sessionid"]
    login = submit(client, opened, {"cost": "Tres párrafos\nde trabajo"})
    login = submit(client, login, {"username": "owner", "password": "wrong"}, form="main form")
    page = submit(client, login, {"username": "owner", "password": PASSWORD}, form="main form")
    assert fields(page)["cost"] == "Tres párrafos\nde trabajo"
    assert not project.sections.exists()
    submit(client, page)
    assert written(project) == {"cost": "Tres párrafos\nde trabajo"}


@pytest.mark.parametrize(
    ("origin", "restored"), [("http://testserver", True), ("http://elsewhere.test", False)]
)
def test_an_outdated_csrf_token_saves_nothing_and_hands_back_only_our_own_form(
    owner, project, form, origin, restored
):
    client = Client(enforce_csrf_checks=True, headers={"Origin": origin})
    client.force_login(owner, backend="django.contrib.auth.backends.ModelBackend")
    page = submit(client, form, {"cost": "Texto", "csrfmiddlewaretoken": "x" * 64})
    assert page.status_code == (200 if restored else 403)
    assert fields(page).get("cost") == ("Texto" if restored else None)
    assert not project.sections.exists()


def test_what_was_typed_while_a_colleague_submitted_can_still_be_copied(
    browse, owner, teammate, example
):
    project, client = example("hidro"), browse(teammate)
    opened = client.get(f"/projects/{project.pk}/sections/service/edit/")
    workflow.submit(project, owner)
    page = submit(client, opened, {"cost": "Una hora de trabajo"})
    assert page.status_code == 403
    assert "Una hora de trabajo" in words(page, "pre")


def test_a_conflict_keeps_the_colleagues_change_to_another_field(
    browse, owner, teammate, project, form
):
    client = browse(owner)
    submit(client, form, {"cost": "Antes", "quality": "Antes"})
    opened = client.get(form)
    submit(browse(teammate), form, {"cost": "Lo suyo"})
    submit(browse(teammate), form, {"delivery": "También suyo"})
    submit(client, submit(client, opened, {"quality": "Lo mío"}))
    assert written(project) == {"cost": "Lo suyo", "delivery": "También suyo", "quality": "Lo mío"}
