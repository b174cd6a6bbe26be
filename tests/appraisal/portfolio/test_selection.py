"""Against trying every set."""

from itertools import product

import numpy as np
import pytest
import scipy.optimize

from appraisal.portfolio.selection import Option, best_set
from appraisal.risk.variables import peak_bytes


def fits(chosen, budgets):
    return all(sum(o.outlays.get(y, 0) for o in chosen) <= limit for y, limit in budgets.items())


def greatest_value(options, budgets):
    projects = {option.project for option in options}
    choices = [[None, *(o for o in options if o.project == project)] for project in projects]
    sets = ([option for option in picked if option] for picked in product(*choices))
    return max(sum(o.value for o in chosen) for chosen in sets if fits(chosen, budgets))


def check(options, budgets):
    chosen = [options[n] for n in best_set(options, budgets).positions]
    assert fits(chosen, budgets)
    assert len({option.project for option in chosen}) == len(chosen)
    assert sum(o.value for o in chosen) == pytest.approx(greatest_value(options, budgets), 1e-12)


def random_options(random, scale):
    return [
        Option(
            project,
            random.uniform(-0.2, 1) * scale,
            {year: int(random.uniform() * scale) for year in range(3) if random.uniform() < 0.8},
        )
        for project in range(random.integers(1, 7))
        for _ in range(random.integers(1, 4))
    ]


@pytest.mark.parametrize("seed", range(40))
def test_no_other_set_is_worth_more(seed):
    random = np.random.default_rng(seed)
    scale = 10.0 ** random.integers(2, 13)
    budgets = {year: random.uniform(0, 2.5) * scale for year in range(random.integers(0, 4))}
    check(random_options(random, scale), budgets)


@pytest.mark.parametrize("seed", range(40))
def test_budgets_that_the_best_set_just_meets_or_just_misses(seed):
    random = np.random.default_rng(seed)
    options = random_options(random, 10.0 ** random.integers(5, 13))
    wished = [options[n] for n in best_set(options, {}).positions]
    needs = {year: sum(o.outlays.get(year, 0) for o in wished) for year in range(3)}
    check(options, {year: max(need - random.integers(0, 2), 0) for year, need in needs.items()})


def test_the_best_ratio_is_not_always_chosen():
    options = [Option(1, 70, {0: 60}), Option(2, 50, {0: 50}), Option(3, 50, {0: 50})]
    assert best_set(options, {0: 100}).positions == [1, 2]


def test_a_budget_of_zero_admits_only_what_spends_nothing_that_year():
    assert best_set([Option(1, 9, {0: 1}), Option(2, 1, {1: 5})], {0: 0}).positions == [1]


def test_many_like_projects_that_miss_the_budget_by_one_unit():
    options = [Option(project, 100 + project, {0: 10**9}) for project in range(14)]
    assert best_set(options, {0: 5 * 10**9 - 1}).positions == [10, 11, 12, 13]


def test_a_search_cut_short_says_how_much_it_may_have_missed(monkeypatch):
    """A limit on nodes stands in for the limit on time."""
    random = np.random.default_rng(0)
    outlays = random.integers(1, 10**6, (30, 4))
    options = [Option(n, row.sum() + 5e5, dict(enumerate(row))) for n, row in enumerate(outlays)]
    budgets = dict.fromkeys(range(4), 6e6)
    best, milp = best_set(options, budgets), scipy.optimize.milp

    def hasty(*given, options, **named):
        return milp(*given, **named, options=options | {"node_limit": 1})

    monkeypatch.setattr(scipy.optimize, "milp", hasty)
    found = best_set(options, budgets)
    value, most = (sum(options[n].value for n in each.positions) for each in (found, best))
    assert found.room > 0
    assert value <= most <= value + found.room


def test_ten_thousand_projects_take_little_memory():
    """A row of ones and zeros for each project would take 1.6 GB."""
    options = [Option(n // 2, 1 + n, {0: 1}) for n in range(20_000)]
    found = []
    assert peak_bytes(lambda: found.extend(best_set(options, {0: 3}).positions)) < 100e6
    assert found == [19_995, 19_997, 19_999]
