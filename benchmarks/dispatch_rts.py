"""Hourly dispatch of NREL's RTS-GMLC system, beside PyPSA with HiGHS on its direct interface.

    python benchmarks/dispatch_rts.py FOLDER_WITH_THE_TWO_RTS_FILES

Both start from a system that is already in memory, and end with the year's least cost.
"""

import logging
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pypsa

from dispatch.engine.grid import Generator, Grid, Periods
from dispatch.engine.merit import dispatch

RESERVOIR_MW, UNSERVED_COST = 1000.0, 10_000.0
SOURCES = ("wind", "solar", "hydro")


MISSES: list[str] = []


def report(line: str, met: bool) -> None:
    print(line)
    if not met:
        MISSES.append(line)


def best_of(runs: int, work: Callable[[], Any]) -> tuple[float, Any]:
    """In processor time, which other programs disturb least."""
    seconds = []
    for _ in range(runs):
        started = time.process_time()
        outcome = work()
        seconds.append(time.process_time() - started)
    return min(seconds), outcome


def our_grid(
    units: pd.DataFrame, hours: pd.DataFrame, reservoir: bool, load_scale: Any = (1.0,)
) -> Grid:
    periods = Periods(
        np.ones(len(hours)), hours.index.month.to_numpy() - 1, hours["load_mw"].to_numpy()
    )
    thermal = [
        Generator(np.array(mw), np.array(cost))
        for mw, cost in units[["capacity_mw", "variable_cost_usd_mwh"]].to_numpy()
    ]
    lake: dict[str, Any] = (
        {"storage": "month", "limit_mw": np.array(RESERVOIR_MW)} if reservoir else {}
    )
    free = [
        Generator(
            np.array(1.0),
            np.array(0.0),
            hours[f"{name}_mw"].to_numpy(),
            **(lake if name == "hydro" else {}),
        )
        for name in SOURCES
    ]
    return Grid(periods, np.array(load_scale), thermal + free)


def our_cost(grid: Grid) -> float:
    run = dispatch(grid)
    return float(
        run.energy_mwh[0] @ [each.cost_per_mwh for each in grid.generators]
        + run.unserved_mwh[0] * UNSERVED_COST
    )


def their_network(units: pd.DataFrame, hours: pd.DataFrame, reservoir: bool) -> pypsa.Network:
    network = pypsa.Network(snapshots=hours.index)
    network.add("Bus", "grid")
    network.add("Load", "load", bus="grid", p_set=hours["load_mw"])
    network.add(
        "Generator",
        units.index,
        bus="grid",
        p_nom=units["capacity_mw"],
        marginal_cost=units["variable_cost_usd_mwh"],
    )
    network.add("Generator", "unserved", bus="grid", p_nom=1e4, marginal_cost=UNSERVED_COST)
    for name in SOURCES:
        output = hours[f"{name}_mw"]
        size = (
            {"p_nom": RESERVOIR_MW}
            if reservoir and name == "hydro"
            else {"p_nom": output.max(), "p_max_pu": output / output.max()}
        )
        network.add("Generator", name, bus="grid", **size)
    return network


def their_cost(network: pypsa.Network, hours: pd.DataFrame, reservoir: bool) -> float:
    def monthly_water(network: pypsa.Network, _: Any) -> None:
        output = network.model["Generator-p"].sel(name="hydro")
        for month, water in hours["hydro_mw"].groupby(hours.index.month):
            network.model.add_constraints(
                output.sel(snapshot=water.index).sum() <= water.sum(), name=f"water-{month}"
            )

    network.optimize(
        solver_name="highs",
        io_api="direct",
        extra_functionality=monthly_water if reservoir else None,
        solver_options={"output_flag": False},
    )
    return float(network.objective)


def beside_pypsa(units: pd.DataFrame, hours: pd.DataFrame, reservoir: bool, target: int) -> float:
    network = their_network(units, hours, reservoir)
    theirs, expected = best_of(1, lambda: their_cost(network, hours, reservoir))
    grid = our_grid(units, hours, reservoir)
    ours, cost = best_of(30, lambda: our_cost(grid))
    if abs(cost - expected) > 1:
        sys.exit(f"The costs differ: {cost:,.0f} against PyPSA's {expected:,.0f}")
    case = "with the reservoir" if reservoir else "as given"
    report(
        f"One year {case}: {ours * 1e3:.2f} ms against {theirs:.1f} s, {theirs / ours:,.0f}× "
        f"(target {target:,}×); both cost {cost:,.0f}",
        theirs / ours >= target,
    )
    return theirs


def thirty_years(units: pd.DataFrame, hours: pd.DataFrame, pypsa_seconds: float) -> None:
    grid = our_grid(units, hours, False, 1.01 ** np.arange(30))
    with_project = grid.with_one_more(Generator(np.array(100.0), np.array(5.0)))
    seconds, _ = best_of(5, lambda: (dispatch(grid), dispatch(with_project)))
    tracemalloc.start()
    dispatch(grid), dispatch(with_project)
    megabytes = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    report(
        f"30 years with and without: {seconds:.3f} s, {seconds / pypsa_seconds:.3f} of one PyPSA "
        f"year (target 0.1), {megabytes:.0f} MB (target 500)",
        seconds / pypsa_seconds <= 0.1 and megabytes <= 500,
    )


def ten_times_the_units(units: pd.DataFrame, hours: pd.DataFrame) -> None:
    """Each unit is split in ten of slightly different costs, so that there are more levels too."""
    parts = [
        units.assign(
            capacity_mw=units["capacity_mw"] / 10,
            variable_cost_usd_mwh=units["variable_cost_usd_mwh"] + n * 1e-4,
        )
        for n in range(10)
    ]
    grids = [our_grid(fleet, hours, False) for fleet in (units, pd.concat(parts))]
    few, many = (best_of(30, partial(dispatch, grid))[0] for grid in grids)
    report(f"Ten times the units: {many / few:.1f}× the time (target 10×)", many / few <= 10)


def main(fleet: Path) -> None:
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")
    units = pd.read_csv(fleet / "rts_thermal_units.csv", index_col="unit")
    hours = pd.read_csv(fleet / "rts_hourly_2020.csv", index_col="time", parse_dates=True)
    pypsa_seconds = beside_pypsa(units, hours, False, 1000)
    beside_pypsa(units, hours, True, 100)
    thirty_years(units, hours, pypsa_seconds)
    ten_times_the_units(units, hours)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
    sys.exit(bool(MISSES))
