"""A synthetic fleet and load, small enough to dispatch by hand."""

from datetime import datetime, timedelta

# A day is 18 h at 150 MW and 6 h at 250 MW; 200 MW cost 20 a MWh, and the rest 100.
COST_WITHOUT = 365 * (18 * 150 * 20 + 6 * (200 * 20 + 50 * 100))
# With 100 MW more at 5 a MWh, the dear unit never runs.
COST_WITH = 365 * (24 * 100 * 5 + 18 * 50 * 20 + 6 * 150 * 20)


def write_files(folder):
    units, load = folder / "synthetic_units.csv", folder / "synthetic_load.csv"
    units.write_text("unit,capacity_mw,variable_cost_usd_mwh\nBase,200,20\nPunta,100,100\n")
    hours = (datetime(2021, 1, 1) + timedelta(hours=hour) for hour in range(8760))
    rows = (f"{hour:%Y-%m-%d %H:%M},{250 if hour.hour >= 18 else 150}\n" for hour in hours)
    load.write_text("time,load_mw\n" + "".join(rows))
    return units, load
