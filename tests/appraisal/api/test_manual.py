"""The examples of docs/api.md, as they are printed, against a server of their own."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
import requests

from tests.builders import PASSWORD
from tests.server import environment, serve

MANUAL = Path(__file__).parents[3] / "docs" / "api.md"


def token_of_first_user(server):
    with requests.Session() as browser:

        def post(address, **form):
            form["csrfmiddlewaretoken"] = browser.cookies["csrftoken"]
            return browser.post(address, form).text

        browser.get(server.setup_link)
        passwords = {"password1": PASSWORD, "password2": PASSWORD}
        post(server.setup_link, username="ana", institution_name="Ministerio", **passwords)
        page = post(f"{server.address}/account/tokens/", scope="write")
    return re.search(r'id="token">(\w+)<', page)[1]


def test_the_examples_run(tmp_path):
    (shell,), (python,) = (
        re.findall(rf"```{language}\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
        for language in ("sh", "python")
    )
    with serve(tmp_path) as server:
        token = token_of_first_user(server)
        env = environment(tmp_path, API=f"{server.address}/api/v1", TOKEN=token)
        listed, printed = (
            subprocess.run(command, env=env, capture_output=True, text=True, timeout=300)
            for command in (["sh", "-ec", shell], [sys.executable, "-c", python])
        )
    assert listed.returncode == printed.returncode == 0, listed.stdout + printed.stderr
    assert '"count":1' in listed.stdout
    # By hand: an annuity of 25 years at 10%, less the investment.
    yearly = 10 * 0.5 * 8760 * 100
    assert float(printed.stdout) == pytest.approx(yearly * (1 - 1.1**-25) / 0.1 - 25e6, rel=1e-9)
