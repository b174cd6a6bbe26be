"""Both installs, each with its declared dependencies alone and away from the checkout."""

import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.actions import create_administrator, watched_page
from tests.server import environment, process, wait_for
from tests.services.compose import ROOT

pytestmark = pytest.mark.services


def install(source, folder):
    programs = folder / "venv" / "bin"

    def run(*command):
        subprocess.run(command, cwd=folder, check=True)

    run(sys.executable, "-m", "venv", programs.parent)
    pip = (programs / "pip", "--quiet")
    package = f"git+{ROOT.as_uri()}"  # What is committed.
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", ROOT)
        [package] = folder.glob("*.whl")
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "constraints.txt", package)
    return programs


def assert_writes_reports(program, folder):
    def run(*words, given=None):
        options = {"env": environment(folder, PYTHONPATH=""), "cwd": folder, "input": given}
        return subprocess.run([program, *words], check=True, stdout=subprocess.PIPE, **options)

    starts = {"pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK"}
    flags = [word for kind in starts for word in (f"--{kind}", f"report.{kind}")]
    run("evaluate", "-", *flags, given=run("examples", "snip-dispatch").stdout)
    for kind, start in starts.items():
        assert (folder / f"report.{kind}").read_bytes().startswith(start)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_serves_the_demo_in_spanish_and_writes_reports(browser, tmp_path, source):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("This copy is not a git repository")
    program = install(source, tmp_path) / "preinversion"
    assert_writes_reports(program, tmp_path)
    command = [program, "serve", "--demo", "--port", "0"]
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
