"""What a person does in the browser, in Spanish."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.builders import PASSWORD

QUIET = [
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE_MS = 45_000


@contextmanager
def chromium():
    found = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if not found:
        assert not os.environ.get("CI"), "CI must run the browser tests."
        pytest.skip("Chromium is not on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found, args=QUIET)
        yield browser
        browser.close()


@contextmanager
def watched_page(browser, address):
    """Fails on any script error, or anything that the content security policy blocks."""
    context = browser.new_context(base_url=address)
    context.set_default_timeout(PATIENCE_MS)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("dialog", lambda dialog: dialog.accept())
    yield page
    context.close()
    assert not faults


def press(page, name):
    target = page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    )
    target.first.click()


def open_method(page, name):
    press(page, "Métodos")
    page.locator(".cards").get_by_role("link", name=name, exact=True).click()


def field(page, name):
    return page.locator(f"[name='{name}']")


def fill(page, values):
    for name, value in values.items():
        control = field(page, name)
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)


def type_rows(page, table, columns, rows):
    for position, row in enumerate(rows):
        if not field(page, f"{table}.{position}").count():
            page.locator(f"[id='add-{table}']").click()
            page.wait_for_selector(".htmx-settling, .htmx-request", state="detached")
        fill(
            page,
            {
                f"{table}.{position}.{column}": str(cell)
                for column, cell in zip(columns, row, strict=True)
            },
        )


def load_rows(page, table, *, pasted=None, file=None):
    box = page.locator(f"[id='{table}']")
    box.get_by_text("Pegar o subir filas").click()
    if file:
        field(page, f"_file.{table}").set_input_files(file)
    else:
        field(page, f"_paste.{table}").fill(pasted)
    box.get_by_role("button", name="Cargar las filas").click()
    expect(box).to_contain_text("Filas leídas")


def create_administrator(page, link):
    page.goto(link)
    fill(
        page,
        {
            "username": "primera",
            "institution_name": "Institución de ejemplo",
            "password1": PASSWORD,
            "password2": PASSWORD,
        },
    )
    press(page, "Crear e iniciar sesión")
    page.wait_for_url("**/projects/")


def log_in(page, username="primera"):
    page.goto("/")
    fill(page, {"username": username, "password": PASSWORD})
    press(page, "Iniciar sesión")
    page.wait_for_url("**/projects/")


def new_project(page, name, typology="grid_generation"):
    page.goto("/projects/")
    press(page, "Nuevo proyecto")
    fill(page, {"name": name, "typology": typology})
    press(page, "Guardar")
    expect(page.locator("h1")).to_have_text(name)


def new_scenario(page, alternative=None, supply=None, benefit=None):
    press(page, "Agregar una alternativa")
    if alternative:
        fill(page, {"name": alternative})
    press(page, "Guardar")
    page.locator("article", has_text=alternative).get_by_role(
        "link", name="Agregar un escenario"
    ).click()
    for name, value in (("supply_type", supply), ("benefit_type", benefit)):
        if value:
            page.locator(f"[name='{name}'][value='{value}']").check()
    press(page, "Continuar")


def evaluate(page):
    press(page, "Guardar y evaluar")
    expect(page.locator(".verdict, .summary").first).to_be_visible()
    assert page.locator(".verdict").count(), page.locator(".summary").inner_text()


def figure(page, key):
    shown = page.locator(f"[data-figure='{key}'] .value").inner_text()
    return float(shown.split()[0].replace(",", "").replace("−", "-"))
