"""The sample years that ship with pvlib. The expected values are from pvlib's own readers."""

from pathlib import Path

import numpy as np
import pvlib
import pytest

from appraisal.problems import InputError
from appraisal.series.layout.site import stated_site
from tests.appraisal.series.samples import read

DATA = Path(pvlib.__file__).parent / "data"


def test_tmy3():
    expected, site = pvlib.iotools.read_tmy3(DATA / "723170TYA.CSV")
    series = read((DATA / "723170TYA.CSV").read_bytes(), "solar").series
    assert set(series.companions) == {"dni", "dhi", "temp_air", "wind_speed"}
    for name, values in {"ghi": series.values, **series.companions}.items():
        np.testing.assert_array_equal(values, expected[name])
    assert (series.typical_year, series.coverage) == (True, 1)
    assert str(series.stamps[0]) == "2001-01-01T00:00:00"
    assert series.site["latitude"] == site["latitude"]
    assert series.site["utc_offset_hours"] == site["TZ"]


def test_tmy2():
    expected, _ = pvlib.iotools.read_tmy2(DATA / "12839.tm2")
    series = read((DATA / "12839.tm2").read_bytes(), "solar").series
    np.testing.assert_array_equal(series.values, expected["GHI"])
    np.testing.assert_array_equal(series.companions["temp_air"], expected["DryBulb"] / 10)
    assert (series.typical_year, series.coverage) == (True, 1)


def synthetic_epw():
    head = [
        "LOCATION,X,-,NIC,synthetic,0,12.15,-86.17,-6,56",
        *["COMMENTS,0"] * 6,
        "DATA PERIODS,1",
    ]
    rows = (
        f"2019,1,1,{hour},60,?,25.5,0,0,0,0,0,0,{9999 if hour == 3 else hour},7,8,0,0,0,0,90,2.5"
        + ",0" * 13
        for hour in range(1, 25)
    )
    return "\n".join([*head, *rows])


@pytest.mark.parametrize("marks", [{}, {",": ";", ".": ","}])
def test_epw_also_as_a_spreadsheet_saves_it(marks):
    series = read(synthetic_epw().translate(str.maketrans(marks)), "solar").series
    assert series.values.tolist() == [1, 2, *range(4, 25)]
    first = {name: values[0] for name, values in series.companions.items()}
    assert first == {"dni": 7, "dhi": 8, "temp_air": 25.5, "wind_speed": 2.5}
    assert (series.site["longitude"], series.site["utc_offset_hours"]) == (-86.17, -6)


def test_a_broken_epw_is_refused():
    with pytest.raises(InputError, match="starts like EPW"):
        read(synthetic_epw().replace("12.15", "north"), "solar")


@pytest.mark.parametrize(
    ("note", "site"),
    [
        (
            "Latitud S:  33° 30' 00''  Longitud W:  70° 15'",
            {"latitude": -33.5, "longitude": -70.25},
        ),
        ("Latitud : 12,5 Sur", {"latitude": -12.5}),
        ("Longitude = W 109.8", {"longitude": -109.8}),
        ("Elevation = 1000 ft", {"altitude_m": 304.8}),
        ("Elevation: average for 0.5 x 0.625 degree lat/lon region = 121 m", {"altitude_m": 121}),
        ("Altitude (m ASL): -999", {}),
        ("utc_offset_seconds: -21600", {"utc_offset_hours": -6}),
    ],
)
def test_site_details(note, site):
    assert stated_site([note]) == pytest.approx(site)
