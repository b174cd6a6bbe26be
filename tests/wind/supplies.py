"""Wind documents for tests, with round figures of our own."""

import numpy as np

from appraisal.analyses.documents import CALCULATOR, evaluate_document
from tests.documents import result_of, scenario

NO_LOSSES = {"wake_loss": 0, "availability": 1, "electrical_loss": 0, "degradation": 0}
RAMP = [(3, 0), (8, 800), (12, 2000), (25, 2000)]


def site(basis="weibull", **inputs):
    wind = {"shape_k": 2, "scale_c_ms": 8} if basis == "weibull" else {}
    shear = {} if "shear" in inputs else {"shear_exponent": 0.2}
    return {
        "name": "Loma",
        "basis": basis,
        "height_m": 80,
        "air": "given",
        **wind,
        **shear,
        **inputs,
    }


def measured(speeds, start="2021-01-01", minutes=60, companions=None, **inputs):
    """A site on a synthetic series. NaN is a gap."""
    speeds = np.asarray(speeds, dtype=float)
    times = np.datetime64(start, "m") + minutes * np.arange(len(speeds)).astype("m8[m]")
    kept = np.isfinite(speeds)
    series = {
        "name": "Torre",
        "synthetic": True,
        "kind": "wind",
        "unit": "m/s",
        "step": f"PT{minutes}M",
        "times": np.datetime_as_string(times[kept]).tolist(),
        "values": speeds[kept].tolist(),
        "companions": {
            name: np.asarray(of)[kept].tolist() for name, of in (companions or {}).items()
        },
    }
    return site("series", series=series, **inputs)


def curve(points=RAMP, rated_kw=2000, rotor_m=100, name="Rampa"):
    rows = [{"speed_ms": float(speed), "power_kw": float(power)} for speed, power in points]
    return {"name": name, "rated_kw": rated_kw, "rotor_m": rotor_m, "points": rows}


def own(*curve_inputs, hub_height_m=80):
    return {"basis": "own", "curve": curve(*curve_inputs), "hub_height_m": hub_height_m}


def farm(**inputs):
    return {
        "type": "wind_farm",
        "site": site(),
        "turbine": {"model": "E-82/2000", "hub_height_m": 80},
        "count": 1,
        "cost_per_kw": 1400,
        "upkeep_per_kw_year": 40,
        **inputs,
    }


def wind_mini_grid(**inputs):
    return {
        "type": "wind_mini_grid",
        "site": site(height_m=24, scale_c_ms=6.5),
        "turbine": {"model": "BergeyExcel10_8.9kW_7", "hub_height_m": 24},
        "cost_per_kw": 6000,
        "regulator_cost_per_kw": 150,
        "has_own_load": True,
        "own_load": {"daily_kwh": 100, "peak_kw": 12, "consumers": 80},
        "batteries": {"unit_kwh": 5, "unit_cost": 1500},
        "inverter": {"cost_per_kw": 400},
        **inputs,
    }


def sold(supply, **parts):
    return scenario(supply=supply, benefit={"type": "energy_price", "price_per_mwh": 80}, **parts)


def gross_kwh(at, turbine):
    return 1000 * result_of(sold(farm(site=at, turbine=turbine))).values["turbine_gross_mwh"]


def analysed(document, kind="wind_site"):
    return evaluate_document({"format": CALCULATOR, "version": 1, "type": kind, **document})
