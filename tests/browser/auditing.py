"""What is wrong with the page in sight, for a phone or for axe."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.crawling import family, route

PHONE = {"width": 380, "height": 800}
# Only tables of figures, read across, may scroll inside their frame.
_SCROLLING_LISTS = """() => [...document.querySelectorAll(".scroll:has(> table)")]
    .filter(frame => frame.scrollWidth > frame.clientWidth)
    .filter(frame => !frame.hasAttribute("tabindex") || frame.querySelector(".list"))
    .map(frame => frame.textContent.trim().slice(0, 60))"""
# Rules that can only find lesser faults take much of axe's time.
_SERIOUS_VIOLATIONS = """async () => {
    const lesser = axe._audit.rules.filter(rule => ["minor", "moderate"].includes(rule.impact));
    const rules = Object.fromEntries(lesser.map(rule => [rule.id, {enabled: false}]));
    return (await axe.run({rules, resultTypes: ["violations"]})).violations
        .filter(found => ["serious", "critical"].includes(found.impact))
        .map(found => [found.id, found.nodes[0].html.slice(0, 120)]);
}"""


class Audit:
    def __init__(self, page):
        self.page, self.axe, self.families, self.faults = page, Axe(), set(), []

    def __call__(self, name=None):
        page = self.page
        page.wait_for_load_state()
        expect(page.locator(".chart:visible:not(:has(svg))")).to_have_count(0)
        self.families.add(name or family(route(page.url)))
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            self.faults.append((page.url, "wider than the screen"))
        self.faults += [(page.url, "scrolls", text) for text in page.evaluate(_SCROLLING_LISTS)]
        self.faults += [(page.url, *violation) for violation in self._violations()]

    def _violations(self):
        """Sifted in the browser: axe's whole answer takes longer to fetch than to compute."""
        self.page.evaluate(self.axe.axe_script)
        return self.page.evaluate(_SERIOUS_VIOLATIONS)
