"""Expected values are plain sums over the example's blocks, and annuities at 8%."""

from pytest import approx

from appraisal.analyses.documents import evaluate_document
from tests.documents import codes, result_of
from tests.reliability.documents import HOURS, SECOND_STAGE, example

YEARS = range(1, 21)


def flows(year):
    return [(hours, mw * 1.04**year) for hours, mw in zip(HOURS, (29, 25, 22, 18, 14), strict=True)]


def rationed(year, limit):
    return sum(hours * max(mw - limit, 0) for hours, mw in flows(year))


def annual(by_year):
    return sum(amount / 1.08**t for t, amount in by_year) / sum(1.08**-t for t in YEARS)


def works(cost, year):
    residual = cost * (1 - (20 - year) / 30)
    return annual([(year, cost), (20, -residual), *((t, 0.02 * cost) for t in YEARS if t > year)])


def test_rationing_and_losses_with_a_later_stage():
    result = result_of(example("capacity-expansion", added_capacity_mw=5, stages=[SECOND_STAGE]))
    for year in YEARS:
        limit = 35 if year <= 8 else 54
        avoided = rationed(year, 30) - rationed(year, limit)
        assert result.yearly("not_served", "rationing_avoided")[year] == approx(300 * avoided)
        saved_kwh = sum(
            hours * (170 * (min(mw, 30) / 29) ** 2 - 75 * (min(mw, limit) / 29) ** 2 - 22)
            for hours, mw in flows(year)
        )
        assert result.yearly("not_served", "losses_saved")[year] == approx(0.13 * saved_kwh)
    assert result.values["equivalent_annual_cost"] == approx(works(2.6e6, 0) + works(1e6, 8))
    assert (result.values["saturation_year"], result.values["saturation_year_with"]) == (1, 5)
    assert "saturates_again" in codes(result)


def test_a_limit_that_is_never_reached_leaves_nothing_to_break_even_on():
    result = result_of(example("capacity-expansion", limit_mw=100))
    assert result.values["saturation_year"] is result.values["break_even_value_per_mwh"] is None
    assert "nothing_avoided" in codes(result)


def test_one_transformer_against_two_and_against_local_generation():
    stages = [{"option": "Two", "capacity_mw": 19, "cost": cost} for cost in (1.9e6, 1.6e6)]
    plant = {
        "capacity_mw": 20,
        "cost_per_mwh": 220,
        "displaced_cost_per_mwh": 130,
        "fixed_cost_per_year": 1e4,
    }
    study = {"format": "preinversion.study", "version": 1, "type": "capacity_options"}
    result = evaluate_document(
        study
        | {
            "stages": stages,
            "with_generation": True,
            "generation": plant,
            "scenario": example("capacity-expansion"),
        }
    )
    generating = annual((t, 1e4 + 90 * (rationed(t, 30) - rationed(t, 50))) for t in YEARS)
    table = result.table("options")
    # 29 MW at 4% passes 49 MW in year 14, so the second stage is paid in year 13.
    assert table.column("costs") == approx(
        [works(1.9e6, 0) + works(1.6e6, 13), works(2.6e6, 0), generating]
    )
    assert table.column("rationing") == approx(
        [0, 0, annual((t, 300 * rationed(t, 50)) for t in YEARS)]
    )
    assert "Two" in str(result.verdict.title)


def test_the_same_works_cost_the_same_as_an_option_at_any_social_prices_and_overrun():
    scenario = example("capacity-expansion")
    scenario["prices"] |= {"unskilled_labour_factor": 0.5, "foreign_exchange_factor": 1.1}
    scenario["assumptions"] |= {"investment_scale": 1.3, "operation_scale": 0.9}
    stages = [{"option": "Same", "capacity_mw": 38, "cost": 2.6e6}]
    study = {"format": "preinversion.study", "version": 1, "type": "capacity_options"}
    result = evaluate_document(study | {"stages": stages, "scenario": scenario})
    first, second = result.table("options").column("total")
    assert first == approx(second)
