import gc

import pytest
from django.test import Client
from hypothesis import settings

from appraisal.demo.loading import demo_files, described_in, load_project
from appraisal.models import Institution, User
from appraisal.plugins import registry
from tests.builders import PASSWORD
from tests.doubling import Doubling

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

pytest.register_assert_rewrite("tests.pages", "tests.browser.actions")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks the tests worth running again on PostgreSQL, and those that share one browser."""
    for item in items:
        if item.get_closest_marker("browser"):  # The longest group, so it starts first.
            item.add_marker(pytest.mark.xdist_group("browser"))
        asks = {"db", "transactional_db", "live_server"} & set(item.fixturenames)
        if asks or item.get_closest_marker("django_db"):
            item.add_marker("database")


def pytest_collection_finish():
    """The libraries and the collected tests never become garbage, so stop searching them."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture
def ministry(db):
    return Institution.objects.create(name="Ministerio")


@pytest.fixture
def make_user(ministry):
    def make(username, institution=ministry, **roles):
        user = User(username=username, institution=institution, **roles)
        user.set_password(PASSWORD)
        user.save()
        return user

    return make


@pytest.fixture
def owner(make_user):
    return make_user("owner", is_formulator=True)


@pytest.fixture
def teammate(make_user):
    return make_user("teammate", is_formulator=True)


@pytest.fixture
def outsider(make_user):
    return make_user("outsider", Institution.objects.create(name="Alcaldía"), is_formulator=True)


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer", Institution.objects.create(name="Hacienda"), is_reviewer=True)


@pytest.fixture
def administrator(make_user):
    return make_user("administrator", is_administrator=True)


@pytest.fixture
def browse():
    """A logged-in client that reads English, as the assertions do."""

    def as_user(user, language="en"):
        client = Client(headers={"Accept-Language": language})
        client.cookies["django_language"] = language
        if user:
            client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        return client

    return as_user


@pytest.fixture
def example(owner):
    """Loads a demo project by its file's name, as the owner's and before any review."""

    def load(name):
        path = next(path for path in demo_files() if name in path.stem)
        return load_project(described_in(path) | {"rounds": []}, owner)

    return load


@pytest.fixture
def doubling(monkeypatch):
    monkeypatch.setitem(registry.studies, "doubling", Doubling())


@pytest.fixture(autouse=True)
def _firm_verdicts(monkeypatch):
    """Trying every input takes over a second in an hourly run; test_checks.py does try them."""
    monkeypatch.setattr("appraisal.review.fragility.flips_within", lambda *given: [])
