import pytest
from playwright.sync_api import expect

from tests.browser.actions import field, fill, press

pytestmark = pytest.mark.browser


def test_a_budget_narrows_the_portfolio_and_its_link_keeps_the_outcome(page):
    press(page, "Cartera")
    press(page, "Elegir los proyectos")
    expect(page.locator("tr.chosen").first).to_be_visible()
    press(page, "Cambiar los presupuestos")
    expect(page.locator(".budgets").first).to_be_visible()
    years = [box.get_attribute("name") for box in page.locator(".budgets input:visible").all()]
    fill(page, {years[0]: "poco"})
    press(page, "Elegir los proyectos")
    expect(page.locator(".summary")).to_contain_text("Ingrese un monto")
    fill(page, dict.fromkeys(years, "1 000"))
    press(page, "Elegir los proyectos")
    page.goto(page.get_by_label("Su enlace").input_value())
    expect(page.locator("tr.chosen")).to_have_count(0)
    expect(page.locator(".ranking")).to_contain_text("Por sí sola supera el presupuesto")
    press(page, "Cambiar los presupuestos")
    expect(field(page, years[0])).to_have_value("1,000")


def test_a_comparison_is_shared_with_its_figures(page):
    page.goto("/compare/?scenario=3&scenario=4")
    figures = page.locator("[data-table=indicators]").inner_text()
    page.goto(page.get_by_label("Estos mismos resultados").input_value())
    expect(page.locator(".meta")).to_contain_text("resultados fijos")
    expect(page.locator(".chart svg")).to_have_count(2)
    assert page.locator("[data-table=indicators]").inner_text() == figures
