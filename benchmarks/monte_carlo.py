"""Monte Carlo against SAM's Singleowner, and many NPV and IRR against a pyxirr loop.

    python benchmarks/monte_carlo.py

Each example runs the whole study with its proposed ranges, from its document to its result. Times
are the least processor time of several turns, taken in alternation with the peer's. Exits 1 unless
10,000 draws of every example that is not hourly take less than 30 runs of Singleowner, the whole
process stays under 1 GB, and NPV and IRR agree with pyxirr at 3 times its speed.
The target is SAM's detailed photovoltaic case, which has every hour of 25 years. Its wind case has
one year's, is lighter, and is printed beside it.
"""

import resource
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pyxirr
from PySAM import Singleowner

from appraisal.analyses.documents import STUDY, evaluate_document
from appraisal.arrays import Array
from appraisal.finance.indicators import present_value
from appraisal.finance.irr import internal_rates
from appraisal.finance.irr_many import internal_rates_of_many
from appraisal.plugins import registry
from appraisal.plugins.contract import no_series_store
from appraisal.risk.montecarlo.proposals import proposal, runs_hourly
from appraisal.risk.variables import has_npv
from appraisal.scenarios.document import FORMAT_VERSION, open_scenario
from preinversion.installed import register_plugins

DRAWS, HOURLY_DRAWS, SAM_RUNS, MOST_MB, SPEED_UP = 10_000, 100, 30, 1000, 3
RATE = 0.08


def seconds_of(*works: Callable[[], object], turns: int) -> Array:
    taken = np.empty((turns, len(works)))
    for turn in range(turns):
        for position, work in enumerate(works):
            start = time.process_time()
            work()
            taken[turn, position] = time.process_time() - start
    return np.asarray(taken.min(axis=0))


def singleowner(configuration: str) -> Callable[[], object]:
    """Only the financial model is timed, on hourly output that is already in it."""
    model = Singleowner.default(configuration)
    years = model.value("analysis_period") if model.value("system_use_lifetime_output") else 1
    hourly_kw = [0.3 * model.value("system_capacity")] * 8760 * int(years)
    model.SystemOutput.gen = model.SystemOutput.system_pre_curtailment_kwac = hourly_kw
    model.SystemOutput.annual_energy_pre_curtailment_ac = sum(hourly_kw[:8760])
    return lambda: model.execute(0)


def examples_pass() -> Iterator[bool]:
    sams = [singleowner("FlatPlatePVSingleOwner"), singleowner("WindPowerSingleOwner")]
    for name in registry.example_files:
        document = registry.example(name)
        if "supply" not in document or not has_npv(scenario := open_scenario(document)):
            continue
        draws, turns = (HOURLY_DRAWS, 1) if runs_hourly(scenario) else (DRAWS, 3)
        study = {"format": STUDY, "version": FORMAT_VERSION, "type": "monte_carlo", "draws": draws}
        study |= {"scenario": document, **proposal(scenario, no_series_store)}
        ours, theirs, light = seconds_of(partial(evaluate_document, study), *sams, turns=turns)
        if runs_hourly(scenario):
            print(f"{name:22} hourly: {1e3 * ours / draws:.1f} ms a draw")
            continue
        print(
            f"{name:22} {ours:.2f} s = {ours / theirs:.1f} runs of SAM at {1e3 * theirs:.0f} ms"
            f" ({ours / light:.0f} of its wind case at {1e3 * light:.0f} ms)"
        )
        yield bool(ours < SAM_RUNS * theirs)


def synthetic_flows(years: int, replaced_every: int | None, closing_cost: float) -> Array:
    rng = np.random.default_rng(0)
    flows = rng.uniform(80, 200, (DRAWS, 1)) * rng.uniform(0.9, 1.1, (DRAWS, years + 1))
    flows[:, 0] = -1000
    if replaced_every:
        flows[:, replaced_every:-1:replaced_every] -= rng.uniform(250, 500, (DRAWS, 1))
    flows[:, -1] -= closing_cost
    return flows


def rates_pass(name: str, flows: Array) -> bool:
    rows = flows.tolist()  # pyxirr is fastest on lists.

    def theirs() -> list[tuple[float | None, float | None]]:
        return [(pyxirr.npv(RATE, row), pyxirr.irr(row, silent=True)) for row in rows]

    our_seconds, their_seconds = seconds_of(
        lambda: (present_value(flows, RATE), internal_rates_of_many(flows).only), theirs, turns=15
    )
    many, (npv, irr) = internal_rates_of_many(flows), np.array(theirs(), dtype=float).T
    both = (many.count > 0) & ~np.isnan(irr)
    agrees = (
        np.allclose(present_value(flows, RATE), npv)
        and np.nanmin(np.abs(many.rates[both] - irr[both, np.newaxis]), axis=1).max() < 1e-7
        and list(many.count[:100]) == [len(internal_rates(flow)) for flow in flows[:100]]
    )
    ratio = their_seconds / our_seconds
    print(
        f"{name:32} {1e3 * our_seconds:.1f} ms, pyxirr {1e3 * their_seconds:.1f} ms: {ratio:.1f}×."
        f" Flows with 0, 1, 2… rates: {np.bincount(many.count)}. Agrees: {agrees}"
    )
    return bool(agrees and ratio >= SPEED_UP)


def main() -> int:
    register_plugins()
    passes = list(examples_pass())
    passes += [
        rates_pass("20 years", synthetic_flows(20, None, 0)),
        rates_pass("30 years, replacements", synthetic_flows(30, 7, 0)),
        rates_pass("30 years, and a closing cost too", synthetic_flows(30, 7, 700)),
        rates_pass("50 years, replacements", synthetic_flows(50, 7, 0)),
    ]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # Bytes on macOS, kB on Linux.
    peak_mb = peak / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"Peak memory of the whole process: {peak_mb:.0f} MB")
    return int(not all(passes) or peak_mb >= MOST_MB)


if __name__ == "__main__":
    sys.exit(main())
