"""Spreadsheet formulas that carry their own value.

A file must store each formula's result too, for readers that do not recalculate. Working both out
from one expression keeps them from drifting apart.
"""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from appraisal.finance.indicators import present_value

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def _infix(sign: str, level: int, work: Callable[..., Any], swapped: bool = False) -> Any:
    def apply(this: "Formula", other: "Term") -> "Formula":
        left, right = (of(other), this) if swapped else (this, of(other))
        with np.errstate(all="ignore"):  # The branch that an IF does not take may divide by zero.
            value = np.asarray(work(left.value, right.value), dtype=np.float64)
        return Formula(f"{left.within(level)}{sign}{right.within(level + 1)}", value, level)

    return apply


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    value: Any  # A number, or an array for a range. An empty cell is 0.
    level: int = _ATOM
    is_empty: bool = False

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    __add__ = _infix("+", _SUM, np.add)
    __radd__ = _infix("+", _SUM, np.add, swapped=True)
    __sub__ = _infix("-", _SUM, np.subtract)
    __rsub__ = _infix("-", _SUM, np.subtract, swapped=True)
    __mul__ = _infix("*", _PRODUCT, np.multiply)
    __truediv__ = _infix("/", _PRODUCT, np.divide)
    __rtruediv__ = _infix("/", _PRODUCT, np.divide, swapped=True)
    __pow__ = _infix("^", _POWER, np.power)
    __gt__ = _infix(">", _COMPARISON, np.greater)
    __ge__ = _infix(">=", _COMPARISON, np.greater_equal)
    __lt__ = _infix("<", _COMPARISON, np.less)
    __le__ = _infix("<=", _COMPARISON, np.less_equal)
    equals = _infix("=", _COMPARISON, np.equal)

    def __neg__(self) -> "Formula":
        # A spreadsheet negates before it raises to a power, so a power goes in brackets.
        text = f"({self.text})" if self.level < _ATOM else self.text
        return Formula(f"-{text}", 0.0 - self.value, _SUM)


Term = Formula | float


def of(term: Term) -> Formula:
    if isinstance(term, Formula):
        return term
    return Formula(repr(term), float(term), _ATOM if term >= 0 else _SUM)


def _call(name: str, work: Callable[..., Any], *terms: Term) -> Formula:
    given = [of(term) for term in terms]
    with np.errstate(all="ignore"):
        value = work(*(each.value for each in given))
    return Formula(f"{name}({','.join(each.text for each in given)})", value)


def added(terms: Iterable[Term]) -> Formula:
    given = [of(term) for term in terms]
    return reduce(operator.add, given) if given else of(0)


def if_(test: Formula, then: Term, otherwise: Term) -> Formula:
    return _call("IF", lambda passed, yes, no: yes if passed else no, test, then, otherwise)


def is_blank(cell: Formula) -> Formula:
    return Formula(f"ISBLANK({cell.text})", float(cell.is_empty))


def max_(*terms: Term) -> Formula:
    return _call("MAX", max, *terms)


def min_(*terms: Term) -> Formula:
    return _call("MIN", min, *terms)


def mod(dividend: Term, divisor: Term) -> Formula:
    return _call("MOD", np.mod, dividend, divisor)


def int_(term: Term) -> Formula:
    return _call("INT", np.floor, term)


def sum_(cells: Formula) -> Formula:
    return _call("SUM", np.sum, cells)


def sumproduct(products: Formula) -> Formula:
    return _call("SUMPRODUCT", np.sum, products)


def npv(rate: Formula, first: Formula, later: Formula) -> Formula:
    """NPV() discounts its first flow, so year 0 stays outside it."""
    discounted = _call("NPV", lambda r, flows: present_value(flows, r) / (1 + r), rate, later)
    total: Formula = first + discounted
    return total


def irr(flows: Formula, root: float | None, none: str) -> Formula:
    """IRR() finds the root nearest its guess, so it starts from the one that the engine found."""
    guess = "" if root is None else f",{root:.6f}"
    return Formula(f'IFERROR(IRR({flows.text}{guess}),"{none}")', none if root is None else root)


def ratio(numerator: Formula, denominator: Formula, undefined: str) -> Formula:
    return if_(denominator > 0, numerator / denominator, Formula(f'"{undefined}"', undefined))
