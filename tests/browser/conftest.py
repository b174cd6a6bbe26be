"""Chromium against a real `preinversion serve --demo`."""

import pytest

from tests.browser.actions import chromium, create_administrator, log_in, watched_page
from tests.server import serve


@pytest.fixture(scope="package")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("home"), "--demo") as served:
        with watched_page(browser, served.address) as page:
            create_administrator(page, served.setup_link)
        yield served
        assert "Traceback" not in served.log.read_text()


@pytest.fixture
def page(browser, server):
    with watched_page(browser, server.address) as opened:
        log_in(opened)
        yield opened
