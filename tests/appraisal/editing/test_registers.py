import pytest

from appraisal.editing.references import register_of
from tests.pages import words


@pytest.mark.parametrize(
    ("key", "said"),
    [("wind_site", True), ("outage_log", True), ("community", True), ("wind_site_ranking", False)],
)
def test_only_what_a_scenario_can_use_is_said_to_put_it_out_of_date(owner, browse, key, said):
    entry = register_of(key)[0].from_input({"name": "Entry"}, owner)
    page = browse(owner).get(f"{entry.get_absolute_url()}edit/")
    assert page.status_code == 200
    assert ("out of date" in words(page, ".lead")) == said
