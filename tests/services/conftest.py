"""Chromium against the deployed stack, with no TLS proxy and a short lease."""

from urllib.parse import urlsplit

import pytest

from tests.browser.actions import chromium, create_administrator, log_in, watched_page
from tests.builders import PASSWORD
from tests.services.stack import running_stack


@pytest.fixture(scope="package")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def site(browser):
    with running_stack(PREINVERSION_HTTPS="false", PREINVERSION_JOB_LEASE_SECONDS="6") as stack:
        with watched_page(browser, stack.address) as page:
            link = stack.execute("web", "django-admin setup_link").stdout.strip()
            create_administrator(page, link)
        yield stack
        _assert_logs_hold_no_secrets(stack, link)


def _assert_logs_hold_no_secrets(stack, setup_link):
    """After every fault that the tests caused, since failures are what print addresses."""
    given = stack.services["web"]["environment"]
    secrets = [
        *(urlsplit(given[name]).password for name in ("DATABASE_URL", "REDIS_URL")),
        (stack.data_folder / "secret_key").read_text(),
        setup_link.split("/")[2],
        PASSWORD,
    ]
    logs = {path.name: path.read_text() for path in stack.folder.glob("*.log")}
    assert len(logs) >= len(stack.services)
    assert not [name for name, log in logs.items() if any(secret in log for secret in secrets)]


@pytest.fixture
def stack(site):
    """Whole again, whatever the last test stopped."""
    site.up()
    return site


@pytest.fixture
def page(browser, stack):
    with watched_page(browser, stack.address) as opened:
        log_in(opened)
        yield opened
