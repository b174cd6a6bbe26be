"""Yearly yield against NREL's PVWatts 8, on the same weather file and settings.

python benchmarks/solar_yield.py nsrdb_psm3_tmy_phoenix.csv
"""

import sys
import time
from pathlib import Path

from PySAM import Pvwattsv8

from appraisal.finance.assumptions import Assumptions
from appraisal.finance.prices import SocialPrices
from appraisal.inputs.validation import validate
from appraisal.plugins.contract import Context
from appraisal.series.reader import read_series
from solar.engine import grid_plant
from solar.inputs import PlantInputs

TOLERANCE = 0.03
CAPACITY_KW, LOSSES, EFFICIENCY = 1000, 0.14, 0.96
# Tilt, azimuth and DC/AC ratio.
SETTINGS = [
    (0, 180, 1.2),
    (10, 180, 1.2),
    (20, 180, 1.2),
    (33, 180, 1.2),
    (45, 180, 1.2),
    (20, 90, 1.2),
    (20, 270, 1.2),
    (20, 180, 1.6),
]


def ours(weather: Path, tilt: float, azimuth: float, ratio: float) -> float:
    series = read_series(weather.read_bytes(), "solar").series
    named = {
        "name": weather.name,
        "kind": "solar",
        "unit": series.unit,
        "step": series.step,
        "sha256": series.sha256,
    }
    document = {
        "resource": {"basis": "series", "series": named},
        "modules": {
            "capacity_kw": CAPACITY_KW,
            "cost_per_kw": 0,
            "tilt_degrees": tilt,
            "azimuth_degrees": azimuth,
            "losses": LOSSES,
        },
        "inverter": {"cost_per_kw": 0, "dc_ac_ratio": ratio, "efficiency": EFFICIENCY},
    }
    prices = validate(SocialPrices, {"name": "Any", "discount_rate": 0.08, "source": "None"})
    context = Context("USD", Assumptions(), prices, lambda _: series)
    plant = grid_plant(validate(PlantInputs, document), context)
    return context.timeline.at_start(plant.energy_mwh) * 1000 / CAPACITY_KW


def pvwatts(weather: Path, tilt: float, azimuth: float, ratio: float) -> float:
    """Standard modules on an open rack, with its own default spacing of rows and albedo."""
    model = Pvwattsv8.new()
    model.SolarResource.solar_resource_file = str(weather)
    model.SystemDesign.assign(
        {
            "system_capacity": CAPACITY_KW,
            "module_type": 0,
            "array_type": 0,
            "tilt": tilt,
            "azimuth": azimuth,
            "dc_ac_ratio": ratio,
            "losses": 100 * LOSSES,
            "inv_eff": 100 * EFFICIENCY,
        }
    )
    model.execute()
    return float(model.Outputs.ac_annual / CAPACITY_KW)


def main(weather: Path) -> int:
    ours(weather, *SETTINGS[0])  # Leaves the imports out of the timing.
    seconds, worst = dict.fromkeys((ours, pvwatts), 0.0), 0.0
    print("tilt azimuth DC/AC    ours PVWatts (kWh/kW)")
    for tilt, azimuth, ratio in SETTINGS:
        yields = []
        for model in seconds:
            start = time.process_time()
            yields.append(model(weather, tilt, azimuth, ratio))
            seconds[model] += time.process_time() - start
        gap = yields[0] / yields[1] - 1
        worst = max(worst, abs(gap))
        print(f"{tilt:4} {azimuth:7} {ratio:5} {yields[0]:7.1f} {yields[1]:7.1f} {gap:+.2%}")
    print(f"Time, as a ratio to PVWatts: {seconds[ours] / seconds[pvwatts]:.2f}")
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
