import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    evaluate,
    figure,
    fill,
    new_project,
    new_scenario,
    press,
    type_rows,
)

pytestmark = pytest.mark.browser


def test_a_grid_extension_from_a_new_project_to_its_balance(page):
    """The methodology's published demand; 23.8508 is derived from it."""
    new_project(page, "Red a El Naranjo", "distribution")
    new_scenario(page, "Extender la red")
    fill(page, {"supply.capacity_kw": "200", "supply.purchase_price_per_mwh": "130"})
    type_rows(
        page, "supply.lines", ["voltage_kv", "length_km", "cost_per_km"], [("24,9", 14, 14000)]
    )
    press(page, "Agregar nuevo : Comunidad")
    homes = {
        "count": "300",
        "use_kwh_per_month": "55",
        "price_per_kwh": "0,2623",
        "present_kwh_per_month": "13,58",
        "present_price_per_kwh": "1.223",
    }
    fill(
        page,
        {"name": "El Naranjo", **{f"residential.{name}": typed for name, typed in homes.items()}},
    )
    press(page, "Guardar")
    evaluate(page)
    assert figure(page, "residential_surplus_per_month") == 23.8508
    expect(page.locator("#benefit .chart svg")).to_contain_text("Aumento del consumo")
    press(page, "Red a El Naranjo")
    page.locator("[data-task=balance] a").click()
    expect(page.locator("[data-table=power_balance]")).to_be_visible()


def test_the_demo_village_shows_which_alternative_wins(page):
    press(page, "Electrificación de la comunidad Los Cedros")
    rows = page.locator("#evaluation tbody tr")
    expect(rows.filter(has_text="Mayor VANBE")).to_have_count(1)
    amounts = {
        row.inner_text(): float(row.locator(".number").inner_text().split()[0].replace(",", ""))
        for row in rows.all()
    }
    assert len(amounts) >= 2
    assert "Mayor VANBE" in max(amounts, key=amounts.get)
