"""Expected values: Metodología de Preinversión para Proyectos de Energía, tables 3 to 13."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    evaluate,
    field,
    figure,
    fill,
    load_rows,
    new_project,
    new_scenario,
    press,
    type_rows,
)

pytestmark = pytest.mark.browser

UNITS = [
    ("Eólicas", 60, 10),
    ("Geo 1", 70, 25),
    ("Hidro 1", 100, 27),
    ("Hidro 2", 50, 33),
    ("Térmica 1", 60, 150),
    ("Térmica 2", 120, 160),
    ("Térmica 3", 150, 250),
]
BLOCKS = [(393, 550), ("2 221", 480), ("2,018", 436), (1928, 361), (2200, 291)]


def test_the_published_example_typed_into_the_forms(page):
    new_project(page, "Central Hidro 3")
    press(page, "Problema, causas y efectos")
    fill(page, {"problem": "Generar electricidad cuesta mucho."})
    press(page, "Guardar")
    press(page, "Siguiente: Objetivo, medios y fines →")
    fill(page, {"objective": "Generar electricidad cuesta menos."})
    press(page, "Guardar")
    press(page, "Central Hidro 3")
    new_scenario(page, "Hidroeléctrica")
    fill(
        page,
        {
            "supply.technology": "hydro",
            "supply.capacity_mw": "30",
            "supply.plant_factor": "100 %",
            "supply.variable_cost_per_mwh": "28",
        },
    )

    press(page, "Agregar nuevo : Sistema eléctrico")
    fill(page, {"name": "SIN 2012"})
    type_rows(page, "units", ["name", "capacity_mw", "variable_cost_per_mwh"], UNITS)
    type_rows(page, "blocks", ["hours", "demand_mw"], BLOCKS)
    press(page, "Guardar")

    expect(field(page, "supply.capacity_mw")).to_have_value("30")
    type_rows(
        page,
        "costs.investments",
        ["name", "amount", "category"],
        [("Central", "54.000.000", "non_tradable")],
    )
    fill(page, {"assumptions.construction_years": "3", "assumptions.operating_years": "30"})
    evaluate(page)

    expect(page.locator("[data-figure=generation_savings_per_year]")).to_contain_text("34,024,380")
    assert figure(page, "npv") == 278_295_523  # Derived, on three equal years of investment at 8%.
    expect(page.locator(".verdict")).to_contain_text("El proyecto es socialmente rentable")
    expect(page.get_by_role("heading", name="¿Cómo se calculó?")).to_be_visible()
    # Two each of the cash flow, the generation stack and the balance.
    expect(page.locator(".chart svg")).to_have_count(6)
    run = page.url.split("/")[-2]

    press(page, "Copiar")
    press(page, "Continuar")
    fill(page, {"supply.plant_factor": "50"})
    evaluate(page)
    press(page, "Central Hidro 3")
    press(page, "Comparar los escenarios")
    expect(page.locator("[data-table=indicators]")).to_contain_text("278,295,523")
    expect(page.locator("[data-table=differences] tbody tr")).to_have_count(1)

    press(page, "primera")
    press(page, "Crear un token")
    token = page.locator("#token").inner_text()
    page.context.clear_cookies()
    fetched = page.request.get(f"/api/v1/runs/{run}/", headers={"Authorization": f"Bearer {token}"})
    assert fetched.json()["result"]["values"]["generation_savings_per_year"] == 34_024_380


def test_a_refused_form_keeps_what_was_pasted_and_typed(page):
    page.goto("/dispatch/systems/new/")
    fill(page, {"name": "Con errores", "currency": "NIO"})
    expect(page.locator("#units thead")).to_contain_text("NIO/MWh")
    load_rows(
        page, "units", pasted="Central\tCVg\tCapacidad [MW]\nEólica\t10,5\t60\nTérmica\t150\t-60"
    )
    press(page, "Guardar")
    page.locator(".summary a").click()
    expect(field(page, "units.1.capacity_mw")).to_be_focused()
    expect(field(page, "units.1.capacity_mw")).to_have_value("-60")
    expect(field(page, "units.0.variable_cost_per_mwh")).to_have_value("10.5")


def test_fields_appear_with_the_choice_that_needs_them(page):
    page.goto("/dispatch/systems/new/")
    expect(field(page, "block_count")).to_be_hidden()
    fill(page, {"demand_basis": "hourly"})
    expect(field(page, "block_count")).to_be_visible()
    expect(page.locator("#blocks")).to_be_hidden()


def test_the_api_reference_works_offline(page):
    page.goto("/api/v1/docs/")
    expect(page.locator("#swagger-ui")).to_contain_text("/api/v1/alternatives/")
