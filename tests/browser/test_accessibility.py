"""Every kind of page fits a phone, and axe finds no serious violation in it."""

import pytest
from django.template.loader import render_to_string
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
from tests.browser.auditing import PHONE, Audit
from tests.browser.crawling import crawl, family, page_routes

pytestmark = pytest.mark.browser

PLANT = {
    "supply.technology": "hydro",
    "supply.capacity_mw": "1",
    "supply.plant_factor": "50",
    "supply.variable_cost_per_mwh": "0",
    "benefit.price_per_mwh": "100",
}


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
    press(page, "Cartera")
    press(page, "Elegir los proyectos")
    expect(page.locator(".ranking")).to_be_visible()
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


def observe(page, audit):
    press(page, "Revisión")
    page.locator("tbody tr:not(:has-text('Propio')) a").first.click()
    page.get_by_role("link", name="Agregar una observación").first.click()
    fill(page, {"text": "Falta la fuente."})
    press(page, "Guardar")
    page.locator(".observation").get_by_role("link", name="Editar").last.click()
    page.wait_for_url("**/observations/**")
    audit()


def read_api_reference(page, audit):
    press(page, "API")
    page.locator(".opblock-summary-control").first.click()
    expect(page.locator(".responses-table")).to_be_visible()
    audit()


def meet_errors(page, audit):
    assert page.goto("/projects/999999/").status == 404
    audit("404")
    page.goto("/projects/new/")
    with page.expect_navigation() as sent:
        page.locator("form.editor").evaluate("form => { form._revision.remove(); form.submit() }")
    assert sent.value.status == 400
    audit("400")
    page.goto("/projects/?status=approved")
    approved = page.locator("tbody a").first.get_attribute("href")
    assert page.goto(f"{approved}edit/").status == 403
    audit("403")
    # Nothing is known that makes the server fail, so its page is put in place of another.
    page.route(
        "**/methods/",
        lambda asked: asked.fulfill(
            status=500, content_type="text/html", body=render_to_string("500.html")
        ),
        times=1,
    )
    page.goto("/methods/")
    audit("500")


def leave(page, audit):
    page.goto("/account/")
    press(page, "Crear un token")
    page.wait_for_url("**/tokens/")
    audit()
    press(page, "Cerrar sesión")
    page.wait_for_url("**/login/**")
    audit()


def test_pages_fit_a_phone_and_have_no_serious_violation(page):
    page.set_viewport_size(PHONE)
    audit = Audit(page)
    for address in crawl(page, "/projects/"):
        page.goto(address)
        audit()
    for steps in (appraise, enter_data, observe, read_api_reference, meet_errors, leave):
        steps(page, audit)
    assert not audit.faults
    assert set(map(family, page_routes())) - audit.families == {"setup"}


def test_the_page_that_creates_the_first_account(bare_server):
    assert bare_server.setup_audit.families == {"setup"}
    assert not bare_server.setup_audit.faults


def test_the_audit_can_find_a_fault(bare_page):
    bare_page.locator("main").evaluate("main => main.append(document.createElement('button'))")
    audit = Audit(bare_page)
    audit()
    assert [fault[1] for fault in audit.faults] == ["button-name"]
