"""A plant's days and months, as a community and an hourly dispatch meet them."""

import numpy as np
import pandas as pd
import pytest

from appraisal.inputs.draws import with_draws
from appraisal.plugins import registry
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from tests.dispatch.rts import hourly
from tests.documents import codes, result_of, scenario
from tests.hydro.documents import (
    LOSSLESS,
    flat,
    gauge,
    selling,
    series,
    small_hydro,
    steady_gauge,
    whole_river,
)
from tests.hydro.test_plant import production, reservoir

HOURS = pd.date_range("2021", periods=8760, freq="h")
PLAIN = {"gross_head_m": 100, "efficiency_table": flat(1, 0.1), **LOSSLESS}
MW_PER_FLOW = 9.81 * 100 / 1000


def on_the_grid(river, is_peak, resolution="hourly", **plant):
    """The dearest unit running costs 100 in the peak hours, and 20 in the others."""
    units = [{"name": str(c), "capacity_mw": 100, "variable_cost_per_mwh": c} for c in (20, 100)]
    load = hourly("Load", np.where(is_peak, 150.0, 80.0), "2021-01-01T00:00")
    system = {"name": "Grid", "units": units, "demand_basis": "hourly", "load": load}
    benefit = {"type": "generation_savings", "system": system, "resolution": resolution}
    supply = small_hydro(whole_river(river), **PLAIN, **plant)
    return result_of(scenario(supply=supply, benefit=benefit))


def savings(*given, **plant):
    return on_the_grid(*given, **plant).values["generation_savings_per_year"]


@pytest.mark.parametrize(("resolution", "warns"), [("blocks", True), ("monthly", False)])
def test_a_store_that_may_move_the_whole_years_water_is_warned_of(resolution, warns):
    result = on_the_grid(steady_gauge(2), HOURS.hour >= 20, resolution, **reservoir(1e5))
    assert ("project_reservoir_made_yearly" in codes(result)) == warns


@pytest.mark.parametrize("resolution", ["hourly", "monthly"])
@pytest.mark.parametrize(
    ("plant", "peak_flow"), [({}, 2), (reservoir(1), 2), (reservoir(1e5), 5), (reservoir(1e7), 5)]
)
def test_only_a_real_store_moves_water_to_the_peak(plant, peak_flow, resolution):
    """By hand: 2 m³/s all day, of which four peak hours take up to the design flow of 5."""
    at_peak = 4 * peak_flow
    expected = 365 * MW_PER_FLOW * (100 * at_peak + 20 * (48 - at_peak))
    found = savings(steady_gauge(2), HOURS.hour >= 20, resolution, **plant)
    assert found == pytest.approx(expected)


def test_a_wet_season_meets_the_load_of_its_own_months():
    """By hand: water only in the 92 days from May to July, and a peak only in July."""
    river = gauge(series([3] * 92 + [0] * 273))
    expected = 24 * 3 * MW_PER_FLOW * (20 * 61 + 100 * 31)
    assert savings(river, HOURS.month == 7) == pytest.approx(expected)


@pytest.mark.parametrize("peak_days", [range(1, 6), range(24, 29)])
def test_no_part_of_a_month_is_wetter_than_another(peak_days):
    """Flows are uniform from 1 to 5 m³/s on any date, so the peak days should have 3."""
    flows = np.random.default_rng(1).uniform(1, 5, 10_958)
    is_peak = HOURS.day.isin(peak_days)
    expected = flows.mean() * MW_PER_FLOW * np.where(is_peak, 100, 20).sum()
    assert savings(gauge(series(flows)), is_peak) == pytest.approx(expected, rel=0.01)


def in_village(**plant):
    benefit = registry.example("solar-village")["benefit"]
    return result_of(scenario(supply=small_hydro(**plant), benefit=benefit))


def test_a_bucket_does_not_light_a_village_through_its_dry_days():
    without, bucket = in_village().values, in_village(**reservoir(1e-6)).values
    assert without["served_share"] < 0.8
    assert bucket["served_share"] == pytest.approx(without["served_share"])


def test_a_village_has_power_on_the_days_that_the_store_lasts():
    """100 days at three times the design flow, and 30 days in store."""
    river = whole_river(gauge(series([15] * 100 + [0] * 265)))
    result = in_village(river=river, availability=1, **reservoir(30 * 5 * 86_400))
    assert result.values["served_share"] == pytest.approx(130 / 365, abs=1 / 73)  # Its resolution.
    assert "reservoir_emptied" in codes(result)


@pytest.mark.parametrize(
    ("name", "draws"),
    [
        ("useful_volume_m3", [1e4, 3e6]),
        ("design_flow_m3_per_s", [3, 9]),
        ("gross_head_m", [30, 50]),
    ],
)
def test_a_village_s_reservoir_gives_in_draws_what_it_gives_alone(name, draws):
    benefit, plant = registry.example("solar-village")["benefit"], reservoir(1e5)
    opened = open_scenario(scenario(supply=small_hydro(**plant), benefit=benefit))
    drawn = appraise(with_draws(opened, {("supply", "plant", name): draws})).cash_flow.npv
    assert drawn == pytest.approx([in_village(**plant | {name: x}).values["npv"] for x in draws])


@pytest.mark.parametrize(("volume_m3", "firm_flow"), [(1, 0), (2e5, 0), (1e7, 2)])
def test_a_pond_is_not_firm_through_a_dry_week(volume_m3, firm_flow):
    """A week without water in every four. The large store holds it, and sustains 2 m³/s."""
    river = whole_river(gauge(series(np.resize([2.7] * 21 + [0] * 7, 365))))
    plant = reservoir(volume_m3, steady_flow_m3_per_s=2)
    firm_kw = result_of(selling(small_hydro(river, **plant, **PLAIN))).values["firm_kw"]
    assert firm_kw == pytest.approx(1000 * MW_PER_FLOW * firm_flow)


@pytest.mark.parametrize("seed", range(4))
def test_the_water_balance_agrees_with_a_plain_loop_in_cubic_metres(seed):
    random = np.random.default_rng(seed)
    flows, volume, steady = (
        random.lognormal(1, 1, 1096),
        *random.uniform([1e5, 1], [2e7, 4]).tolist(),
    )
    stored, turbined = 0.0, []
    for inflow in [*flows[-365:], *flows]:
        water = stored + max(inflow - 0.5, 0) * 86_400
        taken = min(max(steady * 86_400, water - volume), water, 5 * 86_400)
        turbined.append(taken if taken >= 0.5 * 86_400 else 0)
        stored = min(water - turbined[-1], volume)
    river = {"gauge": gauge(series(flows)), "ecological": "fixed", "ecological_m3_per_s": 0.5}
    own = production(river, **reservoir(volume, steady_flow_m3_per_s=steady), **PLAIN)
    expected = np.mean(turbined[365:]) / 86_400 * MW_PER_FLOW * 8760
    assert own.energy_mwh[-1] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("plant", "code"),
    [
        (reservoir(5), "tiny_reservoir"),
        (reservoir(3e4), "reservoir_not_placed"),
        (reservoir(5e5), "small_reservoir"),
        (reservoir(1e7, steady_flow_m3_per_s=1), "steady_flow_out_of_reach"),
        (reservoir(1e7, steady_flow_m3_per_s=6), "steady_flow_out_of_reach"),
        (reservoir(1e7, steady_flow_m3_per_s=3), None),
    ],
)
def test_what_a_reservoir_cannot_do_is_said(plant, code):
    found = codes(result_of(selling(small_hydro(**plant))))
    assert {each for each in found if "reservoir" in each or "steady" in each} == {code} - {None}


def test_a_village_is_dark_while_its_plant_is_stopped_however_ample():
    river = whole_river(steady_gauge(9))
    assert in_village(river=river, availability=0.6).values["served_share"] == pytest.approx(0.6)


@pytest.mark.parametrize("dry", [{"dry_years": 3}, {"water_years": [{"year": 2022}]}])
def test_a_dry_year_serves_a_village_only_on_its_own_wet_days(dry):
    """By hand: the river runs on 145 days of the second year, and on every day of the first."""
    river = whole_river(gauge(series([9] * (365 + 145) + [0] * 220, "2021-05-01")))
    result = in_village(river=river, availability=1, **dry)
    assert result.values["served_share"] == pytest.approx(145 / 365)


def test_a_dry_year_meets_a_small_network_with_its_own_days():
    """By hand: at full power, so at the line's 1 MW, on 145 days."""
    river = whole_river(gauge(series([9] * (365 + 145) + [0] * 220, "2021-05-01")))
    line = {"capacity_kw": 1000, "losses": 0, "substation_cost": 0}
    document = selling(small_hydro(river, dry_years=3, **PLAIN))
    result = result_of(document | {"with_network": True, "network": line})
    assert result.values["sold_energy_mwh"] == pytest.approx(145 * 24)


@pytest.mark.parametrize(("volume_m3", "warns"), [(1e5, True), (1e7, False)])
def test_a_small_store_cannot_be_trusted_to_fit_a_small_network(volume_m3, warns):
    document = selling(small_hydro(whole_river(steady_gauge(2)), **PLAIN, **reservoir(volume_m3)))
    line = {"capacity_kw": 1000, "losses": 0, "substation_cost": 0}
    result = result_of(document | {"with_network": True, "network": line})
    assert ("network_loss_unknown" in codes(result)) == warns
