import pytest
from django.urls import reverse

from appraisal.analyses.models import ScenarioStudy
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.pages import fields, rows, submit, words
from tests.wind.supplies import RAMP, curve, farm, sold
from wind.models import PowerCurve, WindSite


def test_the_catalogue_gives_credit_is_searched_and_says_what_is_wrong(owner, browse):
    client, address = browse(owner), reverse("wind:catalogue")
    found = words(client.get(address, {"q": "vestas v164"}))
    assert "oemof" in found and "NREL" in found
    assert "V164/8000 Impossible curve" in found and "Enercon" not in found
    assert "Betz limit" in words(client.get(address, {"turbine": "V164/8000"}))
    assert client.get(address, {"turbine": "none"}).status_code == 404


def test_a_curve_beyond_the_betz_limit_cannot_be_used(owner, browse):
    points = rows("points", *({"speed_ms": v, "power_kw": p} for v, p in RAMP))
    typed = {"name": "Optimista", "rated_kw": 2000, "rotor_m": 60, **points}
    assert "Betz limit" in words(submit(browse(owner), reverse("wind:curve-new"), typed))


def test_changing_a_site_outdates_its_scenarios(owner):
    scenario = make_scenario(owner, sold(farm()))
    run, entry = make_run(scenario), WindSite.objects.get()
    assert run.inputs["supply"]["turbine"]["recorded"]["E-82/2000"]["points"]
    assert run.answers(scenario.opened().content_hash())
    entry.store(entry.document | {"scale_c_ms": 7}, owner)
    assert not run.answers(scenario.opened().content_hash())


@pytest.mark.parametrize("own_curve", [False, True])
def test_an_adopted_variant_gives_the_vanbe_that_the_study_showed(owner, browse, own_curve):
    scenario = make_scenario(owner, sold(farm()))
    chosen = (
        {"curve": PowerCurve.from_input(curve(), owner).pk} if own_curve else {"model": "E48/800"}
    )
    study = ScenarioStudy(scenario=scenario, key="wind_farm_variants")
    study.store(
        {"target_mw": 9, "candidates": [chosen | {"hub_height_m": 60, "cost_per_kw": 300}]}, owner
    )
    job = study.start_analysis(owner)
    do_waiting_jobs()
    job.refresh_from_db()
    assert job.result.proposals[0].recommended
    browse(owner).post(
        reverse("adopt", args=[scenario.pk, study.key]), {"proposal": 0, "job": job.pk}
    )
    scenario.refresh_from_db()
    values = make_run(scenario).result.values
    assert values["farm_mw"] == (8 if own_curve else 8.8)
    assert values["npv"] == pytest.approx(job.result.values["npv"])


def test_an_own_curve_is_drawn_and_one_in_mph_is_queried(owner, browse):
    def saved(speed_unit):
        points = ({"speed_ms": v * speed_unit, "power_kw": p} for v, p in RAMP)
        typed = {"name": "Rampa", "rated_kw": 2000, "rotor_m": 100, **rows("points", *points)}
        return words(submit(browse(owner), reverse("wind:curve-new"), typed))

    assert "Power curve of Rampa" in saved(1) and "mph" not in saved(1)
    assert "mph" in saved(2.25)


def test_a_site_is_added_from_a_blank_row_of_a_ranking(owner, browse):
    client = browse(owner)
    new = submit(client, reverse("wind:ranking-new"), {"name": "Costa"}, "new:sites.0.site")
    back = submit(client, new, {"name": "Loma"})
    assert fields(back)["sites.0.site"] == str(WindSite.objects.get().pk)
