"""The stack as it comes with only the required variables set, so with HTTPS on."""

import re

import pytest

from tests.server import wait_for
from tests.services.compose import COMPOSE_FILE, ROOT, VARIABLE, MissingVariable, read_services
from tests.services.stack import required_variables, running_stack

pytestmark = pytest.mark.services

THROUGH_PROXY = {"Host": "preinversion.example", "X-Forwarded-Proto": "https"}


@pytest.fixture(scope="module")
def deployed():
    with running_stack() as stack:
        yield stack


def test_healthz_reports_the_database_and_the_queue(deployed):
    health = deployed.get("/healthz")
    assert health.status_code == 200
    assert health.json() == {"database": "ok", "queue": "ok", "jobs_waiting": 0}


def test_the_deployment_check_is_clean(deployed):
    checked = deployed.execute("web", "django-admin check --deploy --fail-level WARNING")
    assert checked.returncode == 0, checked.stderr


def test_pages_are_served_only_through_the_https_proxy(deployed):
    link = deployed.execute("web", "django-admin setup_link").stdout.strip()
    plain = deployed.get(link, Host="preinversion.example")
    assert plain.headers["Location"] == f"https://preinversion.example{link}"
    secure = deployed.get(link, **THROUGH_PROXY)
    assert "Crear e iniciar sesión" in secure.text
    assert "Secure" in secure.headers["Set-Cookie"]
    assert deployed.get(link, **THROUGH_PROXY | {"Host": "other.example"}).status_code == 400


@pytest.mark.parametrize("name", ["web", "worker", "redis", "postgres"])
def test_a_service_stops_cleanly_and_its_health_check_notices(deployed, name):
    assert deployed.is_healthy(name)
    assert deployed.stop(name) == 0
    assert not deployed.is_healthy(name)
    if part := {"redis": "queue", "postgres": "database"}.get(name):
        assert deployed.get("/healthz").json()[part] == "down"
        assert not deployed.is_healthy("web")
    deployed.up()
    wait_for(lambda: deployed.is_healthy("web") and deployed.is_healthy("worker"))


def test_the_application_shares_one_data_folder_and_waits_for_its_migrations():
    services = read_services(required_variables())
    for name in ("web", "worker", "sweeper"):
        service = services[name]
        assert service["volumes"] == [f"data:{service['environment']['PREINVERSION_HOME']}"]
        assert service["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}


@pytest.mark.parametrize("name", required_variables())
def test_a_required_variable_has_no_default(name):
    assert f"\n{name}=\n" in (ROOT / ".env.example").read_text()
    with pytest.raises(MissingVariable, match=name):
        read_services(required_variables() | {name: ""})


def test_every_variable_is_documented():
    composed = {found["name"] for found in VARIABLE.finditer(COMPOSE_FILE.read_text())} - {None}
    assert composed == set(re.findall(r"(\w+)=", (ROOT / ".env.example").read_text()))
    read = re.findall(r'env\.\w+\(\s*"(\w+)"', (ROOT / "preinversion" / "settings.py").read_text())
    manual = (ROOT / "docs" / "operations.md").read_text()
    assert not [name for name in {*composed, *read} if f"`{name}`" not in manual]
