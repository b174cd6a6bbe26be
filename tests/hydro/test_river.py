import numpy as np
import pandas as pd
import pytest
from scipy.stats import linregress

from appraisal.analyses.documents import evaluate_document
from appraisal.months import MONTHS
from appraisal.problems import InputError
from tests.documents import codes, refusal, result_of
from tests.hydro.documents import (
    dated,
    gauge,
    selling,
    series,
    small_hydro,
    steady_gauge,
    synthetic_flows,
)

FLOWS = pd.Series(synthetic_flows(), pd.date_range("2010-05-01", "2022-04-30"))
CURVE = [
    {"exceedance": share, "flow_m3_per_s": flow} for share, flow in ((0, 10), (0.5, 5), (1, 0))
]


def summary(given):
    return evaluate_document(
        {"format": "preinversion.calculator", "version": 1, "type": "hydro_gauge", **given}
    )


def gauge_of(flows, **inputs):
    return gauge(dated(flows.index.date, flows), **inputs)


def by_month(flows):
    return {f"{month}_m3_per_s": flow for month, flow in zip(MONTHS, flows, strict=True)}


def at_site(**river):
    return result_of(selling(small_hydro(river)))


def measured(flows):
    return [{"measured_on": str(day.date()), "flow_m3_per_s": flow} for day, flow in flows.items()]


def test_a_gauge_agrees_with_pandas():
    result = summary(gauge_of(FLOWS))
    for percent in (30, 50, 95):
        assert result.values[f"q{percent}_m3_per_s"] == pytest.approx(
            FLOWS.quantile(1 - percent / 100)
        )
    years = FLOWS.resample("YS-MAY").mean()
    assert result.table("water_years").column("mean_flow_m3_per_s") == pytest.approx(list(years))
    assert result.values["dry_year_m3_per_s"] == pytest.approx(years.min())
    assert result.values["median_year_m3_per_s"] == pytest.approx(years.quantile(0.5, "lower"))
    assert result.values["wet_year_m3_per_s"] == pytest.approx(years.max())
    months = FLOWS.groupby(FLOWS.index.month).mean()
    assert result.table("monthly_regime").column("mean_flow_m3_per_s") == pytest.approx(
        list(months)
    )
    mean_year = FLOWS.groupby(FLOWS.index.strftime("%m%d")).mean().drop("0229")
    curve = result.table("duration_curve")
    expected = mean_year.quantile(1 - np.array(curve.column("exceedance")))
    assert curve.column("mean_year_m3_per_s") == pytest.approx(list(expected))


@pytest.mark.parametrize(
    ("inputs", "years"), [({}, 12), ({"first_month": "january"}, 11), ({"from_year": 2015}, 7)]
)
def test_only_whole_water_years_count(inputs, years):
    assert summary(gauge_of(FLOWS, **inputs)).values["water_years"] == years


def test_a_short_gap_is_bridged_and_a_long_one_costs_its_year():
    holed = FLOWS.copy()
    holed["2012-09-01":"2012-09-10"] = holed["2015-08-01":"2015-09-30"] = np.nan
    result = summary(gauge_of(holed.dropna()))
    expected = holed.interpolate().drop(FLOWS["2015-05":"2016-04"].index)
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(expected.mean())
    assert {"incomplete_years", "filled_days"} <= codes(result)


def test_less_than_a_year_is_refused():
    with pytest.raises(InputError, match="No water year"):
        summary(gauge(series([3] * 200)))


def test_hours_are_averaged_into_days():
    result = summary(gauge(series([1, 7] * 12 * 365, step="PT1H")))
    assert [result.values["q30_m3_per_s"], result.values["q95_m3_per_s"]] == pytest.approx([4, 4])


def test_monthly_data_weigh_by_their_days_and_are_warned_about():
    typed = summary({"name": "Typed", "basis": "monthly", "monthly": by_month(range(1, 13))})
    uploaded = summary(gauge(series(range(1, 13), "2021-01-01", "P1M"), first_month="january"))
    for result in (typed, uploaded):
        expected = np.mean(pd.date_range("2021-01-01", "2021-12-31").month)
        assert result.values["mean_flow_m3_per_s"] == pytest.approx(expected)
        assert "averaged_flows" in codes(result)


def test_a_typed_curve_gives_its_own_quantiles_and_no_months():
    typed = {"name": "Typed", "basis": "curve", "curve": CURVE}
    result = at_site(gauge=typed)
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(5)
    assert result.values["q30_m3_per_s"] == pytest.approx(7, abs=10 / 365)
    assert "no_seasons" in codes(result)
    reservoir = {"has_reservoir": True, "useful_volume_m3": 1e6, "dam_cost": 0}
    assert "duration curve" in refusal(selling(small_hydro({"gauge": typed}, **reservoir)))


def test_a_curve_that_rises_is_refused():
    rows = [*CURVE[:2], {"exceedance": 0.9, "flow_m3_per_s": 6}]
    with pytest.raises(InputError, match="cannot be larger"):
        summary({"name": "Typed", "basis": "curve", "curve": rows})


def test_by_area():
    result = at_site(
        gauge=steady_gauge(8) | {"area_km2": 400}, transfer="area", area_km2=100, area_exponent=0.5
    )
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(4)
    assert "unlike_catchments" in codes(result)
    assert "catchment area" in refusal(selling(small_hydro({"transfer": "area", "area_km2": 100})))


def test_a_regression_on_one_gauge_agrees_with_scipy():
    gauged = FLOWS[:720:30]
    site = 0.6 * gauged + 1 + np.random.default_rng(1).normal(0, 0.3, len(gauged))
    line = linregress(gauged, site)
    result = at_site(
        gauge=gauge_of(FLOWS), transfer="measurements", measurements=measured(site[::-1])
    )
    assert result.values["fit_r_squared"] == pytest.approx(line.rvalue**2)
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(
        line.intercept + line.slope * FLOWS.mean()
    )


def test_a_campaign_between_two_gauges_recovers_the_mix_over_their_common_years():
    other = pd.Series(synthetic_flows(seed=7), FLOWS.index)["2013-05":]
    site = (0.2 + 0.3 * FLOWS + 0.5 * other).dropna()
    campaign = series(site[:90], "2013-05-01")
    result = at_site(
        gauge=gauge_of(FLOWS), second_gauge=gauge_of(other), transfer="campaign", campaign=campaign
    )
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(site.mean())
    assert "fit_extrapolated" in codes(result)


def test_measurements_on_days_that_the_gauge_lacks_do_not_count():
    river = {"transfer": "measurements", "measurements": measured(FLOWS[-20:])}
    assert "there are 0" in refusal(selling(small_hydro(river)))


@pytest.mark.parametrize(
    ("river", "left"),
    [
        ({"ecological_share": 0.25}, 1),
        ({"ecological": "fixed", "ecological_m3_per_s": 0.5}, 0.5),
        ({"ecological": "monthly", "ecological_by_month": by_month([4] + [0] * 11)}, 4 * 31 / 365),
    ],
)
def test_the_ecological_flow_is_taken_off(river, left):
    def energy(**given):
        table = [{"load": 0.01, "efficiency": 0.9}]
        supply = small_hydro({"gauge": steady_gauge(4), **given}, efficiency_table=table)
        return result_of(selling(supply)).values["mean_energy_mwh"]

    assert energy(**river) / energy(ecological_share=0) == pytest.approx(1 - left / 4)


def test_a_river_with_nothing_to_spare_is_refused():
    river = {"ecological": "fixed", "ecological_m3_per_s": 500}
    assert "never carries more" in refusal(selling(small_hydro(river)))


@pytest.mark.parametrize("ratio", [1, 0.7])
def test_a_typed_curve_shows_the_very_flows_that_were_typed(ratio):
    points = {0.05: 9, 0.3: 4, 0.5: 2.5, 0.95: 0.6}
    curve = [{"exceedance": share, "flow_m3_per_s": flow} for share, flow in points.items()]
    typed = {"name": "Typed", "basis": "curve", "curve": curve, "area_km2": 100}
    river = {"gauge": typed, "transfer": "area", "area_km2": 100 * ratio}
    values = result_of(selling(small_hydro(river))).values
    shown = [values[f"q{share}_m3_per_s"] for share in (30, 50, 95)]
    assert shown == pytest.approx([4 * ratio, 2.5 * ratio, 0.6 * ratio])


def test_the_second_gauges_first_year_counts_too():
    other = pd.Series(synthetic_flows(seed=7), FLOWS.index)
    site = 0.3 * FLOWS + 0.5 * other
    result = at_site(
        gauge=gauge_of(FLOWS),
        second_gauge=gauge_of(other, from_year=2018),
        transfer="campaign",
        campaign=series(site[:90], "2010-05-01"),
    )
    assert result.values["mean_flow_m3_per_s"] == pytest.approx(site["2018-05":].mean())
