"""A whole profile, from an empty installation to its approval, with no click."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import field, log_in, watched_page
from tests.browser.keyboard import Keyboard
from tests.browser.test_review import ONE_PIXEL
from tests.builders import PASSWORD

pytestmark = pytest.mark.browser

NAME = "Red sin ratón"
SECTIONS = {
    "Área de influencia": {},
    "Involucrados": {"groups.0.name": "Vecinos", "groups.0.position": "A fa"},
    "Diagnóstico del servicio": {},
    "Problema, causas y efectos": {"problem": "Luz cara", "causes.0.side": "Desde"},
    "Objetivo, medios y fines": {
        "objective": "Luz barata",
        "means.0.statement": "Más red",
        "ends.0.statement": "Más ingreso",
        "final_end": "Bienestar",
    },
}
FORMULATION = {
    "Demanda": {},
    "Oferta sin proyecto": {},
    "Balance oferta-demanda": {},
    "Localización": {"latitude": "13.5", "longitude": "-86"},
    "Tamaño": {},
    "Componentes": {"parts.0.name": "Línea"},
    "Operación": {},
    "Aspectos legales, organizativos y ambientales": {},
    "Cronograma y financiamiento": {
        "first_calendar_year": "2028",
        "activities.0.name": "Montaje",
        "activities.0.first_month": "1",
        "activities.0.months": "12",
        "funding.funders.0.name": "Banco",
        "funding.funders.0.kind": "Pr",
        "funding.funders.0.share": "100",
    },
    "Marco lógico": {},
    "Recomendación": {"scenario": "Alt"},
}
HOMES = {
    "count": "300",
    "use_kwh_per_month": "55",
    "price_per_kwh": "0.26",
    "present_kwh_per_month": "13",
    "present_price_per_kwh": "1.2",
}
LINES = b"Voltaje,Longitud,Costo\n24.9,10,20000\n0.24,1,7000\n"


def write(keys, sections):
    """Each section leads on to the next."""
    for position, (title, values) in enumerate(sections.items()):
        keys.follow(f"Siguiente: {title} →" if position else title)
        keys.to_content()
        keys.finish(values)
        expect(keys.page.locator("h1 .tag")).to_have_text("Completo")
        if title == "Localización":
            keys.choose_file(
                "file", {"name": "m.png", "mimeType": "image/png", "buffer": ONE_PIXEL}
            )
            keys.follow("Adjuntar")
            expect(keys.page.locator("img.attached")).to_be_visible()


def load_lines(keys):
    page = keys.page
    keys.press("Pegar o subir filas")
    keys.choose_file(
        "_file.supply.lines", {"name": "l.csv", "mimeType": "text/csv", "buffer": LINES}
    )
    keys.press("Cargar las filas")
    expect(page.locator(".imported")).to_be_focused()
    keys.press("Quitar 2")
    expect(page.locator("[id='add-supply.lines']")).to_be_focused()
    keys.keys.press("Enter")
    expect(field(page, "supply.lines.1.voltage_kv")).to_be_focused()


def appraise(keys):
    keys.follow("Agregar una alternativa")
    keys.finish({"means": "on"})
    keys.follow("Agregar un escenario")
    keys.follow("Continuar")
    keys.fill({"supply.capacity_kw": "200", "supply.purchase_price_per_mwh": "130"})
    load_lines(keys)
    keys.follow("Agregar nuevo: Comunidad")
    keys.finish({f"residential.{name}": typed for name, typed in HOMES.items()})
    # The keyboard is back where it left the form.
    expect(field(keys.page, "benefit.community")).to_be_focused()
    keys.follow("Guardar y evaluar")
    expect(keys.page.locator(".verdict.worthwhile")).to_be_visible()
    keys.follow(NAME)


def add_reviewer(keys):
    keys.follow("Administración")
    keys.follow("Nuevo usuario")
    keys.fill(
        {"username": "teclas", "is_reviewer": "on", "password1": PASSWORD, "password2": PASSWORD}
    )
    keys.enter()


def test_a_profile_is_written_and_approved_by_keyboard(bare_page, browser, bare_server):
    keys = Keyboard(bare_page)
    keys.follow("Nuevo proyecto")
    keys.finish({"name": NAME, "typology": "Dis"})
    write(keys, SECTIONS)
    keys.follow(NAME)
    appraise(keys)
    write(keys, FORMULATION)
    keys.follow("Comprobar y presentar")
    keys.follow("Presentar a revisión")
    add_reviewer(keys)

    with watched_page(browser, bare_server.address) as page:
        log_in(page, "teclas")
        keys = Keyboard(page)
        for words in ("Revisión", NAME, "Decidir"):
            keys.follow(words)
        keys.finish({"outcome": "Apr"})
        expect(page.locator(".meta .tag").first).to_have_text("Aprobado")
