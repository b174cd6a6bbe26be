"""Against a linear programme solved by HiGHS, on small random systems."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from dispatch.engine.grid import Generator, Grid, Periods
from dispatch.engine.merit import dispatch
from dispatch.engine.schedule import schedule

UNSERVED_COST = 1e4
seeds = st.integers(0, 10**6)


def one(value):
    return np.array([float(value)])


def random_generator(rng, count, may_be_forced=True):
    storage = rng.choice([None, None, "month", "year"])
    capacity = rng.integers(0, 9) * 10
    pattern = rng.integers(0, 5, count) / 4 if rng.random() < 0.5 else None
    cost = one(rng.choice([0, 0, 10, 20, 35, 35, 80]))
    if storage:
        return Generator(
            one(capacity * rng.choice([0, 0.1, 0.25, 0.5, rng.random(), 1.2])),
            cost,
            pattern,
            storage=storage,
            limit_mw=one(capacity),
        )
    return Generator(
        one(capacity), cost, pattern, must_run=rng.choice([0, 0, 0, 0.5, 1]) * may_be_forced
    )


def random_grid(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 10)
    periods = Periods(
        rng.integers(1, 6, count).astype(float),
        rng.integers(0, 3, count),
        rng.integers(0, 25, count) * 10.0,
    )
    return Grid(periods, one(1), [random_generator(rng, count) for _ in range(rng.integers(1, 8))])


def available(generator, periods):
    return np.broadcast_to(generator.available_mw[0], periods.hours.shape)


def water_limits(grid):
    """One row for each window of each reservoir, over the variables (generator, period)."""
    periods = grid.periods
    for position, each in enumerate(grid.generators):
        windows = {"month": periods.hours_by_month.T, "year": [periods.hours], None: []}[
            each.storage
        ]
        for window in windows:
            yield (
                np.outer(np.arange(len(grid.generators) + 2) == position, window).ravel(),
                window @ available(each, periods),
            )


def solve(grid, load_mw=None, only_reservoirs=False):
    periods, count = grid.periods, grid.periods.hours.size
    load_mw = periods.load_mw if load_mw is None else load_mw
    bounds = []
    for each in grid.generators:
        offered = available(each, periods) * (not only_reservoirs)
        bounds += (
            [(0, each.limit_mw[0])] * count
            if each.storage
            else zip(each.must_run * offered, offered, strict=True)
        )
    bounds += [(0, None)] * 2 * count  # Unserved energy, and surplus.
    costs = [*(each.cost_per_mwh[0] for each in grid.generators), UNSERVED_COST, 0]
    balance = np.kron([1] * (len(grid.generators) + 1) + [-1], np.eye(count))
    rows, limits = zip(*water_limits(grid), (np.zeros(len(bounds)), 0), strict=True)
    return linprog(
        np.kron(costs, periods.hours), np.array(rows), limits, balance, load_mw, bounds
    ).fun


def total_cost(grid):
    run = dispatch(grid)
    return (
        run.energy_mwh[0] @ [each.cost_per_mwh[0] for each in grid.generators]
        + run.unserved_mwh[0] * UNSERVED_COST
    )


@given(seeds)
@settings(max_examples=400)
def test_the_cost_is_the_least_the_energy_balances_and_no_unit_passes_its_limit(seed):
    grid = random_grid(seed)
    run, periods = dispatch(grid), grid.periods
    assert total_cost(grid) == pytest.approx(solve(grid), abs=1e-5)
    assert run.energy_mwh.sum() + run.unserved_mwh - run.surplus_mwh == pytest.approx(
        periods.load_mw @ periods.hours, abs=1e-7
    )
    for each, energy in zip(grid.generators, run.energy_mwh[0], strict=True):
        most = available(each, periods) @ periods.hours
        assert each.must_run * most - 1e-7 <= energy <= most + 1e-7
        assert not each.storage or energy <= each.limit_mw[0] * periods.hours.sum() + 1e-7


@given(seeds)
@settings(max_examples=200)
def test_the_schedule_is_feasible_and_costs_the_least_too(seed):
    grid = random_grid(seed)
    plan, run, periods = schedule(grid), dispatch(grid), grid.periods
    supplied = plan.output_mw.sum(axis=0) + plan.reservoirs_mw + plan.unserved_mw
    forced = sum(each.must_run * available(each, periods) for each in grid.generators)
    assert supplied == pytest.approx(np.maximum(periods.load_mw, forced), abs=1e-6)
    for each, output in zip(grid.generators, plan.output_mw, strict=True):
        assert (output <= available(each, periods) + 1e-7).all()
    costs = np.array([each.cost_per_mwh[0] for each in grid.generators])
    stored = np.array([each.storage is not None for each in grid.generators])
    assert costs @ plan.output_mw @ periods.hours == pytest.approx(
        (costs * ~stored) @ run.energy_mwh[0], abs=1e-4
    )
    assert plan.unserved_mw @ periods.hours == pytest.approx(run.unserved_mwh[0], abs=1e-6)
    # The reservoirs alone can give their part of it, with nothing unserved at 10,000.
    assert solve(grid, plan.reservoirs_mw, only_reservoirs=True) == pytest.approx(
        (costs * stored) @ run.energy_mwh[0], abs=0.02
    )


@given(seeds)
def test_a_project_that_is_not_must_run_never_raises_the_cost(seed):
    grid = random_grid(seed)
    project = random_generator(
        np.random.default_rng(seed + 1), grid.periods.hours.size, may_be_forced=False
    )
    assert total_cost(grid.with_one_more(project)) <= total_cost(grid) + 1e-6


@given(seeds)
def test_the_order_of_the_rows_does_not_matter(seed):
    grid = random_grid(seed)
    backwards = Grid(grid.periods, grid.load_scale, grid.generators[::-1])
    assert dispatch(backwards).energy_mwh[0, ::-1] == pytest.approx(
        dispatch(grid).energy_mwh[0], abs=1e-7
    )


@given(seeds)
def test_years_and_draws_at_once_give_what_each_gives_alone(seed):
    grid, rng = random_grid(seed), np.random.default_rng(seed)
    newcomer = Generator(
        rng.random((3, 1)) * 50,
        rng.choice([0.0, 20, 50], (3, 4)),
        rng.random((3, 1, grid.periods.hours.size)),
    )
    many = Grid(grid.periods, np.array([0, 1, 1, 1.3]), [*grid.generators, newcomer])
    together = dispatch(many).energy_mwh
    for draw, year in np.ndindex(3, 4):
        alone = dispatch(many.in_cases((np.array([draw]), np.array([year]))))
        assert together[draw, year] == pytest.approx(alone.energy_mwh[0], abs=1e-7)


@given(seeds)
@settings(max_examples=100)
def test_the_marginal_cost_is_what_a_little_less_load_saves(seed):
    """Against HiGHS, so a reservoir's water counts at what it would displace elsewhere."""
    grid = random_grid(seed)
    periods, less_mw = grid.periods, 1e-4
    period = seed % periods.hours.size
    lighter = periods.load_mw - less_mw * (np.arange(periods.hours.size) == period)
    saved = (solve(grid) - solve(grid, lighter)) / (less_mw * periods.hours[period])
    if lighter[period] >= 0 and saved < UNSERVED_COST / 2:
        assert schedule(grid).marginal_cost_per_mwh[period] == pytest.approx(saved, abs=0.01)
