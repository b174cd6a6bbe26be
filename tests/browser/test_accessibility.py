"""Every kind of page fits a phone, and axe finds no serious violation in it."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import (
    evaluate,
    field,
    fill,
    load_rows,
    new_project,
    new_scenario,
    press,
    type_rows,
)
from tests.browser.crawling import crawl, family, page_routes, route

pytestmark = pytest.mark.browser

# One works only before the first account exists; the other is the form of "observe" again.
NOT_VISITED = {"setup", "observation-edit"}
PLANT = {
    "supply.technology": "hydro",
    "supply.capacity_mw": "1",
    "supply.plant_factor": "50",
    "supply.variable_cost_per_mwh": "0",
    "benefit.price_per_mwh": "100",
}


class Audit:
    def __init__(self, page):
        self.page, self.axe, self.families, self.faults = page, Axe(), set(), []

    def __call__(self):
        page = self.page
        page.wait_for_load_state()
        expect(page.locator(".chart:visible:not(:has(svg))")).to_have_count(0)
        self.families.add(family(route(page.url)))
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            self.faults.append((page.url, "wider than the screen"))
        self.faults += [(page.url, *violation) for violation in self._violations()]

    def _violations(self):
        """Sifted in the browser: axe's whole answer takes longer to fetch than to compute."""
        self.page.evaluate(self.axe.axe_script)
        return self.page.evaluate(
            """async () => (await axe.run({resultTypes: ["violations"]})).violations
                .filter(found => ["serious", "critical"].includes(found.impact))
                .map(found => [found.id, found.nodes[0].html.slice(0, 120)])"""
        )


def appraise(page, audit):
    new_project(page, "Central accesible")
    new_scenario(page, "La obra", "declared_plant", "energy_price")
    press(page, "Guardar y evaluar")
    expect(page.locator(".summary")).to_be_visible()
    audit()
    form = page.url
    page.goto(form.partition("edit/")[0])
    audit()
    page.goto(form)
    fill(page, PLANT)
    columns = ["name", "amount", "category"]
    type_rows(page, "costs.investments", columns, [("Obra", 3_000_000, "tradable")])
    evaluate(page)
    result = page.url
    for study in ("Sensibilidad", "Riesgo (Monte Carlo)"):
        press(page, study)
        page.wait_for_url("**/studies/**")
        audit()
        press(page, "Calcular")
        expect(page.locator(".verdict")).to_be_visible()
        audit()
        page.goto(result)
    press(page, "Word")
    expect(page.get_by_role("link", name="Descargar", exact=True)).to_be_visible()
    audit()
    page.goto(f"/portfolio/reevaluated/?run={result.split('/')[-2]}")
    audit()


def register(page, audit, address, values, table, pasted):
    page.goto(address)
    fill(page, values)
    load_rows(page, table, pasted=pasted)
    audit()
    press(page, "Guardar")
    expect(page.locator("h1")).to_have_text(values["name"])
    audit()


def enter_data(page, audit):
    log = {"name": "Cortes", "first_year": "2024", "last_year": "2024", "justification": "Único."}
    outages = "Fecha\tDuración\n13/03/2024 14:30\t0.5"
    register(page, audit, "/reliability/outage-logs/new/", log, "outages", outages)
    curve = {"name": "Rampa accesible", "rated_kw": "2000", "rotor_m": "100"}
    points = "Velocidad\tPotencia\n3\t0\n6\t350\n9\t1200\n12\t2000\n25\t2000"
    register(page, audit, "/wind/curves/new/", curve, "points", points)
    page.goto("/data/upload/solar/")
    rows = "".join(f"2021-01-{day:02},5.{day}\n" for day in range(1, 32))
    content = f"fecha,GHI (kWh/m2/day)\n{rows}".encode()
    field(page, "file").set_input_files(
        {"name": "enero.csv", "mimeType": "text/csv", "buffer": content}
    )
    press(page, "Leer")
    expect(page.get_by_role("button", name="Conservar esta serie")).to_be_visible()
    audit()


def leave(page, audit):
    page.goto("/account/")
    press(page, "Crear un token")
    page.wait_for_url("**/tokens/")
    audit()
    press(page, "Cerrar sesión")
    page.wait_for_url("**/login/**")
    audit()


def test_pages_fit_a_phone_and_have_no_serious_violation(page):
    page.set_viewport_size({"width": 380, "height": 800})
    audit = Audit(page)
    for address in crawl(page, "/projects/"):
        page.goto(address)
        audit()
    for steps in (appraise, enter_data, leave):
        steps(page, audit)
    assert not audit.faults
    assert set(map(family, page_routes())) - audit.families == NOT_VISITED
