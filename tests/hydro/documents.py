"""Small hydro documents, and the synthetic river of the examples."""

import numpy as np

from tests.documents import scenario

PRICE = {"type": "energy_price", "price_per_mwh": 90}
EUROS = {"price_index": 1, "euro_rate": 1}
LOSSLESS = {
    "head_loss": 0,
    "generator_efficiency": 1,
    "transformer_efficiency": 1,
    "availability": 1,
}


def synthetic_flows(years=12, seed=2024):
    """From 1 May 2010: rains from May to October, wet and dry years, and floods that recede."""
    random = np.random.default_rng(seed)
    days = np.arange("2010-05", f"{2010 + years}-05", dtype="datetime64[D]")
    age = np.arange(len(days)) / 365.25
    season = 0.75 * np.cos(2 * np.pi * (age - 0.38))
    wetness = np.interp(age, np.arange(years) + 0.4, random.normal(0, 0.25, years))
    weather = np.convolve(random.normal(0, 0.17, len(days)), 0.9 ** np.arange(60))[: len(days)]
    return np.round(4 * np.exp(season + wetness + weather), 1).tolist()


def series(values, start="2010-05-01", step="P1D", **more):
    given = {"start": f"{start}T00:00:00", "step": step, "values": list(map(float, values))}
    return {"name": "Flows", "kind": "flow", "unit": "m3/s", **given, **more}


def dated(days, values):
    times = [f"{day}T00:00:00" for day in days]
    return series(values) | {"start": None, "times": times}


def gauge(record=None, **inputs):
    return {
        "name": "Gauge",
        "series": record or series(synthetic_flows(6)),
        "first_month": "may",
        **inputs,
    }


def steady_gauge(flow):
    return gauge(series([flow] * 365))


def flat(efficiency, minimum):
    return [{"load": minimum, "efficiency": efficiency}]


def small_hydro(river=None, costs=None, **plant):
    return {
        "type": "small_hydro",
        "river": {"gauge": gauge(), **(river or {})},
        "plant": {"gross_head_m": 40, "design_flow_m3_per_s": 5, "turbine": "francis", **plant},
        "costs": costs or {"euros": EUROS},
    }


def whole_river(given):
    return {"gauge": given, "ecological_share": 0}


def selling(supply, **parts):
    return scenario(supply=supply, benefit=PRICE, **parts)


def sizing(document, **inputs):
    study = {"format": "preinversion.study", "version": 1, "type": "hydro_sizing"}
    return {**study, **inputs, "scenario": document}
