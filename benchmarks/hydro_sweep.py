"""200 design flows over 30 years of synthetic days, against HydroGenerate on a Kaplan turbine.

python benchmarks/hydro_sweep.py

Times are CPU seconds of this process; ours are the best of several runs. Exits 1 if the sweep of
energies is under the target, or if the energies differ.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from HydroGenerate.hydropower_potential import calculate_hp_potential

from appraisal.apps import AppraisalConfig
from appraisal.plugins.contract import no_series_store
from appraisal.scenarios.document import ScenarioInputs, open_scenario
from hydro.apps import HydroConfig
from hydro.plant.machine import Curve, Machine
from hydro.sizing.sweep import sweep

TARGET_RATIO = 100
TOLERANCE = 2e-4  # Our table joins points of their curve by straight lines.
HEAD_M, GENERATOR, MINIMUM = 20, 0.98, 0.22

DAYS = pd.date_range("1991-01-01", "2020-12-31")
FLOWS = np.random.default_rng(0).lognormal(
    2 + np.sin(np.arange(len(DAYS)) * 2 * np.pi / 365.25), 0.6
)
DESIGN_FLOWS = np.linspace(2, 40, 200)
LOADS = np.linspace(MINIMUM, 1, 100)


def peer(flow: Any, design_flow: float, **more: Any) -> Any:
    return calculate_hp_potential(
        flow=flow,
        head=HEAD_M,
        design_flow=design_flow,
        hydropower_type="DIVERSION",
        units="SI",
        turbine_type="Kaplan",
        generator_efficiency=GENERATOR * 100,
        **more,
    )


def peer_mean_kw() -> np.ndarray:
    """From its daily power, since its yearly table drops the first day."""
    record = pd.DataFrame({"flow": FLOWS}, DAYS)
    options = {
        "flow_column": "flow",
        "annual_caclulation": True,
        "minimum_turbineflow_percent": MINIMUM * 100,
    }
    return np.array([np.mean(peer(record.copy(), flow, **options).power) for flow in DESIGN_FLOWS])


def peer_curve() -> tuple[dict[float, float], np.ndarray]:
    """Its curve has one shape, and a peak that rises with the size of the runner."""
    curves = np.array([peer(LOADS * flow, flow).turbine_efficiency for flow in DESIGN_FLOWS])
    return dict(zip(LOADS.tolist(), curves[0].tolist(), strict=True)), curves[:, -1:] / curves[
        0, -1
    ]


def whole_scenario(points: dict[float, float]) -> ScenarioInputs:
    series = {
        "name": "Synthetic",
        "kind": "flow",
        "unit": "m3/s",
        "step": "P1D",
        "start": "1991-01-01T00:00",
        "values": FLOWS.tolist(),
    }
    table = [{"load": load, "efficiency": efficiency} for load, efficiency in points.items()]
    supply = {
        "type": "small_hydro",
        "river": {"gauge": {"name": "Synthetic", "series": series}},
        "plant": {"gross_head_m": HEAD_M, "efficiency_table": table},
        "costs": {"euros": {"price_index": 2, "euro_rate": 1.1}},
    }
    prices = {"name": "Neutral", "discount_rate": 0.08, "source": "Benchmark"}
    benefit = {"type": "energy_price", "price_per_mwh": 90}
    return open_scenario(
        {
            "version": 1,
            "name": "Benchmark",
            "currency": "USD",
            "supply": supply,
            "benefit": benefit,
            "prices": prices,
        }
    )


def timed(work: Callable[[], Any], runs: int) -> tuple[float, Any]:
    times = []
    for _ in range(runs):
        start = time.process_time()
        outcome = work()
        times.append(time.process_time() - start)
    return min(times), outcome


def main() -> int:
    AppraisalConfig.register_plugins()
    HydroConfig.register_plugins()
    points, size_effect = peer_curve()
    scenario = whole_scenario(points)

    def our_mean_kw() -> np.ndarray:
        machine = Machine(
            DESIGN_FLOWS[:, np.newaxis], Curve.of(points, 1), HEAD_M, 0.0, GENERATOR * size_effect
        )
        return machine.mean_kw(FLOWS).ravel()

    theirs, expected = timed(peer_mean_kw, 1)
    ours, found = timed(our_mean_kw, 7)
    whole, _ = timed(lambda: sweep(scenario, DESIGN_FLOWS, no_series_store, lambda done: None), 7)
    difference = np.abs(found / expected - 1).max()
    print(f"HydroGenerate      {theirs * 1000:7.1f} ms")
    print(f"Energies           {ours * 1000:7.1f} ms, {theirs / ours:5.0f} times as fast")
    print(f"Whole appraisals   {whole * 1000:7.1f} ms, {theirs / whole:5.0f} times as fast")
    print(f"Largest difference in energy: {difference:.4%}")
    return int(theirs / ours < TARGET_RATIO or difference > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
