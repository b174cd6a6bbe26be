import numpy as np
import pytest
from pytest import approx

from appraisal.problems import InputError
from appraisal.risk.variables import WHOLE_INVESTMENT, find, is_valid, measure, variables
from appraisal.scenarios.document import open_scenario
from tests.documents import NETWORK, line, plant, result_of, scenario
from tests.financing import financed, loan


def listed(document):
    return variables(open_scenario(document))


def with_lines(*lines):
    return scenario(investments=[line(name=name, amount=amount) for name, amount in lines])


def key_of(document, value):
    return next(each.key for each in listed(document) if each.value == value)


def test_a_key_follows_its_row_when_others_move_or_go():
    key = key_of(with_lines(("Dam", 11), ("Road", 22)), 22)
    found = find(listed(with_lines(("Road", 25))), key)
    assert (found.value, str(found.label), found.unit) == (25, "Road › Amount", "USD")
    with pytest.raises(InputError, match="Road"):
        find(listed(with_lines(("Dam", 11), ("Canal", 22))), key)


def test_a_key_never_passes_to_a_namesake():
    both = with_lines(("Works", 11), ("Works", 22))
    assert find(listed(with_lines(("Works", 22), ("Works", 11))), key_of(both, 11)).value == 11
    with pytest.raises(InputError):
        find(listed(with_lines(("Works", 22))), key_of(both, 11))


def test_keys_and_labels_differ_and_keys_fit_a_form():
    every = listed(with_lines(("A", 1), ("A", 1), ("x" * 299 + "1", 2), ("x" * 299 + "2", 2)))
    assert len({each.key for each in every}) == len({str(e.label) for e in every}) == len(every)
    assert max(len(each.key) for each in every) <= 200


def test_only_the_discount_rate_in_use_is_listed():
    every = listed(scenario(assumptions={"discount_rate": 0.12}))
    rates = [(e.value, e.lowest, e.highest) for e in every if e.path[-1] == "discount_rate"]
    assert rates == [(0.12, 0, 0.5)]


def test_the_whole_investment_and_operation_reach_suggested_lines_and_are_shown():
    usual = result_of(scenario(supply=NETWORK))
    scales = {"investment_scale": 1.3, "operation_scale": 0.5}
    scaled = result_of(scenario(supply=NETWORK, assumptions=scales))
    assert scaled.values["market_investment"] == approx(1.3 * usual.values["market_investment"])
    assert sum(scaled.table("investments").column("market")) == approx(
        scaled.values["market_investment"]
    )
    halved = result_of(scenario(supply=NETWORK, assumptions={"operation_scale": 0.5}))
    key = "social_operation_per_year"
    assert halved.values[key] == approx(usual.values[key] / 2)
    assert "130" in str(scaled.table("investments").note) and not usual.table("investments").note


@pytest.mark.parametrize("chunk", [None, 1, 7])
def test_each_draw_gives_the_annuity_formula_however_it_is_chunked(chunk):
    scales = np.linspace(0.5, 2, 30)
    npvs = measure(open_scenario(with_lines(("Dam", 600))), {WHOLE_INVESTMENT: scales}, chunk=chunk)
    assert npvs == approx(100 * (1 - 1.08**-20) / 0.08 - 600 * scales)


def test_without_a_benefit_in_money_the_measure_is_the_equivalent_annual_cost():
    goal = {"type": "cost_efficiency", "goal": "Light", "met": "yes", "quantity": 4, "unit": "x"}
    inputs = open_scenario(with_lines(("Dam", 600)) | {"benefit": goal})
    assert measure(inputs, {WHOLE_INVESTMENT: [2]}) == approx([1200 * 0.08 / (1 - 1.08**-20)])


def test_a_change_is_checked_against_the_other_inputs():
    terms = {"loans": [loan(0.6)], "grants": [{"name": "Fund", "share": 0.3}], "revenue": "energy"}
    inputs = open_scenario(financed(scenario(supply=plant()), price_per_mwh=50, **terms))
    share = ("financing", "loans", 0, "share")
    assert is_valid(inputs, {share: 0.7}) and not is_valid(inputs, {share: 0.71})
