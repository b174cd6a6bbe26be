import pytest

from appraisal.accounts.setup import setup_path
from appraisal.models import User
from tests.builders import PASSWORD
from tests.pages import submit, words

FORM = "main form"
NEW_PASSWORD = {"new_password1": "otra clave larga", "new_password2": "otra clave larga"}


def log_in(client, username, password):
    return submit(client, "/login/", {"username": username, "password": password}, form=FORM)


def test_the_setup_link_works_once_and_cannot_be_guessed(db, browse):
    link, client = setup_path(), browse(None)
    assert client.get("/setup/setup.1.x/").status_code == 404
    typed = {
        "username": "first",
        "institution_name": "MEM",
        "password1": PASSWORD,
        "password2": PASSWORD,
    }
    assert "New project" in words(submit(client, link, typed, form=FORM))
    browse(None).post(link, {**typed, "username": "second"})
    assert [user.username for user in User.objects.all()] == ["first"]
    assert setup_path() is None


def test_pages_are_in_spanish_until_the_reader_switches(db, client):
    assert "Iniciar sesión" in words(client.get("/login/", headers={"Accept-Language": "en"}))
    assert "Log in" in words(
        client.post("/language/", {"language": "en", "next": "/login/"}, follow=True)
    )


def test_five_failures_lock_an_account_until_an_administrator_resets_it(
    owner, administrator, browse
):
    client = browse(None)
    for _ in range(5):
        log_in(client, "owner", "wrong")
    assert log_in(client, "owner", PASSWORD).status_code == 429
    submit(
        browse(administrator),
        f"/administration/users/{owner.pk}/password/",
        NEW_PASSWORD,
        form=FORM,
    )
    assert log_in(client, "owner", "otra clave larga").request["PATH_INFO"] == "/projects/"


def test_changing_a_password_ends_the_other_sessions(owner, browse):
    here, elsewhere = browse(owner), browse(owner)
    submit(here, "/account/password/", {"old_password": PASSWORD, **NEW_PASSWORD}, form=FORM)
    assert [client.get("/projects/").status_code for client in (here, elsewhere)] == [200, 302]


@pytest.mark.parametrize("dropped", ["is_administrator", "is_active"])
def test_the_last_administrator_cannot_step_down(administrator, browse, dropped):
    page = submit(
        browse(administrator),
        f"/administration/users/{administrator.pk}/",
        {dropped: ""},
        form=FORM,
    )
    assert "At least one administrator" in words(page)
