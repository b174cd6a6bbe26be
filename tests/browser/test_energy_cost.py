"""From the menu to the ceiling that Boza Valerino and Caballero (2001) publish."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import figure, fill, load_rows, open_method, press

pytestmark = pytest.mark.browser

SOURCES = """\
Fuente\tCosto instalado\tFactor de planta (%)\tO&M (%)\tPérdidas (%)\tConsumo específico\tPrecio
Diésel\t600\t60\t20\t10\t0.25\t0.9
Microcentral\t900\t50\t10\t10\t\t
"""


def test_pasted_sources_are_set_against_the_grid(page):
    open_method(page, "Costo de la energía")
    press(page, "Nueva comparación de fuentes")
    terms = {"discount_rate": "12", "term_years": "10", "grid_cost_per_kwh": "0.0695"}
    fill(page, {"name": "Zona aislada", **terms})
    load_rows(page, "plants", pasted=SOURCES)
    page.locator("[name=_action][value=finish]").last.click()
    expect(page.locator(".verdict")).to_contain_text("«Microcentral» es más barata que la red")
    assert figure(page, "power_used_ceiling_per_kw") == 3440
    assert figure(page, "ceiling_per_kw") == round(3440 * 0.9 * 0.5 / 1.1)
    expect(page.locator("[data-code=no_ceiling]")).to_contain_text("Diésel")
    expect(page.locator("#sources svg.marks").first).to_contain_text("Energía de la red")
    expect(page.locator(".menu [aria-current]")).to_have_text("Métodos")


def test_the_demo_holds_the_example_already_calculated(page):
    open_method(page, "Costo de la energía")
    press(page, "Fuentes alternativas frente a la red de Cuba")
    assert figure(page, "power_used_cost_per_kw") == 4521
