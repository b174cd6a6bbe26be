"""Synthetic series that invite a wrong figure. Each expected value follows from its sample."""

import numpy as np
import pandas as pd
import pytest

from appraisal.problems import InputError
from appraisal.series.choices import NeedsAnswer
from appraisal.text import Locale
from tests.appraisal.series.samples import daily, hourly, notices, pairs, read, xlsx

HOURS = pd.date_range("2020-01-01", periods=48, freq="h")
MONTHS = "ENE;FEB;MAR;ABR;MAY;JUN;JUL;AGO;SET;OCT;NOV;DIC"


def first(reading):
    return reading.series.values[0]


@pytest.mark.parametrize(
    ("kind", "unit", "expected"),
    [
        ("flow", "(m3.s-1)", 36),
        ("flow", "(m³·s⁻¹)", 36),
        ("flow", "(lts./seg.)", 0.036),
        ("flow", "l/min", 0.0006),
        ("flow", "(m3/min)", 0.6),
        ("flow", "(Mm3)", 36e6 / 86_400),
        ("flow", "(kcfs)", 36_000 * 0.3048**3),
        ("wind", "(km.h-1)", 10),
        ("wind", "(nós)", 18.52),
        ("demand", "(TWh)", 1.5e6),
    ],
)
def test_spellings_of_units(kind, unit, expected):
    assert first(read(daily([36, 37, 38], f"fecha,valor {unit}"), kind)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("kind", "header"),
    [
        ("flow", "fecha,caudal (m3/s x 1000)"),
        ("flow", "fecha,caudal (gpm)"),
        ("flow", "fecha,caudal m3/semana"),
        ("flow", "Unidad: mm\nfecha,valor"),
        ("wind", "fecha,viento (Beaufort)"),
        ("wind", "# V : wind speed (in 0.1 m/s)\ndate,V"),
        ("demand", "fecha,demanda (MW) x10"),
    ],
)
def test_a_scaled_or_foreign_unit_is_asked_about(kind, header):
    with pytest.raises(NeedsAnswer):
        read(daily([3, 5, 4], header), kind)


def test_an_answer_that_ignores_a_scale_is_reported():
    reading = read(daily([3, 5, 4], "fecha,viento (0.1 m/s)"), "wind", unit="m/s")
    assert "0.1 m/s" in notices(reading)["unit_overruled"]


@pytest.mark.parametrize(
    "content",
    [
        daily(["500,l/s"] * 3, "fecha,caudal,"),
        daily(["500,l/s"] * 3, "fecha,valor,UM"),
        daily(["1.5,500"] * 3, ",Nivel (m),Caudal (l/s)\nFecha,Media,Media"),
    ],
)
def test_a_unit_beside_or_above_the_column(content):
    assert first(read(content)) == 0.5


def test_a_block_does_not_take_the_unit_of_the_first():
    content = "\n".join(
        daily([500, 600] * 30, f"Estación: {name}\nUnidad: {unit}\nfecha,valor")
        for name, unit in (("A", "m3/s"), ("B", "l/s"))
    )
    with pytest.raises(NeedsAnswer, match="m³/s, l/s"):
        read(content, station="B")


def test_times_of_day_on_a_spreadsheets_day_zero():
    rows = (f"{h:%Y-%m-%d};1899-12-30 {h:%H:%M};{h.day}" for h in HOURS)
    readings = pairs(read("\n".join(["Fecha;Hora;MW", *rows]), "demand"))
    assert (len(readings), readings["2020-01-02T05:00"]) == (48, 2)


def test_a_column_of_am_and_pm():
    rows = (f"{h:%Y-%m-%d;%I:%M};{'AP'[h.hour // 12]}M;{h.hour + 1}" for h in HOURS)
    reading = read("\n".join(["Fecha;Hora;;MW", *rows]), "demand")
    assert reading.series.values.tolist() == [*range(1, 25)] * 2


def test_wandering_seconds_do_not_change_the_step():
    rows = (f"{h - pd.Timedelta(milliseconds=3 * (h.hour % 2))};5" for h in HOURS)
    series = read("\n".join(["Fecha;MWh", *rows]), "demand").series
    assert (series.step, series.coverage, set(series.values)) == ("PT1H", 1, {5})


def test_energy_before_a_change_of_step():
    quarters = pd.date_range("2020-01-03", periods=96, freq="15min")
    rows = [*(f"{h},12" for h in HOURS), *(f"{q},3" for q in quarters)]
    reading = read("\n".join(["Fecha,MWh", *rows]), "demand")
    assert set(reading.series.values) == {12}
    assert "lines 2–49" in notices(reading)["longer_steps"]


def test_a_running_total_is_reported():
    assert "running_total" in notices(read(hourly(range(500, 980, 10), "fecha,kWh"), "demand"))
    assert "running_total" not in notices(read(hourly([5, 6] * 24, "fecha,kWh"), "demand"))


def test_the_year_in_the_name_of_a_sheet():
    rows = [["Día", *MONTHS.split(";")], *([day, *[day + 0.5] * 12] for day in range(1, 30))]
    assert pairs(read(xlsx(**{"Caudal 2016": rows})))["2016-02-29T00:00"] == 29.5


def test_statistics_under_a_year_that_is_written_once():
    rows = (
        f"{year if name == 'Máx' else ''};{name}" + f";{value}" * 12
        for year in (2018, 2019)
        for name, value in (("Máx", 9), ("Media", 5), ("Mín", 2))
    )
    content = "\n".join([f"Año;Tipo;{MONTHS}", *rows])
    with pytest.raises(NeedsAnswer):
        read(content)
    assert read(content, station="Media").series.values.tolist() == [5] * 24


@pytest.mark.parametrize(
    ("kind", "code", "comment"),
    [
        ("wind", 99.0, ""),
        ("flow", 8888, ""),
        ("demand", -9999999, ""),
        ("demand", 0, "0 = sin dato"),
    ],
)
def test_codes_for_a_missing_value(kind, code, comment):
    reading = read(hourly([5, code, 7] * 3, f"# {comment}\nfecha,valor"), kind)
    assert reading.series.values.tolist() == [5, 7] * 3


def test_one_flood_of_99_is_a_reading():
    assert read(daily([20, 99, 40, 25])).series.values.max() == 99


def test_a_calm_is_zero():
    assert np.mean(read(hourly([6, "Calma", 3]), "wind").series.values) == 3


def test_thousands_among_whole_hundreds_are_asked_about():
    content = hourly([998, "1.002", 987, "1.010"])
    with pytest.raises(NeedsAnswer, match="decimal mark"):
        read(content, "demand")
    assert read(content, "demand", decimal="comma").series.values.max() == 1010


def test_spanish_options_have_spanish_quotes_and_raised_digits():
    with pytest.raises(NeedsAnswer) as doubt:
        read(daily([3, 5, 4], "Unidad: mm\nfecha,valor"))
    assert "«m³/s», «l/s»" in doubt.value.problems[0].message.render(Locale("es"))
    assert doubt.value.questions[-1].options[0].value == "m3/s"


def test_coordinates_above_the_header_are_no_reading():
    rows = (f"{43831 + day},25.1,{36 + day}" for day in range(9))
    header = "lat,lon,elevation\n12.1,-86.2,90.0\n\ntime,temp (°C),wind (km/h)"
    readings = pairs(read("\n".join([header, *rows]), "wind"))
    assert (len(readings), readings["2020-01-01T00:00"]) == (9, pytest.approx(10))


def test_a_stations_code_is_no_series():
    with pytest.raises(InputError, match="no rows of readings"):
        read("Estación: 12345\nFecha, Nivel (m), Gasto (m³/s)")


def test_a_forecast_is_not_taken_in_silence():
    reading = read(hourly([5, 6, 7], "time,Load forecast [MW]"), "demand")
    assert "forecast" in notices(reading)["column_assumed"]
