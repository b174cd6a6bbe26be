"""Dates and times written as plain numbers. The stamps expected are those that were written."""

import pandas as pd
import pytest

from appraisal.problems import InputError
from appraisal.series.choices import NeedsAnswer
from tests.appraisal.series.samples import lines, notices, read, stamps, xlsx

DAYS = pd.date_range("2003-01-01", periods=70)
TIMES = pd.date_range("2019-03-01", periods=300, freq="10min")
HOURS = pd.date_range("2019-03-01", periods=72, freq="h")
MONTHS = pd.date_range("2001-01-01", periods=30, freq="MS")


@pytest.mark.parametrize("header", ["fecha,caudal", ""])
@pytest.mark.parametrize("spell", [str, int], ids=["as written", "without the leading zero"])
@pytest.mark.parametrize(
    ("form", "times"),
    [
        *((form, DAYS) for form in ("%d%m%Y", "%m%d%Y", "%y%m%d", "%d%m%y", "%Y%j")),
        *((form, TIMES) for form in ("%y%m%d%H%M", "%d%m%Y%H%M", "%Y%m%d%H%M")),
        *((form, MONTHS) for form in ("%m%Y", "%Y%m")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_dates_in_one_number(form, times, spell, header):
    rows = (f"{spell(format(t, form))},{n}.5" for n, t in enumerate(times))
    assert stamps(read("\n".join([header, *rows]))) == list(times)


def test_twelve_days_or_twelve_months_are_asked_about():
    content = lines(MONTHS[:12], "fecha,caudal", "{t:%Y%m},{n}")
    with pytest.raises(NeedsAnswer, match="200101"):
        read(content)
    assert stamps(read(content, dates="ym")) == list(MONTHS[:12])
    assert stamps(read(content, dates="ymd")) == list(pd.date_range("2020-01-01", periods=12))


def test_numbers_that_are_no_dates_are_refused():
    with pytest.raises(InputError, match="dates were not understood"):
        read("fecha,caudal\n" + "\n".join(f"{775_500 + n},5.{n}" for n in range(9)))


def test_codes_of_stations_are_no_dates():
    content = "estacion,año,mes,caudal" + "".join(
        lines(MONTHS, "", f"{code},{{t:%Y,%m}},{{n}}") for code in (21200101, 21200110)
    )
    assert stamps(read(content, station="21200110")) == list(MONTHS)


@pytest.mark.parametrize(
    ("header", "row", "times"),
    [
        ("fecha,hora,viento", "{t:%F,%H%M%S},{n}", TIMES),
        ("fecha;hora;viento", "{t:%F;%H.%M};{n}", TIMES),
        ("Year,Day,Hour_Minute,WS", "{t:%Y,%j,%H%M},{n}", TIMES),
        ("", "{t:%Y,%j,%H%M},{n}.5", TIMES),
        ("", "{t:%Y %m %d %H %M} {n}.5", TIMES),
        (
            "Date as YYYY and so on,MM,DD,HH24,MI in local time,speed",
            "{t:%Y,%m,%d,%H,%M},{n}",
            TIMES,
        ),
        ("", "{t:%F},{t.hour},{n}.5", HOURS),
        ("id;nombre;lat;lon;alt;periodo obs;viento", "7;A;1.5;2.5;9;{t:%Y%m%d%H};{n}", HOURS),
        ("Year Month Day in YYYY,MM,DD,speed", "{t:%Y,%m,%d},{n}", DAYS),
        ("id;anomes;viento", "2001;{t:%Y%m};{n}", MONTHS),
        ("period,speed", "{t:%FT%T}.0/{t:%FT%H}:59:59.0,{n}", HOURS),
        ("PeriodEnd,PeriodStart,speed", "{t:%F %H}:59,{t},{n}", HOURS),
        ("fecha,viento,racha,hora racha", "{t:%F},{n},9,{t:%m:%d}", DAYS),
        ("fecha,hora,viento", "{t:%F},07:{t:%d},{n}", DAYS),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_times_over_several_columns(header, row, times):
    assert stamps(read(lines(times, header, row), "wind")) == list(times)


def test_numbers_of_stations_are_no_hours():
    content = "\n".join(f"{t:%F},{station},{station}.5" for t in DAYS for station in (1, 2, 3))
    assert stamps(read(content, columns=("3",), station="2")) == list(DAYS)


@pytest.mark.parametrize("period", ["Trimestre", "Década", "Quincena", "Week"])
def test_other_periods_are_not_taken_for_stations(period):
    rows = (f"{year};{n};5.{n}" for year in range(2001, 2009) for n in (1, 2, 3))
    with pytest.raises(InputError, match=f"periods in “{period}”"):
        read("\n".join([f"Año;{period};Caudal", *rows]))


def test_a_clock_with_a_and_p():
    rows = (f"{t:%F}\t{t:%I}:00 {'ap'[t.hour // 12]}\t5" for t in HOURS)
    assert stamps(read("\n".join(["Date\tTime\tSpeed", *rows]), "wind")) == list(HOURS)


def test_hours_of_the_year_are_not_read_as_hhmm():
    hours = pd.date_range("2019-01-01", periods=900, freq="h")
    with pytest.raises(InputError, match="900 periods"):
        read(lines(hours, "fecha,hora,MW", "{t:%F},{n},5"), "demand")


@pytest.mark.parametrize("midnight", ["00:00", "23:59"])
def test_a_midnight_that_closes_its_date(midnight):
    clocks = [*(f"{hour:02}:00" for hour in range(1, 24)), midnight]
    rows = (f"{t:%F};{clocks[t.hour]};{n + 1}" for n, t in enumerate(HOURS))
    reading = read("\n".join(["Fecha;Hora;MWh", *rows]), "demand")
    assert (stamps(reading), list(reading.series.values)) == (list(HOURS), list(range(1, 73)))
    assert "closing_midnight" in notices(reading)


def test_a_file_that_runs_backwards_keeps_its_midnights():
    reading = read(lines(HOURS[::-1], "Fecha;Hora;MW", "{t:%F;%H:%M};{n}"), "demand")
    assert list(reading.series.values) == list(range(72, 0, -1))


@pytest.mark.parametrize("swap", [True, False])
def test_days_and_months_that_a_spreadsheet_swapped(swap):
    def cell(t):
        if t.day > 12:
            return f"{t:%d/%m/%Y}"
        return pd.Timestamp(t.year, t.day, t.month) if swap else t

    reading = read(xlsx(Q=[["Fecha", "Caudal"], *([cell(t), n] for n, t in enumerate(DAYS))]))
    assert (stamps(reading), list(reading.series.values)) == (list(DAYS), list(range(70)))
    assert ("swapped_dates" in notices(reading)) == swap


def test_months_that_became_days_of_january_are_asked_about():
    content = lines(MONTHS, "fecha,caudal", "{t:%Y-%d-%m},{n}")
    with pytest.raises(NeedsAnswer, match="swapped"):
        read(content)
    assert stamps(read(content, dates="ydm")) == list(MONTHS)


def test_modified_julian_days_are_not_taken_for_a_spreadsheets():
    """58849 is 1 January 2020, which a spreadsheet's count would put in 2061."""
    with pytest.raises(InputError, match="58849"):
        read("\n".join(["fecha,caudal", *(f"{58849 + n},{n}.5" for n in range(40))]))
