import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.actions import (
    evaluate,
    field,
    figure,
    fill,
    new_project,
    new_scenario,
    open_method,
    press,
)
from tests.solar.supplies import monthly

pytestmark = pytest.mark.browser


def test_a_mini_grid_from_twelve_means_to_its_battery_balance(page):
    new_project(page, "Luz para El Jícaro", "local_generation")
    new_scenario(page, "Minirred", "solar_mini_grid", "consumer_surplus")
    typed = {
        "resource.basis": "monthly",
        **{f"resource.monthly.{name}": mean for name, mean in monthly()["monthly"].items()},
        "resource.latitude": 13.5,
        "resource.temperature_c": 23,
        "modules.unit_w": 500,
        "modules.unit_cost": 400,
        "batteries.unit_kwh": 5,
        "batteries.unit_cost": 1500,
        "regulator.cost_per_kw": 100,
        "inverter.cost_per_kw": 400,
    }
    fill(page, {f"supply.{name}": str(value) for name, value in typed.items()})
    expect(field(page, "supply.diesel.price_per_litre")).to_be_hidden()
    press(page, "Agregar nuevo : Comunidad")
    homes = {
        "count": "100",
        "use_kwh_per_month": "30",
        "price_per_kwh": "0.26",
        "present_kwh_per_month": "8",
        "present_price_per_kwh": "2",
    }
    fill(page, {"name": "El Jícaro", **{f"residential.{name}": v for name, v in homes.items()}})
    press(page, "Guardar")
    evaluate(page)
    needed_kwh = figure(page, "design_daily_kwh") * 2 / (0.8 * 0.93)
    assert 0 <= figure(page, "battery_kwh") - needed_kwh < 5
    expect(page.locator("#supply .chart svg").first).to_contain_text("De la planta y sus baterías")
    expect(page.locator("main")).to_contain_text("es sintética")
    open_method(page, "Solar")
    expect(page.locator("main")).to_contain_text("Luz para El Jícaro")


def test_a_grid_plant_on_an_uploaded_series(page, tmp_path):
    """Synthetic: about 5 kWh/m² a day on average, in every month."""
    file = tmp_path / "sol.csv"
    days = np.arange("2021-01-01", "2022-01-01", dtype="datetime64[D]")
    rows = (f"{day},{4 + n % 3}" for n, day in enumerate(days))
    file.write_text("\n".join(["fecha,GHI (kWh/m2/day)", *rows]))
    open_method(page, "Solar")
    press(page, "Subir una serie solar")
    field(page, "file").set_input_files(file)
    press(page, "Leer")
    press(page, "Conservar esta serie")
    expect(page.locator("h1")).to_have_text("sol")
    open_method(page, "Solar")
    expect(page.get_by_role("link", name="sol", exact=True)).to_be_visible()
    new_project(page, "Parque solar")
    new_scenario(page, "Planta", "photovoltaic", "energy_price")
    typed = {
        "supply.resource.basis": "series",
        "supply.resource.series": "sol",
        "supply.resource.latitude": "12",
        "supply.resource.temperature_c": "27",
        "supply.modules.capacity_kw": "5000",
        "supply.modules.cost_per_kw": "700",
        "supply.inverter.cost_per_kw": "90",
        "benefit.price_per_mwh": "80",
    }
    fill(page, typed)
    evaluate(page)
    assert figure(page, "irradiation_kwh_per_m2_day") == 5
