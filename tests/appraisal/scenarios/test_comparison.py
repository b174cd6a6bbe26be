import numpy as np
import pytest

from appraisal.scenarios.comparison import Comparison
from appraisal.scenarios.increments import incremental_flow, increments_table
from appraisal.scenarios.standing import standing_of
from appraisal.text import Locale
from tests.builders import make_alternative, make_project, make_run, make_scenario
from tests.documents import line, scenario, streams
from tests.electrification.test_surplus import village
from tests.pages import soup, words


@pytest.fixture
def compare(owner, reviewer, browse):
    def page(first, second, currency="USD"):
        other = make_alternative(make_project(owner, currency=currency), "Solar")
        runs = [
            make_run(make_scenario(owner, first)),
            make_run(make_scenario(owner, second, other)),
        ]
        return browse(reviewer).get("/compare/", {"scenario": [run.scenario_id for run in runs]})

    return page


def test_a_reviewer_sees_the_winner_and_only_what_differs(compare):
    page = compare(
        scenario(investments=[line(amount=900)]), scenario(investments=[line(amount=500)])
    )
    assert "“B. Solar: Test” has the highest VANBE" in words(page)
    assert "VANBE 82 USD 482 USD" in words(page)  # Derived: 100 × 9.818 less each investment.
    assert (
        words(page, "[data-table=differences] tbody")
        == "Costs › Investment › Item › Amount 900 USD 500 USD"
    )
    assert "Draft" in words(page, "[data-table=indicators] thead")


def test_no_winner_is_named_across_currencies(compare):
    page = compare(scenario(), scenario(assumptions={"discount_rate": 0.1}), "NIO")
    assert not soup(page).select(".verdict")
    assert {"currencies_differ", "rates_differ"} <= {
        item["data-code"] for item in soup(page).select("[data-code]")
    }


def test_a_scenario_without_a_result_is_named(owner, browse):
    chosen = [make_run(make_scenario(owner)).scenario_id, make_scenario(owner, scenario()).pk]
    assert "“Test” has no result yet" in words(browse(owner).get("/compare/", {"scenario": chosen}))


def test_no_winner_is_named_across_discount_rates(compare):
    assert not soup(compare(scenario(), scenario(assumptions={"discount_rate": 0.03}))).select(
        ".verdict"
    )


def yielding(amount, investment, **more):
    benefit = streams({"amount_per_year": amount})
    return scenario(investments=[line(amount=investment)], benefit=benefit, **more)


def evaluated(user, *documents):
    alternative = make_alternative(make_project(user))
    return [make_run(make_scenario(user, document, alternative)) for document in documents]


def comparison_of(runs):
    return Comparison([standing_of(run.scenario) for run in runs])


def test_each_dearer_scenario_meets_the_best_before_it(owner):
    """Over one year, an extra 200 that returns 210 yields 5%, and 400 that returns 480, 20%."""
    year = {"assumptions": {"operating_years": 1}}
    documents = (yielding(*pair, **year) for pair in ((630, 500), (150, 100), (360, 300)))
    table = comparison_of(evaluated(owner, *documents)).increments
    assert [step.render(Locale("en", "point")) for step in table.column("step")] == [
        "C instead of B",
        "A instead of B",
    ]
    assert table.column("investment") == pytest.approx([200, 400])
    assert table.column("npv") == pytest.approx([210 / 1.08 - 200, 480 / 1.08 - 400])
    assert [irr.values["item0"].value for irr in table.column("irr")] == pytest.approx([0.05, 0.2])
    assert [name[0] for name in table.column("preferred")] == ["B", "A"]


def test_a_short_life_can_lose_on_vanbe_and_win_by_the_year(owner):
    runs = evaluated(
        owner,
        yielding(100, 200, assumptions={"operating_years": 5}),
        yielding(100, 600, assumptions={"operating_years": 30}),
    )
    comparison = comparison_of(runs)
    # The yearly benefit less the investment times the capital recovery factor.
    expected = [100 - cost * 0.08 / (1 - 1.08**-years) for cost, years in ((200, 5), (600, 30))]
    assert [c.equivalent_annual_value for c in comparison.contenders] == pytest.approx(expected)
    assert comparison.best.letter == "B"
    assert [n.code for n in comparison.notices] == ["annual_value_disagrees", "horizons_differ"]
    assert comparison.increments.column("npv") == pytest.approx([runs[1].npv - runs[0].npv])


def test_there_is_no_increment_across_rates(owner):
    runs = evaluated(owner, scenario(), scenario(assumptions={"discount_rate": 0.03}))
    assert comparison_of(runs).increments is None


def test_rounding_error_adds_no_incremental_flow():
    flow = incremental_flow(np.array([-5, 0.1 + 0.2, 9]), np.array([-1, 0.3]))
    assert flow.tolist() == [-4, 0, 9]


def test_one_link_keeps_its_figures_and_the_other_follows(owner, outsider, browse):
    client = browse(owner)
    first, second = evaluated(owner, yielding(100, 900), yielding(100, 500))
    page = soup(client.get("/compare/", {"scenario": [first.scenario_id, second.scenario_id]}))
    pinned, latest = (page.select_one(f"#{name}-link")["value"] for name in ("pinned", "latest"))
    costs = {"investments": [line(amount=100)]}
    first.scenario.store(first.scenario.document | {"costs": costs}, owner)
    make_run(first.scenario)
    assert "VANBE 882 USD 482 USD" in words(client.get(latest))
    kept = client.get(pinned)
    assert "VANBE 82 USD 482 USD" in words(kept)
    assert "has been evaluated again" in words(kept, "[data-code=later_result]")
    assert browse(outsider).get(pinned).status_code == 404
    assert client.get("/compare/?run=x").status_code == 404


@pytest.mark.parametrize(("count", "accepted"), [(1, False), (6, True), (7, False)])
def test_two_to_six_are_compared(owner, browse, count, accepted):
    runs = evaluated(owner, *(yielding(100, 100 * n) for n in range(count)))
    for query in ({"run": [r.pk for r in runs]}, {"scenario": [r.scenario_id for r in runs]}):
        page = browse(owner).get("/compare/", query)
        assert bool(soup(page).select("[data-table=increments]")) == accepted


def test_the_annual_value_ranks_as_renewing_for_ever_does(owner):
    """Each is rebuilt so that service never stops: a geometric series of its VANBE."""
    lives = [(1, 20), (5, 30)]
    documents = [
        yielding(100, 300, assumptions={"construction_years": building, "operating_years": life})
        for building, life in lives
    ]
    for each, (_, life) in zip(
        comparison_of(evaluated(owner, *documents)).contenders, lives, strict=True
    ):
        for_ever = each.run.npv / (1 - 1.08**-life)
        assert each.equivalent_annual_value == pytest.approx(0.08 * for_ever)


@pytest.mark.parametrize(
    ("goal", "alike"), [("Luz en cada CASA.", True), ("Luz en la plaza", False)]
)
def test_only_the_same_goal_is_ranked_by_cost(owner, goal, alike):
    effect = {"type": "cost_efficiency", "met": "yes", "quantity": 30, "unit": "casa"}
    documents = [
        scenario(investments=[line(amount=amount)], benefit=effect | {"goal": stated})
        for amount, stated in [(900, "Luz en cada casa"), (500, goal)]
    ]
    comparison = comparison_of(evaluated(owner, *documents))
    assert (comparison.best is not None) == alike
    assert ("yardsticks_differ" in {notice.code for notice in comparison.notices}) != alike


def test_a_vanbe_without_the_operators_margin_is_not_ranked_against_one_with_it(owner):
    comparison = comparison_of(evaluated(owner, village(), village(strict=True)))
    assert comparison.best is None
    assert increments_table(comparison.contenders) is None
