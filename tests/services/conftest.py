"""Chromium against the deployed stack, with no TLS proxy and a short lease."""

import pytest

from tests.browser.actions import chromium, create_administrator, log_in, watched_page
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
