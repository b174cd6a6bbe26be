"""What the cells mean. The expected values are worked out by hand from each small sample."""

import numpy as np
import pandas as pd
import pytest

from appraisal.problems import InputError
from appraisal.series.choices import NeedsAnswer
from appraisal.text import Locale, using_locale
from tests.appraisal.series.samples import daily, hourly, notices, pairs, read


def question_raised(content, kind="flow", **choices):
    with pytest.raises(NeedsAnswer) as raised:
        read(content, kind, **choices)
    question = raised.value.questions[-1]
    assert not question.chosen
    return question


def values(reading):
    return reading.series.values.tolist()


@pytest.mark.parametrize("step", ["10min", "30min", "h", "D", "MS"])
def test_one_megawatt_through_2020_is_8784_mwh_at_any_step(step):
    stamps = pd.date_range("2020-01-01", "2021-01-01", freq=step, inclusive="left")
    series = read(pd.Series(1, stamps, name="MW").to_csv(), "demand").series
    assert series.values @ series.durations_hours() == pytest.approx(8784, rel=1e-12)
    assert series.coverage == 1


def test_a_change_of_step_is_reported_and_counts_no_time_twice():
    hours = pd.date_range("2020-01-01", periods=48, freq="h")
    quarters = pd.date_range("2020-01-03", periods=13, freq="15min")
    reading = read(pd.Series(1, hours.append(quarters), name="MW").to_csv(), "demand")
    assert reading.series.durations_hours().sum() == 48 + 3 + 1
    assert "lines 51–62" in notices(reading)["irregular_step"]


def test_a_single_column_with_decimal_commas():
    reading = read("1,5\n2,25\n10,75")
    assert sum(values(reading)) == 14.5
    assert reading.summary()["first"] is None
    assert "no_dates" in notices(reading)


def test_numbered_whole_values_are_not_one_column_of_decimals():
    assert values(read("\n".join(f"{n},{50 + n % 3}" for n in range(1, 7)))) == [51, 52, 50] * 2


def test_dates_that_fit_both_orders_are_asked_about():
    text = "01/01/2020;1\n01/02/2020;2\n01/03/2020;3"
    assert question_raised(text).name == "dates"
    assert read(text, dates="dmy").series.step == "P1M"
    assert read(text, dates="mdy").series.step == "P1D"


def test_a_header_can_state_the_order():
    assert read("Date (mm/dd/yyyy);Q\n01/01/2020;1\n01/02/2020;2").series.step == "P1D"


def test_a_late_row_settles_the_order_of_the_whole_column():
    text = "\n".join(f"01/{day:02}/2020,{day}" for day in range(1, 14))
    assert pairs(read(text))["2020-01-02T00:00"] == 2


def test_an_order_that_the_dates_contradict_is_asked_again():
    text = "\n".join(f"01/{day:02}/2020,{day}" for day in range(1, 32))
    with pytest.raises(NeedsAnswer, match="no such month on lines 13–31"):
        read(text, dates="dmy")


def test_dates_in_two_orders_are_refused():
    days = [f"{day}/01/2020,1" for day in range(13, 25)] + [f"02/{d}/2020,1" for d in range(13, 25)]
    with pytest.raises(InputError, match="day first on lines 1–12, and month first on lines 13–24"):
        read("\n".join(days))


def test_dates_that_are_not_understood_do_not_pass_for_no_dates():
    with pytest.raises(InputError, match="dates were not understood"):
        read("fecha,caudal\n2020-W01-1,5\n2020-W01-2,6")


def test_unread_dates_beside_readable_hours_are_refused_too():
    with pytest.raises(InputError, match="dates were not understood"):
        read("fecha,hora,MW\n2020-W01-1,1,5\n2020-W01-1,2,6", "demand")


def test_yearly_values_are_refused():
    with pytest.raises(InputError, match="longest step"):
        read("año,caudal\n2018,5\n2019,6\n2020,7")


def test_impossible_and_unreadable_dates_are_named():
    rows = ["2021-02-26,1", "2021-02-27,2", "2021-02-28,3", "2021-02-29,4", "2021-0x-01,5"]
    reading = read("\n".join(["fecha,q", *rows]))
    assert values(reading) == [1, 2, 3]
    assert "line 5" in notices(reading)["impossible_dates"]
    assert "line 6" in notices(reading)["dropped_rows"]


@pytest.mark.parametrize("garbled", ["2020-01-O1", "ayer", ""])
def test_a_garbled_first_date_is_not_taken_for_a_header(garbled):
    reading = read(daily([1, 2, 3, 4]).replace("2020-01-01", garbled))
    assert "line 2" in notices(reading)["dropped_rows"]


def test_summer_time_offsets_give_an_unbroken_series():
    stamps = pd.date_range("2021-11-06", periods=72, freq="h", tz="America/Chicago")
    series = read(pd.Series(range(72), stamps, name="MW").to_csv(), "demand").series
    assert (len(series.values), series.coverage, series.site) == (72, 1, {"utc_offset_hours": -6})


def test_a_number_that_fits_both_marks_is_asked_about():
    text = "fecha;MW\n2020-01-01;1.234\n2020-01-02;987"
    assert question_raised(text, "demand").name == "decimal"
    assert values(read(text, "demand", decimal="comma")) == [1234, 987]
    assert values(read(text + "\n2020-01-03;1.020,5", "demand")) == [1234, 987, 1020.5]
    assert values(read(text + "\n2020-01-03;0.250", "demand")) == [1.234, 987, 0.25]


def test_both_marks_in_one_column_are_reported():
    reading = read("fecha;q\n2020-01-01;1,5\n2020-01-02;2.5\n2020-01-03;3,5")
    assert values(reading) == [1.5, 2.5, 3.5]
    assert "line 3" in notices(reading)["mixed_decimal_marks"]


def test_an_unquoted_decimal_comma_is_never_read_as_its_whole_part():
    with pytest.raises(InputError, match="do not line up"):
        read(daily(["1,5", "2,25", "3,5"]))
    reading = read(daily([1.5] * 9 + ["2,25"]))
    assert values(reading) == [1.5] * 9
    assert "line 11" in notices(reading)["shifted_rows"]


@pytest.mark.parametrize(
    "code",
    ["", " ", "NA", "S/D", "n/d", "NaN", "-", "---", "#N/A", "-999", "-9999.0", "9999", "Ice"],
)
def test_a_missing_value_is_never_a_reading(code):
    reading = read(daily([4, code, 6]))
    assert values(reading) == [4, 6]
    assert any("line 3" in message for message in notices(reading).values())
    assert reading.series.coverage == pytest.approx(2 / 3)


def test_999_among_like_flows_is_a_flow():
    assert values(read(daily([950, 999, 1020]))) == [950, 999, 1020]


def test_a_sum_is_missing_where_one_column_is():
    text = "time,a (MW),b (kW)\n2020-01-01,1,500\n2020-01-02,2,\n2020-01-03,3,250"
    assert values(read(text, "demand", columns=("a", "b"))) == [1.5, 3.25]


@pytest.mark.parametrize(
    ("kind", "header", "expected"),
    [
        ("flow", "Q (m³/s)", 36),
        ("flow", "caudal_m3s", 36),
        ("flow", "Caudal [l/s]", 0.036),
        ("flow", "Caudal lts/seg", 0.036),
        ("flow", "Flow (cfs)", 36 * 0.3048**3),
        ("flow", "Volumen (hm3)", 36e6 / 3600),
        ("wind", "Speed (m s-1)", 36),
        ("wind", "Velocidad (km/h)", 10),
        ("wind", "Viento (nudos)", 36 * 1852 / 3600),
        ("wind", "speed_mph", 36 * 1609.344 / 3600),
        ("demand", "DemandaKW", 0.036),
        ("demand", "Potencia (W)", 36e-6),
        ("demand", "Carga (GWh)", 36_000),
        ("demand", "Energía (MWh/día)", 1.5),
        ("demand", "Consumo (miles de kWh)", 36),
    ],
)
def test_units_in_headers(kind, header, expected):
    reading = read(hourly([36, 36], f"fecha,{header}"), kind)
    assert values(reading) == pytest.approx([expected] * 2, rel=1e-12)
    assert "unit_assumed" not in notices(reading)


def test_energy_is_spread_over_the_length_of_each_month():
    assert values(read("mes,MWh\n2020-01,744\n2020-02,696", "demand")) == [1, 1]


def test_an_unstated_unit_is_shown_as_assumed():
    reading = read(daily([1, 2]))
    unit = next(question for question in reading.questions if question.name == "unit")
    assert (unit.chosen, unit.assumed) == (("m3/s",), True)
    assert "unit_assumed" in notices(reading)
    answered = read(daily([1000, 2000]), unit="L/s")
    assert (values(answered), notices(answered)) == ([1, 2], {})


def test_a_stage_is_not_taken_for_a_flow():
    text = daily([1, 2], "fecha,Nivel (cm)")
    assert question_raised(text).name == "columns"
    assert question_raised(text, columns=("Nivel (cm)",)).name == "unit"


@pytest.mark.parametrize(
    ("kind", "header"),
    [
        ("flow", "fecha,Flow (1000 cfs)"),
        ("flow", "fecha,q_mm"),
        ("flow", "Parámetro: Altura (m)\nfecha,Valor"),
        ("wind", "fecha,Speed (0.1 m/s)"),
        ("wind", "fecha,Velocidad cm/s"),
        ("demand", "fecha,Demanda MVA"),
        ("demand", "fecha,Demanda (p.u.)"),
        ("demand", "Planta de 500 kW\nfecha,Demanda"),
    ],
)
def test_a_doubtful_unit_is_asked_about(kind, header):
    assert question_raised(daily([1, 2], header), kind).name in ("columns", "unit")


def test_a_code_may_outnumber_the_readings():
    assert values(read(daily(["Ice"] * 300 + [1, 2, 3]))) == [1, 2, 3]


def test_an_answer_that_is_no_option_lists_the_options():
    with pytest.raises(NeedsAnswer, match=r"“gasto” is not among.*“caudal”"):
        read(daily([1, 2]), columns=("gasto",))


def test_duplicates():
    text = daily([1, 2, 3]) + "\n2020-01-02,"
    assert values(read(text + "2")) == values(read(text)) == [1, 2, 3]
    assert question_raised(text + "4").name == "duplicates"
    for rule, kept in {"first": 2, "last": 4, "mean": 3}.items():
        reading = read(text + "4", duplicates=rule)
        assert values(reading) == [1, kept, 3]
        assert "lines 3, 5" in notices(reading)["duplicates"]


def test_the_checked_version_is_preferred_and_the_raw_one_fills_its_gaps():
    text = "Consistencia;Data;Vazao\n1;2020-01-01;5\n1;2020-01-02;6\n2;2020-01-01;7\n2;2020-01-03;8"
    assert values(read(text)) == [7, 6, 8]
    assert values(read(text, duplicates="1")) == [5, 6, 8]


def test_a_negative_flow_is_left_out_and_a_negative_load_kept():
    assert values(read(daily([1, -1, 2]))) == [1, 2]
    assert values(read(daily([1, -1, 2]), negatives="keep")) == [1, -1, 2]
    reading = read(hourly([1, -1, 2]), "demand")
    assert values(reading) == [1, -1, 2]
    assert "line 3" in notices(reading)["negative_values"]


@pytest.mark.parametrize(
    ("kind", "readings", "code", "lines"),
    [
        ("wind", [5, 6, *[7.5] * 6, 4], "stuck_values", "lines 4–9"),
        ("demand", [50, 0, 0, 52], "false_zeros", "lines 3–4"),
        ("demand", [50.1, 51.2, 523, 52.4], "lost_decimal_mark", "line 4"),
        ("demand", [1500, 1510, 1.52, 1530], "lost_decimal_mark", "line 4"),
        ("wind", [5, 6, 110, 120], "lost_decimal_mark", "lines 4–5"),
    ],
)
def test_suspect_readings_are_reported_and_kept(kind, readings, code, lines):
    reading = read(hourly(readings), kind)
    assert values(reading) == readings
    assert lines in notices(reading)[code]


def test_floods_and_nights_are_not_suspect():
    assert notices(read(daily([5, 6, 90, 40, 15, 8]), unit="m3/s")) == {}
    sun = np.maximum(0, 900 * np.sin(np.arange(72) * np.pi / 12)).round()
    assert notices(read(hourly(sun), "solar", unit="W/m2")) == {}


def test_line_numbers_count_blank_lines_and_cells_of_two_lines():
    reading = read('Título\n\nfecha,"Caudal\n(l/s)"\n2020-01-01,1000\n\n2020-01-02,x\n2020-01-03,5')
    assert values(reading) == [1, 0.005]
    assert "line 7" in notices(reading)["unreadable_values"]


def test_a_quote_that_never_closes_swallows_no_rows():
    assert values(read(daily(["1,", '2,"roto', "3,", "4,"], "fecha,q,nota"))) == [1, 2, 3, 4]


def test_a_second_table_with_other_columns_is_refused():
    with pytest.raises(InputError, match="Line 4 starts another table"):
        read(daily([1, 2]) + "\nfecha,nivel\n2020-01-03,3")


def test_confirming_every_control_changes_nothing():
    text = (
        "Estación;Fecha;Q (l/s)\nA;13/01/2020;1,5\nA;14/01/2020;-2\nB;13/01/2020;3\nB;14/01/2020;4"
    )
    reading = read(text, station="A")
    answers = {q.name: q.chosen if q.multiple else q.chosen[0] for q in reading.questions}
    confirmed = read(text, **answers)
    assert confirmed.series.sha256 == reading.series.sha256
    assert not any(question.assumed for question in confirmed.questions)


def test_messages_come_in_spanish():
    with using_locale(Locale("es")):
        assert "línea 3" in notices(read(daily([1, "", 3])))["missing_values"]
