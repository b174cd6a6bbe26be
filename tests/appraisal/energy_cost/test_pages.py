from tests.builders import do_waiting_jobs
from tests.pages import rows, submit, words

HYDRO = {"name": "PCHE", "investment_per_kw": "1500", "utilisation": "36.5", "upkeep_share": "10"}


def test_a_comparison_is_saved_calculated_listed_and_served(owner, outsider, browse):
    client = browse(owner)
    typed = {"name": "Valle", "discount_rate": "8", "term_years": "30", **rows("plants", HYDRO)}
    address = submit(client, "/energy-cost/new/", typed).request["PATH_INFO"]
    do_waiting_jobs()
    assert "0.0458" in words(client.get(address), "[data-figure=lowest_cost_per_kwh]")
    assert "Valle PCHE" in words(client.get("/energy-cost/"))
    assert [row["name"] for row in client.get("/api/v1/energy-costs/").json()["results"]] == [
        "Valle"
    ]
    assert "Valle" not in words(browse(outsider).get("/energy-cost/"))
