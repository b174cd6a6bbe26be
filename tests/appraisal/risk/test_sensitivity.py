"""Expected values are closed forms of an annuity, or single runs of a document changed by hand."""

import json
from functools import reduce
from operator import getitem

import pytest
import vl_convert
from pytest import approx
from scipy.optimize import brentq

from appraisal.analyses.documents import STUDY, evaluate_document
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.results import Result
from appraisal.risk.sensitivity.inputs import SensitivityInputs
from appraisal.risk.sensitivity.switching import flips_within, switching_values
from appraisal.risk.sensitivity.timing import finished_late, started_later
from appraisal.risk.sensitivity.trials import outcomes
from appraisal.risk.variables import find, has_npv, variables
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from appraisal.text import Locale
from tests.documents import codes, line, plant, result_of, scenario, snip_dispatch, streams
from tests.financing import financed, loan

ENGLISH = Locale("en")
MWH = 4380  # 1 MW at half its capacity.
PRICE, WORKS = "benefit.price_per_mwh", "costs.investments.Works.amount"
SCENARIOS = [name for name in registry.example_files if "supply" in registry.example(name)]


def annuity(years=20, rate=0.08):
    return (1 - (1 + rate) ** -years) / rate


def selling(price=70, investment=2e6, upkeep=5e4, escalation=0.0, **parts):
    return scenario(
        supply=plant(),
        benefit={"type": "energy_price", "price_per_mwh": price, "escalation": escalation},
        investments=[line(name="Works", amount=investment)],
        operation=[line(name="Staff", amount_per_year=upkeep)],
        **parts,
    )


def npv(price=70, investment=2e6, upkeep=5e4, rate=0.08):
    return (price * MWH - upkeep) * annuity(rate=rate) - investment


def study(document, **settings):
    envelope = {"format": STUDY, "version": 1, "type": "sensitivity"}
    return evaluate_document({**envelope, **settings, "scenario": document})


def by_name(result, table):
    return {row[0].render(ENGLISH): row[1:] for row in result.table(table).rows}


def switches_of(document):
    inputs = open_scenario(document)
    return switching_values(inputs, variables(inputs))


def npv_with(document, path, value):
    changed = open_scenario(document).as_document()
    reduce(getitem, path[:-1], changed)[path[-1]] = value
    return float(appraise(open_scenario(changed)).cash_flow.npv)


@pytest.mark.parametrize(("price", "investment"), [(70, 2e6), (40, 2e6), (95, 3.1e6)])
def test_switching_values_have_their_closed_forms(price, investment):
    found = {each.variable.key: each.value for each in switches_of(selling(price, investment))}
    margin = (price * MWH - 5e4) * annuity()
    assert found[PRICE] == approx((investment / annuity() + 5e4) / MWH, rel=1e-8)
    assert found[WORKS] == approx(margin, rel=1e-8)
    assert found["assumptions.investment_scale"] == approx(margin / investment, rel=1e-8)
    irr = brentq(lambda rate: npv(price, investment, rate=rate), 1e-4, 0.5)
    assert found["prices.discount_rate"] == approx(irr, rel=1e-7)
    # Even free upkeep cannot mend the case that loses most.
    assert ("assumptions.operation_scale" in found) == (npv(price, investment, upkeep=0) > 0)


@pytest.mark.parametrize("name", SCENARIOS)
def test_a_switching_value_put_back_gives_zero_or_lies_on_a_step(name):
    document = registry.example(name)
    inputs = open_scenario(document)
    if not has_npv(inputs):
        pytest.skip("It has no VANBE.")
    flow, switches = appraise(inputs).cash_flow, switches_of(document)
    assert any(not each.is_step for each in switches)
    for each in switches:
        variable = each.variable
        there = npv_with(document, variable.path, each.value)
        if each.is_step:
            just_before = each.value + 1e-7 * (variable.value - each.value)
            assert there * flow.npv < 0 < npv_with(document, variable.path, just_before) * flow.npv
        else:
            assert abs(there) < 1e-8 * flow.present(flow.costs), variable.key


def test_both_roots_are_found_where_there_are_two():
    # -100, 230, -132 has its rates of return at 10% and 20%.
    rows = [
        {"amount_per_year": a, "first_year": y, "last_year": y} for y, a in ((1, 230), (2, -132))
    ]
    document = scenario(
        benefit=streams(*rows), investments=[line(amount=100)], prices={"discount_rate": 0.15}
    )
    rates = [s.value for s in switches_of(document) if s.variable.key == "prices.discount_rate"]
    assert rates == approx([0.1, 0.2], rel=1e-5)


def test_an_input_flips_the_verdict_only_within_reach():
    inputs = open_scenario(selling())
    needed = 1 - (2e6 / annuity() + 5e4) / MWH / 70
    assert PRICE in [each.key for each in flips_within(inputs, needed + 0.001)]
    assert flips_within(inputs, needed - 0.001) == []


def test_a_value_that_the_checks_refuse_gives_no_figure():
    grants = [{"name": "Fund", "share": 0.3}]
    inputs = open_scenario(financed(selling(), loans=[loan(0.6)], grants=grants))
    share = find(variables(inputs), "financing.loans.Bank.share")
    figures = outcomes(inputs, [{share: 0.7}, {share: 0.8}, {share: -1}], None)
    assert figures == approx([npv(), float("nan"), float("nan")], nan_ok=True)


def test_the_tornado_and_the_two_way_table():
    result = study(selling(), swing=0.1, across=PRICE, down=WORKS)
    tornado = by_name(result, "tornado")
    assert tornado["Works › Amount"][2:] == approx(
        [npv(investment=1.8e6), npv(investment=2.2e6), 4e5]
    )
    assert tornado["Social discount rate"][2:4] == approx([npv(rate=0.072), npv(rate=0.088)])
    assert result.values[f"switching.{WORKS}"] == approx([npv(investment=0)])
    sizes = result.table("tornado").column("swing")
    assert sizes == approx(sorted(sizes, reverse=True))
    steps = (0.9, 0.95, 1, 1.05, 1.1)
    for row, down in zip(result.table("two_way").rows, steps, strict=True):
        assert row[1:] == approx([npv(70 * across, 2e6 * down) for across in steps])
    curve = result.section("discount_rate").charts[0].marks[0]
    assert curve.y[1:] == approx([npv(rate=x / 100) for x in curve.x[1:]])


def test_stress_cases_have_their_closed_forms():
    sizes = {"overrun": 0.3, "dearer_operation": 0.1, "delay_years": 2, "lower_benefit": 0.2}
    result = study(selling(), stress=sizes)

    def late(price, investment, upkeep):
        # Years 3 to 20, and two of the twenty years of life are left.
        running = (price * MWH - upkeep) * (annuity() - annuity(2))
        return running - investment + investment * 0.1 / 1.08**20

    expected = [npv(), npv(investment=2.6e6), npv(upkeep=5.5e4), late(70, 2e6, 5e4), npv(56)]
    assert result.table("stress").column("worth") == approx([*expected, late(56, 2.6e6, 5.5e4)])
    assert "add a financial evaluation" in result.table("stress").note.render(ENGLISH)


def test_taxes_and_interest_cost_the_owner_and_not_society():
    def document(price=70, tax=0.3, interest=0.07):
        given = selling(price)
        given["costs"]["operation"].append(line(share_of_revenue=0.03))
        return financed(given, income_tax_rate=tax, loans=[loan(rate=interest, years=20)])

    result = study(document())
    cases = by_name(result, "stress")
    changed = {
        "Higher income tax: +5 points": document(tax=0.35),
        "Higher interest: +3 points": document(interest=0.1),
        "Lower price or benefit: −15\u00a0%": document(price=59.5),
    }
    for name, single in changed.items():
        appraisal = appraise(open_scenario(single))
        assert cases[name][0] == approx(float(appraisal.cash_flow.npv))
        assert cases[name][2] == approx(float(appraisal.finances.equity_npv))
        assert cases[name][2] < cases["As planned"][2]
    assert cases["Higher interest: +3 points"][1] == 0
    assert "stress_case_refused" not in codes(result)


def test_dated_benefits_wait_for_late_works_and_a_last_cost_is_still_paid():
    document = scenario(
        benefit=streams({"amount_per_year": 100, "first_year": 1, "last_year": 20}),
        investments=[line(amount=50, year=0, is_land=True), line(amount=70, year=20)],
    )
    net = appraise(finished_late(open_scenario(document), 2)).cash_flow.net
    assert net.tolist() == approx([-50, 0, 0, *[100] * 17, 100 + 50 - 70])


def test_a_case_that_cannot_run_says_why():
    result = study(selling(assumptions={"operating_years": 1}))
    assert "stress_case_refused" in codes(result) and result.values["stressed_npv"] is None


def test_the_best_year_to_start_with_a_rising_price():
    def by_hand(wait):
        years = range(wait + 1, 21)
        running = sum((40 * MWH * 1.07**year - 5e4) / 1.08**year for year in years)
        return running - 2e6 / 1.08**wait + 2e6 * wait / 20 / 1.08**20

    expected = [by_hand(wait) for wait in range(11)]
    result = study(selling(40, escalation=0.07))
    assert result.section("start").charts[0].marks[0].y == approx(expected)
    assert 0 < result.values["best_wait_years"] == expected.index(max(expected)) < 10


def test_a_dated_power_system_goes_on_growing_while_the_plant_waits():
    document = snip_dispatch()
    document["benefit"] |= {"demand_growth": 0.01, "unserved_value_per_mwh": 900}
    document["benefit"]["system"]["year"] = 2020
    inputs = open_scenario(document)
    now, later = (appraise(each).cash_flow.benefits for each in (inputs, started_later(inputs, 3)))
    first = inputs.assumptions.construction_years + 3
    assert later[first:] == approx(now[first:]) and not later[:first].any()
    assert now[-1] != approx(now[first])


def test_a_benefit_that_cannot_be_moved_takes_the_first_year_rule():
    document = scenario(
        benefit=streams({"amount_per_year": 60, "escalation": 0.1}),
        investments=[line(amount=1000)],
        assumptions={"construction_years": 2},
    )
    values = study(document).values
    assert values["first_year_return"] == approx(60 * 1.1**2 / (500 * 1.08 + 500))
    assert values["best_wait_years"] == 2  # 60 × 1.1⁴ is the first to pass 8% of 1,040.


@pytest.mark.parametrize(
    ("price", "words"),
    [
        (200, "Worthwhile in every"),
        (80, "not after all together"),
        (60, "one setback could"),
        (55, "Not worthwhile, but"),
        (20, "Not worthwhile, and"),
    ],
)
def test_the_verdict(price, words):
    assert words in study(selling(price)).verdict.title.render(ENGLISH)


@pytest.mark.parametrize("key", ["costs.investments.Gone.amount", "financing.inflation"])
def test_an_input_that_is_gone_or_only_financial_is_refused(key):
    with pytest.raises(InputError, match=r"^across: "):
        study(financed(selling()), across=key)


@pytest.mark.parametrize("name", ["cuba-wind-farm", "snip-electrification", "voltage-quality"])
def test_a_result_agrees_with_a_run_is_stored_whole_and_draws(name):
    result, run = study(registry.example(name)), result_of(registry.example(name))
    measure = result.headline[0]
    assert measure.value == approx(run.values[measure.key])
    assert bool(result.section("switching")) == ("npv" in run.values)
    stored = Result.model_validate(json.loads(json.dumps(result.stored(), allow_nan=False)))
    assert stored.published(Locale("es")) == result.published(Locale("es"))
    for chart in (chart for section in result.sections for chart in section.charts):
        assert "graphics-symbol" in vl_convert.vegalite_to_svg({**chart.vega_lite, "width": 400})


def test_the_owner_bears_an_overrun_and_has_a_tornado_of_their_own():
    """With no tax and no residual value, the owner loses the whole 30% of 2,000,000."""
    grants = [{"name": "Fund", "share": 0.9}]
    result = study(
        financed(selling(), revenue="energy", price_per_mwh=50, grants=grants),
        stress={"overrun": 0.3},
    )
    base, overrun = result.table("stress").column("equity_npv")[:2]
    assert base - overrun == approx(600_000)
    sale_price = next(
        row for name, row in by_name(result, "owner_tornado").items() if "Sale" in name
    )
    swing = SensitivityInputs.model_fields["swing"].default
    assert sale_price[-1] == approx(2 * swing * 50 * MWH * (1 - 1.1**-20) / 0.1)


def test_the_two_way_table_does_not_set_the_investment_against_itself():
    table = study(selling(investment=2e7)).table("two_way")
    axes = [table.title.render(ENGLISH), table.columns[0].label.render(ENGLISH)]
    assert sum("Works" in axis or "whole investment" in axis for axis in axes) == 1


@pytest.mark.parametrize("name", ["snip-assurance", "solar-village", "capacity-expansion"])
def test_an_overrun_raises_the_upkeep_that_is_a_share_of_the_works(name):
    """Each of these examples' O&M is a share of its works, and nothing else."""
    document = registry.example(name)
    document["costs"] = {}
    before = result_of(document).values["social_operation_per_year"]
    document["assumptions"]["investment_scale"] = 1.35
    assert before > 0
    assert result_of(document).values["social_operation_per_year"] == pytest.approx(1.35 * before)


def test_a_case_that_could_not_be_run_has_not_been_passed():
    result = study(selling(price=900, assumptions={"operating_years": 1}))
    assert "some could not be" in result.verdict.title.en


def test_a_plant_sized_for_its_last_year_can_be_finished_late():
    document = registry.example("solar-village")
    document["supply"]["design_year"] = document["assumptions"]["operating_years"]
    assert finished_late(open_scenario(document), 1).supply.design_year == 19


def test_waiting_does_not_save_the_cost_of_closing_down():
    document = selling()
    without = appraise(started_later(open_scenario(document), 1)).cash_flow.npv
    document["costs"]["investments"].append(line(name="Closing", amount=4e6, year=20))
    with_it = appraise(started_later(open_scenario(document), 1)).cash_flow.npv
    assert without - with_it == pytest.approx(4e6 / 1.08**20)


def test_late_works_do_not_save_a_harm_of_the_last_year():
    rows = [{"amount_per_year": 100}, {"amount_per_year": -900, "first_year": 20, "last_year": 20}]
    late = finished_late(open_scenario(scenario(benefit=streams(*rows))), 1)
    assert appraise(late).cash_flow.net[-1] == approx(-800)
