import numpy as np
import pytest
import vl_convert
from scipy.stats import CensoredData, weibull_min

from appraisal.problems import InputError
from appraisal.series.timeseries import TimeSeries
from tests.documents import codes
from tests.wind.supplies import analysed, gross_kwh, measured, own, site
from wind.site.distributions import Readings
from wind.site.fitting import least_squares
from wind.site.record import Record


def sample(k=2.3, c=7.5, size=8760):
    return c * np.random.default_rng(1).weibull(k, size)


def fits(result):
    rows = result.table("weibull_fits").rows[1:]
    return {"likelihood" if "likelihood" in name.en else "line": (k, c) for name, k, c, *_ in rows}


def classes(edges, frequencies):
    rows = zip(edges[:-1], edges[1:], frequencies, strict=True)
    return [{"from_ms": float(a), "to_ms": float(b), "frequency": float(n)} for a, b, n in rows]


@pytest.mark.parametrize(("k", "c"), [(1.5, 5), (3.2, 9)])
def test_the_fits_agree_with_scipy_and_set_calms_apart(k, c):
    speeds = sample(k, c)
    speeds[::5] = 0
    result = analysed(measured(speeds))
    shape, _, scale = map(float, weibull_min.fit(speeds[speeds > 0], floc=0))
    assert fits(result)["likelihood"] == pytest.approx((shape, scale), rel=1e-4)
    assert fits(result)["line"] == pytest.approx((k, c), rel=0.04)
    assert result.values["calm_share"] == pytest.approx(0.2)
    assert result.values["power_density_w_per_m2"] == pytest.approx(0.6125 * np.mean(speeds**3))
    by_fit = gross_kwh(measured(speeds, yield_from="likelihood"), own())
    assert by_fit == pytest.approx(
        0.8 * gross_kwh(site(shape_k=shape, scale_c_ms=scale), own()), rel=1e-3
    )


def test_a_table_of_an_exact_weibull_gives_it_back():
    edges = np.arange(0, 33, 1.0)
    rows = classes(edges, 900 * np.diff(weibull_min.cdf(edges, 2, scale=8)))
    table = site("table", classes=[*rows, {"from_ms": 0, "to_ms": 0, "frequency": 100}])
    for fit in fits(analysed(table)).values():
        assert fit == pytest.approx((2, 8), rel=0.01)
    assert gross_kwh(table, own()) == pytest.approx(0.9 * 6_656_514, rel=0.003)


def test_classes_are_fitted_as_scipy_fits_intervals():
    edges, counts = [0, 3, 5, 8, 15], [20, 31, 35, 14]
    intervals = np.repeat(np.column_stack([edges[:-1], edges[1:]]), counts, axis=0)
    shape, _, scale = weibull_min.fit(CensoredData(interval=intervals), floc=0)
    found = fits(analysed(site("table", classes=classes(edges, counts))))
    assert found["likelihood"] == pytest.approx((shape, scale), rel=1e-3)


def test_a_mean_speed_is_taken_as_rayleighs():
    result = analysed(site("mean", mean_speed_ms=6))
    assert result.values["power_density_w_per_m2"] == pytest.approx(0.6125 * 6**3 * 6 / np.pi)
    assert "wind_shape_assumed" in codes(result)


def test_a_windy_season_measured_twice_counts_once():
    year = np.where(np.arange(8760) < 90 * 24, 10.0, 5.0)
    whole, longer = (analysed(measured(np.resize(year, hours))) for hours in (8760, 8760 + 90 * 24))
    for result in (whole, longer):
        assert result.values["mean_speed_ms"] == pytest.approx(year.mean())
    assert codes(longer) - codes(whole) == {"wind_seasons_weighted"}
    assert longer.table("months").column("mean_speed_ms") == pytest.approx([10] * 3 + [5] * 9)


def test_the_rose_and_the_daily_pattern():
    """North takes in both sides of 0°, and a calm's direction does not count."""
    speeds, directions = np.tile([5, 5, 10, 0], 60), np.tile([355, 5, 90, 180], 60)
    result = analysed(measured(speeds, companions={"direction": directions}))
    shares = {
        degrees: (time, energy) for degrees, time, energy in result.table("directions").rows if time
    }
    assert shares == {0: pytest.approx((2 / 3, 0.2)), 90: pytest.approx((1 / 3, 0.8))}
    rose, _, daily = result.section("record").charts
    assert daily.marks[0].y == pytest.approx([5, 5, 10, 0] * 6)
    assert "mark-arc" in vl_convert.vegalite_to_svg({**rose.vega_lite, "width": 400})


def test_shear_is_fitted_where_both_heights_were_measured():
    speeds = sample()
    lower = np.where(np.arange(8760) % 3, speeds * 0.5**0.27, None)
    in_series = measured(speeds, companions={"speed_40m": lower}, shear="fitted")
    typed = site(
        "mean",
        mean_speed_ms=7,
        shear="second_mean",
        second_height_m=40,
        second_mean_ms=7 * 0.5**0.27,
    )
    for document in (in_series, typed):
        assert analysed(document).values["shear_exponent"] == pytest.approx(0.27)


def test_rougher_ground_always_gives_more_shear():
    lengths = (0.002, 0.03, 0.1, 0.1001, 1, 3)
    found = [
        analysed(site(shear="roughness", roughness_m=z)).values["shear_exponent"] for z in lengths
    ]
    assert found == sorted(found)
    assert found[3] == pytest.approx(found[2], abs=1e-4)


@pytest.mark.parametrize(("altitude_m", "celsius", "density"), [(0, 15, 1.225), (2000, 2, 1.0065)])
def test_air_density_is_that_of_the_standard_atmosphere(altitude_m, celsius, density):
    result = analysed(site(air="altitude", altitude_m=altitude_m, temperature_c=celsius))
    assert result.values["density_kg_per_m3"] == pytest.approx(density, abs=1e-4)


def test_sites_are_ranked_at_one_height():
    low, high = site(name="Baja", height_m=10, scale_c_ms=6), site(name="Alta", scale_c_ms=8)
    ranking = analysed(
        {"name": "Dos", "height_m": 80, "sites": [{"site": high}, {"site": low}]},
        "wind_site_ranking",
    )
    assert ranking.table("ranking").column("site") == ["Baja", "Alta"]
    assert ranking.table("ranking").column("scale_c_ms") == pytest.approx([6 * 8**0.2, 8])
    assert "wind_far_extrapolated" in codes(ranking)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (measured([0, 0, 0]), "nothing but calms"),
        (measured([5, -1]), "negative speeds"),
        (measured([5, 6], minutes=1440), "more than 6 hours"),
        (measured([5, 6], shear="fitted"), "no speeds at another height"),
        (measured([5, 5], yield_from="likelihood"), "vary too little"),
        (site(shear="fitted"), "needs a series"),
        (site(shear="second_mean", second_height_m=70, second_mean_ms=3), "not credible"),
        (site(shear="second_mean", second_height_m=80, second_mean_ms=3), "must differ"),
        (site("table", classes=classes([0, 5], [1]) + classes([4, 9], [1])), "overlaps"),
        (site("table", classes=classes([0, 5], [0])), "nothing but calms"),
    ],
)
def test_what_cannot_be_worked_out_is_refused_with_its_cause(document, cause):
    with pytest.raises(InputError, match=cause):
        analysed(document)


@pytest.mark.parametrize("step_ms", [0.5, 1, 0.5144])
def test_rounded_readings_do_not_bias_the_least_squares_fit(step_ms):
    """The mean speed of k = 2 and c = 7 is 7 Γ(1.5). The last step is a knot."""
    speeds = np.round(sample(2, 7, 50_000) / step_ms) * step_ms
    fit = least_squares(Readings(speeds, np.full(50_000, 1 / 50_000)), np.arange(16.0))
    assert fit.moment(1) == pytest.approx(6.2036, rel=0.01)


def test_each_month_of_the_typical_year_has_the_records_mean():
    """By hand: one year at 2 and one at 4, so neither is the mean."""
    stamps = np.arange("2021", "2023", dtype="datetime64[h]").astype("datetime64[s]")
    values = np.repeat([2.0, 4.0], 8760)
    record = Record(TimeSeries(kind="wind", unit="m/s", stamps=stamps, values=values, step="PT1H"))
    assert record.typical_year(values) == pytest.approx(3)
