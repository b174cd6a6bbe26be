import pytest
from axe_playwright_python.sync_playwright import Axe

pytestmark = pytest.mark.browser

PAGES = [
    "/projects/",
    "/projects/2/",
    "/projects/2/check/",
    "/projects/2/history/",
    "/projects/2/sections/problem/edit/",
    "/projects/2/sections/schedule/edit/",
    "/submissions/3/",
    "/review/",
    "/scenarios/2/",
    "/scenarios/2/edit/",
    "/compare/?scenario=3&scenario=4",
    "/compare/",
    "/portfolio/",
    "/portfolio/stale/?prices=2",
    "/dispatch/systems/1/edit/",
    "/methods/",
    "/energy-cost/1/",
    "/energy-cost/1/edit/",
    "/data/",
    "/prices/",
    "/account/",
    "/administration/",
]


def test_pages_fit_a_phone_and_have_no_serious_violation(page):
    page.set_viewport_size({"width": 380, "height": 800})
    faults = []
    for address in PAGES:
        assert page.goto(address).ok, address
        page.wait_for_load_state("networkidle")
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append((address, "wider than the screen"))
        for violation in Axe().run(page).response["violations"]:
            if violation["impact"] in ("serious", "critical"):
                faults.append((address, violation["id"], violation["nodes"][0]["html"][:120]))
    assert not faults
