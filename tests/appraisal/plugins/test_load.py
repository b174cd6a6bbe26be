import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from appraisal.plugins.load import Load, Profile, available_mw, served_mwh


def load(load_factor):
    return Load(np.array([8760.0]), np.array([1 / load_factor]), np.array([1.0]))


@given(st.floats(0.05, 1))
def test_the_daily_shape_keeps_the_energy_and_the_peak(load_factor):
    day = load(load_factor).daily_mw
    assert day.mean() == pytest.approx(1)
    assert day.max() == pytest.approx(1 / load_factor, rel=1e-5)


@given(st.integers(0, 99), st.floats(0.2, 4))
def test_matching_by_levels_is_matching_hour_by_hour(seed, mean_mw):
    """Against the plain sum over 8,760 synthetic hours."""
    sun = np.tile(
        np.maximum(np.sin((np.arange(24) - 6) / 12 * np.pi), 0), 365
    ) * np.random.default_rng(seed).random(8760)
    relative, wanted = sun / sun.mean(), load(0.4)
    exact = np.minimum(np.tile(wanted.daily_mw[0], 365), np.minimum(mean_mw * relative, 5)).sum()
    assert served_mwh(
        wanted, available_mw(np.array([8760 * mean_mw]), 5, Profile(relative, "hour"))
    ) == pytest.approx(exact, rel=1e-3)


def test_a_monthly_profile_weighs_each_month_by_its_days():
    only_january_to_march = Profile(np.array([1.0] * 3 + [0] * 9) * 365 / 90, "month")
    assert served_mwh(
        load(1), available_mw(np.array([87_600.0]), 100, only_january_to_march)
    ) == pytest.approx(90 * 24)
