import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.problems import InputError
from appraisal.series.timeseries import TimeSeries
from dispatch.blocks import blocks_of_year, reduce_to_blocks
from dispatch.engine import Fleet
from tests.shared_data import SHARED_DATA, needs_shared_data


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
    assert blocks.demand_mw[0] == max(values)
    assert (np.diff(blocks.demand_mw) < 0).all()


@pytest.mark.parametrize(("minutes", "step"), [(60, "PT1H"), (15, "PT15M")])
def test_one_megawatt_through_2020_is_8784_mwh_at_any_step(minutes, step):
    blocks = blocks_of_year(load("2020-01-01", "2021-01-01", minutes, step), 5, None)
    assert blocks.hours @ blocks.demand_mw == pytest.approx(8784)


def test_a_gap_is_not_a_zero():
    blocks = blocks_of_year(load("2021-01-01", "2022-01-01", without=slice(100, 538)), 5, None)
    assert (blocks.hours @ blocks.demand_mw, blocks.coverage) == pytest.approx((8760, 0.95))


def test_one_year_is_chosen_from_several():
    assert blocks_of_year(load("2019-06-01", "2022-01-01"), 5, 2020).hours.sum() == 8784


@pytest.mark.parametrize(
    ("series", "year", "cause"),
    [
        (load("2019-01-01", "2021-01-01"), None, "more than a year"),
        (load("2021-01-01", "2021-07-01"), None, "covers 49.6"),
        (load("2021-01-01", "2022-01-01"), 2030, "covers 0.0"),
        (load("2021-01-01", "2022-01-01", 1440, "P1D"), None, "its peak is lost"),
    ],
)
def test_a_load_that_is_not_one_year_is_refused(series, year, cause):
    with pytest.raises(InputError, match=cause):
        blocks_of_year(series, 5, year)


@needs_shared_data
def test_fifty_blocks_cost_what_the_rts_hours_do():
    """Derived independently, hour by hour: 885,213,007."""
    units = pd.read_csv(SHARED_DATA / "fleet/rts_thermal_units.csv")
    load_mw = pd.read_csv(SHARED_DATA / "fleet/rts_hourly_2020.csv")["load_mw"].to_numpy()
    fleet = Fleet(units["capacity_mw"].to_numpy(), units["variable_cost_usd_mwh"].to_numpy())
    blocks = reduce_to_blocks(load_mw, np.ones(8784), 50)
    assert fleet.hourly_cost(load_mw, fleet.cost_per_mwh).sum() == pytest.approx(
        885_213_007, abs=0.5
    )
    assert fleet.hourly_cost(blocks.demand_mw, fleet.cost_per_mwh) @ blocks.hours == pytest.approx(
        885_213_007, rel=0.001
    )
