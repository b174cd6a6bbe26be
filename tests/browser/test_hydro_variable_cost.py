"""From a file of plants to a unit's cost in a power system."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import field, figure, fill, load_rows, press, type_rows

pytestmark = pytest.mark.browser

# Section 3.3 of Cadena Yánez (2023), under the headers of its own form.
PLANTS = """\
Nombre Central;Potencia Instalada [MW];Vol [m³];Salto neto [m];Qe[m³/s];\
Rendimiento de la turbina [pu];t [horas];Generación bruta [MWh];Generación neta [MWh];\
% De energía para Servicios auxiliares;Número de turbinas
Coca Codo Sinclair;1500;44081632,65;620;287;0,9;720;1085427;1080000;0,5;8
Alazán;6;661224,48;210;3,44;0,9;720;4341;4320;0,5;2
"""


def test_a_file_of_plants_gives_a_cost_that_a_power_system_takes(page, tmp_path):
    file = tmp_path / "centrales.csv"
    file.write_text(PLANTS)
    page.goto("/dispatch/systems/new/")  # Other tests rely on the examples' system.
    fill(page, {"name": "Red de Alazán"})
    type_rows(page, "units", ["name", "capacity_mw", "variable_cost_per_mwh"], [("Gas", 90, 80)])
    type_rows(page, "blocks", ["hours", "demand_mw"], [(8760, 60)])
    press(page, "Guardar")
    expect(page.locator("h1")).to_have_text("Red de Alazán")
    page.goto("/hydro/")
    press(page, "Nuevo cálculo de costo variable")
    fill(page, {"name": "Dos centrales", "volume_basis": "unit"})
    load_rows(page, "periods", file=file)
    page.locator("[name=_action][value=finish]").last.click()
    expect(page.locator("[data-code=volume_exceeds_charged_share]")).to_contain_text("Alazán")
    assert (figure(page, "lowest_per_mwh"), figure(page, "highest_per_mwh")) == (10.14, 16.49)
    expect(page.locator("#costs svg.marks").first).to_contain_text("Alazán")

    press(page, "Usar en un escenario o sistema eléctrico")
    target = page.locator("option", has_text="Red de Alazán").get_attribute("value")
    fill(page, {"row": "1", "target": target})
    press(page, "Continuar")
    field(page, "unit").select_option("new")
    press(page, "Continuar")
    expect(page.locator(".differences")).to_contain_text("16.487853")
    press(page, "Confirmar el cambio")
    expect(page.locator(".answer-table tr", has_text="Alazán")).to_contain_text("16.487853")
