"""At 8%, 100 a year for 20 years is worth 981.81; each VANBE here is that less its investment."""

import pytest

from appraisal.models import Portfolio, PriceSet, Project, Run, Submission
from appraisal.portfolio import selection
from appraisal.portfolio.offers import record_offers
from appraisal.profile.overview import Overview
from tests.api_client import Api, fields_in
from tests.builders import (
    PASSWORD,
    do_waiting_jobs,
    make_alternative,
    make_project,
    make_run,
    make_scenario,
)
from tests.crowd import Crowd, finished_portfolio
from tests.documents import line, scenario
from tests.pages import fields, soup, submit, words

FORM = "[data-budgets]"
BENEFITS = 100 * (1 - 1.08**-20) / 0.08


def costing(amount, **more):
    return scenario(investments=[line(amount=amount)], **more)


@pytest.fixture
def submitted(owner):
    """Each argument is an alternative: a document, or a list of them."""

    def make(name, *alternatives, year=2027, status="submitted", user=owner, **inputs):
        project = make_project(user, name=name, **inputs)
        project.section("schedule").store({"first_calendar_year": year}, user)
        for number, documents in enumerate(alternatives, 1):
            alternative = make_alternative(project, f"{name} {number}")
            for document in documents if isinstance(documents, list) else [documents]:
                make_run(make_scenario(user, document, alternative))
        dossier = Overview(Project.objects.get(pk=project.pk)).dossier.model_dump(mode="json")
        record_offers(
            Submission.objects.create(
                project=project, number=1, stored_dossier=dossier, submitted_by=user
            )
        )
        Project.objects.filter(pk=project.pk).update(status=status)
        return project

    return make


@pytest.fixture
def portfolio(reviewer, browse):
    """The page that the form leads to, once the worker has finished."""

    def ask(user=reviewer, **typed):
        page = browse(user).post("/portfolio/", typed, follow=True)
        do_waiting_jobs()
        return again(page) if page.redirect_chain else page

    return ask


def again(page, **query):
    return page.client.get(page.request["PATH_INFO"], query)


def chosen(page):
    return sorted(a.text.split(":")[0] for a in soup(page).select("tr.chosen td:first-of-type a"))


def total(page):
    return float(words(page, "[data-figure=npv] .value").split()[0].replace(",", ""))


def test_the_budget_takes_a_cheaper_alternative_to_fit_another_project(submitted, portfolio):
    larger = costing(500) | {
        "benefit": scenario()["benefit"] | {"streams": [{"name": "B", "amount_per_year": 150}]}
    }
    submitted("Río", larger, costing(200))
    submitted("Sol", costing(300), status="approved")
    submitted("Mal", costing(2000))
    assert chosen(portfolio()) == ["Río 1", "Sol 1"]
    page = portfolio(budget_2027=600)
    assert chosen(page) == ["Río 2", "Sol 1"]
    assert total(page) == round(2 * BENEFITS - 500)
    assert words(page, "[data-table=spending] tbody") == "2027 600 500 100"
    assert words(page, "[data-figure=npv_forgone] .value") == f"{BENEFITS / 2 - 300:.0f} USD"
    assert "Its VANBE is not positive" in words(page)
    assert chosen(portfolio(budget_2027=600, recommended=1)) == ["Río 1"]


def test_the_budget_pays_vat_and_market_prices(submitted, portfolio):
    taxed = line(amount=230, includes_vat=True, category="unskilled_labour")
    prices = {"name": "Con IVA", "vat_rate": 0.15, "unskilled_labour_factor": 0.5}
    submitted("Río", scenario(investments=[taxed], prices=prices))
    assert total(portfolio(budget_2027=230)) == round(BENEFITS - 100)
    assert "By itself it exceeds the budget of 2027" in words(portfolio(budget_2027=229))


def test_a_later_start_uses_a_later_budget_and_is_discounted(submitted, portfolio):
    submitted("Río", costing(300))
    submitted("Sol", costing(300), year=2029)
    page = portfolio(budget_2027=300)
    assert total(page) == round((BENEFITS - 300) * (1 + 1.08**-2))
    assert "2029" in words(page, "[data-code=years_without_budget]")
    assert chosen(portfolio(budget_2029=0)) == ["Río 1"]


def test_a_hopeful_scenario_does_not_stand_for_its_alternative(submitted, portfolio):
    submitted("Río", costing(900), [costing(800), costing(1)])
    assert total(portfolio()) == round(BENEFITS - 800)


def test_other_footings_are_named_and_never_added(submitted, portfolio, browse, reviewer):
    submitted("Río", costing(300))
    sol = submitted("Sol", costing(400))
    submitted("Córdobas", costing(1), currency="NIO")
    submitted("Tasa", costing(1, assumptions={"discount_rate": 0.03}))
    submitted("Factor", costing(1, prices={"name": "Otros", "fuel_factor": 2}))
    page = portfolio()
    assert chosen(page) == ["Río 1", "Sol 1"]
    for reason in ("another currency (NIO", "another rate (USD · 3 %", "other social price"):
        assert reason in words(again(page, show="unranked"), "[data-table=left-out]")
    client = browse(reviewer)
    links = soup(client.get("/portfolio/")).select(".footings a")
    form = client.get("/portfolio/" + next(a["href"] for a in links if "NIO" in a.text))
    assert chosen(portfolio(**fields(form, FORM))) == ["Córdobas 1"]
    assert chosen(portfolio(without=sol.pk)) == ["Río 1"]
    gone = portfolio(footing="0" * 12, budget_2027=500)
    assert (chosen(gone), "No project that you may see" in words(gone)) == ([], True)


def test_cost_efficiency_is_left_out_with_its_reason(submitted, portfolio):
    benefit = {"type": "cost_efficiency", "goal": "Luz", "met": "yes", "quantity": 4, "unit": "u"}
    submitted("Escuelas", costing(300, benefit=benefit))
    reason, alone = "cost-efficiency, so it has no VANBE", portfolio()
    assert reason in words(alone, "[data-table=left-out]")
    assert "nothing to rank yet" in words(alone)
    submitted("Río", costing(300))
    assert reason in words(again(portfolio(), show="unranked"), "[data-table=left-out]")


def test_only_projects_in_play_that_the_user_may_see(submitted, portfolio, outsider):
    for status in ("draft", "observed", "rejected", "resubmitted"):
        submitted(status, costing(300), status=status)
    submitted("Ajeno", costing(300), user=outsider)
    assert chosen(portfolio()) == ["Ajeno 1", "resubmitted 1"]
    assert chosen(portfolio(outsider)) == ["Ajeno 1"]


def test_the_choices_come_back_to_the_form_in_the_readers_number_format(
    submitted, portfolio, reviewer, browse, owner
):
    submitted("Río", costing(300))
    sol = submitted("Sol", costing(300))
    reviewer.number_format = "comma"
    reviewer.save()
    page = portfolio(budget_2027="1.234", without=sol.pk, recommended=1)
    assert chosen(page) == ["Río 1"]
    change = soup(page).find("a", string="Change the budgets")["href"]
    for user, shown in ((reviewer, "1.234"), (owner, "1,234")):
        typed = fields(browse(user).get(change), FORM)
        assert (typed["budget_2027"], typed["without"]) == (shown, str(sol.pk))
        assert "recommended" in typed


@pytest.mark.parametrize("typed", ["mucho", "-1", "1e999"])
def test_a_bad_budget_is_kept_and_nothing_is_chosen(submitted, portfolio, typed):
    submitted("Río", costing(300))
    page = portfolio(budget_2027=typed)
    assert soup(page).select_one("#budget_2027[aria-invalid]")["value"] == typed
    assert not Portfolio.objects.exists()


def test_budgets_typed_after_the_login_expired_are_kept(submitted, browse, reviewer):
    submitted("Río", costing(300))
    typed = fields(browse(reviewer).get("/portfolio/"), FORM) | {"budget_2027": "450"}
    stranger = browse(None)
    login = stranger.post("/portfolio/", typed)
    entered = fields(login, "main form") | {"username": "reviewer", "password": PASSWORD}
    back = stranger.post("/login/", entered, follow=True)
    assert fields(back, FORM)["budget_2027"] == "450"


def test_the_same_request_starts_no_second_job_unless_that_was_cancelled(
    submitted, browse, reviewer
):
    submitted("Río", costing(300))
    client = browse(reviewer)

    def ask(budget):
        return client.post("/portfolio/", {"budget_2027": budget})["Location"]

    first = ask("400")
    assert ask("400.0") == first
    cancelled = submit(client, first, form="#job form")
    assert "cancelled before it finished" in words(cancelled)
    second = ask("400")
    do_waiting_jobs()
    assert ask("400") == second
    assert len({first, second, ask("401")}) == 3
    assert (chosen(client.get(first)), chosen(client.get(second))) == ([], ["Río 1"])


def test_it_chooses_among_the_projects_of_the_moment_when_it_was_asked_for(submitted, reviewer):
    api, _ = Api(reviewer), submitted("Río", costing(300))
    job = api.post("portfolios/", 202)
    submitted("Sol", costing(400))  # Which also sets the worker going.
    done = api.get(f"portfolios/{job['id']}/")
    assert (done["outcome"]["npv"], done["stale"]) == (pytest.approx(BENEFITS - 300), True)
    assert api.post("portfolios/", 202)["id"] != job["id"]


@pytest.mark.parametrize(
    "change", [{"status": "approved"}, {"status": "rejected"}, {"archived": True}]
)
def test_a_decision_leaves_it_out_of_date_with_its_figures(submitted, portfolio, change):
    project = submitted("Río", costing(300))
    page = portfolio()
    assert not soup(page).select("[data-stale]")
    Project.objects.filter(pk=project.pk).update(**change)
    assert "out of date" in words(again(page), "[data-stale]")
    assert (chosen(again(page)), total(again(page))) == (["Río 1"], round(BENEFITS - 300))


def test_a_link_opens_for_whoever_may_see_every_project_in_it(
    submitted, portfolio, browse, owner, teammate, outsider, reviewer
):
    def readers(page):
        link = soup(page).select_one("#link")["value"]
        return [u for u in (teammate, outsider, reviewer) if browse(u).get(link).status_code == 200]

    submitted("Río", costing(300))
    own, earlier = portfolio(owner), portfolio()
    assert readers(own) == readers(earlier) == [teammate, reviewer]
    submitted("Ajeno", costing(300), user=outsider, currency="NIO")
    assert readers(portfolio(footing=Portfolio.objects.first().footing.key)) == [reviewer]
    # Only those whom the newcomer concerns hear of it.
    stale = [
        bool(soup(browse(user).get(page.request["PATH_INFO"])).select("[data-stale]"))
        for page, user in ((earlier, reviewer), (earlier, teammate), (own, reviewer))
    ]
    assert stale == [True, False, False]
    assert Api(teammate).get("portfolios/")["results"] == []
    like = {"like": Portfolio.objects.first().pk}
    assert browse(teammate).get("/portfolio/", like).status_code == 404


def test_a_search_that_finds_no_set_fails_with_its_reason(submitted, portfolio, monkeypatch):
    submitted("Río", costing(300))
    submitted("Sol", costing(300))
    monkeypatch.setattr(selection, "_SECONDS", 0.0)
    assert "No set was found in time" in words(portfolio(budget_2027=400), ".summary")


def test_many_projects_are_paged_and_found(db, browse):
    crowd = Crowd()
    runs = crowd.add_institution(61, submitted=60, runs_each=1)
    client, address = browse(crowd.reviewer), finished_portfolio(crowd.reviewer).get_absolute_url()

    def places(**query):
        heads = soup(client.get(address, query)).select(".ranking tbody th")
        return [int(head.text.partition(".")[0]) for head in heads]

    assert [*places(), *places(page=2), *places(page=3)] == places(long=1) == list(range(1, 61))
    assert len(chosen(client.get(address, {"show": "chosen", "page": 2}))) == 30 - 25
    first, last = (runs[n].scenario.owning_project for n in (0, 59))
    assert last.name not in words(client.get("/portfolio/"))
    found = client.get("/portfolio/", {"q": last.name, "without": first.pk})
    boxes = [(int(b["value"]), b.has_attr("checked")) for b in soup(found).select("[name=without]")]
    assert boxes == [(first.pk, True), (last.pk, False)]


def test_the_api_starts_it_and_reads_it_in_pages(submitted, reviewer):
    submitted("Río", costing(500), costing(2000))
    sol = submitted("Sol", costing(300))
    submitted("Córdobas", costing(1), currency="NIO")
    api = Api(reviewer)
    groups = api.get("portfolios/footings/")
    assert [(g["footing"]["currency"], g["project_count"]) for g in groups] == [
        ("USD", 2),
        ("NIO", 1),
    ]
    reply = api.send("post", "portfolios/", {"budgets": [{"year": 2027, "amount": 600}]})
    address = reply["Location"]
    assert (reply.status_code, api.get(address)["outcome"]) == (202, None)
    do_waiting_jobs()
    outcome = api.get(address)["outcome"]
    assert outcome["npv"] == pytest.approx(BENEFITS - 300)
    assert outcome["npv_forgone"] == pytest.approx(BENEFITS - 500)
    assert [row["reason"] for row in api.get(f"{address}ranking/")["results"]] == [
        None,
        "The budget yields more in other projects.",
        "Its VANBE is not positive.",
    ]
    [row] = api.get(f"{address}ranking/", only_chosen=True)["results"]
    assert (row["project"], row["outlays"]) == (sol.pk, {"2027": 300})
    [row] = api.get(f"{address}unranked/")["results"]
    assert "another currency" in row["reason"]


@pytest.mark.parametrize(
    ("order", "status", "field"),
    [
        ({"budget": ["2027:5"]}, 400, "budget"),
        ({"budgets": [{"year": 2027, "amount": "nan"}]}, 400, "budgets.0.amount"),
        ({"budgets": [{"year": 2027, "amount": -1}]}, 400, "budgets.0.amount"),
        ({"budgets": [{"year": 2027, "amount": 1}] * 2}, 422, "budgets"),
        ({"budgets": [{"year": 2027, "amount": 1, "currency": "NIO"}]}, 400, "budgets.0.currency"),
        ({"without": [99999]}, 422, "without"),
        ({"footing": "0" * 12}, 422, "footing"),
        ({}, 422, None),
    ],
)
def test_the_api_refuses_a_bad_order(reviewer, order, status, field):
    assert fields_in(Api(reviewer).post("portfolios/", status, **order)) == [field]


def change_rate(user, rate):
    prices = PriceSet.objects.get(name="Neutral")
    prices.store(prices.document | {"discount_rate": rate}, user)


def reevaluate(client, address):
    ticked = [box["value"] for box in soup(client.get(address)).select("[name=scenario]")]
    page = submit(client, address, {"scenario": ticked}, form="[data-reevaluate]")
    do_waiting_jobs()
    return client.get(page.redirect_chain[-1][0])


def test_a_changed_set_gives_new_runs_and_spares_submissions(submitted, portfolio, owner, browse):
    client = browse(owner)
    frozen = submitted("Río", costing(300))
    before = make_run(make_scenario(owner, costing(900)))
    assert "Every result that you may see" in words(client.get("/portfolio/stale/"))
    change_rate(owner, 0.12)
    listed = words(client.get("/portfolio/stale/"))
    assert listed.count("Social discount rate: 8 % → 12 %") == 2
    assert "if the reviewer returns it" in listed
    assert "Other inputs" not in listed
    # Derived: at 12% the benefits are worth 746.94.
    assert "82 USD −153 USD The verdict changed" in words(reevaluate(client, "/portfolio/stale/"))
    assert Run.objects.get(pk=before.pk).stored_result == before.stored_result
    assert Run.objects.filter(scenario__alternative__project=frozen).count() == 1
    assert total(portfolio()) == round(BENEFITS - 300)
    assert "other social prices: 1" in words(client.get("/portfolio/stale/"))


def test_a_new_set_is_adopted_only_where_it_can_be(owner, browse):
    vat = {"name": "Con IVA", "vat_rate": 0.15}
    plain, taxed = (
        make_run(make_scenario(owner, scenario(investments=[item], prices=vat))).scenario
        for item in (line(amount=900), line(amount=900, includes_vat=True))
    )
    old = taxed.data["prices"]
    new = PriceSet.from_input({"name": "2030", "discount_rate": 0.12, "source": "Test"}, owner)
    page = browse(owner).post(
        f"/portfolio/reevaluate/?prices={new.pk}", {"scenario": [plain.pk, taxed.pk]}, follow=True
    )
    assert "was left as it was. The price set gives no VAT rate" in words(page)
    assert "Still being evaluated: 1" in words(page)
    plain.refresh_from_db()
    taxed.refresh_from_db()
    assert (plain.data["prices"], plain.runs.count()) == (new.pk, 2)
    assert (taxed.data["prices"], taxed.runs.count()) == (old, 1)


def test_other_edits_that_a_new_run_would_take_in_are_told(owner, browse):
    edited = make_run(make_scenario(owner, costing(900))).scenario
    edited.store(edited.document | {"assumptions": {"operating_years": 5}}, owner)
    change_rate(owner, 0.12)
    assert "Other inputs have changed too" in words(browse(owner).get("/portfolio/stale/"))


def test_only_who_may_change_a_scenario_evaluates_it(submitted, owner, reviewer, outsider, browse):
    frozen = submitted("Río", costing(300)).alternatives.get().scenarios.get()
    run = make_run(make_scenario(owner, costing(900)))
    change_rate(owner, 0.12)
    for user, pk in ((owner, frozen.pk), (reviewer, run.scenario_id)):
        page = browse(user).post("/portfolio/reevaluate/", {"scenario": pk}, follow=True)
        assert "You may not change it" in words(page)
    stranger = browse(outsider)
    assert stranger.post("/portfolio/reevaluate/", {"scenario": frozen.pk}).status_code == 404
    assert stranger.get("/portfolio/reevaluated/", {"run": run.pk}).status_code == 404
    assert not soup(stranger.get("/portfolio/stale/")).select("[data-table]")
    assert Run.objects.count() == 2
