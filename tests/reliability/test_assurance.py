"""Published values are from the methodology's part 4.IV; derived ones are that, unrounded."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import poisson

from appraisal.analyses.documents import evaluate_document
from reliability.unit_costs.engine import household_surplus
from reliability.unit_costs.inputs import Household
from tests.documents import codes, refusal, result_of
from tests.reliability.documents import HOURS, assurance_benefit, example, outage_log

LINE = {"name": "Line", "events_per_year": 10, "hours": 0.5, "remaining_mw": 0}
HOME = assurance_benefit()["lost_load"]["unit_costs"]["household"]


def assured(**changes):
    return result_of(example("snip-assurance", **changes))


def calculated(kind, inputs):
    return evaluate_document(
        {"format": "preinversion.calculator", "version": 1, "type": kind, **inputs}
    )


def test_the_published_example():
    result = assured()
    values = result.values
    assert values["not_served_without_mwh"] == approx(998.3693, abs=5e-5)
    assert values["not_served_without_mwh"] == approx(998.25, rel=2e-4)
    assert result.table("by_block").column("without_mwh") == approx(
        [61.68, 304.23, 251.09, 198.55, 182.70], rel=5e-4
    )
    assert result.table("by_sector").column("share") == approx(
        [0.3623, 0.2617, 0.2744, 0.0271, 0.0744], abs=5e-5
    )
    costs = result.table("by_sector").column("cost_per_mwh")
    assert costs == approx([2562.46, 1846.97, 1522.33, 781.54, 196.59], abs=5e-3)
    assert costs == approx([2563, 1847.0, 1522.4, 782.6, 196.5], rel=1.4e-3)
    assert values["household_elasticity"] == approx(-0.366121, abs=5e-7)
    assert values["highest_price_per_kwh"] == approx(32.6833, abs=5e-5)
    assert values["highest_price_per_kwh"] == approx(32.457, rel=7e-3)
    assert values["yearly_benefit"] == approx(1_862_344.16, abs=5e-3)
    assert values["yearly_benefit"] == approx(1_862_254, rel=5e-5)
    assert {"household_price_uncapped", "perfect_backup"} <= codes(result)


def test_the_price_cap_that_the_methodology_suggests():
    costs = assurance_benefit()["lost_load"]["unit_costs"]
    result = calculated("unit_costs", costs | {"household": HOME | {"price_cap_per_kwh": 0.35}})
    assert result.values["household_cost_per_mwh"] == approx(122.4, abs=0.05)
    assert not codes(result)


@pytest.mark.parametrize("elasticity", [-0.3, -1, -2.5])
def test_household_surplus_against_quadrature(elasticity):
    home = Household(
        price_per_kwh=0.2,
        use_kwh_per_month=80,
        other_price_per_kwh=0.1,
        other_use_kwh_per_month=80 * 0.5**elasticity,
        least_use_kwh_per_month=10,
    )
    area = quad(lambda p: 80 * (p / 0.2) ** elasticity - 10, 0.2, 0.2 * 8 ** (-1 / elasticity))[0]
    assert household_surplus(home).per_month == approx(area)


def test_the_vanbe_is_zero_at_the_break_even_value():
    value = assured().values["break_even_value_per_mwh"]
    assert assured(lost_load={"basis": "single", "value_per_mwh": value}).values["npv"] == approx(
        0, abs=1e-5
    )


@pytest.mark.parametrize("seed", range(3))
def test_an_hourly_load_against_sums_over_its_hours(seed):
    load = np.random.default_rng(seed).uniform(50, 250, 8760)
    series = {
        "name": "Load",
        "kind": "demand",
        "unit": "MW",
        "step": "PT1H",
        "start": "2023-01-01T00:00",
        "values": load.tolist(),
    }
    partial = LINE | {"remaining_mw": 100, "optimised_remaining_mw": 120, "optimised_hours": 0.4}
    result = assured(
        demand={"basis": "hourly", "load": series, "growth": 0.03},
        contingencies=[LINE, partial],
        added_capacity_mw=150,
        common_failures=0.1,
        backup_unavailability=0.02,
    )
    unbacked = 0.1 + 0.9 * 0.02

    def lost(year, added):
        grown = load * 1.03**year
        return 5 * (grown - added).clip(0).mean() + 4 * (grown - 120 - added).clip(0).mean()

    for year in (1, 9, 20):
        assert result.yearly("not_served", "without_mwh")[year] == approx(lost(year, 0))
        remainder = unbacked * lost(year, 0) + (1 - unbacked) * lost(year, 150)
        assert result.yearly("not_served", "with_mwh")[year] == approx(remainder)
    assert "backup_too_small" in codes(result)


def test_a_log_counts_its_empty_years_and_its_interval_leaves_the_poisson_tails():
    values = calculated("outage_log", outage_log([2, 0, 2, 9, 5, 4])).values
    assert [values[f"{key}_events_per_year"] for key in ("mean", "mode")] == approx([22 / 6, 2])
    assert values["poisson_events_per_year"] == poisson.pmf(range(20), 22 / 6).argmax()
    assert poisson.sf(21, 6 * values["low_events_per_year"]) == approx(0.025)
    assert poisson.cdf(22, 6 * values["high_events_per_year"]) == approx(0.025)


def test_events_fall_where_the_log_shows():
    log = outage_log([1, 3], spread_as_logged=True)
    log["outages"][0] = {"occurred_on": "2015-01-01", "demand_mw": 150}
    result = assured(contingencies=[{"name": "Line", "remaining_mw": 0, "log": log}])
    assert result.table("by_block").column("without_mwh") == approx(
        [0.75 * 275, 0, 0, 0, 0.25 * 145.5]
    )


@pytest.mark.parametrize(
    ("changes", "where"),
    [
        ({"contingencies": []}, "contingencies"),
        ({"contingencies": [LINE | {"optimised_hours": 1}]}, "optimised_hours"),
        ({"contingencies": [LINE | {"log": outage_log([1])}]}, "events_per_year"),
        (
            {
                "contingencies": [
                    LINE | {"events_per_year": None, "log": outage_log([1], justification=None)}
                ]
            },
            "0.log",
        ),
        ({"demand": {"blocks": [{"hours": HOURS[0], "demand_mw": 1}], "growth": 0}}, "blocks"),
        (
            {
                "lost_load": assurance_benefit()["lost_load"]
                | {"sectors": [{"name": "Mines", "consumption": 1}]}
            },
            "merged_into",
        ),
    ],
)
def test_bad_input_is_refused_at_its_field(changes, where):
    assert f"{where}:" in refusal(example("snip-assurance", **changes))


def test_without_network_works_the_capacity_is_asked_for():
    assert "added_capacity_mw" in refusal(example("snip-assurance") | {"supply": {"type": "none"}})
