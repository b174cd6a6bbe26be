import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.problems import InputError
from appraisal.series.blocks import reduce_to_blocks
from appraisal.series.timeseries import TimeSeries
from dispatch.timetable import of_load


def blocks_of_year(series, count, year):
    return of_load(series, "blocks", count, year).periods


def load(start, end, minutes=60, step="PT1H", without=slice(0)):
    """A synthetic flat 1 MW."""
    stamps = np.delete(
        np.arange(start, end, np.timedelta64(minutes, "m"), dtype="datetime64[s]"), without
    )
    return TimeSeries("demand", "MW", stamps, np.ones(stamps.size), step)


@given(
    st.lists(st.integers(0, 10**6).map(lambda n: n / 100), min_size=1, max_size=300),
    st.integers(2, 60),
)
def test_blocks_keep_the_hours_the_energy_and_the_peak(values, count):
    blocks = reduce_to_blocks(np.array(values), np.full(len(values), 0.5), count)
    assert blocks.hours.size == min(count, len(set(values)))
    assert blocks.hours.sum() == len(values) / 2
    assert blocks.hours @ blocks.demand_mw == pytest.approx(sum(values) / 2)
    assert np.bincount(blocks.block_of, values) / 2 == pytest.approx(
        blocks.hours * blocks.demand_mw
    )
    assert blocks.demand_mw[0] == max(values)
    assert (np.diff(blocks.demand_mw) < 0).all()


@pytest.mark.parametrize(("minutes", "step"), [(60, "PT1H"), (15, "PT15M")])
def test_one_megawatt_through_2020_is_8784_mwh_at_any_step(minutes, step):
    blocks = blocks_of_year(load("2020-01-01", "2021-01-01", minutes, step), 5, None)
    assert blocks.hours @ blocks.load_mw == pytest.approx(8784)


def test_a_gap_is_not_a_zero():
    year = of_load(load("2021-01-01", "2022-01-01", without=slice(100, 538)), "hourly", 5, None)
    assert (year.periods.hours @ year.periods.load_mw, year.coverage) == pytest.approx((8760, 0.95))


def test_one_year_is_chosen_from_several():
    assert blocks_of_year(load("2019-06-01", "2022-01-01"), 5, 2020).hours.sum() == 8784


@pytest.mark.parametrize(
    ("series", "year", "cause"),
    [
        (load("2019-01-01", "2021-01-01"), None, "more than a year"),
        (load("2021-01-01", "2021-07-01"), None, "covers 49.6"),
        (load("2021-01-01", "2022-01-01"), 2030, "covers 0.0"),
        (load("2021-01-01", "2022-01-01", 1440, "P1D"), None, "the peak is lost"),
    ],
)
def test_a_load_that_is_not_one_year_is_refused(series, year, cause):
    with pytest.raises(InputError, match=cause):
        blocks_of_year(series, 5, year)
