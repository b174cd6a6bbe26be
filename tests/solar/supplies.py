"""Solar supplies for tests, with round figures of our own."""

from appraisal.months import MONTHS

MEANS = [4.6, 5.3, 6.0, 6.1, 5.5, 5.1, 5.1, 5.3, 5.1, 4.7, 4.4, 4.3]


def monthly(means=MEANS, **inputs):
    typed = {f"{month}_kwh": mean for month, mean in zip(MONTHS, means, strict=True)}
    return {"latitude": 13.5, "temperature_c": 23, "monthly": typed, **inputs}


def solar_plant(resource=None, inverter=None, **modules):
    return {
        "type": "photovoltaic",
        "resource": resource or monthly(),
        "modules": {"capacity_kw": 1000, "cost_per_kw": 700, **modules},
        "inverter": {"cost_per_kw": 90, **(inverter or {})},
    }


def _isolated(module_w, battery_kwh):
    return {
        "resource": monthly(),
        "has_own_load": True,
        "own_load": {"daily_kwh": 100, "peak_kw": 12, "consumers": 80},
        "modules": {"unit_w": module_w, "unit_cost": module_w},
        "batteries": {"unit_kwh": battery_kwh, "unit_cost": 300 * battery_kwh},
        "regulator": {"cost_per_kw": 100},
        "inverter": {"cost_per_kw": 400},
    }


def mini_grid(**inputs):
    diesel = {"has_diesel": True, "diesel": {"cost_per_kw": 350, "price_per_litre": 1.25}}
    return {"type": "solar_mini_grid", **_isolated(500, 5), **diesel, **inputs}


def home_systems(**inputs):
    return {"type": "solar_home_systems", **_isolated(100, 1), "wiring_cost": 60, **inputs}
