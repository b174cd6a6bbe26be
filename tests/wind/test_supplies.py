from copy import deepcopy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.plugins import registry
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from tests.documents import codes, refusal, result_of, scenario
from tests.wind.supplies import (
    NO_LOSSES,
    RAMP,
    farm,
    gross_kwh,
    measured,
    own,
    site,
    sold,
    wind_mini_grid,
)
from wind.site.distributions import Readings
from wind.turbines.catalogue import usable


def produced(supply):
    return appraise(open_scenario(sold(supply))).own


def ramp_kw(speeds):
    return np.interp(speeds, *zip(*RAMP, strict=True), right=0)


@given(
    st.sampled_from(sorted(usable())), st.floats(0.5, 2), st.floats(0.6, 1.4), st.integers(0, 99)
)
def test_the_exact_mean_is_the_mean_over_the_readings(key, speed_up, density, seed):
    speeds = 9 * np.random.default_rng(seed).weibull(2, 300)
    turbine = usable()[key].turbine.in_air(density)
    found = turbine.mean_kw(Readings(speeds, np.full(300, 1 / 300)), speed_up)
    assert found == pytest.approx(turbine.power_at(speeds * speed_up).mean())


def test_the_catalogue_runs_from_a_kw_to_many_mw_from_both_packages():
    ratings = [each.turbine.rated_kw for each in usable().values()]
    assert len({each.label for each in usable().values()}) == len(ratings)
    assert ratings[0] <= 2 and ratings[-1] >= 10_000
    assert {each.package for each in usable().values()} == {"windpowerlib", "turbine-models"}


def test_losses_exceedance_and_degradation():
    losses = {"wake_loss": 0.1, "availability": 0.95, "electrical_loss": 0.03, "degradation": 0.01}
    supply = farm(turbine=own(), count=4, uncertainty=0.1, **losses)
    p50 = 4 * 6656.514 * 0.9 * 0.95 * 0.97
    values = result_of(sold(supply)).values
    found = [
        values[key] for key in ("p50_mwh", "p75_mwh", "p90_mwh", "equivalent_hours", "plant_factor")
    ]
    assert found == pytest.approx(
        [p50, p50 * (1 - 0.067449), p50 * (1 - 0.128155), p50 / 8, p50 / 8 / 8760]
    )
    cautious = produced(supply | {"appraised_on": "p90"}).energy_mwh
    assert cautious == pytest.approx([0, *(values["p90_mwh"] * 0.99 ** np.arange(20))])


def test_one_turbine_has_no_wake_unless_told():
    one, two = (produced(farm(count=count)).energy_mwh[1] for count in (1, 2))
    assert two / one == pytest.approx(2 * 0.92)


def test_the_profile_is_the_mean_power_of_each_hour_laid_on_the_calendar():
    """From July to June, across a 29 February."""
    speeds = 8 * np.random.default_rng(3).weibull(2, 2 * 8784)
    profile = produced(farm(site=measured(speeds, "2019-07-01", 30), turbine=own())).profile
    hourly = np.roll(ramp_kw(speeds).reshape(-1, 2).mean(axis=-1), -184 * 24)
    expected = np.delete(hourly, np.arange(59 * 24, 60 * 24))
    assert profile.relative == pytest.approx(expected / expected.mean())


def test_gaps_in_the_profile_repeat_measured_days():
    day = np.repeat([2.0, 12.0], 12)
    speeds = np.tile(day, 200)
    speeds[1000:1500] = np.nan
    profile = produced(farm(site=measured(speeds), turbine=own())).profile
    assert profile.relative == pytest.approx(np.tile(np.repeat([0, 2], 12), 365))


def test_synthetic_hours_keep_the_distribution_and_invent_no_season():
    production = produced(farm(turbine=own(), **NO_LOSSES))
    kw = production.profile.relative * 6_656_514 / 8760
    assert kw.max() == pytest.approx(2000, rel=0.002)
    assert np.mean(kw == 0) == pytest.approx(1 - np.exp(-((3 / 8) ** 2)), abs=0.002)
    assert production.harvest.by_month == pytest.approx(1, abs=0.005)


def test_a_run_keeps_the_catalogue_curve_that_it_used():
    frozen = open_scenario(sold(farm())).as_document()
    assert open_scenario(frozen).as_document() == frozen
    assert "windpowerlib" in str(result_of(frozen).table("power_curve").note)
    older = deepcopy(frozen)
    for point in older["supply"]["turbine"]["recorded"]["E-82/2000"]["points"]:
        point["power_kw"] *= 0.9
    replayed = result_of(older)
    assert replayed.values["p50_mwh"] == pytest.approx(0.9 * result_of(frozen).values["p50_mwh"])
    assert "catalogue_curve_differs" in codes(replayed)
    older["supply"]["turbine"]["model"] = "E48/800"
    assert result_of(older).values["farm_mw"] == 0.8


def test_a_curve_that_ends_early_is_pointed_out():
    assert "wind_above_curve" in codes(result_of(sold(farm(turbine=own(RAMP[:3])))))
    assert "wind_above_curve" not in codes(result_of(sold(farm(turbine=own()))))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"turbine": own(hub_height_m=40)}, "touch the ground"),
        ({"turbine": own([(3, 0), (12, 2), (25, 2)])}, "both are in kW"),
        ({"turbine": own([*RAMP, (8, 700)])}, "different speed"),
        ({"turbine": {"hub_height_m": 80}}, "turbine.model"),
        ({"site": measured([1, 2]), "turbine": own()}, "no energy"),
    ],
)
def test_refusals(inputs, cause):
    assert cause in refusal(sold(farm(**inputs)))


SMALL = own([(3, 0), (10, 5), (25, 5)], 5, 7)


def village(speeds, **inputs):
    lossless = {"availability": 1, "electrical_loss": 0, "degradation": 0}
    return wind_mini_grid(site=measured(speeds), turbine=SMALL, **lossless, **inputs)


def test_a_mini_grid_is_sized_for_its_calmest_month():
    speeds = np.where(np.arange(8760) < 31 * 24, 4.4, 10)  # 1 kW in January, then 5.
    values = result_of(sold(village(speeds))).values
    assert values["turbine_count"] == np.ceil(100 * 1.2 / (24 * 0.9 * 0.93)) == 6
    assert values["unmet_load_share"] == 0
    assert values["market_investment"] == pytest.approx(30 * (6000 + 150) + 54 * 1500 + 15 * 400)


def test_a_calm_week_empties_the_batteries_and_diesel_covers_it():
    speeds = np.full(8760, 10.0)
    speeds[100 * 24 : 107 * 24] = 0
    short_kwh = 7 * 100 - 270 * 0.8 * 0.9 * 0.93
    alone = result_of(sold(village(speeds, count=4)))
    assert alone.values["unmet_load_share"] == pytest.approx(short_kwh / 36_500)
    diesel = {"has_diesel": True, "diesel": {"cost_per_kw": 350, "price_per_litre": 1.2}}
    backed = result_of(sold(village(speeds, count=4, **diesel)))
    assert backed.values["diesel_litres_per_year"] == pytest.approx(0.4 * short_kwh)


def test_either_supply_serves_a_community_and_says_what_it_lacks():
    benefit = registry.example("snip-electrification")["benefit"] | {"strict": False}
    assert "wind_without_storage" in codes(result_of(scenario(supply=farm(), benefit=benefit)))
    assert "wind_seasons_unknown" in codes(
        result_of(scenario(supply=wind_mini_grid(), benefit=benefit))
    )


def test_the_long_term_share_scales_the_speed_and_not_the_energy():
    assert gross_kwh(site(scale_c_ms=7.2), own()) == pytest.approx(
        1000 * result_of(sold(farm(turbine=own(), wind_share=0.9))).values["turbine_gross_mwh"]
    )
