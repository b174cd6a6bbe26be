import pytest
from playwright.sync_api import expect

from tests.browser.actions import evaluate, field, figure, fill, new_project, new_scenario, press

pytestmark = pytest.mark.browser

PLANT = {
    "supply.river.gauge": "Río Las Nubes (ficticio)",
    "supply.plant.gross_head_m": "20",
    "supply.costs.euros.price_index": "2",
    "supply.costs.euros.euro_rate": "1.1",
    "benefit.price_per_mwh": "110",
}
PROPOSED = "Estos rangos son solo propuestas"


def test_one_click_gives_a_result_whose_ranges_are_proposals_until_confirmed(page):
    new_project(page, "Central con riesgo")
    new_scenario(page, "De pasada", "small_hydro", "energy_price")
    fill(page, PLANT)
    evaluate(page)
    npv = figure(page, "npv")
    press(page, "Riesgo (Monte Carlo)")
    expect(field(page, "ranges.0.proposed")).to_be_checked()
    expect(field(page, "resample_years")).to_be_checked()
    press(page, "Calcular")
    expect(page.locator(".verdict")).to_contain_text("de 10,000 simulaciones")
    expect(page.locator("main")).to_contain_text(PROPOSED)
    expect(page.locator("#drivers .chart svg").first).to_contain_text("Años húmedos o secos")
    assert figure(page, "base_npv") == npv
    assert figure(page, "npv_p10") < figure(page, "npv_p50") < figure(page, "npv_p90")

    press(page, "Cambiar los ajustes")
    fill(page, {"ranges.0.low_change": "-45", "draws": "500"})
    for mark in page.locator("[name$='.proposed']").all()[1:]:
        mark.uncheck()
    press(page, "Calcular")
    expect(page.locator(".verdict")).to_contain_text("de 500 simulaciones")
    expect(page.locator("main")).not_to_contain_text(PROPOSED)
    press(page, "Cambiar los ajustes")
    expect(field(page, "ranges.0.proposed")).not_to_be_checked()
