"""Appraising a 100 MW plant on an uploaded power system, in the browser."""

from playwright.sync_api import expect

from tests.browser.actions import (
    field,
    fill,
    load_rows,
    new_project,
    new_scenario,
    press,
    type_rows,
)


def upload_system(page, name, units, load, *, synthetic):
    page.goto("/dispatch/systems/new/")
    fill(page, {"name": name})
    load_rows(page, "units", file=units)
    fill(page, {"demand_basis": "hourly", "block_count": "50"})
    press(page, "Agregar nuevo : Carga horaria")
    field(page, "file").set_input_files(load)
    press(page, "Leer")
    field(page, "synthetic").set_checked(synthetic)
    press(page, "Conservar esta serie")
    expect(field(page, "load").locator(":checked")).to_contain_text(load.stem)
    press(page, "Guardar")
    expect(page.locator("h1")).to_have_text(name)


def describe_plant(page, system):
    """Leaves the scenario's form filled in, and not yet sent."""
    new_project(page, "Central de 100 MW")
    new_scenario(page, "Central nueva")
    field(page, "benefit.system").select_option(label=system)
    fill(
        page,
        {
            "supply.technology": "other",
            "supply.capacity_mw": "100",
            "supply.plant_factor": "100",
            "supply.variable_cost_per_mwh": "5",
            "assumptions.construction_years": "2",
            "assumptions.operating_years": "25",
        },
    )
    type_rows(
        page,
        "costs.investments",
        ["name", "amount", "category"],
        [("Central", 150_000_000, "non_tradable")],
    )


def start_run(page):
    press(page, "Guardar y evaluar")
    page.wait_for_url("**/runs/*/")
    return page.url.split("/")[-2]
