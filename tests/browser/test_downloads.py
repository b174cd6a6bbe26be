import csv
from xml.etree import ElementTree

import pytest
from pytest import approx

from tests.browser.actions import new_project, press

pytestmark = pytest.mark.browser
HOSTILE = '=1+1 <script> #eval "ñ"'


def downloaded(page, place, kind):
    with page.expect_download() as started:
        place.get_by_role("button", name=f"Descargar {kind}").first.click()
    return started.value


def rows_of(download):
    return list(csv.reader(download.path().read_text(encoding="utf-8-sig").splitlines()))


def test_a_table_downloads_unrounded_and_a_chart_as_a_picture(page):
    page.get_by_role("link", name="hidroeléctrica Hidro 3").first.click()
    press(page, "Ejemplo publicado")
    flow = page.locator("#cash_flow")
    header, *years, _total = rows_of(downloaded(page, flow, "CSV"))
    net = [float(row[header.index("Flujo neto USD")]) for row in years]
    # The methodology's example, discounted here at its 8%.
    assert sum(amount / 1.08**year for year, amount in enumerate(net)) == approx(278_295_523, abs=1)
    picture = downloaded(page, flow, "SVG")
    assert picture.suggested_filename == "Beneficios y costos por año.svg"
    assert "Flujo neto" in "".join(ElementTree.parse(picture.path()).getroot().itertext())
    assert downloaded(page, flow, "PNG").path().read_bytes().startswith(b"\x89PNG")


def test_a_name_is_no_formula_in_a_csv_file(page):
    new_project(page, HOSTILE, "grid_generation")
    page.goto("/projects/")
    cells = [cell for row in rows_of(downloaded(page, page.locator("main"), "CSV")) for cell in row]
    assert any(cell.startswith(f"'{HOSTILE}") for cell in cells)
    assert not any(cell.startswith("=") for cell in cells)


def test_cells_that_span_rows_keep_the_columns_in_line(page):
    page.goto("/portfolio/")
    press(page, "Elegir los proyectos")
    page.locator(".ranking [rowspan='2']").first.wait_for()
    rows = rows_of(downloaded(page, page.locator(".scroll:has(.ranking) + .downloads"), "CSV"))
    assert {len(row) for row in rows} == {len(rows[0])}
    assert float(rows[1][2]) > float(rows[-1][2])  # The VANBE, as plain numbers.
