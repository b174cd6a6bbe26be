"""Rows are told apart by their names, among any number of versions."""

from appraisal.finance.costs import Costs
from appraisal.inputs.differences import differences
from appraisal.scenarios.document import scenario_model
from appraisal.text import Locale, using_locale


def amounts(*versions):
    documents = [
        {"investments": [{"name": name, "amount": amount} for name, amount in rows]}
        for rows in versions
    ]
    with using_locale(Locale("en")):
        found = differences([(Costs, document) for document in documents])
        return {
            label.split(" › ")[1]: each.values
            for each in found
            if (label := str(each.label)).endswith("Amount")
        }


def test_a_changed_row_is_found_below_an_inserted_one():
    assert amounts([("Dam", 9)], [("Land", 1), ("Dam", 8)]) == {
        "Dam": ["9", "8"],
        "Land": ["", "1"],
    }


def test_three_scenarios_are_lined_up_by_name():
    found = amounts([("Dam", 9), ("Line", 2)], [("Panels", 7), ("Line", 2)], [("Line", 3)], [])
    assert found == {
        "Dam": ["9", "", "", ""],
        "Panels": ["", "7", "", ""],
        "Line": ["2", "2", "3", ""],
    }


def test_a_row_that_moved_is_not_taken_for_another():
    found = amounts([("Dam", 9), ("Line", 2)], [("Line", 2), ("Dam", 9)], [("Dam", 9), ("Line", 4)])
    assert found == {"Line": ["2", "2", "4"]}


def test_namesakes_renamed_and_nameless_rows_keep_their_number():
    assert amounts([("Dam", 1), ("Dam", 2)], [("Dam", 1), ("Dam", 3)]) == {
        "Dam (row 2)": ["2", "3"]
    }
    assert amounts([("Dam", 1)], [("Weir", 2)]) == {"Dam / Weir (row 1)": ["1", "2"]}
    assert amounts([(None, 1)], [(None, 2)]) == {"row 1": ["1", "2"]}


def test_a_figure_is_never_put_under_another_method_s_name():
    versions = [
        (scenario_model("solar_mini_grid", "given_streams"), {"supply": {"upkeep": 0.03}}),
        (scenario_model("network", "given_streams"), {"supply": {"upkeep": 0.01}}),
    ]
    with using_locale(Locale("en")):
        found = {str(each.label): each.values for each in differences(versions)}
    assert found["Solar mini-grid › Yearly O&M, as a share of the equipment"] == ["3\u00a0%", ""]
    assert found["Network works › Yearly O&M, as a share of these works"] == ["", "1\u00a0%"]


def test_an_input_of_two_methods_names_both():
    versions = [
        (scenario_model(supply, "given_streams"), {"supply": {"upkeep": upkeep}})
        for supply, upkeep in (("solar_mini_grid", 0.03), ("solar_home_systems", 0.01))
    ]
    with using_locale(Locale("en")):
        labels = [str(each.label) for each in differences(versions)]
    assert labels[0].startswith("Solar mini-grid / Solar home systems › Yearly O&M")
