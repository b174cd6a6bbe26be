"""Ranks the whole turbine catalogue on a year of hours, here and with windpowerlib's ModelChain.

    python benchmarks/wind_yield.py

The series is synthetic and seeded. Both sides start from curves and speeds already in memory.
Exits 1 unless every turbine agrees within 0.01% and the ranking is at least 10 times as fast.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
from windpowerlib import ModelChain, WindTurbine

from appraisal.inputs.validation import validate
from appraisal.series.timeseries import TimeSeries
from wind.harvest import ranked
from wind.site.climate import Climate
from wind.site.inputs import SiteInputs
from wind.turbines.catalogue import Listed, usable

HEIGHT_M, HUB_M, SHEAR = 50, 140, 0.16  # The tallest rotor needs that tower.
TOLERANCE, SPEED_UP, REPEATS = 1e-4, 10, 5

HOURS = np.arange("2021", "2022", dtype="datetime64[h]").astype("datetime64[s]")
SPEEDS = 7.5 * np.random.default_rng(0).weibull(2.1, len(HOURS))
SERIES = {"name": "Synthetic", "kind": "wind", "unit": "m/s", "step": "PT1H", "sha256": "0"}
SITE = {
    "name": "Any",
    "series": SERIES,
    "height_m": HEIGHT_M,
    "shear_exponent": SHEAR,
    "air": "given",
}


def ours() -> dict[str, float]:
    series = TimeSeries("wind", "m/s", HOURS, SPEEDS, "PT1H")
    climate = Climate.of(validate(SiteInputs, SITE), lambda _: series)
    ranking = ranked(usable().values(), climate, HUB_M)
    return {each.key: factor * each.turbine.rated_kw * len(HOURS) for factor, each in ranking}


def their_turbine(listed: Listed) -> WindTurbine:
    """windpowerlib reads its own turbines itself, which checks our reading of its files too."""
    if listed.package == "windpowerlib":
        return WindTurbine(HUB_M, turbine_type=listed.key)
    turbine = listed.turbine
    curve = pd.DataFrame({"wind_speed": turbine.speeds, "value": 1000 * turbine.power_kw})
    return WindTurbine(HUB_M, nominal_power=1000 * turbine.rated_kw, power_curve=curve)


def theirs(turbines: dict[str, WindTurbine], weather: pd.DataFrame) -> dict[str, float]:
    def kwh(turbine: WindTurbine) -> float:
        chain = ModelChain(turbine, wind_speed_model="hellman", hellman_exp=SHEAR)
        return float(chain.run_model(weather).power_output.sum() / 1000)

    energy = {key: kwh(turbine) for key, turbine in turbines.items()}
    return dict(sorted(energy.items(), key=lambda item: -item[1] / turbines[item[0]].nominal_power))


def timed(work: Callable[[], dict[str, float]]) -> tuple[float, dict[str, float]]:
    seconds = []
    for _ in range(REPEATS):
        start = time.process_time()
        energy = work()
        seconds.append(time.process_time() - start)
    return min(seconds), energy


def main() -> int:
    turbines = {key: their_turbine(listed) for key, listed in usable().items()}
    columns = {("wind_speed", HEIGHT_M): SPEEDS, ("roughness_length", 0): 0.1}
    weather = pd.DataFrame(columns, index=pd.DatetimeIndex(HOURS))
    our_seconds, our_kwh = timed(ours)
    their_seconds, their_kwh = timed(lambda: theirs(turbines, weather))
    worst = max(abs(our_kwh[key] / their_kwh[key] - 1) for key in turbines)
    ratio = their_seconds / our_seconds
    print(f"{len(turbines)} turbines. Largest difference in yearly energy: {worst:.1e}")
    print(f"Ours {our_seconds * 1e3:.1f} ms, ModelChain {their_seconds * 1e3:.1f} ms: {ratio:.1f}×")
    return int(worst > TOLERANCE or ratio < SPEED_UP)


if __name__ == "__main__":
    sys.exit(main())
