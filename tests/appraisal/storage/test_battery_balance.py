import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal.storage.balance import System, yearly_balance

HALF_DAYS = np.tile(np.repeat([0.0, 1.0], 12), 365)
STEADY = np.ones((1, 24))


def system(**changes):
    ample = {"plant_kw": 3, "regulator_kw": 99, "usable_kwh": 99, "inverter_kw": 99}
    return System(**{**ample, "battery_efficiency": 1, "inverter_efficiency": 1, **changes})


def hour_by_hour(output, day, s):
    """An independent, literal simulation: a year from full, then the year that counts."""
    charge = s.usable_kwh
    for _ in range(2):
        spilled = diesel = unmet = 0.0
        for hour, per_kw in enumerate(output):
            load = day[hour % 24]
            power = min(per_kw * s.plant_kw, s.regulator_kw)
            wanted = min(load, s.inverter_kw) / s.inverter_efficiency
            direct = min(power, wanted)
            drawn = min(charge, wanted - direct)
            taken = min(power - direct, (s.usable_kwh - charge) / s.battery_efficiency)
            charge += taken * s.battery_efficiency - drawn
            spilled += per_kw * s.plant_kw - direct - taken
            lacking = load - (direct + drawn) * s.inverter_efficiency
            diesel += min(lacking, s.diesel_kw)
            unmet += max(lacking - s.diesel_kw, 0)
    return spilled, diesel, unmet


@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_it_agrees_with_a_literal_simulation(seed):
    random = np.random.default_rng(seed)
    output = HALF_DAYS * np.repeat(random.random(365), 24) * random.random(8760)
    day, some = random.random(24) * 2, random.uniform
    chosen = System(
        plant_kw=some(2, 20),
        regulator_kw=some(3, 15),
        usable_kwh=some(0, 40),
        battery_efficiency=some(0.6, 1),
        inverter_kw=some(1, 2.5),
        inverter_efficiency=some(0.7, 1),
        diesel_kw=some(0, 1),
    )
    totals = yearly_balance(output, day[np.newaxis], chosen)
    assert np.ravel(totals[1:4]) == pytest.approx(hour_by_hour(output, day, chosen), abs=1e-6)


@pytest.mark.parametrize(("usable_kwh", "unmet_a_night"), [(0, 12), (5, 7), (12, 0), (50, 0)])
def test_a_night_of_twelve_kwh_lacks_what_the_battery_cannot_hold(usable_kwh, unmet_a_night):
    totals = yearly_balance(HALF_DAYS, STEADY, system(usable_kwh=usable_kwh))
    assert totals.unmet_kwh == pytest.approx([365 * unmet_a_night])
    assert totals.short_days == [365 * (unmet_a_night > 0)]


def test_a_huge_battery_brings_no_energy_of_its_own():
    totals = yearly_balance(HALF_DAYS, STEADY, system(plant_kw=1.5, usable_kwh=1e6))
    assert totals.unmet_kwh == pytest.approx([365 * (24 - 18)])


def test_draws_and_years_broadcast_across_batches():
    usable_kwh, loads = np.linspace(0, 12, 50)[:, np.newaxis], np.array([0.5, 1.0, 1.5])
    totals = yearly_balance(HALF_DAYS, loads[:, np.newaxis] * STEADY, system(usable_kwh=usable_kwh))
    assert totals.unmet_kwh == pytest.approx(365 * np.maximum(12 * loads - usable_kwh, 0))
