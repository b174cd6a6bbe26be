"""Dispatch by merit order (Metodología de Preinversión para Proyectos de Energía, part 4.III).

Each cost level, from the cheapest, gets all the energy that it adds to what the levels before it
can serve. With reservoirs that is still the least cost, since what a set of units can serve is a
maximum flow, which makes this the greedy algorithm on a polymatroid. No optimiser is needed.

Units of equal cost share each period in proportion to the power that they have available, and run
before reservoirs of that cost. So the order of the rows never matters.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from appraisal.arrays import Array
from dispatch.engine.grid import Generator, Grid, Indices, Periods
from dispatch.engine.reservoirs import Reservoirs

_SAME_COST = 1e-12  # Relative: costs that differ only by a currency conversion's rounding.
_ROUNDING = 1e-12
_CHUNK_CELLS = 2**16  # Cases × periods at a time, which stays in the processor's cache.


@dataclass(frozen=True)
class Dispatch:
    energy_mwh: Array  # Shape (..., generators).
    unserved_mwh: Array
    surplus_mwh: Array  # Must-run energy above the load. It is paid for, and wasted.


def dispatch(grid: Grid) -> Dispatch:
    """The last axis of the cases is the year. A year like the one before is not run again."""
    new_years, like = _distinct_years(grid)
    shape = (*grid.shape[:-1], new_years.size)
    *draws, years = np.indices(shape).reshape(len(shape), -1)
    cases = (*draws, new_years[years])
    by_generator = [np.broadcast_to(each.cost_per_mwh, grid.shape) for each in grid.generators]
    costs = np.array([each[..., new_years].ravel() for each in by_generator]).T
    outcome = np.empty((years.size, len(grid.generators) + 2))
    for levels, alike in _merit_orders(costs, grid.generators):
        for rows in np.array_split(alike, -(-alike.size * grid.periods.hours.size // _CHUNK_CELLS)):
            if rows.size:
                outcome[rows] = _in_merit_order(
                    grid.in_cases(tuple(axis[rows] for axis in cases)), levels
                )
    outcome = outcome.reshape(*shape, -1)[..., like, :]
    return Dispatch(outcome[..., :-2], outcome[..., -2], outcome[..., -1])


def _distinct_years(grid: Grid) -> tuple[Indices, Indices]:
    is_new = np.arange(grid.shape[-1]) == 0
    for figure in grid.figures_by_case:
        if figure.ndim and figure.shape[-1] > 1:
            is_new[1:] |= np.diff(figure.reshape(-1, figure.shape[-1])).any(axis=0)
    return np.flatnonzero(is_new), np.cumsum(is_new) - 1


def _merit_orders(
    costs: Array, generators: Sequence[Generator]
) -> Iterator[tuple[list[list[int]], Indices]]:
    """Each order of cost levels that occurs, with the cases in which it does."""
    if len(costs) > 1 and _all_rank_as_the_first(costs):
        yield next(_merit_orders(costs[:1], generators))[0], np.arange(len(costs))
        return
    order = np.argsort(costs, axis=-1)
    ascending = np.take_along_axis(costs, order, axis=-1)
    steps_up = np.diff(ascending, prepend=ascending[:, :1]) > _SAME_COST * ascending
    ranks = np.empty(costs.shape, dtype=np.int16)
    np.put_along_axis(ranks, order, 2 * np.cumsum(steps_up, axis=-1), axis=-1)
    ranks += np.array([each.storage is not None for each in generators])
    as_keys = ranks.view(f"V{ranks.strides[0]}").ravel()
    _, firsts, pattern = np.unique(as_keys, return_index=True, return_inverse=True)
    for number, first in enumerate(firsts):
        levels: dict[int, list[int]] = {}
        for position, rank in enumerate(ranks[first].tolist()):
            levels.setdefault(rank, []).append(position)
        yield [levels[rank] for rank in sorted(levels)], np.flatnonzero(pattern == number)


def _all_rank_as_the_first(costs: Array) -> bool:
    """As they usually do, and this is far quicker than sorting each case."""
    for cheaper, dearer in pairwise(costs.T[np.argsort(costs[0])]):
        step = dearer - cheaper
        steps_up = step > _SAME_COST * dearer
        if not (steps_up.all() if steps_up[0] else not step.any()):
            return False
    return True


def merit_order(grid: Grid) -> list[list[int]]:
    """The cost levels of a single case, cheapest first."""
    costs = np.stack([each.cost_per_mwh for each in grid.generators], axis=-1)
    return next(_merit_orders(costs, grid.generators))[0]


def forced_mw(generators: Sequence[Generator]) -> Array:
    return sum(
        (each.must_run * each.available_mw for each in generators if each.must_run), np.zeros(1)
    )


def optional_mw(generator: Generator) -> Array:
    return (
        (1 - generator.must_run) * generator.available_mw
        if generator.must_run
        else generator.available_mw
    )


def _in_merit_order(grid: Grid, levels: list[list[int]]) -> Array:
    """By case: each generator's energy, then the unserved energy, then the surplus."""
    periods, generators = grid.periods, grid.generators
    net_mw = grid.load_mw - forced_mw(generators)
    left_mw = np.maximum(net_mw, 0.0)
    surplus_mwh = (left_mw - net_mw) @ periods.hours
    energy = np.zeros((len(generators), surplus_mwh.size))
    stored: list[Generator] = []
    reservoirs, stored_mwh = None, np.zeros_like(surplus_mwh)
    for level in levels:
        members = [generators[position] for position in level]
        if members[0].storage:
            claims = [
                Reservoirs([*stored, each], periods).most_mwh(left_mw) - stored_mwh
                for each in members
            ]
            stored += members
            reservoirs, plain_mwh = Reservoirs(stored, periods), np.zeros_like(stored_mwh)
        else:
            claims = _serve(left_mw, members, periods)
            plain_mwh = sum(claims[1:], claims[0])
        if reservoirs:
            before, stored_mwh = stored_mwh, reservoirs.most_mwh(left_mw)
            claims = _shared_out(plain_mwh + stored_mwh - before, claims, stored_mwh)
        energy[level] = claims
    for position, each in enumerate(generators):
        if each.must_run:
            energy[position] += each.must_run * each.available_mwh(periods)
    unserved_mwh = _beyond_rounding(
        left_mw @ periods.hours - stored_mwh, grid.load_scale * (periods.load_mw @ periods.hours)
    )
    return np.vstack([energy, unserved_mwh, surplus_mwh]).T


def _serve(left_mw: Array, members: list[Generator], periods: Periods) -> list[Array]:
    """Takes what the level serves off `left_mw`, and gives each member's energy."""
    offers = [optional_mw(each) for each in members]
    level_mw = sum(offers[1:], offers[0])
    served_mw = np.minimum(left_mw, level_mw)
    left_mw -= served_mw
    if len(offers) == 1:
        return [served_mw @ periods.hours]
    divisor = np.where(level_mw > 0, level_mw, 1.0)
    if level_mw.shape[-1] == 1:
        per_mw = served_mw @ periods.hours / divisor[:, 0]
        return [per_mw * offer[:, 0] for offer in offers]
    used = served_mw / divisor
    return [(used * offer) @ periods.hours for offer in offers]


def _shared_out(total_mwh: Array, claims: list[Array], scale_mwh: Array) -> list[Array]:
    claims = [np.maximum(claim, 0.0) for claim in claims]
    claimed = sum(claims[1:], claims[0])
    share = _beyond_rounding(total_mwh, scale_mwh) / np.where(claimed > 0, claimed, 1.0)
    return [claim * share for claim in claims]


def _beyond_rounding(energy_mwh: Array, scale_mwh: Array) -> Array:
    return np.where(energy_mwh > _ROUNDING * scale_mwh, energy_mwh, 0.0)
