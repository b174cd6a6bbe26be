"""Chromium against a real `preinversion serve`, with the examples or without."""

from typing import NamedTuple

import pytest

from tests.browser.actions import chromium, create_administrator, log_in, watched_page
from tests.browser.auditing import PHONE, Audit
from tests.server import serve


class Bare(NamedTuple):
    address: str
    setup_audit: Audit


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


@pytest.fixture(scope="package")
def bare_server(browser, tmp_path_factory):
    """Without the examples, so with no register but the social prices."""
    with serve(tmp_path_factory.mktemp("bare")) as served:
        with watched_page(browser, served.address) as page:
            page.set_viewport_size(PHONE)
            page.goto(served.setup_link)
            audit = Audit(page)
            audit()  # This page is gone once the first account exists.
            create_administrator(page, served.setup_link)
        yield Bare(served.address, audit)
        assert "Traceback" not in served.log.read_text()


@pytest.fixture
def bare_page(browser, bare_server):
    with watched_page(browser, bare_server.address) as opened:
        log_in(opened)
        yield opened


@pytest.fixture
def page(browser, server):
    with watched_page(browser, server.address) as opened:
        log_in(opened)
        yield opened
