import dataclasses
import hashlib
import struct

import numpy as np
import pytest

from appraisal.series.timeseries import TimeSeries

SERIES = TimeSeries(
    kind="wind",
    unit="m/s",
    stamps=np.array(["2020-01-01", "2020-02-01", "2020-04-01"], dtype="datetime64[s]"),
    values=np.array([1.5, 0.0, 3.0]),
    step="P1M",
    companions={"direction": np.array([10.0, np.nan, 30.0])},
    site={"height_m": 80},
)


def test_a_month_lasts_its_own_days_and_a_gap_belongs_to_no_reading():
    assert SERIES.durations_hours().tolist() == [31 * 24, 29 * 24, 30 * 24]
    assert SERIES.coverage == pytest.approx(90 / 121)


def test_it_comes_back_from_its_bytes():
    again = TimeSeries.from_bytes(SERIES.to_bytes())
    np.testing.assert_equal(dataclasses.asdict(again), dataclasses.asdict(SERIES))
    assert again.sha256 == SERIES.sha256


def test_the_stored_form_is_fixed():
    """Past runs refer to their series by this hash. The bytes here are spelled out by hand."""
    stored = (
        b'preinversion-series 1\n{"companions": ["direction"], "kind": "wind", "site": '
        b'{"height_m": 80.0}, "step": "P1M", "typical_year": false, "unit": "m/s"}\n'
    )
    seconds = [days * 86_400 for days in (18_262, 18_293, 18_353)]
    stored += struct.pack("<3q6d", *seconds, 1.5, 0, 3, 10, float("nan"), 30)
    assert SERIES.sha256 == hashlib.sha256(stored).hexdigest()


def test_the_hash_follows_the_readings_but_not_the_sign_of_zero():
    assert dataclasses.replace(SERIES, values=np.array([1.5, -0.0, 3])).sha256 == SERIES.sha256
    assert dataclasses.replace(SERIES, values=np.array([1.5, 0.1, 3])).sha256 != SERIES.sha256
