"""Each of the methodology's seven typologies, from a new project to its verdict."""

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
    open_method,
    press,
    type_rows,
)

pytestmark = pytest.mark.browser

PLANT = {
    "supply.technology": "hydro",
    "supply.capacity_mw": "1",
    "supply.plant_factor": "50",
    "supply.variable_cost_per_mwh": "0",
}
HOMES = {
    "count": "300",
    "use_kwh_per_month": "55",
    "price_per_kwh": "0,2623",
    "present_kwh_per_month": "13,58",
    "present_price_per_kwh": "1.223",
}
BLOCKS = "Horas\tDemanda\n393\t275\n2221\t240\n2018\t218\n1928\t180.5\n2200\t145.5"


def start(page, typology, supply=None, benefit=None):
    new_project(page, f"Proyecto {typology}", typology)
    new_scenario(page, "La obra", supply, benefit)


def verdict(page, amount):
    type_rows(
        page, "costs.investments", ["name", "amount", "category"], [("Obra", amount, "tradable")]
    )
    evaluate(page)
    return page.locator(".verdict").get_attribute("class").split()


def describe_community(page, name):
    press(page, "Agregar nuevo : Comunidad")
    fill(page, {"name": name, **{f"residential.{key}": typed for key, typed in HOMES.items()}})
    press(page, "Guardar")


def describe_flow(page):
    load_rows(page, "benefit.demand.blocks", pasted=BLOCKS)
    fill(
        page,
        {
            "supply.capacity_kw": "300000",
            "benefit.demand.growth": "0",
            "benefit.lost_load.basis": "single",
            "benefit.lost_load.value_per_mwh": "1000",
        },
    )


def test_grid_generation(page):
    start(page, "grid_generation", "declared_plant", "energy_price")
    fill(page, {**PLANT, "benefit.price_per_mwh": "100"})
    assert "not_worthwhile" in verdict(page, 50_000_000)


def test_local_generation(page):
    start(page, "local_generation", "declared_plant")
    fill(page, PLANT)
    describe_community(page, "Aislada")
    assert "worthwhile" in verdict(page, 300_000)


@pytest.mark.parametrize("typology", ["transmission_coverage", "distribution"])
def test_bringing_the_grid_to_a_community(page, typology):
    start(page, typology)
    fill(page, {"supply.capacity_kw": "200", "supply.purchase_price_per_mwh": "130"})
    describe_community(page, typology)
    assert "worthwhile" in verdict(page, 200_000)


def test_transmission_assurance(page):
    """The methodology's blocks, and a log of ten half-hour outages in one year."""
    open_method(page, "Transmisión")
    press(page, "Nuevo registro de salidas")
    fill(
        page,
        {
            "name": "Salidas",
            "first_year": "2024",
            "last_year": "2024",
            "justification": "Es el único año.",
        },
    )
    load_rows(
        page,
        "outages",
        pasted="Fecha\tDuración\n"
        + "\n".join(f"{day}/03/2024 14:30\t0.5" for day in range(13, 23)),
    )
    press(page, "Guardar")
    expect(page.locator("[data-figure='events_per_year']")).to_contain_text("10.00")
    start(page, "transmission_assurance")
    describe_flow(page)
    type_rows(page, "benefit.contingencies", ["name", "remaining_mw"], [("La línea", 0)])
    field(page, "benefit.contingencies.0.log").select_option(label="Salidas")
    assert "worthwhile" in verdict(page, 5_000_000)
    assert figure(page, "not_served_without_mwh") == 998.37


def test_transmission_capacity(page):
    start(page, "transmission_capacity")
    describe_flow(page)
    fill(page, {"benefit.limit_mw": "270"})
    assert "worthwhile" in verdict(page, 5_000_000)
    assert figure(page, "rationing_avoided_mwh") == 5 * 393 * 20


def test_transmission_quality(page):
    start(page, "transmission_quality")
    fill(page, {"benefit.needed_mvar": "15", "benefit.installed_mvar": "0"})
    type_rows(page, "benefit.nodes", ["name", "without_pu", "with_pu"], [("Norte", "0.92", "0.97")])
    assert "meets_standard" in verdict(page, 780_000)
    expect(page.locator("[data-figure='npv']")).to_have_count(0)
