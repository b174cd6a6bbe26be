import pytest

from appraisal.models import PriceSet
from appraisal.scenarios import document as documents
from appraisal.scenarios import models
from appraisal.scenarios.standing import standing_of
from dispatch.models import DispatchProject, DispatchRun, DispatchScenario, PowerSystem
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.documents import result_of, scenario, snip_dispatch
from tests.pages import submit, words


@pytest.fixture
def run(owner):
    return make_run(make_scenario(owner))


def state(run):
    run.scenario.refresh_from_db()
    return standing_of(run.scenario).state


def test_a_run_cannot_be_saved_again(run):
    with pytest.raises(TypeError, match="immutable"):
        run.save()


def test_asking_again_gives_the_same_run(run, owner):
    assert run.scenario.start_run(owner) == run


def test_editing_a_register_makes_a_run_stale_and_leaves_it_whole(run, owner, browse):
    client = browse(owner)
    submit(
        client,
        f"/dispatch/systems/{PowerSystem.objects.get().pk}/edit/",
        {"units.6.variable_cost_per_mwh": "300"},
    )
    page = client.get(run.get_absolute_url())
    assert state(run) == "stale"
    assert "Térmica 3 › Variable cost 250 USD/MWh 300 USD/MWh" in words(page, "[data-stale]")
    assert "34,024,380" in words(page)
    # Derived: Térmica 3 is displaced by 56,210 MWh (published, table 12), now worth 50 more each.
    assert (
        make_run(run.scenario).result.values["generation_savings_per_year"]
        == 34_024_380 + 56_210 * 50
    )


def test_confirming_the_price_set_lifts_the_warning_from_new_runs_only(run, administrator, browse):
    submit(
        browse(administrator), f"/prices/{PriceSet.objects.last().pk}/edit/", {"confirmed": "on"}
    )
    assert state(run) == "stale"
    assert "unconfirmed_prices" in [notice.code for notice in run.result.warnings]
    assert "unconfirmed_prices" not in [
        notice.code for notice in make_run(run.scenario).result.warnings
    ]


def test_a_new_engine_makes_a_run_stale(run, monkeypatch):
    monkeypatch.setattr(models, "ENGINE_VERSION", "next")
    assert state(run) == "stale"


def test_saving_the_form_with_only_a_new_name_leaves_the_result_current(run, owner, browse):
    submit(browse(owner), f"/scenarios/{run.scenario_id}/edit/", {"name": "Otro"}, "save")
    assert (state(run), run.scenario.name) == ("current", "Otro")


def test_a_runs_document_evaluates_to_its_result(run, owner, browse):
    downloaded = browse(owner).get(f"/runs/{run.pk}/document/").json()
    assert result_of(downloaded).values == run.result.values


def test_an_old_document_is_upgraded_step_by_step(monkeypatch):
    monkeypatch.setattr(documents, "FORMAT_VERSION", 3)
    monkeypatch.setattr(
        documents,
        "UPGRADES",
        {1: lambda d: d | {"name": "second"}, 2: lambda d: d | {"notes": d["name"]}},
    )
    opened = documents.open_scenario(snip_dispatch())
    assert (opened.version, opened.notes) == (3, "second")


def test_a_type_app_sees_only_its_own_rows(run, owner, outsider):
    make_run(make_scenario(owner, scenario()))
    for proxy, own in (
        (DispatchRun, run),
        (DispatchScenario, run.scenario),
        (DispatchProject, run.scenario.owning_project),
    ):
        assert [row.pk for row in proxy.objects.restrict(owner)] == [own.pk]
        assert not proxy.objects.restrict(outsider)


def test_a_copy_with_another_benefit_keeps_the_rest(run, owner, browse):
    page = submit(
        browse(owner),
        f"/scenarios/{run.scenario_id}/copy/",
        {"benefit_type": "energy_price"},
        form="main form",
    )
    copy = models.Scenario.objects.last()
    assert page.request["PATH_INFO"] == f"/scenarios/{copy.pk}/edit/"
    assert copy.document["benefit"] == {"type": "energy_price"}
    assert copy.document["supply"] == run.scenario.document["supply"]


def test_changing_a_confirmed_figure_withdraws_the_confirmation(administrator, browse):
    client, address = browse(administrator), f"/prices/{PriceSet.default().pk}/edit/"
    submit(client, address, {"confirmed": "on"})
    submit(client, address, {"source": "La Gaceta"})
    assert PriceSet.default().data["confirmed"]
    submit(client, address, {"discount_rate": "6"})
    assert "confirmed" not in PriceSet.default().data


def test_going_back_to_earlier_inputs_while_runs_wait_ends_current(owner, browse):
    waiting = make_scenario(owner).start_run(owner)
    for capacity in ("40", "30"):
        submit(
            browse(owner),
            f"/scenarios/{waiting.scenario_id}/edit/",
            {"supply.capacity_mw": capacity},
        )
    do_waiting_jobs()
    assert state(waiting) == "current"
