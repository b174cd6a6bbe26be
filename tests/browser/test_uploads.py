import pytest
from playwright.sync_api import expect

from tests.browser.actions import field, fill, press

pytestmark = pytest.mark.browser


def test_a_file_is_previewed_corrected_and_kept(page, tmp_path):
    """Synthetic, with a mean of 2,000 in the file's own unit."""
    file = tmp_path / "aforo.txt"
    file.write_text(
        "Estación El Salto\nFecha\tValor\n13/01/2020\t1000\n14/01/2020\t3000\n15/01/2020\t2000\n",
        encoding="utf-16",
    )
    press(page, "Datos")
    press(page, "Subir: Caudal")
    field(page, "file").set_input_files(file)
    press(page, "Leer")
    expect(page.locator(".chart svg")).to_be_visible()
    fill(page, {"unit": "l/s"})
    expect(page.get_by_role("button", name="Conservar esta serie")).to_be_disabled()
    press(page, "Leer de nuevo con estas respuestas")
    expect(page.locator(".facts div", has_text="Media")).to_have_text("Media2 m³/s")
    press(page, "Conservar esta serie")
    expect(page.locator("h1")).to_have_text("aforo")
