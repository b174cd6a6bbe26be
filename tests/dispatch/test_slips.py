"""Inputs that would be dropped or misread in silence. Expected values are derived by hand."""

import pytest

from appraisal.months import DAYS_IN_MONTH, MONTHS
from tests.dispatch.rts import hourly
from tests.dispatch.test_horizon import CHEAP, DEAR, DIESEL, document, with_load
from tests.documents import codes, refusal, result_of

BUNKER = {**DEAR, "technology": "Bunker"}
PRICED = {"name": "Bunker", "fuel_price_per_mmbtu": 10}
PATH = {
    "year": 2030,
    "technologies": [PRICED],
    "fuel_prices": [{"technology": "Bunker", "year": 2032, "price_per_mmbtu": 20}],
}
SEASONS = [{"name": "River", "month": month, "availability": 0.5} for month in MONTHS]
WIND = {"name": "Wind", "output": hourly("Wind", [1.0] * 8784), "capacity_mw": 2}


@pytest.mark.parametrize(
    ("units", "system", "message"),
    [
        ([BUNKER], {"technologies": [PRICED]}, "0.fuel_price_per_mmbtu: No unit uses this price"),
        ([BUNKER], PATH, "“Dear” has a whole variable cost"),
        ([{**DIESEL, "technology": "Bunker"}, BUNKER], PATH, "“Dear” has a whole variable cost"),
        ([BUNKER], {"technologies": [{"name": "Bunker C"}]}, "0.name: No unit has the technology"),
        ([BUNKER], {"technologies": [{"name": "Bunker", "co2_t_per_mmbtu": 0.07}]}, "none uses"),
        ([BUNKER], {"monthly_profiles": SEASONS}, "No unit follows the profile “River”"),
        ([BUNKER], {"hourly_profiles": [WIND]}, "No unit follows the profile “Wind”"),
    ],
)
def test_what_no_unit_would_read_is_refused(units, system, message):
    assert message in refusal(document(units, system))


@pytest.mark.parametrize("demand", [{}, with_load([754_000 / 8760] * 8760)])
@pytest.mark.parametrize(
    ("year", "multiple", "accepted"),
    [
        (2032, 1.44, True),
        (2032, 1.45, False),
        (2032, 0.64, True),
        (2032, 0.63, False),
        (2070, 0.002, False),
        (2070, 1000, False),
    ],
)
def test_a_projection_is_held_to_the_growth_that_a_scenario_may_state(
    demand, year, multiple, accepted
):
    projection = [{"year": year, "energy_mwh": 754_000 * multiple}]
    given = document(system={"year": 2030, "projection": projection, **demand})
    if accepted:
        demand_mwh = result_of(given).table("dispatch_by_year").column("demand_mwh")
        assert demand_mwh[2] == pytest.approx(754_000 * multiple)
    else:
        assert "projection.0.energy_mwh: Demand cannot go from 754,000 MWh" in refusal(given)


def test_a_project_pushed_out_in_a_later_year_is_warned_of():
    free = {"name": "Free", "capacity_mw": 200, "variable_cost_per_mwh": 0, "must_run": 1}
    later = result_of(document([CHEAP, DEAR, {**free, "entry_year": 2032}], {"year": 2030}))
    (notice,) = (n for n in later.warnings if n.code == "project_not_fully_dispatched")
    assert "first in year 3" in str(notice.message)
    assert notice.code not in codes(result_of(document()))


def test_yearly_blocks_say_that_they_lose_the_fleets_months():
    units = [CHEAP, {**DEAR, "profile": "River", "operation": "monthly_reservoir"}]
    lost = {"monthly_reservoirs_made_yearly", "monthly_profiles_averaged"}
    assert lost <= codes(result_of(document(units, {"monthly_profiles": SEASONS})))
    blocks = [
        {"hours": 24 * int(days), "demand_mw": 120, "month": month}
        for month, days in zip(MONTHS, DAYS_IN_MONTH, strict=True)
    ]
    by_month = document(units, {"monthly_profiles": SEASONS, "blocks": blocks})
    assert not lost & codes(result_of(by_month))


def test_a_balance_with_no_deficit_says_that_its_lines_are_one():
    _, energy = result_of(document()).section("balance").charts
    assert str(energy.title).endswith(
        "Demand = Supply without the project = Supply with the project"
    )
