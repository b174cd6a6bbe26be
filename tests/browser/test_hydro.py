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
)
from tests.hydro.documents import synthetic_flows
from tests.shared_data import SHARED_DATA, needs_shared_data

pytestmark = pytest.mark.browser

PLANT = {
    "supply.plant.gross_head_m": "20",
    "supply.costs.euros.price_index": "2",
    "supply.costs.euros.euro_rate": "1.1",
    "benefit.price_per_mwh": "80",
}


@needs_shared_data
def test_a_real_record_goes_from_upload_to_an_adopted_design_flow(page):
    file = SHARED_DATA / "flow/pe_ana_rimac_chosica_diario.csv"
    open_method(page, "Hidro")
    press(page, "Subir una serie de caudales")
    field(page, "file").set_input_files(file)
    press(page, "Leer")
    press(page, "Conservar esta serie")
    name = page.locator("h1").inner_text()
    open_method(page, "Hidro")
    press(page, "Nueva estación de aforo")
    fill(page, {"name": "Chosica", "series": name, "first_month": "september"})
    press(page, "Guardar")
    assert figure(page, "water_years") == 98  # September 1920 to August 2018.
    expect(page.locator("#flows .chart svg").first).to_contain_text("Año medio")

    new_project(page, "Central del Rímac")
    new_scenario(page, "De pasada", "small_hydro", "energy_price")
    fill(page, {"supply.river.gauge": "Chosica", **PLANT})
    evaluate(page)
    trial_npv = figure(page, "npv")
    press(page, "Mejor caudal de diseño")
    press(page, "Calcular")
    expect(page.locator(".verdict")).to_contain_text("El caudal de diseño recomendado es")
    expect(page.locator("#choice .chart svg").first).to_contain_text("Mayor TIRE")
    flow, npv = figure(page, "best_npv_flow_m3_per_s"), figure(page, "npv")
    assert npv > trial_npv
    page.get_by_role("button", name="Mayor VANBE").click()
    assert figure(page, "design_flow_m3_per_s") == flow
    assert figure(page, "npv") == npv


def test_pasted_measurements_carry_a_gauge_to_the_site(page):
    """On the demo's gauge, with a site that has exactly half of its flow."""
    new_project(page, "Central aguas arriba")
    new_scenario(page, "De pasada", "small_hydro", "energy_price")
    river = {
        "supply.river.gauge": "Río Las Nubes (ficticio)",
        "supply.river.transfer": "measurements",
    }
    fill(page, river | PLANT)
    flows = synthetic_flows()
    rows = (f"{day + 13}/05/2010\t{flows[day + 12] / 2}" for day in range(14))
    load_rows(page, "supply.river.measurements", pasted="\n".join(["Fecha\tCaudal", *rows]))
    evaluate(page)
    assert figure(page, "fit_r_squared") == 1
    assert figure(page, "mean_flow_m3_per_s") == round(sum(flows) / len(flows) / 2, 2)
    expect(page.locator("#supply .chart svg").last).to_contain_text("Ajuste perfecto")
