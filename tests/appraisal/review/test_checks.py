import pytest

from appraisal.models import PriceSet, Project
from appraisal.profile.overview import Overview
from appraisal.review import workflow
from appraisal.review.checks import checks_of
from tests.builders import make_alternative, make_project, make_run, make_scenario
from tests.documents import line, plant, scenario, snip_dispatch
from tests.pages import soup, words

SOUND = {"investments": [line(amount=300, life_years=20)], "operation": [line(amount_per_year=1)]}


@pytest.fixture(autouse=True)
def _firm_verdicts():
    """In place of the shortcut in conftest.py."""


def evaluated(owner, *documents):
    project = make_project(owner)
    for name, document in zip("AB", documents, strict=False):
        make_run(make_scenario(owner, document, make_alternative(project, name)))
    return project


def found(project):
    checks = checks_of(Overview(Project.objects.get(pk=project.pk)).dossier)
    return {check.code: check for check in checks if check.findings}


def test_a_sound_profile_raises_nothing(owner):
    assert not found(evaluated(owner, scenario(**SOUND), scenario(**SOUND)))


def test_nothing_is_said_to_pass_before_there_is_a_result(owner):
    assert checks_of(Overview(make_project(owner)).dossier) == []


def test_a_slip_in_a_rival_is_found_and_placed(owner):
    slipped = scenario(
        supply=plant(technology="solar", plant_factor=0.9),
        investments=[line(amount=300, life_years=5)],
        prices={"name": "Borrador", "confirmed": False},
    )
    checks = found(evaluated(owner, scenario(**SOUND), slipped))
    assert set(checks) == {"price_set", "horizon", "operation_cost", "cost_per_kw", "plant_factor"}
    assert {(c.state, *c.findings[0].scenarios) for c in checks.values()} == {
        ("flagged", "B: Test")
    }


@pytest.mark.parametrize(
    ("investment", "fragile"), [(880, False), (885, True), (1085, True), (1095, False)]
)
def test_a_verdict_within_a_tenth_of_one_input(owner, investment, fragile):
    """Derived: the benefits are worth 981.81, so it holds below 883.6 and above 1,090.9."""
    checks = found(evaluated(owner, scenario(investments=[line(amount=investment)])))
    assert ("verdict" in checks) == fragile


def test_what_could_not_be_checked_does_not_pass(owner):
    checks = found(evaluated(owner, scenario(**SOUND | {"investments": [line(amount=300)]})))
    assert checks["horizon"].state == "unchecked"


def test_an_alternative_counts_only_once_it_is_evaluated(owner):
    project = evaluated(owner, scenario(**SOUND))
    assert set(found(project)) == {"alternatives"}
    other = make_alternative(project, "B")
    assert set(found(project)) == {"alternatives"}
    make_run(make_scenario(owner, scenario(**SOUND), other))
    assert not found(project)


def test_a_type_apps_short_record_is_gathered(owner):
    run = make_run(make_scenario(owner, scenario(**SOUND)))
    warning = {"code": "wind_months_missing", "message": {"en": "Few", "es": "Pocas"}}
    stored = run.stored_result | {"warnings": [warning]}
    run.scenario.runs.update(stored_result=stored)
    assert found(run.scenario.owning_project)["record"].state == "flagged"


def test_the_reviewer_sees_the_checks_as_submitted(example, owner, reviewer, browse, monkeypatch):
    project = example("hidro")
    before = browse(owner).get(f"/projects/{project.pk}/check/")
    assert soup(before).select("#checks [data-code=unconfirmed_prices]")
    assert not soup(before).select(".notices [data-code=unconfirmed_prices]")
    submission = workflow.submit(project, owner)
    prices = PriceSet.default()
    prices.store(prices.document | {"confirmed": True}, owner)
    monkeypatch.setattr("appraisal.review.checks._checks", dict)
    after = browse(reviewer).get(submission.get_absolute_url())
    assert words(after, "[data-check]") == words(before, "[data-check]")
    assert "Needs a look" in words(after, "[data-check=price_set]")
    assert "Checks that need a look" in words(browse(reviewer).get("/review/"))


@pytest.mark.parametrize(("works_start", "differs"), [(2027, False), (2029, True)])
def test_the_schedule_and_a_dated_benefit_start_in_the_same_year(owner, works_start, differs):
    document = snip_dispatch()  # Three years of works.
    document["benefit"]["system"]["year"] = 2024
    document["benefit"] |= {"demand_growth": 0.01, "first_calendar_year": 2030}
    project = evaluated(owner, document)
    project.section("schedule").store({"first_calendar_year": works_start}, owner)
    assert ("calendar" in found(project)) == differs


def test_a_result_that_rests_on_the_example_system_is_flagged(owner):
    document = snip_dispatch()
    document["benefit"]["system"]["is_example"] = True
    assert found(evaluated(owner, document))["stand_ins"].state == "flagged"
