"""Each of the methodology's seven typologies, from an empty installation to its verdict.

The browser itself counts the fields: every control that is typed in, chosen or ticked, on any form,
from the project's name on. The methods are those that the page has already chosen.
"""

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

MOST_FIELDS = 15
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
MINI_GRID = {
    "resource.daily_kwh": "4.3",
    "resource.latitude": "13.5",
    "modules.unit_w": "550",
    "modules.unit_cost": "440",
    "batteries.unit_kwh": "5",
    "batteries.unit_cost": "1000",
    "regulator.cost_per_kw": "120",
    "inverter.cost_per_kw": "450",
}
FLOW = {
    "supply.capacity_kw": "300000",
    "benefit.demand.peak_mw": "275",
    "benefit.demand.load_factor": "73",
    "benefit.demand.growth": "0",
    "benefit.lost_load.value_per_mwh": "1000",
}
BLOCKS = "Horas\tDemanda\n393\t275\n2221\t240\n2018\t218\n1928\t180.5\n2200\t145.5"


class Newcomer:
    def __init__(self, page):
        self.page, self.touched = page, set()
        page.expose_binding("touched", lambda _, *control: self.touched.add(control))
        page.add_init_script(
            """addEventListener("input", ({target}) => touched(
                document.querySelector("h1").textContent, target.name))"""
        )

    def start(self, typology, benefit=None):
        new_project(self.page, f"Proyecto {typology}", typology)
        new_scenario(self.page, benefit=benefit)

    def invest(self, amount):
        columns = ["name", "amount", "category"]
        type_rows(self.page, "costs.investments", columns, [("Obra", amount, "tradable")])

    def build_line(self, *cells):
        type_rows(self.page, "supply.lines", ["voltage_kv", "length_km", "cost_per_km"], [cells])

    def describe_community(self):
        press(self.page, "Agregar nuevo : Comunidad")
        fill(self.page, {f"residential.{key}": typed for key, typed in HOMES.items()})
        press(self.page, "Guardar")

    def first_verdict(self, fields):
        """No saved entry may be chosen and nothing pasted, or their fields would go uncounted."""
        evaluate(self.page)
        names = [name for _, name in self.touched]
        assert not [n for n in names if n[0] == "_" or n.endswith(("system", "community", "log"))]
        assert len(names) == fields <= MOST_FIELDS, sorted(names)
        assert "Años de operación: 20" in self.notice("assumed_defaults").inner_text()
        return self.page.locator(".verdict").get_attribute("class").split()

    def notice(self, code):
        return self.page.locator(f"[data-code={code}]")

    def give_the_blocks(self):
        expect(self.notice("demand_shape_assumed")).to_be_visible()
        press(self.page, "Editar los datos")
        fill(self.page, {"benefit.demand.basis": "blocks"})
        load_rows(self.page, "benefit.demand.blocks", pasted=BLOCKS)


@pytest.fixture
def page(bare_page):
    return bare_page


@pytest.fixture
def newcomer(page):
    return Newcomer(page)


def test_grid_generation(page, newcomer):
    newcomer.start("grid_generation")
    fill(page, PLANT)
    newcomer.invest(3_000_000)
    press(page, "Agregar nuevo : Sistema eléctrico")
    press(page, "Partir del ejemplo de la metodología")
    expect(field(page, "is_example")).to_be_checked()
    press(page, "Guardar")
    assert "worthwhile" in newcomer.first_verdict(fields=9)
    expect(newcomer.notice("example_system")).to_be_visible()


def test_grid_generation_with_no_power_system(page, newcomer):
    newcomer.start("grid_generation", benefit="energy_price")
    fill(page, {**PLANT, "benefit.price_per_mwh": "100"})
    newcomer.invest(50_000_000)
    assert "not_worthwhile" in newcomer.first_verdict(fields=11)


def test_local_generation(page, newcomer):
    newcomer.start("local_generation")
    fill(page, {f"supply.{name}": typed for name, typed in MINI_GRID.items()})
    newcomer.describe_community()
    assert "worthwhile" in newcomer.first_verdict(fields=15)
    for code in ("single_solar_mean", "temperature_assumed", "community_without_network"):
        expect(newcomer.notice(code)).to_be_visible()


@pytest.mark.parametrize("typology", ["transmission_coverage", "distribution"])
def test_bringing_the_grid_to_a_community(page, newcomer, typology):
    newcomer.start(typology)
    fill(page, {"supply.capacity_kw": "200", "supply.purchase_price_per_mwh": "130"})
    newcomer.build_line(24.9, 10, 20_000)
    newcomer.describe_community()
    assert "worthwhile" in newcomer.first_verdict(fields=12)


def test_transmission_assurance(page, newcomer):
    """Then the methodology's blocks, and a log of ten half-hour outages in one year."""
    newcomer.start("transmission_assurance")
    fill(page, FLOW)
    columns = ["name", "events_per_year", "hours", "remaining_mw"]
    type_rows(page, "benefit.contingencies", columns, [("La línea", 10, 0.5, 0)])
    newcomer.build_line(230, 25, 200_000)
    assert "worthwhile" in newcomer.first_verdict(fields=14)
    assert figure(page, "not_served_without_mwh") == 1003.75  # 5 h × 275 MW × 73%.
    newcomer.give_the_blocks()
    fill(page, {"benefit.contingencies.0.events_per_year": "", "benefit.contingencies.0.hours": ""})
    press(page, "Agregar nuevo : Registro de salidas 1")
    log = {"name": "Salidas", "first_year": "2024", "last_year": "2024"}
    fill(page, {**log, "justification": "Es el único año."})
    outages = "\n".join(f"{day}/03/2024 14:30\t0.5" for day in range(13, 23))
    load_rows(page, "outages", pasted=f"Fecha\tDuración\n{outages}")
    press(page, "Guardar")
    evaluate(page)
    assert figure(page, "not_served_without_mwh") == 998.37
    expect(newcomer.notice("demand_shape_assumed")).to_have_count(0)
    open_method(page, "Transmisión")
    press(page, "Salidas")
    expect(page.locator("[data-figure='events_per_year']")).to_contain_text("10.00")


def test_transmission_capacity(page, newcomer):
    newcomer.start("transmission_capacity")
    fill(page, {**FLOW, "benefit.limit_mw": "270"})
    newcomer.build_line(230, 25, 200_000)
    assert "worthwhile" in newcomer.first_verdict(fields=11)
    expect(newcomer.notice("rationing_at_one_value")).to_be_visible()
    newcomer.give_the_blocks()
    evaluate(page)
    assert figure(page, "rationing_avoided_mwh") == 5 * 393 * 20


def test_transmission_quality(page, newcomer):
    newcomer.start("transmission_quality")
    fill(page, {"benefit.needed_mvar": "15", "benefit.installed_mvar": "0"})
    type_rows(page, "benefit.nodes", ["name", "without_pu", "with_pu"], [("Norte", "0.92", "0.97")])
    newcomer.invest(780_000)
    assert "meets_standard" in newcomer.first_verdict(fields=10)
    expect(page.locator("[data-figure='npv']")).to_have_count(0)
