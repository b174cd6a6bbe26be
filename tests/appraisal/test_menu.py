from django.apps import apps

from appraisal.web.menu import type_apps
from tests.pages import soup, words


def test_the_menu_has_one_entry_for_all_the_methods(make_user, browse):
    user = make_user("all", is_reviewer=True, is_administrator=True)
    assert words(browse(user).get("/projects/"), ".menu") == (
        "Projects Review Portfolio Compare Methods Data Social prices Administration"
    )


def test_methods_is_current_under_every_card_and_nowhere_else(owner, browse):
    client = browse(owner)
    cards = [link["href"] for link in soup(client.get("/methods/")).select(".cards a")]
    assert cards == [*(f"/{app.label}/" for app in type_apps()), "/energy-cost/"]
    for address in ["/methods/", *cards, "/wind/sites/new/", "/energy-cost/new/"]:
        assert words(client.get(address), ".menu [aria-current]") == "Methods", address
    assert words(client.get("/data/"), ".menu [aria-current]") == "Data"


def test_a_section_with_only_a_title_lists_its_plugins(owner, browse, monkeypatch):
    monkeypatch.setattr(apps.get_app_config("hydro"), "section_summary", None)
    assert " · Variable cost of hydro plants" in words(browse(owner).get("/methods/"), ".cards")
