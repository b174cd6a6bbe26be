"""What the image holds: the wheel and its declared dependencies, away from the checkout."""

import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.actions import create_administrator, watched_page
from tests.server import environment, process, wait_for
from tests.services.compose import ROOT

pytestmark = pytest.mark.services


def install_wheel(folder):
    programs = folder / "venv" / "bin"

    def run(*command):
        subprocess.run(command, cwd=folder, check=True)

    run(sys.executable, "-m", "venv", programs.parent)
    pip = (programs / "pip", "--quiet")
    run(*pip, "wheel", "--no-deps", ROOT)
    [wheel] = folder.glob("*.whl")
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "constraints.txt", wheel)
    return programs


def test_the_wheel_serves_the_demo_with_styles_and_in_spanish(browser, tmp_path):
    command = [install_wheel(tmp_path) / "preinversion", "serve", "--demo", "--port", "0"]
    log = tmp_path / "serve.log"
    with process(command, environment(tmp_path / "home", PYTHONPATH=""), log) as server:
        wait_for(lambda: "Ctrl-C" in log.read_text() or server.poll() is not None)
        assert server.poll() is None, log.read_text()
        address, link = re.search(r"(http://\S+)(/setup/\S+)", log.read_text()).groups()
        with watched_page(browser, address) as page:
            refused = []
            page.on("response", lambda reply: reply.status >= 400 and refused.append(reply.url))
            create_administrator(page, link)
            page.goto("/scenarios/1/")
            expect(page.get_by_role("heading", name="¿Cómo se calculó?")).to_be_visible()
            page.locator(".chart svg").first.wait_for()
            assert page.evaluate("document.styleSheets[0].cssRules.length")
            assert not refused
