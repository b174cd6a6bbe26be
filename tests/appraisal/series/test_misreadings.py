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


@pytest.mark.parametrize(
    ("kind", "unit", "expected"),
    [
        ("demand", "(millones de kWh)", 36_000 / 24),
        ("demand", "million kilowatthours", 36_000 / 24),
        ("demand", "(megawatt-hours)", 36 / 24),
        ("flow", "(ML)", 36_000 / 86_400),
        ("flow", "(acre-ft)", 36 * 1233.48184 / 86_400),
        ("wind", "sknt", 18.52),
    ],
)
def test_units_in_words(kind, unit, expected):
    assert first(read(daily([36, 37, 38], f"fecha,valor {unit}"), kind)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("unit", "kept_as", "expected"),
    [("J/cm2", "kJ/m2", 5000), ("cal/cm2/día", "MJ/m2/day", 20.92), ("MJ/m*m", "MJ/m2", 500)],
)
def test_older_units_of_radiation(unit, kept_as, expected):
    series = read(daily(["500,500"] * 3, f"fecha,global ({unit}),difusa"), "solar").series
    assert (series.unit, series.values[0]) == (kept_as, pytest.approx(expected))
    assert series.companions["dhi"][0] == pytest.approx(expected)


def test_tenths_are_an_answer():
    reading = read(daily([36, 37, 38], "fecha,viento (0.1 m/s)"), "wind", unit="0.1 m/s")
    assert (first(reading), notices(reading)) == (pytest.approx(3.6), {})


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("demand", daily([3, 5, 4], "fecha,energía (mil MWh)")),
        ("demand", daily([3, 5, 4], "fecha,Million MWh")),
        ("flow", daily([3, 5, 4], "dataType,units,mm\nfecha,valor")),
        ("flow", daily(["3,TAF"] * 3, "fecha,valor,unidad")),
        ("flow", daily([3, 5, 4], "PRECIPITACIÓN DIARIA\nfecha,valor")),
        ("flow", daily([3, 5, 4], "NIVELES MEDIOS (cms)\nfecha,valor")),
        ("flow", daily([3, 5, 4], "Escorrentía (mm)\nfecha,valor")),
    ],
)
def test_another_scale_or_quantity_is_asked_about(kind, content):
    with pytest.raises(NeedsAnswer):
        read(content, kind)


def test_a_flag_is_not_the_quantity_that_its_legend_names():
    header = "G(i): Irradiance on the inclined plane (W/m2)\nInt: 1 if radiation is filled in\n"
    assert first(read(hourly(["500,0.0"] * 30, f"{header}time,G(i),Int"), "solar")) == 500


def test_a_column_that_is_only_left_over_is_reported():
    assert "“X”" in notices(read(daily(["1.5,7"] * 3, "fecha,nivel,X")))["column_assumed"]


def test_flows_beside_stages_by_month():
    content = f";Nivel (m){';' * 12}Caudal (m3/s)\nAño;{MONTHS};{MONTHS}\n"
    assert first(read(content + "2019" + ";1.5" * 12 + ";40.5" * 12)) == 40.5


def test_the_number_of_days_in_a_month_is_not_a_day():
    header = "STATION,YEAR,MONTH,NO_DAYS," + ",".join(f"FLOW{day}" for day in range(1, 32))
    rows = (f"08HA011,2019,{month},31" + ",5.5" * 31 for month in (7, 8))
    assert len(read("\n".join([header, *rows])).series.values) == 62


def test_a_row_of_formats_is_not_the_header():
    rows = (f"2019\t{month}\t5.5" for month in range(1, 13))
    content = "\n".join(["year_nu\tmonth_nu\tmean_va", "4s\t2s\t12n", *rows])
    assert read(content).series.step == "P1M"


def test_a_bar_within_quotes_parts_nothing():
    rows = (f'"{h:%F %H:%M} - {h:%F %H}:59","BZN|NL","5.5"' for h in HOURS)
    assert first(read("\n".join(['"MTU","Area","Load (MW)"', *rows]), "demand")) == 5.5


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            "FECHA       HUM   PNM    DD    FF\n            [%]  [hPa]  [gr] [km/hr]",
            "{:%F}   70  1010.2  120    36",
        ),
        ("#date WDIR WSPD GST\n#day degT km/h km/h", "{:%F} 120 36 50"),
        ("A title of three\nYYYYMMDD HHMM   M(km/h) D(deg)", "{:%Y%m%d} 0000    36    120"),
    ],
)
def test_units_and_names_between_spaces_keep_their_columns(header, row):
    rows = map(row.format, pd.date_range("2020-01-01", periods=20))
    assert first(read("\n".join([header, *rows]), "wind")) == pytest.approx(10)


def test_a_printed_table_with_rules_and_a_row_of_means():
    names = "".join(f"{name:>6} *" for name in MONTHS.split(";"))
    rows = (
        f"   {day:02}" + "".join(f"{month if day <= days else '':>6}  " for month, days in lengths)
        for day in range(1, 32)
        if (lengths := enumerate([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], start=1))
    )
    content = "\n".join(["ANO 2019", f"  DIA{names}", *rows, "MEDIAS" + "  6.5   " * 12])
    series = read(content).series
    assert series.values.tolist() == pd.date_range("2019-01-01", "2019-12-31").month.tolist()


def test_a_hard_space_makes_no_other_station():
    content = daily(["Río Alto,5", "Río\u00a0Alto,6"] * 3, "fecha,estación,caudal")
    assert len(read(content).series.values) == 6


def test_estimates_are_kept_and_reported():
    reading = read(daily(["1.5", "9.5 E", "8.5*", "7.5 (e)", "<0.1", "2.5", "3.5"]))
    assert reading.series.values.tolist() == [1.5, 9.5, 8.5, 7.5, 2.5, 3.5]
    assert "lines 3–5" in notices(reading)["estimates"]
