import numpy as np
import pytest
from scipy import stats

from appraisal.risk.montecarlo.chances import Chance
from appraisal.risk.montecarlo.distributions import Distribution
from appraisal.risk.montecarlo.sampling import contradicting, influences, latin_hypercube

MIDDLES = (np.arange(20_000) + 0.5) / 20_000


@pytest.mark.parametrize(
    ("shape", "mean", "variance"),
    [
        ("uniform", (2 + 11) / 2, 9**2 / 12),
        ("triangular", (2 + 5 + 11) / 3, (2**2 + 5**2 + 11**2 - 2 * 5 - 2 * 11 - 5 * 11) / 18),
        ("pert", (2 + 4 * 5 + 11) / 6, (5.5 - 2) * (11 - 5.5) / 7),
    ],
)
def test_bounded_shapes_have_their_textbook_moments(shape, mean, variance):
    values = Distribution(shape, 2, 11, 5).quantile(MIDDLES)
    assert (values.mean(), values.var()) == pytest.approx((mean, variance), rel=1e-4)


@pytest.mark.parametrize(("shape", "median"), [("normal", 5), ("lognormal", 4)])
def test_unbounded_shapes_are_given_by_their_10th_and_90th_percentiles(shape, median):
    values = Distribution(shape, 2, 8).quantile(np.array([0.1, 0.5, 0.9]))
    assert values == pytest.approx([2, median, 8])


def test_a_normal_cut_at_its_mean_is_half_normal_with_nothing_piled_at_the_limit():
    half = Distribution("normal", -1.2815516, 1.2815516, valid=(0, np.inf))
    values = half.quantile(MIDDLES)
    assert half.share_cut == pytest.approx(0.5)
    assert values.min() > 0
    assert values.mean() == pytest.approx(np.sqrt(2 / np.pi), rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_correlations_are_reached_and_every_stratum_is_still_used_once(seed):
    target = np.array([[1, 0.8, -0.4, 0], [0.8, 1, 0, 0], [-0.4, 0, 1, 0], [0, 0, 0, 1]])
    sample = latin_hypercube(2000, target, np.random.default_rng(seed))
    assert stats.spearmanr(sample).statistic == pytest.approx(target, abs=0.005)
    assert (np.sort(np.floor(sample * 2000), axis=0) == np.arange(2000)[:, np.newaxis]).all()


def test_only_the_inputs_that_contradict_each_other_are_named():
    """0.8² + 0.8² > 1: two independent inputs cannot both follow a third that closely."""
    target = np.eye(5)
    target[0, 4] = target[4, 0] = 0.2
    target[1, 2] = target[2, 1] = target[2, 3] = target[3, 2] = 0.8
    assert contradicting(target) == [1, 2, 3]
    target[1, 3] = target[3, 1] = 0.5
    assert contradicting(target) == []


def test_an_input_that_only_moves_with_another_has_no_effect_of_its_own():
    sample = latin_hypercube(1000, np.array([[1, 0.7], [0.7, 1]]), np.random.default_rng(0))
    correlations, effects = influences(sample, -np.exp(sample[:, 0]))
    assert correlations == pytest.approx([-1, -0.7], abs=0.005)
    assert effects == pytest.approx([-1, 0], abs=1e-9)


@pytest.mark.parametrize("count", [0, 1, 37, 500])
def test_the_interval_is_scipys_wilson_interval(count):
    expected = stats.binomtest(count, 500).proportion_ci(method="wilson")
    assert Chance(count, 500).interval == pytest.approx(tuple(expected), abs=1e-12)
