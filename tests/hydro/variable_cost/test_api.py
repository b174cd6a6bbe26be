"""Taking a cost into a scenario or a power system, over the API."""

import pytest

from appraisal.editing.references import register_of
from tests.api_client import Api, expect, fields_in
from tests.builders import do_waiting_jobs
from tests.documents import plant, snip_dispatch
from tests.hydro.variable_cost.documents import ecuador
from tests.hydro.variable_cost.test_pages import (
    AUXILIARIES,
    UPKEEP,
    confirm,
    hydro_scenario,
    lines_of,
    review,
    saved,
)


@pytest.fixture
def entry(owner):
    return saved(owner, ecuador())


@pytest.fixture
def system(owner):
    return register_of("power_system")[0].from_input(snip_dispatch()["benefit"]["system"], owner)


@pytest.fixture
def use(entry, teammate):
    """Alazán's cost, by default as the owner's teammate."""
    first = {"analysis": str(entry.latest.job.pk), "row": 4}

    def send(status, route="use/", etag="*", api=None, **answers):
        address = f"hydro/variable-costs/{entry.pk}/{route}"
        return expect(status, (api or Api(teammate)).send("post", address, first | answers, etag))

    return send


def test_it_previews_and_then_writes_what_the_page_writes(use, entry, owner, browse):
    target, twin, client = hydro_scenario(owner), hydro_scenario(owner), browse(owner)
    confirm(client, review(client, entry, f"scenario-{twin.pk}"))
    preview = use(200, "use/preview/", None, scenario=target.pk)
    assert "These lines are removed: Staff." in preview["consequences"]
    assert any("Staff" in change["values"] for change in preview["changes"])
    assert list(lines_of(target)) == ["Staff", "Tax"]
    written = use(200, etag=f'"{preview["revision"]}"', scenario=target.pk)
    assert written == preview | {"revision": preview["revision"] + 1}
    assert lines_of(target) == lines_of(twin)
    assert target.document == twin.document == written["document"]


@pytest.mark.parametrize(("kept", "names"), [([], []), ([0], ["Staff"])])
def test_the_lines_that_stay_can_be_chosen(use, owner, kept, names):
    target = hydro_scenario(owner)
    use(200, scenario=target.pk, kept=kept, category="fuel")
    assert list(lines_of(target))[:-3] == names
    assert lines_of(target)["Auxiliary services"]["category"] == "fuel"


def test_a_rate_is_a_number_whatever_the_number_format(use, owner, system, settings):
    settings.NUMBER_FORMAT = "comma"
    system.store(system.document | {"currency": "EUR"}, owner)
    answers = {"system": system.pk, "new_unit": True, "without_water": True}
    for wrong in ({}, {"rate": 0}):
        assert fields_in(use(422, **answers, **wrong)) == ["rate"]
    added = use(200, rate=1.125, **answers)["document"]["units"][-1]
    assert added["variable_cost_per_mwh"] == pytest.approx(1.125 * (UPKEEP + AUXILIARIES))


def test_the_first_unit_takes_the_cost(use, system):
    use(200, system=system.pk, unit=0)
    system.refresh_from_db()
    assert system.document["units"][0]["variable_cost_per_mwh"] == 16.487853  # Table 3.5.


def test_no_answer_is_guessed_or_passed_over(use, owner, outsider, system):
    hydro, foreign = hydro_scenario(owner).pk, hydro_scenario(outsider).pk
    thermal = hydro_scenario(owner, supply=plant(technology="biomass")).pk
    for answers, field in (
        ({}, None),
        ({"scenario": hydro, "system": system.pk}, None),
        ({"scenario": foreign}, "scenario"),
        ({"scenario": thermal}, "scenario"),
        ({"scenario": hydro, "row": 5}, "row"),
        ({"scenario": hydro, "kept": [2]}, "kept"),
        ({"scenario": hydro, "category": "transfer"}, "category"),
        ({"scenario": hydro, "rate": 36.6}, "rate"),
        ({"system": system.pk}, "unit"),
        ({"system": system.pk, "unit": 99}, "unit"),
        ({"system": system.pk, "unit": 0, "new_unit": True}, "unit"),
    ):
        assert fields_in(use(422, **answers)) == [field], answers
    assert fields_in(use(400, system=system.pk, unit=0, no_water=True)) == ["no_water"]


def test_nothing_is_written_over_a_change_or_without_leave(use, entry, owner, outsider, system):
    answers, before = {"system": system.pk, "unit": 1}, system.document
    use(428, etag=None, **answers)
    use(412, etag=f'"{system.revision + 1}"', **answers)
    use(403, api=Api(owner, read_only=True), **answers)
    use(404, api=Api(outsider), **answers)
    entry.store(entry.document | {"volume_basis": "plant"}, owner)
    use(409, **answers)
    do_waiting_jobs()
    use(409, **answers)  # There is a result again, but not the one that was read.
    system.refresh_from_db()
    assert system.document == before
