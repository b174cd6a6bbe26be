"""Real files. Every expected figure is from their manifest, which was made without this reader."""

import json

import numpy as np
import pytest

from appraisal.series.choices import Choices, NeedsAnswer
from appraisal.series.reader import read_series
from tests.shared_data import SHARED_DATA, needs_shared_data

pytestmark = needs_shared_data

# All that a person has to choose. The other files need nothing.
ANSWERS = {
    "flow/es_cedex_afliqc_duero_canales.csv": Choices(station="2401"),
    "wind/brightwind_campbell_toa5_10min_cut.csv": Choices(columns=("Spd80mN",)),
    "wind/sam_arizona_hourly.srw": Choices(columns=("Speed 80 m",)),
    "demand/rts_gmlc_day_ahead_load.csv": Choices(columns=("1", "2", "3")),
}
STEPS = {"daily": "P1D", "monthly": "P1M", "1 month": "P1M", "1 h": "PT1H"}
STEPS |= {"10 min": "PT10M", "30 min": "PT30M"}
MANIFEST = SHARED_DATA / "manifest.json"
ENTRIES = json.loads(MANIFEST.read_text(encoding="utf-8")) if MANIFEST.exists() else []


def read(name, choices=None):
    content = (SHARED_DATA / name).read_bytes()
    return read_series(content, name.split("/")[0], choices or ANSWERS.get(name, Choices()))


def notice(reading, code):
    return next(str(found.message) for found in reading.notices if found.code == code)


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e["step"]], ids=lambda e: e["file"])
def test_reads_to_the_manifest(entry):
    reading = read(entry["file"])
    summary = reading.summary()
    assert summary["count"] == entry["valid_count"]
    assert summary["mean"] == pytest.approx(entry["mean"], abs=5e-5)  # It has four decimals.
    assert summary["max"] == pytest.approx(entry["max"], abs=5e-5)
    assert summary["step"] == STEPS[entry["step"]]
    assert summary["typical_year"] == ("Typical year" in entry["notes"] or not entry["first"])
    if entry["kind"] == "solar":
        assert summary["unit"] == entry["unit"]
    if not summary["typical_year"]:
        assert entry["first"].startswith(summary["first"])


@pytest.mark.parametrize("name", ANSWERS)
def test_asks_rather_than_picks(name):
    with pytest.raises(NeedsAnswer):
        read(name, Choices())


def test_the_second_stacked_station():
    summary = read("flow/es_cedex_afliqc_duero_canales.csv", Choices(station="2432")).summary()
    assert (summary["count"], round(summary["mean"], 4), summary["max"]) == (1461, 3.8922, 5.18)


def test_the_typo_is_named_and_can_be_left_out():
    name = "flow/cr_ice_el_brujo_dia_mes_ano.csv"
    lines = (SHARED_DATA / name).read_text(encoding="latin-1").splitlines()
    line = next(n for n, text in enumerate(lines, start=1) if text.endswith("31040"))
    assert str(line) in notice(read(name), "lost_decimal_mark")
    assert ": 2, on lines" in notice(read(name), "impossible_dates")
    assert read(name, Choices(spikes="drop")).summary()["max"] == 4533


def test_the_false_zeros_can_be_left_out():
    name = "demand/panama_cnd_predispatch_forecast_hourly_2016_2020.csv"
    summary = read(name, Choices(zeros="drop")).summary()
    assert (summary["count"], round(summary["mean"], 4)) == (40080, 1210.0993)


@pytest.mark.parametrize(
    ("name", "reader"),
    [("pvgis_tmy_45N_8E.csv", "read_pvgis_tmy"), ("nsrdb_psm3_tmy_phoenix.csv", "read_nsrdb_psm4")],
)
def test_solar_companions_agree_with_pvlib(name, reader):
    iotools = pytest.importorskip("pvlib.iotools")
    expected, _ = getattr(iotools, reader)(SHARED_DATA / "solar" / name)
    series = read(f"solar/{name}").series
    assert set(series.companions) == {"dni", "dhi", "temp_air", "wind_speed"}
    for field, values in {"ghi": series.values, **series.companions}.items():
        np.testing.assert_array_equal(values, expected[field])


def test_a_mast_keeps_its_other_heights():
    series = read("wind/brightwind_campbell_toa5_10min_cut.csv").series
    first_row = {name: values[0] for name, values in series.companions.items()}
    assert first_row == {
        "direction": 114.2,
        "speed_60m": 8.16,
        "speed_40m": 7.857,
        "temp_air": 0.711,
    }
    assert series.site == {"height_m": 80}
