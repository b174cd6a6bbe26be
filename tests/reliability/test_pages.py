from django.urls import reverse

from appraisal.profile.models import Project
from reliability.models import OutageLog
from tests.builders import do_waiting_jobs, make_alternative, make_project, make_scenario
from tests.pages import fields, rows, soup, submit, words
from tests.reliability.documents import example as document


def test_an_outage_log_is_added_from_its_row_and_comes_back_chosen(owner, browse):
    client = browse(owner)
    alternative = make_alternative(make_project(owner, typology="transmission_assurance"))
    scenario = make_scenario(owner, document("snip-assurance"), alternative)
    form = client.get(reverse("scenario-edit", args=[scenario.pk]))
    assert soup(form).select("[value='new:benefit.contingencies.0.log']")
    assert not {"supply.losses", "supply.purchase_price_per_mwh"} & fields(form).keys()

    # The blank row is not saved, so the one below it moves up.
    typed = rows("benefit.contingencies", {}, {"name": "Transformer"}, start=1)
    new = submit(client, form, typed, "new:benefit.contingencies.2.log")
    log = {"name": "Trips", "first_year": 2020, "last_year": 2020}
    back = fields(submit(client, new, log | rows("outages", {"occurred_on": "2020-05-01"})))
    assert back["benefit.contingencies.1.name"] == "Transformer"
    assert back["benefit.contingencies.1.log"] == str(OutageLog.objects.get().pk)
    assert not back["benefit.contingencies.0.log"]


def test_a_voltage_project_shows_its_reactive_power_and_voltages(owner, browse, example):
    example("voltaje")
    do_waiting_jobs()

    def section(key):
        return words(browse(owner).get(reverse("section", args=[Project.objects.get().pk, key])))

    assert "Reactive power needed 15" in section("demand")
    assert "El Jícaro (punta) 0.950 1.050 0.921 0.972" in section("demand")
    assert "Reactive power installed 0" in section("supply")
