"""The register's form, and taking a cost into a scenario or a power system."""

import pytest
from django.urls import reverse

from appraisal.analyses.documents import own_inputs
from appraisal.editing.history import changes_of
from appraisal.editing.references import register_of
from appraisal.scenarios.evaluation import appraise, evaluate
from appraisal.uploads.store import stored_series
from hydro.models import VariableCostRegister
from tests.builders import do_waiting_jobs, make_alternative, make_project, make_run, make_scenario
from tests.documents import line, plant, scenario, snip_dispatch
from tests.hydro.documents import small_hydro
from tests.hydro.variable_cost.documents import calculation, ecuador
from tests.pages import fields, soup, submit, words

# Alazán, the fifth row: table 3.5 of the thesis.
WATER, UPKEEP, AUXILIARIES = 1.411085, 14.907951, 0.168817
YEARLY_MWH = 4380
HEADERS = [
    "Nombre Central;Potencia Instalada [MW];Vol [m3];Salto neto [m];Qe[m3/s];t [horas];"
    "Generación bruta [MWh];Generación neta [MWh];Número de turbinas;Fecha",
    "Plant;Capacity (MW);Water volume (m3);Head (m);Flow (m3/s);Hours;Gross energy (MWh);"
    "Net energy (MWh);Units;Date",
    "Usina;Potência instalada (MW);Volume (m3);Queda líquida (m);Vazão (m3/s);Horas;"
    "Geração bruta (MWh);Geração líquida (MWh);Unidades;Data",
]


def saved(user, document):
    entry = VariableCostRegister.from_input(own_inputs(document), user)
    do_waiting_jobs()
    return entry


@pytest.fixture
def entry(owner):
    return saved(owner, ecuador())


@pytest.fixture
def client(browse, owner):
    return browse(owner)


def hydro_scenario(user, **parts):
    lines = [
        line(name="Staff", amount_per_year=9e4),
        line(name="Tax", amount_per_year=500, category="transfer"),
    ]
    supply = plant(technology="hydro", variable_cost_per_mwh=3)
    return make_scenario(user, scenario(supply=supply, operation=lines) | parts)


def use_url(entry):
    return reverse("hydro:variable-cost-use", args=[entry.pk])


def review(client, entry, target, row=4, **answers):
    details = client.get(use_url(entry), {"row": row, "target": target})
    return client.post(use_url(entry), fields(details, "main form") | answers, follow=True)


def confirm(client, page):
    assert "What will change" in words(page)
    return client.post(page.wsgi_request.get_full_path(), {"confirm": ""}, follow=True)


def lines_of(saved_scenario):
    saved_scenario.refresh_from_db()
    return {row["name"]: row for row in saved_scenario.document["costs"]["operation"]}


@pytest.mark.parametrize("header", HEADERS)
def test_pasted_rows_are_recognised_in_three_languages(client, header):
    pasted = f"{header}\nAlazán;6;661224,48;210;3,44;720;4341;4320;2;2024-04-01"
    typed = {"name": "Pegado", "volume_basis": "unit", "_paste.periods": pasted}
    loaded = submit(client, reverse("hydro:variable-cost-new"), typed, "load:periods")
    assert "was taken as" not in words(loaded)
    submit(client, loaded)
    do_waiting_jobs()
    result = VariableCostRegister.objects.get().latest.job.result
    assert result.values["variable_cost_per_mwh"] == pytest.approx(16.487853, abs=5e-7)


def test_a_new_form_shows_the_parameters_with_their_dates_and_sources(client):
    shown = fields(client.get(reverse("hydro:variable-cost-new")))
    assert (shown["water_fees.0.fee_per_m3"], shown["water_fees.0.valid_from"]) == (
        "0.0049",
        "2017-01-01",
    )
    assert "2017-0010" in shown["water_fees.0.source"]


def test_components_stay_apart_and_replace_the_other_upkeep(client, owner, entry):
    target = hydro_scenario(owner)
    run, page = make_run(target), review(client, entry, f"scenario-{target.pk}")
    assert "Staff" in words(page, ".differences")
    assert "Staff" in lines_of(target)  # Nothing is written before the confirmation.
    confirm(client, page)
    lines = lines_of(target)
    assert list(lines) == ["Tax", "Water fee", "Operation and maintenance", "Auxiliary services"]
    assert lines["Water fee"]["category"] == "transfer"
    assert "Cinco centrales del Ecuador" in lines["Water fee"]["sources"]["amount_per_mwh"]
    assert not run.answers(target.opened().content_hash())
    assert changes_of(target).count() == 2
    net = evaluate(target.opened()).yearly("cash_flow", "net")[1]
    assert net == pytest.approx(100 - YEARLY_MWH * (UPKEEP + AUXILIARIES))


@pytest.mark.parametrize(
    "upkeep", [{"upkeep": "investment", "share_of_investment": 0.03}, {"upkeep": "revenue"}]
)
def test_a_small_hydro_plants_own_upkeep_is_not_counted_as_well(client, owner, entry, upkeep):
    costs = {"basis": "miller", "euros": {"price_index": 1, "euro_rate": 1}, **upkeep}
    supply = small_hydro() | {"costs": costs}
    target = hydro_scenario(
        owner, supply=supply, benefit={"type": "energy_price", "price_per_mwh": 90}
    )
    confirm(client, review(client, entry, f"scenario-{target.pk}"))
    target.refresh_from_db()
    appraisal = appraise(target.opened(), stored_series)
    energy_mwh = appraisal.production.energy_mwh[1]
    assert appraisal.cash_flow.social_costs.operation[1] == pytest.approx(
        energy_mwh * (UPKEEP + AUXILIARIES)
    )


def test_taking_a_cost_twice_counts_it_once(client, owner, entry):
    target = hydro_scenario(owner)
    for row in (0, 4):
        confirm(client, review(client, entry, f"scenario-{target.pk}", row))
    assert lines_of(target)["Water fee"]["amount_per_mwh"] == WATER
    assert len(target.document["costs"]["operation"]) == 4


def test_the_regulators_cost_leaves_the_upkeep(client, owner):
    target, entry = hydro_scenario(owner), saved(owner, calculation(method="regulator"))
    confirm(client, review(client, entry, f"scenario-{target.pk}", 0, kept=[0, 1]))
    assert list(lines_of(target)) == [
        "Staff",
        "Tax",
        "Water fee",
        "Consumables",
        "Auxiliary services",
    ]


def test_a_scenario_in_another_currency_is_asked_for_the_rate(client, owner, entry):
    alternative = make_alternative(make_project(owner, currency="NIO"))
    target = make_scenario(
        owner, scenario(supply=plant(technology="hydro"), currency="NIO"), alternative
    )
    for typed in ("", "0", "mucho"):
        assert "There is a problem" in words(
            review(client, entry, f"scenario-{target.pk}", rate=typed)
        )
    confirm(client, review(client, entry, f"scenario-{target.pk}", rate="36,6"))
    target.refresh_from_db()
    net = evaluate(target.opened()).yearly("cash_flow", "net")[1]
    assert net == pytest.approx(100 - 36.6 * YEARLY_MWH * (UPKEEP + AUXILIARIES))


@pytest.fixture
def system(owner):
    return register_of("power_system")[0].from_input(snip_dispatch()["benefit"]["system"], owner)


def test_a_unit_takes_the_whole_cost(client, entry, system):
    before = system.document["units"]
    confirm(client, review(client, entry, f"system-{system.pk}", unit=1))
    system.refresh_from_db()
    first, changed, *rest = system.document["units"]
    assert [first, *rest] == [before[0], *before[2:]]
    assert (changed["variable_cost_per_mwh"], changed["name"]) == (16.487853, before[1]["name"])
    assert "Alazán" in changed["sources"]["variable_cost_per_mwh"]


def test_a_new_unit_in_another_currency_without_the_fee(client, owner, entry, system):
    system.store(system.document | {"currency": "EUR"}, owner)
    answers = {"unit": "new", "rate": "0.9", "without_water": "on"}
    confirm(client, review(client, entry, f"system-{system.pk}", **answers))
    system.refresh_from_db()
    added = system.document["units"][-1]
    assert (added["name"], added["capacity_mw"]) == ("Alazán", 6)
    assert added["variable_cost_per_mwh"] == pytest.approx(0.9 * (UPKEEP + AUXILIARIES))
    assert not system.problems()


def test_a_colleagues_edit_after_the_review_is_not_overwritten(client, teammate, entry, system):
    page = review(client, entry, f"system-{system.pk}", unit=1)
    edited = system.document | {"units": system.document["units"][1:]}
    system.store(edited, teammate)
    assert "nothing was written" in words(confirm(client, page), "body")
    system.refresh_from_db()
    assert system.document == edited


def test_a_result_that_is_not_current_cannot_be_used(client, owner, entry):
    entry.store(entry.document | {"volume_basis": "plant"}, owner)
    assert "no current result" in words(client.get(use_url(entry), follow=True), "body")


def test_only_hydro_scenarios_that_the_user_may_change_are_offered(client, owner, outsider, entry):
    own, foreign, closed = (hydro_scenario(user) for user in (owner, outsider, owner))
    closed.owning_project.set_archived(True, owner)
    hydro_scenario(owner, supply=plant(technology="biomass"))
    offered = soup(client.get(use_url(entry))).select("[name=target] optgroup option")
    assert [option["value"] for option in offered] == [f"scenario-{own.pk}"]
    asked = f"row=0&target=scenario-{foreign.pk}&category=fuel&review={entry.latest.job.pk}.1"
    client.post(f"{use_url(entry)}?{asked}", {"confirm": ""})
    assert "Water fee" not in lines_of(foreign)
