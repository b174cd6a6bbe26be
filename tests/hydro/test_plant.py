"""Published values are those of CIRCE's course, "Minihidráulica, 5: Análisis económico"."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.inputs.draws import with_draws
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from appraisal.series.reader import read_series
from hydro.plant.machine import Curve, Machine
from hydro.plant.turbines import TURBINES, suitable
from tests.documents import codes, result_of
from tests.hydro.documents import (
    LOSSLESS,
    dated,
    flat,
    gauge,
    selling,
    series,
    small_hydro,
    steady_gauge,
    synthetic_flows,
    whole_river,
)
from tests.shared_data import SHARED_DATA, needs_shared_data

FLOWS = pd.Series(synthetic_flows(6), pd.date_range("2010-05-01", "2016-04-30"))


def course_plant(given, efficiency):
    plant = {"gross_head_m": 7.5, "design_flow_m3_per_s": 16, **LOSSLESS}
    supply = small_hydro(whole_river(given), efficiency_table=flat(efficiency, 0.4), **plant)
    return result_of(selling(supply)).values


def production(river=None, **plant):
    return appraise(open_scenario(selling(small_hydro(river, **plant)))).own


def reservoir(volume_m3, **more):
    return {"has_reservoir": True, "useful_volume_m3": volume_m3, "dam_cost": 0, **more}


@pytest.mark.parametrize(
    ("flow", "efficiency", "power_kw"),
    [
        (25.49, 1, 1177.2),
        (25.49, 0.86043, 1012.9),
        (15.84, 1, 1165.4),  # Printed as 1,165.5, from a flow that was not rounded.
        (6.4, 1, 470.9),  # Derived: exactly the technical minimum.
        (6.34, 1, 0),
    ],
)
def test_the_course_s_days(flow, efficiency, power_kw):
    values = course_plant(steady_gauge(flow), efficiency)
    assert values["mean_energy_mwh"] / 8.76 == pytest.approx(power_kw, abs=0.05)


def test_the_course_s_daily_energy():
    values = course_plant(steady_gauge(25.49), 0.86043)
    assert values["mean_energy_mwh"] * 1000 / 365 == pytest.approx(24_310, abs=0.5)


def test_the_course_s_own_table_gives_more_than_the_efficiency_that_it_uses():
    plant = {"turbine": "semi_kaplan", "generator_efficiency": 0.98, "head_loss": 0}
    rated_kw = production(gross_head_m=7.5, design_flow_m3_per_s=16, **plant).capacity_mw * 1000
    assert rated_kw / 1177.2 == pytest.approx(0.9115 * 0.99 * 0.98)


@needs_shared_data
def test_the_mean_year_overstates_a_real_river():
    """Derived apart from this code, on ten water years of the USGS gauge 03335000."""
    read = read_series(
        (SHARED_DATA / "flow/us_usgs_03335000_wildcat_rdb.txt").read_bytes(), "flow"
    ).series
    flows = pd.Series(read.values, read.stamps)["1990-10-01":"2000-09-30"]
    values = course_plant(gauge(dated(flows.index.date, flows), first_month="october"), 0.86)
    assert len(flows) == 3653
    assert values["mean_energy_mwh"] * 1000 == pytest.approx(5_011_745, abs=0.5)
    assert values["mean_year_energy_mwh"] * 1000 == pytest.approx(7_329_899, abs=0.5)


@pytest.mark.parametrize(
    ("key", "minimum"), [("pelton", 0.1), ("francis", 0.35), ("kaplan", 0.22), ("semi_kaplan", 0.4)]
)
def test_the_published_technical_minimums(key, minimum):
    below, at = Curve.of(TURBINES[key].points, 1).at(np.array([minimum - 1e-6, minimum]))
    assert below == 0 < at


@pytest.mark.parametrize(
    ("head_m", "flow", "types"),
    [
        (600, 1, {"Pelton"}),
        (300, 5, {"Francis"}),
        (200.5, 1, {"Pelton", "Turgo", "Francis"}),
        (5, 30, {"Kaplan", "Semi-Kaplan"}),
        (15, 0.1, {"Cross-flow"}),
    ],
)
def test_types_are_suggested_by_head_and_flow(head_m, flow, types):
    assert {turbine.label.en for turbine in suitable(head_m, flow)} == types
    chosen = production(gross_head_m=head_m, design_flow_m3_per_s=flow, turbine=None).turbine
    assert chosen.label.en in types


def test_an_unusual_turbine_is_warned_about():
    assert "unusual_turbine" in codes(result_of(selling(small_hydro(turbine="pelton"))))


def one_day_kw(flow, design, points, units, friction):
    """Plainly, unit by unit, under 50 m."""
    taken = min(flow, design)
    running = max(math.ceil(taken / design * units), 1)
    load = taken / running / (design / units)
    efficiency = np.interp(load, list(points), list(points.values()), left=0)
    return 9.81 * taken * 50 * (1 - friction * (taken / design) ** 2) * efficiency


@given(
    st.sampled_from(list(TURBINES)),
    st.integers(1, 4),
    st.just(0.0) | st.floats(1e-9, 0.3),
    st.integers(0, 999),
)
def test_running_sums_give_what_a_plain_loop_does(key, units, friction, seed):
    random, points = np.random.default_rng(seed), TURBINES[key].points
    flows, designs = random.lognormal(1, 1.5, 150), random.lognormal(1, 2, (3, 1))
    machine = Machine(designs, Curve.of(points, units), 50, friction, 1)
    expected = np.array(
        [
            [one_day_kw(flow, design, points, units, friction) for flow in flows]
            for design in designs.ravel()
        ]
    )
    assert machine.power_kw(machine.load(flows)) == pytest.approx(expected, rel=1e-9)
    assert machine.mean_kw(flows).ravel() == pytest.approx(expected.mean(axis=-1), rel=1e-9)
    efficiency = machine.curve.at(np.linspace(0, 1, 401))
    assert efficiency.min() >= 0
    assert efficiency.max() < 1


@pytest.mark.parametrize(("rule", "kept"), [("flat", 0.96), ("squared", 0.99)])
def test_heads_and_efficiencies_at_half_flow(rule, kept):
    plant = {"channel_drop_m": 2, "head_loss_rule": rule, "gearbox_efficiency": 0.98}
    values = result_of(selling(small_hydro(whole_river(steady_gauge(2.5)), **plant))).values
    assert values["net_head_m"] == pytest.approx(38 * 0.96)
    power_kw = 9.81 * 2.5 * 38 * kept * 0.84 * 0.98 * 0.96 * 0.99
    assert values["mean_energy_mwh"] == pytest.approx(power_kw * 8.76 * 0.96)


def test_years_months_and_percentiles_agree_with_pandas():
    supply = small_hydro(
        whole_river(gauge()), efficiency_table=flat(0.9, 0.1), dry_years=3, **LOSSLESS
    )
    result = result_of(selling(supply))
    power_kw = 9.81 * 40 * 0.9 * FLOWS.clip(upper=5).where(FLOWS >= 0.5, 0)
    years = power_kw.resample("YS-MAY").mean() * 8.76
    assert result.table("energy_by_water_year").column("energy_mwh") == pytest.approx(list(years))
    assert result.table("energy_by_month").column("energy_mwh")[2] == pytest.approx(
        power_kw[FLOWS.index.month == 3].mean() * 0.744
    )
    expected = {
        "p50_mwh": years.median(),
        "p90_mwh": years.quantile(0.1),
        "firm_kw": power_kw.quantile(0.05, "lower"),
        "plant_factor": power_kw.mean() / power_kw.max(),
        "equivalent_hours": 8760 * power_kw.mean() / power_kw.max(),
    }
    assert {key: result.values[key] for key in expected} == pytest.approx(expected)
    dry = years[FLOWS.resample("YS-MAY").mean().idxmin()]
    by_year = list(result.yearly("own_supply", "energy_mwh").values())
    assert by_year[:5] == pytest.approx([dry] * 3 + [power_kw.mean() * 8.76] * 2)


def test_the_profile_keeps_the_dry_season_and_the_days_without_power():
    own = production(whole_river(gauge()))
    days = own.profile.relative.reshape(-1, 365)
    assert (days == 0).mean() == pytest.approx((FLOWS < 0.35 * 5).mean(), abs=0.005)
    assert days[:, 59:90].mean() < days[:, 243:273].mean() / 2  # March and September.
    assert not own.placeable


def test_a_drier_future_is_the_same_as_a_smaller_river():
    smaller = gauge(series(FLOWS * 0.83))
    for plant in ({}, reservoir(2e6)):
        assert production({"flow_factor": 0.83}, **plant).energy_mwh == pytest.approx(
            production({"gauge": smaller}, **plant).energy_mwh
        )


def test_a_reservoir_of_no_volume_is_run_of_river():
    assert production(**reservoir(1e-6)).energy_mwh == pytest.approx(production().energy_mwh)


@pytest.mark.parametrize(("days_stored", "full_days"), [(30, 130), (100, 200), (500, 300)])
def test_a_reservoir_carries_a_flood_into_the_dry_season(days_stored, full_days):
    """100 days at three times the design flow, then none: it runs until the store is spent."""
    river = whole_river(gauge(series([15] * 100 + [0] * 265)))
    own = production(river, **reservoir(days_stored * 5 * 86_400), **LOSSLESS)
    assert own.energy_mwh[-1] == pytest.approx(own.capacity_mw * 24 * full_days)
    assert own.placeable
    assert own.profile.step == "month"


def test_a_lower_steady_flow_gives_firm_power():
    river = whole_river(gauge(series([15] * 100 + [0] * 265)))
    greedy, sparing = (
        result_of(selling(small_hydro(river, **reservoir(6e7, **rule), **LOSSLESS))).values
        for rule in ({}, {"steady_flow_m3_per_s": 2.5})
    )
    assert greedy["firm_kw"] == 0
    assert sparing["firm_kw"] == pytest.approx(9.81 * 2.5 * 40 * 0.84)


def test_a_reservoir_is_swept_as_it_is_run():
    scenario = open_scenario(selling(small_hydro(**reservoir(2e6))))
    swept = appraise(with_draws(scenario, {("supply", "plant", "design_flow_m3_per_s"): [3, 8]}))
    for row, flow in enumerate((3, 8)):
        alone = production(design_flow_m3_per_s=flow, **reservoir(2e6))
        assert swept.own.energy_mwh[row] == pytest.approx(alone.energy_mwh)
        assert swept.own.profile.relative[row] == pytest.approx(alone.profile.relative)
