from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Polynomial

from appraisal.finance.indicators import discounted, payback_years, present_value
from appraisal.finance.irr import internal_rates

# Published: ADB, Cost-Benefit Analysis for Development (2013), table 9.18.
ADB = np.array([-4652, -11674, -21032, -25624, -10102, 3136, 13490, 19973, *[25704] * 11], float)


def flows(*values):
    return np.array(values, dtype=float)


def test_year_zero_is_not_discounted():
    """Derived by hand. A spreadsheet's NPV over all four cells gives 221.30."""
    simple = flows(-1000, 500, 500, 500)
    assert present_value(simple, 0.1) == pytest.approx(243.4260, abs=5e-5)
    assert payback_years(simple) == 2.0
    assert payback_years(discounted(simple, 0.1)) == pytest.approx(2.352, abs=5e-4)


def test_the_adb_example():
    assert internal_rates(ADB) == [pytest.approx(0.179, abs=5e-4)]
    assert present_value(ADB, 0.12) == pytest.approx(30_186.94, abs=0.005)  # Derived.
    assert present_value(ADB, 0.12) / 1.12 == pytest.approx(26_952, abs=1)  # It discounts year 0.


@pytest.mark.parametrize(
    ("cash", "rates"),
    [
        ([-100, 230, -132], [0.10, 0.20]),
        ([-100, *[40] * 5, -10], [-0.7998457, 0.2747776]),
        ([*[-100] * 12, 99], [-0.5024550]),
        ([-100, 250, -170], []),
        ([-100, -10, -10], []),
        ([0, 0, 0], []),
        ([5], []),
        ([0, 0, -100, 110, 0], [0.10]),
        ([-100, 220, -121], [0.10]),  # The NPV only touches zero: −(10 − 11x)².
        ([-1, 1e6], [999_999]),
    ],
)
def test_every_irr(cash, rates):
    """Derived: the real roots of each polynomial."""
    assert internal_rates(flows(*cash)) == pytest.approx(rates, abs=5e-8)


@pytest.mark.parametrize(
    ("debt_share", "interest", "term", "published"),
    [(0, 0.1, 1, 0.359), (0.7, 0.10, 5, 0.612), (0.7, 0.06, 15, 0.918)],
)
def test_retscreens_financing_example(debt_share, interest, term, published):
    years, debt = np.arange(21), 300_000 * debt_share
    payment = debt * interest / (1 - (1 + interest) ** -term)
    equity = 100_000 * 1.02**years - payment * (years <= term)
    equity[0] = debt - 300_000
    assert internal_rates(equity) == [pytest.approx(published, abs=5e-4)]


@given(
    st.sets(st.integers(-8, 30), min_size=1, max_size=4),
    st.lists(st.floats(0.1, 10), min_size=1, max_size=96),
)
def test_planted_roots_are_all_found(tenths, positive):
    """A polynomial with positive coefficients has no positive root, so it adds no rate."""
    rates = sorted(tenth / 10 for tenth in tenths)
    cash = (Polynomial.fromroots([1 / (1 + rate) for rate in rates]) * Polynomial(positive)).coef
    assert internal_rates(cash) == pytest.approx(rates, abs=1e-6)


@given(st.lists(st.integers(-1000, 1000), min_size=2, max_size=40))
def test_each_sign_change_of_the_exact_npv_brackets_a_rate(cash):
    found = internal_rates(flows(*cash))
    grid = [Fraction(n, 20) for n in range(-19, 60)]
    exact = [sum(flow / (1 + rate) ** year for year, flow in enumerate(cash)) for rate in grid]
    for n in range(len(grid) - 1):
        if exact[n] * exact[n + 1] < 0:
            assert any(grid[n] < rate < grid[n + 1] for rate in found)


def test_payback_is_when_the_total_recovers_for_good():
    assert payback_years(flows(-100, 150, -100, 100)) == 2.5
    assert payback_years(flows(-100, 230, -132)) is None
    assert payback_years(flows(0, 10)) == 0
