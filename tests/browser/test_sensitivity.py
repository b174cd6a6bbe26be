import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.actions import figure, press

pytestmark = pytest.mark.browser


def test_the_usual_settings_give_a_tornado_and_a_verdict(page):
    page.get_by_role("link", name="hidroeléctrica Hidro 3").first.click()
    press(page, "Ejemplo publicado")
    press(page, "Sensibilidad")
    press(page, "Calcular")
    expect(page.locator(".verdict")).to_contain_text("Conviene en todos los casos adversos")
    assert figure(page, "npv") == approx(278_295_523, abs=1)  # The methodology's example.
    expect(page.locator("#tornado .chart svg")).to_contain_text("Toda la inversión")
