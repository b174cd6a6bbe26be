"""NREL's RTS-GMLC test system as a power system's document."""

import pandas as pd

from tests.shared_data import SHARED_DATA

NOMINAL_MW = 5000  # Any capacity above each profile's peak.


def hourly(name, values, start="2020-01-01T00:00"):
    return {
        "name": name,
        "kind": "demand",
        "unit": "MW",
        "step": "PT1H",
        "start": start,
        "values": list(values),
    }


def rts_system(renewables=False, wind_factor=1.0, reservoir=False):
    units = pd.read_csv(SHARED_DATA / "fleet/rts_thermal_units.csv")
    hours = pd.read_csv(SHARED_DATA / "fleet/rts_hourly_2020.csv")
    names = {
        "unit": "name",
        "fuel": "technology",
        "variable_cost_usd_mwh": "variable_cost_per_mwh",
        "co2_t_mwh": "co2_t_per_mwh",
    }
    system = {
        "name": "RTS",
        "units": units.rename(columns=names).to_dict("records"),
        "demand_basis": "hourly",
        "load": hourly("Load", hours["load_mw"]),
    }
    if renewables:
        sizes = {"wind": NOMINAL_MW, "solar": NOMINAL_MW, "hydro": 1000}
        system["hourly_profiles"] = [
            {"name": name, "output": hourly(name, hours[f"{name}_mw"]), "capacity_mw": mw}
            for name, mw in sizes.items()
        ]
        free = {
            name: {
                "name": name,
                "capacity_mw": mw,
                "variable_cost_per_mwh": 0,
                "profile": name,
                "co2_t_per_mwh": 0,
            }
            for name, mw in sizes.items()
        }
        free["wind"]["capacity_mw"] *= wind_factor
        free["hydro"]["operation"] = "monthly_reservoir" if reservoir else None
        system["units"] += free.values()
    return system
