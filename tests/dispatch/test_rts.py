"""Derived independently on RTS-GMLC's 8,784 hours; the last three costs are also PyPSA's."""

import pytest

from tests.dispatch.rts import rts_system
from tests.documents import plant, result_of, scenario
from tests.shared_data import needs_shared_data

pytestmark = needs_shared_data


def values(system, resolution="hourly"):
    supply = plant(capacity_mw=100, plant_factor=1, variable_cost_per_mwh=5)
    benefit = {"type": "generation_savings", "system": system, "resolution": resolution}
    return result_of(scenario(supply=supply, benefit=benefit)).values


def test_thermal_units_and_load_only():
    got = values(rts_system())
    assert round(got["generation_cost_without_per_year"]) == 885_213_007
    assert round(got["generation_cost_with_per_year"]) == 864_064_953
    assert round(got["unserved_without_mwh"]) == 150


@pytest.mark.parametrize("resolution", ["blocks", "monthly"])
def test_blocks_cost_what_the_hours_do(resolution):
    assert values(rts_system(), resolution)["generation_cost_without_per_year"] == pytest.approx(
        885_213_007, rel=0.001
    )


def test_with_wind_solar_and_hydro_and_then_4_percent_more_wind():
    base, more = (values(rts_system(renewables=True, wind_factor=factor)) for factor in (1, 1.04))
    assert round(base["generation_cost_without_per_year"]) == 439_332_134
    assert round(base["co2_without_t"]) == 15_570_881
    assert round(base["curtailed_without_mwh"]) == 212_878
    assert round(more["generation_cost_without_per_year"]) == 433_738_144
    assert (
        round(base["generation_cost_without_per_year"] - more["generation_cost_without_per_year"])
        == 5_593_990
    )
    assert round(base["co2_without_t"] - more["co2_without_t"]) == 208_584


def test_hydro_as_one_reservoir_with_each_months_energy():
    got = values(rts_system(renewables=True, reservoir=True))
    assert got["generation_cost_without_per_year"] == pytest.approx(430_047_042, rel=1e-4)
