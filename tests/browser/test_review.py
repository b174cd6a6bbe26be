import base64

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    evaluate,
    field,
    fill,
    log_in,
    new_project,
    new_scenario,
    press,
    type_rows,
    watched_page,
)
from tests.builders import PASSWORD

pytestmark = pytest.mark.browser

NAME = "Central de principio a fin"
ONE_PIXEL = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)


def write(page, section, values=None, tables=()):
    """Fills the given fields, and some words into every other paragraph on the form."""
    page.locator(f"[data-task={section}] a").click()
    expect(page.locator("form.editor")).to_be_visible()
    for table in tables:
        type_rows(page, *table)
    fill(page, values or {})
    for box in page.locator("form.editor textarea:visible").all():
        if not box.input_value():
            box.fill("Texto de prueba.")
    press(page, "Guardar")
    expect(page.locator("h1 .tag")).to_have_text("Completo")
    press(page, NAME)


def identify(page):
    write(page, "area")
    write(page, "stakeholders", tables=[("groups", ["name", "position"], [("Usuarios", "for")])])
    write(page, "service")
    causes = (
        "causes",
        ["statement", "level", "side"],
        [("Mucha térmica", "1", "supply"), ("Poca renovable", "2", "supply")],
    )
    write(
        page,
        "problem",
        {
            "problem": "Energía cara",
            "effects.0.statement": "Tarifa alta",
            "final_effect": "Pobreza",
        },
        [causes],
    )
    reworded = {
        "means.0.statement": "Menos térmica",
        "means.1.statement": "Más renovable",
        "ends.0.statement": "Tarifa baja",
    }
    write(page, "objectives", {"objective": "Energía barata", "final_end": "Bienestar", **reworded})


def appraise(page):
    new_scenario(page, "Eólica")
    fill(
        page,
        {
            "supply.technology": "wind",
            "supply.capacity_mw": "20",
            "supply.plant_factor": "55",
            "supply.variable_cost_per_mwh": "0",
        },
    )
    field(page, "benefit.system").select_option(label="Sistema del ejemplo del SNIP, 2012")
    type_rows(
        page,
        "costs.investments",
        ["name", "amount", "category"],
        [("Parque", "32 000 000", "tradable")],
    )
    evaluate(page)
    press(page, NAME)
    press(page, "Editar : Eólica")
    page.get_by_label("Más renovable").check()
    press(page, "Guardar")


def formulate(page):
    for section in ("demand", "supply", "balance", "size", "operation", "aspects"):
        write(page, section)
    write(page, "location", {"latitude": "11° 24' N", "longitude": "-85,8"})
    write(page, "components", {"parts.0.name": "Aerogeneradores"})
    activities = ("activities", ["name", "first_month", "months"], [("Montaje", 1, 12)])
    write(
        page,
        "schedule",
        {"first_calendar_year": "2028"},
        [activities, ("funding.funders", ["name", "kind", "share"], [("Banco", "loan", 100)])],
    )
    write(page, "framework")
    write(page, "conclusion", {"scenario": "Eólica: Base"})


def attach_map(page):
    page.locator("[data-task=location] a").click()
    field(page, "file").set_input_files(
        {"name": "mapa.png", "mimeType": "image/png", "buffer": ONE_PIXEL}
    )
    press(page, "Adjuntar")
    expect(page.locator("img.attached")).to_have_js_property("naturalWidth", 1)
    press(page, NAME)


def hand_in(page, status):
    press(page, "Comprobar y presentar")
    press(page, "Presentar a revisión")
    expect(page.locator(".meta .tag").first).to_have_text(status)


def decide(page, outcome, status):
    press(page, "Decidir")
    fill(page, {"outcome": outcome, "reasons": "Motivos."})
    press(page, "Registrar la decisión")
    expect(page.locator(".meta .tag").first).to_have_text(status)


def test_a_project_goes_from_empty_to_approved(page, browser, server):
    page.goto("/administration/users/new/")
    fill(page, {"username": "revisora", "password1": PASSWORD, "password2": PASSWORD})
    field(page, "is_reviewer").check()
    press(page, "Guardar")
    new_project(page, NAME)
    identify(page)
    appraise(page)
    formulate(page)
    attach_map(page)
    hand_in(page, "Presentado")

    with watched_page(browser, server.address) as reviewer:
        log_in(reviewer, "revisora")
        press(reviewer, "Revisión")
        press(reviewer, NAME)
        expect(reviewer.locator(".tree.problem")).to_contain_text("Poca renovable")
        press(reviewer, "Agregar una observación : Operación")
        fill(reviewer, {"text": "El factor de planta es optimista."})
        press(reviewer, "Guardar")
        decide(reviewer, "observed", "Observado")

        page.reload()
        press(page, "Responder")
        fill(page, {"text": "Se bajó al 42 %."})
        press(page, "Guardar")
        press(page, "Base")
        press(page, "Editar los datos")
        fill(page, {"supply.plant_factor": "42"})
        evaluate(page)
        press(page, NAME)
        hand_in(page, "Presentado de nuevo")

        press(reviewer, "Revisión")
        press(reviewer, NAME)
        expect(reviewer.locator("#changes tr", has_text="Factor de planta")).to_contain_text(
            "55 %42 %"
        )
        decide(reviewer, "approved", "Aprobado")


@pytest.mark.parametrize("button", ["Guardar", "Agregar una fila"])
def test_what_was_typed_survives_an_expired_login(page, button):
    new_project(page, f"Sesión vencida al {button}")
    press(page, "Involucrados")
    fill(page, {"groups.0.name": "Regantes"})
    page.context.clear_cookies(name="sessionid")
    press(page, button)
    fill(page, {"username": "primera", "password": PASSWORD})
    press(page, "Iniciar sesión")
    expect(field(page, "groups.0.name")).to_have_value("Regantes")
