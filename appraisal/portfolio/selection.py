"""The set of greatest value under yearly budgets, with at most one option of each project."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from appraisal.arrays import Array
from appraisal.problems import InputError
from appraisal.text import msg

_SECONDS = 10.0
# The solver stops within 1e-6 of the optimum, so the largest value is scaled to this.
_LARGEST_VALUE = 1e7


@dataclass(frozen=True)
class Option:
    project: int
    value: float
    outlays: Mapping[int, int]  # By year, in whole units, so that their sums are exact.


class Selection(NamedTuple):
    positions: list[int]
    room: float = 0.0  # If time ran out before the proof: the most that another set could add.


def best_set(options: Sequence[Option], budgets: Mapping[int, float]) -> Selection:
    """A year that has no budget has no limit."""
    eligible = [n for n, o in enumerate(options) if o.value > 0 and not years_over([o], budgets)]
    greatest = _greatest_of_each_project(options, eligible)
    if not years_over([options[n] for n in greatest], budgets):
        return Selection(greatest)
    candidates = [options[n] for n in eligible]
    projects = np.array([option.project for option in candidates])
    values = np.array([option.value for option in candidates])
    rows, limits = _budget_rows(candidates, budgets)
    deadline = time.monotonic() + _SECONDS
    while True:
        seconds = max(deadline - time.monotonic(), 0)
        taken, room = _solve(values, projects, rows, limits, seconds)
        overspent = years_over([candidates[n] for n in taken], budgets)
        if not overspent:
            return Selection([eligible[n] for n in taken], room)
        row, limit = _ruling_out(candidates, taken, overspent[0])
        rows.append(row)
        limits.append(limit)


def _greatest_of_each_project(options: Sequence[Option], among: list[int]) -> list[int]:
    """Of equals, the first."""
    rising = sorted(among, key=lambda n: (options[n].value, -n))
    return sorted({options[n].project: n for n in rising}.values())


def _ruling_out(options: Sequence[Option], taken: list[int], year: int) -> tuple[Array, float]:
    """The solver's tolerance let `taken` overspend by a hair. So would any as many as dear."""
    outlays = np.array([option.outlays.get(year, 0) for option in options], dtype=np.float64)
    spenders = [n for n in taken if outlays[n]]
    row = (outlays >= outlays[spenders].max()).astype(np.float64)
    row[spenders] = 1
    return row, len(spenders) - 1


def years_over(options: Sequence[Option], budgets: Mapping[int, float]) -> list[int]:
    return [year for year, budget in budgets.items() if spent_in(year, options) > budget]


def spent_in(year: int, options: Sequence[Option]) -> int:
    return sum(option.outlays.get(year, 0) for option in options)


def _budget_rows(
    options: Sequence[Option], budgets: Mapping[int, float]
) -> tuple[list[Array], list[float]]:
    """Each row times the choice is at most its limit. Outlays are shares of their year's budget."""
    rows = [
        np.array([option.outlays.get(year, 0) / budget for option in options])
        for year, budget in budgets.items()
        if spent_in(year, options) > budget
    ]
    return rows, [1.0] * len(rows)


def _solve(
    values: Array, projects: Array, rows: list[Array], limits: list[float], seconds: float
) -> Selection:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array

    # Written out in full, that of 10,000 projects would take gigabytes.
    places = (np.unique(projects, return_inverse=True)[1], np.arange(values.size))
    one_of_each = LinearConstraint(csr_array((np.ones(values.size), places)), ub=1)
    scale = _LARGEST_VALUE / values.max()
    solution = milp(
        -values * scale,
        integrality=np.ones(values.size, dtype=int),
        bounds=Bounds(0, 1),
        constraints=[one_of_each, LinearConstraint(np.array(rows), ub=np.array(limits))],
        # Presolve can drop the best set where others miss a budget by less than its tolerance.
        options={"mip_rel_gap": 0, "time_limit": seconds, "presolve": False},
    )
    if solution.x is None or not np.isfinite(solution.mip_dual_bound):
        raise InputError(msg("No set was found in time. Leave some projects out, and try again."))
    room = 0.0 if solution.success else (solution.fun - solution.mip_dual_bound) / scale
    return Selection(np.flatnonzero(np.round(solution.x)).tolist(), room)
