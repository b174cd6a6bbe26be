"""One series in several sheets or blocks. Each reading is its own position, from 1."""

import pandas as pd
import pytest

from appraisal.problems import InputError
from appraisal.series.choices import NeedsAnswer
from tests.appraisal.series.samples import lines, notices, read, stamps, xlsx

DAYS = pd.date_range("2019-12-01", "2020-01-31")
HOURS = pd.date_range("2019-01-13", periods=72, freq="h")
FROM_MAY = ["MAY", "JUN", "JUL", "AGO", "SEP", "OCT", "NOV", "DIC", "ENE", "FEB", "MAR", "ABR"]


def assert_whole(reading, times, factor=1):
    assert stamps(reading) == list(times)
    assert reading.series.values == pytest.approx([factor * (n + 1) for n in range(len(times))])


def year(number, header="Caudal (m3/s)", factor=1):
    rows = ([t, n * factor] for n, t in enumerate(DAYS, start=1) if t.year == number)
    return [["Fecha", header], *rows]


def test_a_sheet_a_year_each_in_its_own_unit_and_order():
    swapped = [row[::-1] for row in year(2019, "Caudal (l/s)", 1000)]
    content = xlsx(**{"2020": year(2020), "2019": swapped, "Resumen": [[2019, 16], [2020, 47]]})
    with pytest.raises(NeedsAnswer, match="all"):
        read(content)
    reading = read(content, sheet="all")
    assert_whole(reading, DAYS)
    assert "Resumen" in notices(reading)["sheets_left_out"]


@pytest.mark.parametrize("names", [("Diciembre 2019", "Enero 2020"), ("DIC-19", "ENE-20")])
def test_a_sheet_a_month(names):
    sheets = {
        name: [["Día", "Caudal"], *([day, day + 31 * n] for day in range(1, 32))]
        for n, name in enumerate(names)
    }
    assert_whole(read(xlsx(**sheets), sheet="all"), DAYS)


def test_a_sheet_a_day():
    sheets = {
        f"{13 + n}-01-2019": [["Hora", "MW"], *([h, h + 24 * n] for h in range(1, 25))]
        for n in range(3)
    }
    assert_whole(read(xlsx(**sheets), "demand", sheet="all"), HOURS)


def test_a_unit_that_only_one_sheet_states_is_asked_about():
    content = xlsx(A=year(2019, "Caudal (l/s)"), B=year(2020, "Caudal"))
    with pytest.raises(NeedsAnswer, match="same unit"):
        read(content, sheet="all")
    assert_whole(read(content, sheet="all", unit="l/s"), DAYS, 0.001)


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (year(2019, factor=2), "different readings for 2019-12-01"),
        ([["Fecha", "Caudal"], *([t, 5] for t in HOURS)], "differ in their step"),
        ([["Caudal"], *([n + 0.5] for n in range(9))], "“B” lacks its dates"),
        ([["Fecha", "Caudal"], *([t, "x"] for t in DAYS)], "Sheet “B”: No column"),
    ],
)
def test_sheets_that_are_not_one_series(second, cause):
    with pytest.raises(InputError, match=cause):
        read(xlsx(A=year(2019), B=second), sheet="all")


def test_notices_name_their_sheet():
    first, second = year(2019), year(2020)
    first[3][1] = "x"
    said = notices(read(xlsx(A=first, B=[second[0], *second[5:]]), sheet="all"))
    assert said["unreadable_values"].startswith("Sheet “A”")
    said = notices(read(xlsx(A=year(2019), B=[second[0], *second[5:]]), sheet="all"))
    assert "after “A”" in said["gaps"]


@pytest.mark.parametrize("above", ["", "2019;;2020;"])
def test_blocks_side_by_side(above):
    rows = (f"{DAYS[n]:%F};{n + 1};{DAYS[n + 31]:%F};{n + 32}" for n in range(31))
    reading = read("\n".join([above, "Fecha;Q;Fecha;Q", *rows]))
    assert_whole(reading, DAYS)
    assert "blocks_joined" in notices(reading)


def test_blocks_side_by_side_under_each_month():
    content = "".join(
        f"MES:;{month}\nDía;Caudal;Día;Caudal\n"
        + "".join(f"{d};{d + before};{d + 16};{d + 16 + before}\n" for d in range(1, 16))
        + f"16;{16 + before};;\n"
        for month, before in (("12/2019", 0), ("01/2020", 31))
    )
    assert_whole(read(content), DAYS)


def test_blocks_that_share_times_are_stations():
    rows = (f"{DAYS[n]:%F};{n + 1};{DAYS[n + 9]:%F};7" for n in range(31))
    with pytest.raises(NeedsAnswer, match="Several columns"):
        read("\n".join(["Fecha;Q;Fecha;Q", *rows]))


def test_a_block_a_day():
    content = "".join(
        f"Fecha: {13 + n}/01/2019\nHora;MW\n" + "".join(f"{h};{h + 24 * n}\n" for h in range(1, 25))
        for n in range(3)
    )
    assert_whole(read(content, "demand"), HOURS)


def test_30_feeders_are_not_30_days():
    header = ";".join(["Hora", *(f"Circuito {n}" for n in range(1, 31))])
    content = lines(HOURS[:24], header, "{t:%H:%M}" + ";{n}" * 30)
    assert len(read(content, "demand", columns=("Circuito 2",)).series.values) == 24


def test_days_without_a_month_are_refused():
    with pytest.raises(InputError, match="days have no month"):
        read(lines(DAYS[:31], "Día;Caudal", "{n};5.5"))


def test_hours_by_days_of_a_month():
    rows = (";".join(map(str, [h, *range(h, 745, 24)])) for h in range(1, 25))
    content = "\n".join(["Enero 2019", ";".join(["Hora", *map(str, range(1, 32))]), *rows])
    assert_whole(read(content, "demand"), pd.date_range("2019-01-01", periods=744, freq="h"))


@pytest.mark.parametrize(
    "content",
    [
        f"Año hidrológico: 1994-1995\n{';'.join(FROM_MAY)}\n{';'.join(map(str, range(1, 13)))}",
        f"Año;{';'.join(FROM_MAY)}\n94-95;{';'.join(map(str, range(1, 13)))}",
    ],
)
def test_water_years_in_a_title_or_with_two_digits(content):
    assert_whole(read(content), pd.date_range("1994-05-01", periods=12, freq="MS"))


def test_the_year_of_printing_is_not_that_of_the_readings():
    rows = lines(DAYS[:31], "Mes;Día;Caudal", "{t:%m;%d};{n}")
    assert_whole(read(f"Caudales 2019\nImpreso en 2024\n{rows}"), DAYS[:31])
    assert "2024 was taken" in notices(read(f"Caudales 2019\nPlan 2024\n{rows}"))["year_assumed"]
