"""Every internal rate of return of many cash flows at once.

The NPV is a polynomial in x = 1 / (1 + r). Its roots in (0, 1) are the positive rates, and those of
the reversed flow give the negative ones. Written in the Bernstein basis of an interval, a
polynomial with no change of sign has no root there, and with one change exactly one (Descartes'
rule); with more, the interval is halved. Each step is one matrix product over all the flows.
A flow for which rounding leaves a sign in doubt, as at a double root, goes to `internal_rates`.
"""

from dataclasses import dataclass
from functools import cache
from math import comb

import numpy as np
from numpy.typing import NDArray

from appraisal.arrays import Array
from appraisal.finance.irr import internal_rates

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_SURE = 1e-12  # A coefficient's sign is trusted above this share of the flow's gross sum.
_SETTLED = 1e-8  # After a step of Newton's this small, the error is about its square.
_MOST_HALVINGS, _MOST_STEPS = 12, 40
_BLOCK = 4096  # Flows worked on together: few enough to stay in the processor's cache.
_SMALL_PRODUCT = 2**18  # Beyond this many multiplications OpenBLAS wakes threads, which cost more.


@dataclass(frozen=True)
class ManyRates:
    rates: Array  # A row for each flow: its rates in ascending order, and then NaN.

    @property
    def count(self) -> Indices:
        return np.asarray(np.count_nonzero(~np.isnan(self.rates), axis=1))

    @property
    def only(self) -> Array:
        """NaN for a flow with several rates, or none."""
        return np.where(self.count == 1, self.rates[:, 0], np.nan)


def internal_rates_of_many(flows: Array) -> ManyRates:
    """What `internal_rates` gives for each row of a (flows, years) array."""
    owners, rates = [np.empty(0, np.intp)], [np.empty(0)]
    for start in range(0, len(flows), _BLOCK):
        rows, found = _rates_of_block(flows[start : start + _BLOCK])
        owners.append(start + rows)
        rates.append(found)
    return ManyRates(_by_row(np.concatenate(owners), np.concatenate(rates), len(flows)))


def _by_row(owners: Indices, rates: Array, rows: int) -> Array:
    order = np.argsort(owners, kind="stable")
    owners, counts = owners[order], np.bincount(owners, minlength=rows)
    table = np.full((rows, counts.max(initial=1)), np.nan)
    table[owners, np.arange(len(owners)) - (counts.cumsum() - counts)[owners]] = rates[order]
    return np.sort(table, axis=1)


def _rates_of_block(flows: Array) -> tuple[Indices, Array]:
    """Every rate, with the row that it belongs to."""
    by_year = np.ascontiguousarray(flows.T)
    with np.errstate(all="ignore"):  # What overflows is in doubt, and is worked out again.
        noise = _SURE * np.abs(by_year).sum(axis=0)
        gaining, x, doubtful = _unit_roots(by_year, noise)
        losing, reciprocal, also_doubtful = _unit_roots(by_year[::-1].copy(), noise)
        owners, rates = np.r_[gaining, losing], np.r_[1 / x - 1, reciprocal - 1]
    doubtful |= also_doubtful
    again = [(row, rate) for row in np.flatnonzero(doubtful) for rate in internal_rates(flows[row])]
    sure = ~doubtful[owners]
    return (
        np.r_[owners[sure], np.array([row for row, _ in again], np.intp)],
        np.r_[rates[sure], [rate for _, rate in again]],
    )


def _unit_roots(powers: Array, noise: Array) -> tuple[Indices, Array, Mask]:
    """The roots in (0, 1) of each column's polynomial: whose, where, and the columns in doubt."""
    powers = _without_roots_at_zero(powers)
    to_bernstein, to_left, to_right = _matrices(len(powers) - 1)
    control = _product(to_bernstein, powers)
    owners, low = np.arange(powers.shape[1]), np.zeros(powers.shape[1])
    doubtful = np.zeros(len(owners), dtype=bool)
    brackets = []
    for halvings in range(_MOST_HALVINGS):
        width = 0.5**halvings
        positive, negative = control > noise[owners], control < -noise[owners]
        doubtful[owners[~(positive | negative).all(axis=0)]] = True
        changes = _count(positive[1:] != positive[:-1]) * ~doubtful[owners]
        one = np.flatnonzero(changes == 1)
        start = low[one] + width * _crossing(control, one, _count(positive == positive[0])[one])
        brackets.append((owners[one], start, low[one], low[one] + width, positive[-1, one]))
        several = np.flatnonzero(changes > 1)
        owners, low = np.tile(owners[several], 2), np.r_[low[several], low[several] + width / 2]
        if not owners.size:
            break
        halved = control.take(several, axis=1)
        control = np.hstack([_product(to_left, halved), _product(to_right, halved)])
    whose, *bracketed = map(np.concatenate, zip(*brackets, strict=True))
    where = _newton(powers.take(whose, axis=1), *bracketed)
    doubtful[np.r_[owners, whose[np.isnan(where)]]] = True
    return whose, where, doubtful


def _without_roots_at_zero(powers: Array) -> Array:
    """Each polynomial over the highest power of x that divides it."""
    late = np.flatnonzero(powers[0] == 0)
    if not late.size:
        return powers
    shifted, columns = powers.copy(), powers[:, late]
    rows = (np.arange(len(powers))[:, None] + (columns != 0).argmax(axis=0)) % len(powers)
    shifted[:, late] = np.take_along_axis(columns, rows, axis=0)
    shifted[0, late[~columns.any(axis=0)]] = 1  # A flow of zeros has no rate, nor has a constant.
    return shifted


@cache
def _matrices(degree: int) -> tuple[Array, Array, Array]:
    """From powers to the Bernstein basis of (0, 1), and from an interval's to its two halves'."""
    span = range(degree + 1)
    pascal = np.array([[float(comb(row, column)) for column in span] for row in span])
    to_left = pascal / pascal.sum(axis=1, keepdims=True)
    return pascal / pascal[-1], to_left, to_left[::-1, ::-1].copy()


def _product(matrix: Array, columns: Array) -> Array:
    product, strip = np.empty_like(columns), max(_SMALL_PRODUCT // matrix.size, 1)
    for start in range(0, columns.shape[1], strip):
        np.matmul(matrix, columns[:, start : start + strip], out=product[:, start : start + strip])
    return product


def _count(marks: Mask) -> Indices:
    """Down each column. Bytes add several times faster, and hold a count up to 255."""
    narrowest = np.min_scalar_type(len(marks))
    return np.asarray(marks.view(np.uint8).sum(axis=0, dtype=narrowest), dtype=np.intp)


def _crossing(control: Array, columns: Indices, after: Indices) -> Array:
    """Where, from 0 to 1, the polygon of coefficients crosses zero, just before row `after`."""
    last, first = control[after - 1, columns], control[after, columns]
    return np.asarray((after - 1 + last / (last - first)) / (len(control) - 1))


def _newton(powers: Array, x: Array, low: Array, high: Array, rising: Mask) -> Array:
    """Each polynomial's root between `low` and `high`, or NaN. A step that strays bisects."""
    roots, pending = np.full(len(x), np.nan), np.arange(len(x))
    settled = np.zeros(len(x), dtype=bool)
    for _ in range(_MOST_STEPS):
        if not pending.size:
            break
        height, slope = _horner(powers, x)
        is_past = (height > 0) == rising
        low, high = np.where(is_past, low, x), np.where(is_past, x, high)
        step = np.where(settled, 0.0, height / slope)  # Rounding could push it out of its bracket.
        x = x - step
        inside = (low <= x) & (x <= high)
        settled = inside & (np.abs(step) < _SETTLED * x)
        x = np.where(inside, x, (low + high) / 2)
        if 2 * np.count_nonzero(settled) >= len(x):  # Setting a few aside is not worth the copy.
            roots[pending[settled]] = x[settled]
            rest = np.flatnonzero(~settled)
            powers, pending, rising = powers.take(rest, axis=1), pending[rest], rising[rest]
            x, low, high, settled = x[rest], low[rest], high[rest], settled[rest]
    return roots


def _horner(powers: Array, x: Array) -> tuple[Array, Array]:
    height, slope = powers[-1].copy(), np.zeros_like(x)
    for coefficient in powers[-2::-1]:
        slope *= x
        slope += height
        height *= x
        height += coefficient
    return height, slope
