"""Tables on their side, and sums among the rows. The expected rows follow from each sample."""

import pytest

from appraisal.series.tables import TableColumn, read_table
from appraisal.text import verbatim
from tests.appraisal.series.samples import notices
from tests.appraisal.series.test_tables import NAME, ROWS, UNITS, cells

COSTS = [NAME, TableColumn("amount", verbatim("Monto"), "number", "USD")]


@pytest.mark.parametrize(
    "content",
    [
        "Nombre;Río Alto 1;Sur\nCapacidad;1200,5;20\nCVg;30;",
        "Parque\n;Río Alto 1;Sur\nPotencia (kW);1200500;20000\nCVg;30;\nFuente: sintética",
        "Dato;Unidad;Río Alto 1;Sur\nPotencia;kW;1200500;20000\nCVg;USD/MWh;30;",
        "Dato;Río Alto 1;Sur;Total\nPotencia;1200,5;20;1220,5\nCVg;30;;",
    ],
)
def test_a_column_for_each_unit(content):
    reading = read_table(content, UNITS)
    assert cells(reading) == ROWS
    assert "transposed" in notices(reading)


def test_names_that_are_also_headers_do_not_turn_a_table():
    reading = read_table("Nombre;Capacidad\nPotencia;5\nCVg;6", UNITS)
    assert cells(reading) == [("Potencia", 5, None), ("CVg", 6, None)]


@pytest.mark.parametrize("label", ["", "Subtotal de obras"])
def test_subtotals_and_their_total_are_left_out(label):
    rows = f"A;250\nB;100\n{label};350\nC;40\n{label};40\nD;7\nE;8\n{label};15\n;405"
    reading = read_table(f"Nombre;Monto\n{rows}", COSTS)
    assert cells(reading) == [("A", 250), ("B", 100), ("C", 40), ("D", 7), ("E", 8)]
    assert reading.lines == [2, 3, 5, 7, 8]
    assert "lines 4, 6, 9–10" in notices(reading)["totals_dropped"]


@pytest.mark.parametrize(
    ("rows", "columns", "line"),
    [
        ("Nombre;Capacidad;CVg\nA;10;50\nB;10;60\n;20;55", UNITS, 4),
        ("Nombre;Monto\nA;33\nB;33\nC;33\n;100", COSTS, 5),
        ("Nombre;Monto\nA;250\n;250\nB;9", COSTS, 3),
        ("Nombre;Monto\nOBRAS;300\nPresa;200\nCanal;100\nTurbina;70", COSTS, 2),
        ("Nombre;Monto\nPresa;213\nCanal;104\nObras;317\nTurbina;70", COSTS, 4),
    ],
)
def test_what_may_be_a_sum_is_kept_and_reported(rows, columns, line):
    reading = read_table(rows, columns)
    assert len(reading.rows) == rows.count("\n")
    assert f"line {line}." in notices(reading)["possible_total"]


def test_round_amounts_that_add_up_by_chance():
    assert not read_table("Nombre;Monto\nA;100\nB;200\nC;300\nD;70", COSTS).notices
