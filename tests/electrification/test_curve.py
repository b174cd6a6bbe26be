"""Inputs published in Metodología de Preinversión para Proyectos de Energía, part 4.II.D.

Its own results are misprinted, so the expected values are derived independently.
"""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.integrate import quad

from electrification.engine import DemandCurve, Tariff, chosen_kwh, month_of


def curve(present_kwh=13.58, present_price=1.223, kwh=55.0, price=0.2623, saturation=1.5):
    return DemandCurve(present_kwh, present_price, np.array(kwh), price, np.array(kwh * saturation))


def month(demand, price):
    tariff = Tariff([0.0], [price])
    return month_of(demand, tariff, chosen_kwh(demand, tariff))


@pytest.mark.parametrize(
    ("kwh", "elasticity", "constant", "added", "total"),
    [
        (55, -0.908521, 16.30529, 10.804488, 23.850794),
        (60.5, -0.970428, 16.50976, 11.950114, 24.996420),
    ],
)
def test_the_derived_values(kwh, elasticity, constant, added, total):
    demand = curve(kwh=kwh)
    got = month(demand, 0.2623)
    assert demand.elasticity == pytest.approx(elasticity, abs=5e-7)
    assert demand.constant == pytest.approx(constant, abs=5e-6)
    assert got.resources_freed == pytest.approx(13.046306, abs=5e-7)
    assert got.added_consumption == pytest.approx(added, abs=5e-7)
    assert got.resources_freed + got.added_consumption == pytest.approx(total, abs=5e-7)


def test_the_published_2_261_comes_from_dividing_by_the_wrong_power_of_a():
    rounded = curve(price=0.262)  # It fits the curve with Pt rounded.
    eta, a = float(rounded.elasticity), float(rounded.constant)
    assert (eta, a) == (pytest.approx(-0.9078, abs=1e-4), pytest.approx(16.303, abs=5e-4))
    assert (a**-eta, a ** (1 / eta)) == (
        pytest.approx(12.605, abs=5e-3),
        pytest.approx(0.0462, abs=5e-5),
    )
    misprinted = (
        eta * (55 ** (1 + 1 / eta) - 13.58 ** (1 + 1 / eta)) / (a**-eta * (1 + eta))
        - (55 - 13.58) * 0.2623
    )
    assert misprinted == pytest.approx(-10.785, abs=5e-4)
    assert 13.046 + misprinted == pytest.approx(2.261, abs=5e-4)


def test_unit_elasticity_takes_the_logarithm():
    got = month(curve(10, 1, 50, 0.2), 0.2)
    assert got.resources_freed + got.added_consumption == pytest.approx(16.094379, abs=5e-7)


around_unit = st.one_of(st.floats(-3, -0.1), st.floats(-1e-6, 1e-6).map(lambda nudge: nudge - 1))


@given(st.floats(1, 100), st.floats(0.3, 5), st.floats(0.05, 0.9), around_unit)
@example(10, 1, 0.2, -1.0)
def test_the_closed_form_is_the_numeric_integral(
    present_kwh, present_price, price_ratio, elasticity
):
    kwh, price = present_kwh * price_ratio**elasticity, present_price * price_ratio
    area = quad(
        lambda q: present_price * (q / present_kwh) ** (1 / elasticity),
        present_kwh,
        kwh,
        epsabs=0,
        epsrel=1e-12,
        limit=500,
    )[0]
    added = month(curve(present_kwh, present_price, kwh, price), price).added_consumption
    assert added == pytest.approx(area - (kwh - present_kwh) * price, rel=1e-9)
    assert added > 0


@pytest.mark.parametrize(
    ("price", "kwh"),
    [(0.2623, 55), (0.5, 16.30529 * 0.5**-0.908521), (0.01, 82.5), (0, 82.5), (1.223, 0), (9, 0)],
)
def test_another_tariff_moves_use_along_the_same_curve(price, kwh):
    assert chosen_kwh(curve(), Tariff([0.0], [price])) == pytest.approx(kwh, rel=1e-6)


@given(st.lists(st.floats(0, 1.5), min_size=3, max_size=3), st.floats(0, 30))
def test_under_blocks_the_use_chosen_is_as_good_as_any_on_a_fine_grid(prices, fixed_charge):
    demand, tariff = curve(), Tariff([0.0, 25.0, 50.0], prices, fixed_charge)

    def surplus(kwh):
        return demand.worth(kwh) - tariff.bill(kwh) - fixed_charge * (kwh > 0)

    assert surplus(chosen_kwh(demand, tariff)) >= surplus(np.linspace(0, 82.5, 3301)).max() - 1e-9
