"""A figure in the wrong unit, or counted twice, never passes in silence."""

import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.plugins import registry
from tests.documents import NETWORK, codes, refusal, result_of
from tests.reliability.documents import (
    SECOND_STAGE,
    assurance_benefit,
    capacity_benefit,
    example,
    outage_log,
)

COSTS = assurance_benefit()["lost_load"]["unit_costs"]
LOSSES = capacity_benefit()["losses"]
LINE = {"name": "Line", "remaining_mw": 0}
LOG = outage_log([4, 8])


def with_industry(**changes):
    sectors = [row | changes if row["name"] == "Industrial" else row for row in COSTS["sectors"]]
    return {"lost_load": {"unit_costs": COSTS | {"sectors": sectors}}}


def logged(*logs):
    return {"contingencies": [LINE | {"log": log} for log in logs]}


def at_demand(mw):
    outages = [{"occurred_on": "2015-01-01", "hours": 1, "demand_mw": mw}]
    return logged(LOG | {"outages": outages, "spread_as_logged": True})


def lasting(hours):
    return {"contingencies": [LINE | {"events_per_year": 10, "hours": hours}]}


@pytest.mark.parametrize(
    ("code", "right", "slip"),
    [
        ("unusual_unit_cost", with_industry(), with_industry(product_millions=1122.7e6)),
        ("unusual_unit_cost", with_industry(), with_industry(consumption_gwh=663_740)),
        ("long_outage", lasting(0.5), lasting(30)),
        ("log_used_twice", logged(LOG, outage_log([5])), logged(LOG, LOG)),
        ("repeated_outages", logged(LOG), logged(LOG | {"outages": LOG["outages"] * 2})),
        ("log_above_peak", at_demand(150), at_demand(150_000)),
    ],
)
def test_in_assurance(code, right, slip):
    assert code not in codes(result_of(example("snip-assurance", **right)))
    assert code in codes(result_of(example("snip-assurance", **slip)))


@pytest.mark.parametrize(
    ("code", "slip"),
    [
        ("unusual_losses", {"losses": LOSSES | {"with_kw": 0.075}}),
        ("unusual_losses", {"losses": LOSSES | {"without_kw": 170_000}}),
        ("very_cheap_works", {"stages": [SECOND_STAGE | {"cost": 1600}]}),
        ("unusual_unit_cost", {"lost_load": {"basis": "single", "value_per_mwh": 300_000}}),
    ],
)
def test_in_capacity(code, slip):
    assert code not in codes(result_of(example("capacity-expansion", stages=[SECOND_STAGE])))
    assert code in codes(result_of(example("capacity-expansion", **slip)))


def test_in_the_study_of_options():
    plant = {"cost_per_mwh": 0.22, "displaced_cost_per_mwh": 0.13, "fixed_cost_per_year": 0}
    study = {
        "format": "preinversion.study",
        "version": 1,
        "type": "capacity_options",
        "stages": [{"option": "In millions", "capacity_mw": 19, "cost": 1.9}],
        "with_generation": True,
        "generation": plant | {"capacity_mw": 20},
        "scenario": example("capacity-expansion"),
    }
    assert {"very_cheap_works", "very_small_price"} <= codes(evaluate_document(study))


def test_a_household_that_no_sector_uses_is_refused():
    unused = {"unit_costs": COSTS | {"sectors": COSTS["sectors"][1:]}}
    assert "has_household:" in refusal(example("snip-assurance", lost_load=unused))


@pytest.mark.parametrize("name", ["snip-assurance", "capacity-expansion", "voltage-quality"])
def test_no_losses_or_purchase_price_are_taken_and_then_ignored(name):
    works = registry.example("snip-assurance")["supply"]
    assert "supply.losses" in refusal(example(name) | {"supply": works | {"losses": 0.05}})
    assert "benefit.type" in refusal(example(name) | {"supply": NETWORK})
