import numpy as np
import pytest

from appraisal.finance import irr_many
from appraisal.finance.irr import internal_rates
from appraisal.finance.irr_many import internal_rates_of_many


def assert_as_one_by_one(flows):
    many = internal_rates_of_many(flows)
    for flow, rates, count in zip(flows, many.rates, many.count, strict=True):
        assert list(rates[:count]) == pytest.approx(internal_rates(flow), rel=1e-9, abs=1e-11), flow
    return many


def with_replacements(count, years):
    rng = np.random.default_rng(years)
    flows = rng.uniform(40, 200, (count, 1)) * rng.uniform(0.9, 1.1, (count, years + 1))
    flows[:, 0] = -1000
    flows[:, 7::7] -= rng.uniform(250, 500, (count, 1))
    return flows


@pytest.mark.parametrize("years", [1, 2, 5, 12, 30])
def test_flows_of_any_signs_have_the_rates_that_each_has_alone(years):
    rng = np.random.default_rng(years)
    flows = rng.normal(size=(120, years + 1)) * 10 ** rng.uniform(-2, 2, (120, years + 1))
    flows[rng.random(flows.shape) < 0.2] = 0
    assert {0, 1} <= set(assert_as_one_by_one(flows).count)


@pytest.mark.parametrize("years", [20, 28, 50, 110])
def test_replacements_are_solved_together(years, monkeypatch):
    monkeypatch.setattr(irr_many, "internal_rates", lambda flow: pytest.fail("Solved alone."))
    assert_as_one_by_one(with_replacements(25, years))


def test_flows_built_from_their_rates_give_them_back():
    """The coefficients of Π (y − (1 + r)), with y = 1 + rate, are a flow with those rates."""
    wanted = np.array([[-0.5, 0.1, 0.2], [0.05, 0.06, 3.0], [-0.9, -0.3, -0.2]])
    many = internal_rates_of_many(np.array([np.poly(1 + rates) for rates in wanted]))
    assert many.rates == pytest.approx(wanted, abs=1e-10)
    assert np.isnan(many.only).all()


def test_awkward_flows():
    flows = [
        [-100, 220, -121, 0],  # A double root at 10%.
        [-100, 50, 50, 0],  # Exactly 0%, where the two searches meet.
        [-1, 3, -2, 0],  # 0% and 100%, where an interval is halved.
        [0, 0, -100, 110],
        [0, 0, 0, 0],
        [5, 0, 0, 0],
        [-1e-30, 1, 0, 0],
        [-1e308, 1e308, 1e308, 0],
    ]
    many = assert_as_one_by_one(np.array(flows, dtype=float))
    assert list(many.count) == [1, 1, 2, 1, 0, 0, 1, 1]


def test_rows_keep_their_places_across_blocks():
    rates = np.linspace(-0.4, 0.9, 9000)
    flows = np.column_stack([-np.ones(9000), np.zeros(9000), (1 + rates) ** 2])
    assert internal_rates_of_many(flows).only == pytest.approx(rates, abs=1e-12)
