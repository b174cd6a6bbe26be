import csv
from datetime import datetime, timedelta

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.actions import evaluate, field, figure, fill, new_project, new_scenario, press
from tests.shared_data import SHARED_DATA, needs_shared_data
from wind.turbines.catalogue import usable

pytestmark = pytest.mark.browser

FERGUS = SHARED_DATA / "wind" / "nrel_anemometer_loan_fergus_10min_mph.csv"
STAMP = "%m/%d/%y %H:%M"


def synthetic_twin(folder):
    """Laid out like the Fergus file: 14 months in mph, under a preamble that gives the unit."""
    random, file = np.random.default_rng(4), folder / "torre sintética.csv"
    rows = (
        f"{datetime(2001, 4, 23) + timedelta(minutes=10 * n):{STAMP}},"
        f"{18 * random.weibull(2):.1f},2.5,{random.normal(250, 50) % 360:.0f}"
        for n in range(425 * 144)
    )
    heading = "Date/Time,Average Speed,Standard Deviation,Average Direction [°]"
    lines = ["Synthetic mast,,,", "Calm threshold = 1 mph,,,", heading, *rows]
    file.write_text("\r".join(lines), encoding="cp1252")
    return file


def gross_mwh(file):
    """By another road: month by month, straight from the file, for the site typed below."""
    turbine, by_month = usable()["E-82/2000"].turbine, {month: [] for month in range(1, 13)}
    for stamp, mph, *_ in csv.reader(filter(None, file.read_text(encoding="cp1252").splitlines())):
        if stamp[:1].isdigit():
            by_month[datetime.strptime(stamp, STAMP).month].append(float(mph) * 0.44704)
    total = 0
    for days, speeds in zip(
        [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], by_month.values(), strict=True
    ):
        at_hub = np.array(speeds) * (78 / 20) ** 0.14
        kw = np.interp(at_hub * (1.07 / 1.225) ** (1 / 3), turbine.speeds, turbine.power_kw)
        total += 24 * days * np.mean(kw * (at_hub <= 25)) / 1000
    return total


@pytest.mark.parametrize("real", [False, pytest.param(True, marks=needs_shared_data)])
def test_from_a_mast_file_to_a_vanbe_through_dispatch(page, tmp_path, real):
    file, name = (FERGUS, "Fergus") if real else (synthetic_twin(tmp_path), "Loma sintética")
    page.goto("/wind/")
    press(page, "Subir una serie de viento")
    field(page, "file").set_input_files(file)
    press(page, "Leer")
    press(page, "Conservar esta serie")
    series = page.locator("h1").inner_text().strip()

    page.goto("/wind/")
    press(page, "Nuevo sitio eólico")
    wind = {"series": series, "height_m": "20", "shear_exponent": "0.14"}
    fill(page, {"name": name, **wind, "air": "given", "density_kg_per_m3": "1.07"})
    press(page, "Guardar")
    expect(page.locator("#distribution .chart svg")).to_contain_text("mínimos cuadrados")
    expect(page.locator("#record .chart svg").first).to_contain_text("o más")
    expect(page.locator("main")).to_contain_text("no abarca años completos")

    new_project(page, f"Parque {name}")
    new_scenario(page, "Eólica", "wind_farm", "generation_savings")
    typed = {
        "supply.site": name,
        "supply.turbine.model": "E-82/2000",
        "supply.turbine.hub_height_m": "78",
        "supply.count": "6",
        "supply.cost_per_kw": "1400",
        "supply.upkeep_per_kw_year": "45",
        "benefit.system": "Sistema del ejemplo del SNIP, 2012",
    }
    fill(page, typed)
    evaluate(page)
    assert figure(page, "turbine_gross_mwh") == pytest.approx(gross_mwh(file), abs=0.06)
    before = figure(page, "npv")
    assert before > 0

    press(page, "Variantes del parque")
    press(page, "Calcular")
    best = figure(page, "npv")
    assert best > before
    page.get_by_role("button", name="Adoptar").first.click()
    expect(page.locator("#supply")).to_be_visible()
    assert figure(page, "npv") == best
