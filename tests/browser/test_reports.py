"""From a project's page to its document on the disk."""

import docx
import pytest

from tests.browser.actions import new_project, press

pytestmark = pytest.mark.browser


def test_the_profile_is_downloaded(page):
    name = "Línea de Peñas Blancas"
    new_project(page, name)
    press(page, "Word")
    with page.expect_download() as download:
        press(page, "Descargar")
    assert download.value.suggested_filename == f"{name} - Borrador.docx"
    with download.value.path().open("rb") as file:
        assert docx.Document(file).core_properties.title == name
    press(page, "Volver")
    page.get_by_role("button", name="PDF").wait_for()
