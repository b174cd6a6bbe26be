from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal.problems import InputError
from appraisal.scenarios.document import open_scenario
from appraisal.scenarios.evaluation import appraise
from appraisal.series.reader import read_series
from appraisal.series.timeseries import TimeSeries
from solar.resource.synthetic import days_from_months, weather_from_months
from solar.resource.year import by_month, sun_at
from tests.documents import codes, refusal, result_of, scenario
from tests.shared_data import SHARED_DATA, needs_shared_data
from tests.solar.supplies import MEANS, monthly, solar_plant

PHOENIX, PIEDMONT = "nsrdb_psm3_tmy_phoenix.csv", "pvgis_tmy_45N_8E.csv"
HOUR = np.timedelta64(3600, "s")
HOURS = np.datetime64("2001-01-01T00:00:00") + np.arange(8760) * HOUR
TYPED = {"latitude": 13.5, "temperature_c": 23}


@cache
def shared(name):
    return read_series((SHARED_DATA / "solar" / name).read_bytes(), "solar").series


def plant_on(series, typed=TYPED, **inputs):
    named = {
        "name": "Sol",
        "kind": "solar",
        "unit": series.unit,
        "step": series.step,
        "sha256": "0",
    }
    supply = solar_plant({"basis": "series", "series": named, **typed}, **inputs)
    return appraise(open_scenario(scenario(supply=supply)), lambda _: series).own


def typed_plant(resource=None, **inputs):
    return appraise(open_scenario(scenario(supply=solar_plant(resource, **inputs)))).own


def noted(plant):
    return {notice.code for notice in plant.harvest.weather.notices}


def made(stamps=HOURS, values=None, step="PT1H", unit="W/m2", **more):
    return TimeSeries("solar", unit, stamps, ghi() if values is None else values, step, **more)


def ghi():
    return weather_from_months(np.array(MEANS), sun_at(13.5), np.array(23.0)).ghi


@needs_shared_data
@pytest.mark.parametrize(
    ("tilt", "azimuth", "ratio", "kwh_per_kw"),
    [
        (0, 180, 1.2, 1558.4),
        (20, 180, 1.2, 1757.2),
        (33, 180, 1.2, 1781.0),
        (45, 180, 1.2, 1732.5),
        (20, 90, 1.2, 1505.5),
        (20, 180, 1.6, 1686.5),
    ],
)
def test_yield_is_within_three_percent_of_pvwatts(tilt, azimuth, ratio, kwh_per_kw):
    """The figures are PVWatts 8's (PySAM 7.1.1), as benchmarks/solar_yield.py prints them."""
    plant = plant_on(
        shared(PHOENIX),
        {},
        tilt_degrees=tilt,
        azimuth_degrees=azimuth,
        inverter={"dc_ac_ratio": ratio},
    )
    assert plant.energy_mwh[1] == pytest.approx(kwh_per_kw, rel=0.03)
    assert not noted(plant)


@needs_shared_data
def test_a_wrong_time_zone_is_overruled_by_the_readings():
    """PVGIS's EPW says UTC+1, yet has the same readings at the same stamps as its CSV in UTC."""
    series = shared(PIEDMONT), shared("pvgis_tmy_45N_8E.epw")
    assert (series[0].values == series[1].values).all()
    stated, inferred = (plant_on(each, {}, azimuth_degrees=90) for each in series)
    assert (noted(stated), noted(inferred)) == (set(), {"solar_time_inferred"})
    assert inferred.energy_mwh == pytest.approx(stated.energy_mwh, rel=0.01)


@needs_shared_data
@pytest.mark.parametrize("name", [PHOENIX, PIEDMONT])
def test_less_information_gives_nearly_the_yield_of_the_whole_file(name):
    series = shared(name)
    whole = plant_on(series, {})
    typed = {
        "latitude": series.site["latitude"],
        "temperature_c": float(series.companions["temp_air"].mean()),
    }
    bare = plant_on(replace(series, site={}, companions={}), typed)
    from_means = typed_plant(
        monthly(whole.harvest.weather.monthly_kwh_per_m2_day.tolist(), **typed)
    )
    assert [bare.energy_mwh[1], from_means.energy_mwh[1]] == pytest.approx(
        [whole.energy_mwh[1]] * 2, rel=0.04
    )


@needs_shared_data
@pytest.mark.parametrize("name", [PHOENIX, PIEDMONT])
def test_synthetic_days_vary_about_as_much_as_real_ones(name):
    weather = plant_on(shared(name), {}).harvest.weather
    real = weather.ghi.reshape(365, 24).sum(axis=1) / 1000
    days = (real, days_from_months(by_month(real), weather.sun))
    real_spread, spread = (np.std(kwh / weather.sun.daily_ceiling) for kwh in days)
    assert spread == pytest.approx(real_spread, rel=0.25)


@needs_shared_data
def test_a_monthly_record_of_broken_years_weighs_each_month_equally():
    series = shared("nasa_power_monthly_riohacha_2019_2025.csv")
    weather = plant_on(series, {"temperature_c": 28}).harvest.weather
    assert weather.monthly_kwh_per_m2_day == pytest.approx(
        [series.values[month::12].mean() for month in range(12)]
    )


@settings(max_examples=20)
@given(st.lists(st.floats(0.15, 0.8), min_size=12, max_size=12), st.sampled_from([-33.0, 13.5]))
def test_synthetic_days_keep_each_mean_and_stay_possible(clearness, latitude):
    sun = sun_at(latitude)
    means = np.array(clearness) * by_month(sun.daily_ceiling)
    days = days_from_months(means, sun)
    assert by_month(days) == pytest.approx(means)
    assert ((days > 0) & (days < 0.9 * sun.daily_ceiling)).all()


def test_synthetic_days_come_in_spells_and_are_labelled():
    days = days_from_months(np.array(MEANS), sun_at(13.5))
    luck = days / sun_at(13.5).daily_ceiling
    assert np.corrcoef(luck[1:], luck[:-1])[0, 1] > 0.2
    assert np.convolve(days, np.ones(3) / 3, "valid").min() < 0.6 * min(MEANS)
    assert "synthetic_solar_days" in codes(result_of(scenario(supply=solar_plant())))


@pytest.mark.parametrize("hours", [0, 0.5, 1, 6, -9])
@pytest.mark.parametrize("site", [{}, {"longitude": 0, "utc_offset_hours": 0}])
def test_the_clock_of_the_stamps_does_not_matter(hours, site):
    plant = plant_on(
        made(HOURS + np.timedelta64(int(hours * 60), "m"), site=site), azimuth_degrees=90
    )
    expected = typed_plant(azimuth_degrees=90)
    assert plant.energy_mwh == pytest.approx(expected.energy_mwh, rel=0.002)
    assert plant.profile.relative == pytest.approx(expected.profile.relative, abs=0.1)


@pytest.mark.parametrize(
    ("step", "hours", "unit", "per_wh"),
    [
        ("PT1H", 1, "kJ/m2", 3.6),
        ("PT3H", 3, "Wh/m2", 1),
        ("P1D", 24, "MJ/m2", 0.0036),
        ("P1D", 24, "kWh/m2/day", 0.001),
        ("P1D", 24, "W/m2", 1 / 24),
    ],
)
def test_any_step_and_unit_keeps_the_sunshine(step, hours, unit, per_wh):
    series = made(HOURS[::hours], ghi().reshape(-1, hours).sum(axis=1) * per_wh, step, unit)
    assert plant_on(series).harvest.weather.ghi == pytest.approx(ghi())


def test_a_logger_of_ten_minutes_that_sleeps_at_night():
    stamps, values = HOURS[0] + np.arange(6 * 8760) * (HOUR // 6), np.repeat(ghi(), 6)
    plant = plant_on(made(stamps[values > 0], values[values > 0], "PT10M"))
    assert plant.harvest.weather.ghi == pytest.approx(ghi())
    assert "solar_gaps_filled" not in noted(plant)


def test_a_gap_is_not_darkness():
    kept = np.arange(8760) // 24 % 5 > 0
    plant = plant_on(made(HOURS[kept], ghi()[kept]))
    assert plant.harvest.weather.ghi.mean() == pytest.approx(ghi()[kept].mean(), rel=0.002)
    assert "solar_gaps_filled" in noted(plant)


def test_a_year_and_a_half_with_a_leap_day_gives_each_months_mean():
    days = np.arange("2019-01-01", "2020-07-01", dtype="datetime64[D]")
    values = np.where(days < np.datetime64("2020-01-01"), 4.0, 6.0)
    plant = plant_on(made(days.astype("datetime64[s]"), values, "P1D", "kWh/m2/day"))
    assert plant.harvest.weather.monthly_kwh_per_m2_day == pytest.approx([5] * 6 + [4] * 6)
    assert "solar_typical_months" in noted(plant)


@pytest.mark.parametrize(
    ("changes", "typed", "cause"),
    [
        (lambda: {"stamps": HOURS[:7000], "values": ghi()[:7000]}, TYPED, "too few .* November"),
        (lambda: {"unit": "kJ/m2", "values": ghi() / 2}, TYPED, "Check the unit"),
        (lambda: {"unit": "kW/m2"}, TYPED, "impossible"),
        (dict, {"latitude": 13.5}, "temperature_c"),
        (dict, {"temperature_c": 23}, "resource.latitude"),
    ],
)
def test_a_series_that_will_not_do_is_refused(changes, typed, cause):
    with pytest.raises(InputError, match=cause):
        plant_on(made(**changes()), typed)


def test_means_that_the_latitude_cannot_have_are_refused_at_their_month():
    assert "monthly.december_kwh" in refusal(scenario(supply=solar_plant(monthly(latitude=50))))


def test_modules_face_the_equator_unless_told_otherwise():
    south = monthly([7, 6.5, 5.5, 4, 3, 2.5, 2.7, 3.5, 4.5, 5.5, 6.5, 7], latitude=-33)
    assert typed_plant(south).harvest.azimuth == 0
    assert "modules_face_away" in codes(
        result_of(scenario(supply=solar_plant(south, azimuth_degrees=180)))
    )


def test_output_degrades_until_the_modules_are_replaced():
    energy = typed_plant(degradation=0.01, life_years=15).energy_mwh
    assert energy[11] / energy[1] == pytest.approx(0.99**10, rel=0.003)
    assert (energy[0], energy[16]) == (0, energy[1])
