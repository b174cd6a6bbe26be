"""The set of greatest value under yearly budgets, with at most one option of each project."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import InputError
from appraisal.text import msg

_SECONDS = 20.0
_ATTEMPTS = 50
# The solver stops within 1e-6 of the optimum, so the largest value is scaled to this.
_LARGEST_VALUE = 1e7


@dataclass(frozen=True)
class Option:
    project: int
    value: float
    outlays: Mapping[int, int]  # By year, in whole units, so that their sums are exact.


def best_set(options: Sequence[Option], budgets: Mapping[int, float]) -> list[int]:
    """The positions of the chosen options. A year that has no budget has no limit."""
    eligible = [n for n, o in enumerate(options) if o.value > 0 and not years_over([o], budgets)]
    if not eligible:
        return []
    candidates = [options[n] for n in eligible]
    values = np.array([option.value for option in candidates])
    rows, limits = _constraints(candidates, budgets)
    for _ in range(_ATTEMPTS):
        taken = _solve(values, rows, limits)
        chosen = [eligible[n] for n in np.flatnonzero(taken)]
        if not years_over([options[n] for n in chosen], budgets):
            return chosen
        # The solver's tolerance let it overspend by a hair: rule that set out.
        rows.append(taken)
        limits.append(taken.sum() - 1)
    raise _unsolved()


def years_over(options: Sequence[Option], budgets: Mapping[int, float]) -> list[int]:
    return [year for year, budget in budgets.items() if spent_in(year, options) > budget]


def spent_in(year: int, options: Sequence[Option]) -> int:
    return sum(option.outlays.get(year, 0) for option in options)


def _constraints(
    options: Sequence[Option], budgets: Mapping[int, float]
) -> tuple[list[Array], list[float]]:
    """Each row times the choice is at most its limit. Outlays are shares of their year's budget."""
    projects = np.array([option.project for option in options])
    rows = [(projects == project).astype(np.float64) for project in np.unique(projects)]
    rows += [
        np.array([option.outlays.get(year, 0) / budget for option in options])
        for year, budget in budgets.items()
        if spent_in(year, options) > budget
    ]
    return rows, [1.0] * len(rows)


def _solve(values: Array, rows: list[Array], limits: list[float]) -> Array:
    from scipy.optimize import Bounds, LinearConstraint, milp

    solution = milp(
        -values * (_LARGEST_VALUE / values.max()),
        integrality=np.ones(values.size, dtype=int),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(np.array(rows), ub=np.array(limits)),
        # Presolve can drop the best set where others miss a budget by less than its tolerance.
        options={"mip_rel_gap": 0, "time_limit": _SECONDS, "presolve": False},
    )
    if not solution.success or solution.x is None:
        raise _unsolved()
    return np.asarray(np.round(solution.x))


def _unsolved() -> InputError:
    return InputError(
        msg("No set could be proved the best in time. Leave some projects out, and try again.")
    )
