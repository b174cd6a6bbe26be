"""Units, currencies and totals in tables. The expected rows follow from each small sample."""

import pytest

from appraisal.problems import InputError
from appraisal.series.table.units import conversion
from appraisal.series.tables import TableColumn, read_table
from appraisal.text import verbatim
from tests.appraisal.series.samples import notices

NAME = TableColumn("name", verbatim("Item"), "text", aliases=("concepto", "planta"))
COSTS = [NAME, TableColumn("amount", verbatim("Monto"), "number", "USD")]
PLANTS = [
    NAME,
    TableColumn("capacity", verbatim("Potencia"), "number", "MW"),
    TableColumn("cost", verbatim("Costo variable"), "number", "USD/MWh"),
]


def cells(content, columns):
    return [tuple(row.values()) for row in read_table(content, columns).rows]


@pytest.mark.parametrize(
    ("content", "amounts"),
    [
        ("Presa\tC$ 250\nCasa\tC$ 100", ("C$ 250", "C$ 100")),
        ("Concepto\tMonto\nPresa\tC$ 250\nCasa\t100 EUR", ("C$ 250", "100 EUR")),
        ("Concepto\tMonto\nPresa\tS/ 250\nCasa\tUSD 100", ("S/ 250", 100)),
        ("Concepto\tMonto\nPresa\t250 mil\nCasa\t100", (250_000, 100)),
        ("Concepto\tMonto (miles)\nPresa\t$ 250\nCasa\t100 mil", (250_000, 100_000)),
        ("Concepto\tMonto (USD x 1000)\nPresa\t250\nCasa\t100", (250_000, 100_000)),
        ("Obras (miles de US$)\nConcepto\tMonto\nPresa\t250\nCasa\t100", (250_000, 100_000)),
        ("Obras en Ocotal (2020)\nConcepto\tMonto\nPresa\t250\nCasa\t100", (250, 100)),
        ("Concepto\tMonto\nPresa\t250\nCasa\t100\nEn córdobas", ("250 córdobas", "100 córdobas")),
        ("Concepto\tMonto (M$)\nPresa\t250\nCasa\t100", ("250 M$", "100 M$")),
        ("Concepto\tMonto (Bs)\nPresa\t250\nCasa\t100", ("250 Bs", "100 Bs")),
        ("Concepto\tMonto\nPresa\t250\nCasa\t100\nCosto total\t350", (250, 100)),
        ("1\tPresa\t250\n2\tCasa\t100", (250, 100)),
        ("Item\tConcepto\tMonto\n1\tPresa\t250\n2\tCasa\t100", (250, 100)),
        ("Presa\tS/D\nCasa\t100", (None, 100)),
    ],
)
def test_cost_lines(content, amounts):
    assert cells(content, COSTS) == list(zip(("Presa", "Casa"), amounts, strict=True))


@pytest.mark.parametrize(
    "content",
    [
        "Planta\tPotencia\tCosto variable\nA\t500 kW\t0.08 $/kWh",
        "Planta\tPotencia\tCosto\n\tinstalada\tvariable\n\tkW\tUSD/kWh\nA\t500\t0.08",
        "\tkW\tUSD/kWh\nPlanta\tPotencia\tCosto variable\nA\t500\t0.08",
        "Planta\tPotencia\tUM\tCosto variable\nA\t500\tkW\t80",
        "Planta\tPotencia mínima\tPotencia máxima\tCosto variable\nA\t0.1\t0.5\t80",
        "Ampliación de 500 kW\nPlanta\tPotencia\tCosto variable\nA\t0.5\tUS$ 80",
    ],
)
def test_plants(content):
    assert cells(content, PLANTS) == [("A", 0.5, 80)]


@pytest.mark.parametrize(("stated", "expected"), [("USD/1000 kWh", "USD/MWh"), ("GTQ", "HNL")])
def test_what_is_not_converted(stated, expected):
    assert conversion(stated, expected) is None


def test_a_second_header_in_other_units_is_refused():
    with pytest.raises(InputError, match="Line 3 starts another table"):
        read_table("Planta\tPotencia (MW)\nA\t5\nPlanta\tPotencia (kW)\nB\t500", PLANTS)


def test_an_unknown_header_is_reported():
    assert "Line 1" in notices(read_table("Presa\tpendiente\nCasa\t100", COSTS))["header_assumed"]
