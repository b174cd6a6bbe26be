"""The expected rows are worked out by hand from each small sample, or come from the manifest."""

import pytest

from appraisal.problems import InputError
from appraisal.series.table.units import conversion
from appraisal.series.tables import TableColumn, read_table
from appraisal.text import Text, verbatim
from tests.appraisal.series.samples import notices, ods, xls, xlsx
from tests.shared_data import SHARED_DATA, needs_shared_data

NAME = TableColumn("name", Text(en="Name", es="Nombre"), "text", aliases=("planta", "unit"))
CAPACITY = TableColumn(
    "capacity_mw", Text(en="Capacity", es="Capacidad"), "number", "MW", ("potencia",), required=True
)
COST = TableColumn("variable_cost", verbatim("Costo variable"), "number", "USD/MWh", ("cvg",))
OUTAGE = TableColumn("forced_outage_rate", verbatim("Indisponibilidad"), "percent")
UNITS = [NAME, CAPACITY, COST]
ROWS = [("Río Alto 1", 1200.5, 30.0), ("Sur", 20.0, None)]


def cells(reading):
    return [tuple(row.values()) for row in reading.rows]


@pytest.mark.parametrize(
    "content",
    [
        "name,capacity_mw,variable_cost_usd_mwh\nRío Alto 1,1200.5,30\nSur,20,",
        "PLANTA;Capacidad Instalada [MW];CVg [$/MWh]\nRío Alto 1;1.200,5;$ 30\nSur;20;S/D",
        "Costo variable\tNombre\tPotencia\r\n30\tRío Alto 1\t1 200,5\r\n\tSur\t20\r\n",
        "Parque 2020\n\nNombre|Capacidad|CVg\n|kW|USD/kWh\nRío Alto 1|1200500|0,03\nSur|20000|",
        "Nombre,Capacidad,CVg\nRío Alto 1,1200.5,30\n,,\nSur,20,\nTotal,1220.5,\nFuente: sintética",
        "Nombre        Capacidad   CVg\nRío Alto 1    1200.5      30\nSur           20",
        "Nombre Capacidad CVg\nRío Alto 1 1200.5 30\nSur 20 -",
        "Río Alto 1\t1200,5\t30\nSur\t20\t",
        "Nombre;Capacidad;CVg\nRío Alto 1;1200,5;30\nSur;20;".encode("cp1252"),
        "Nombre;Capacidad;CVg\nRío Alto 1;1200,5;30\nSur;20;".encode("cp850"),
    ],
)
def test_text(content):
    assert cells(read_table(content, UNITS)) == ROWS


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_the_sheet_with_the_headers_is_read(save):
    content = save(Otros=[[1, 2], [3, 4]], Parque=[("Nombre", "Capacidad", "CVg"), *ROWS])
    reading = read_table(content, UNITS)
    assert (cells(reading), reading.sheets, reading.sheet) == (ROWS, ["Otros", "Parque"], "Parque")
    assert cells(read_table(content, UNITS, sheet="Otros")) == [("1", 2, None), ("3", 4, None)]


def test_what_was_done_is_reported():
    reading = read_table("Nombre;Potencia (kW);Dueño\nA;500;X\nB;mucho;Y\nTOTAL;500;", UNITS)
    assert cells(reading) == [("A", 0.5, None), ("B", "mucho", None)]
    said = notices(reading)
    assert set(said) == {"unit_converted", "unused_columns", "totals_dropped", "unreadable_values"}
    assert "line 3" in said["unreadable_values"]
    assert reading.lines == [2, 3]


def test_a_plant_may_be_called_total():
    assert len(read_table("Nombre,Capacidad\nSur,20\nTotal Eren 1,5", UNITS).rows) == 2


def test_pasted_cells_map_by_position_until_corrected():
    assert "mapped_by_position" in notices(read_table("Unit 1\t5\t30\nUnit 2\t6\t40", UNITS))
    reading = read_table("A\t30\t5", UNITS, mapping={"capacity_mw": 2, "variable_cost": None})
    assert cells(reading) == [("A", 5, None)]
    assert reading.headers == ["Column 1", "Column 2", "Column 3"]


def test_a_blank_pasted_column_keeps_its_place():
    assert cells(read_table("A\t\t30\nB\t\t40", UNITS)) == [("A", None, 30), ("B", None, 40)]


def test_a_missing_required_column_is_reported():
    assert "Capacity" in notices(read_table("Nombre,CVg\nA,30", UNITS))["missing_column"]


def test_a_single_column_with_decimal_commas():
    assert (
        sum(row["capacity_mw"] for row in read_table("1,5\n2,25\n10,75", [CAPACITY]).rows) == 14.5
    )


@pytest.mark.parametrize(("setting", "expected"), [("point", 1.234), ("comma", 1234)])
def test_the_setting_settles_only_what_the_table_cannot(setting, expected):
    reading = read_table("A\t1.234\t30", UNITS, number_format=setting)
    assert cells(reading) == [("A", expected, 30)]
    assert "decimal_assumed" in notices(reading)
    assert cells(read_table("A\t1.234\t30,5", UNITS, number_format=setting)) == [("A", 1234, 30.5)]


@pytest.mark.parametrize(
    ("header", "cell", "assumed"),
    [
        ("", "8 %", False),
        (" (%)", "8", False),
        (" (p.u.)", "0.08", False),
        ("", "8", True),
        ("", "0.08", True),
    ],
)
def test_percentages(header, cell, assumed):
    reading = read_table(f"Nombre;Indisponibilidad{header}\nA;{cell}", [NAME, OUTAGE])
    assert cells(reading) == [("A", 0.08)]
    assert ("percent_assumed" in notices(reading)) == assumed


@pytest.mark.parametrize("header", ["Capacidad (MVA)", "capacidad_mwh", "Capacidad [kg/s]"])
def test_another_unit_is_never_taken_as_it_is(header):
    reading = read_table(f"Nombre;{header}\nA;5", UNITS)
    assert isinstance(reading.rows[0]["capacity_mw"], str)
    assert "unit_mismatch" in notices(reading)


@pytest.mark.parametrize(
    ("stated", "expected", "factor"),
    [
        ("ctv USD/kWh", "USD/MWh", 10),
        ("miles de US$", "USD", 1000),
        ("USD/kW-mes", "USD/kW/year", 12),
        ("Horas/año", "h", 1),
        ("min", "h", 1 / 60),
        ("km/h", "m/s", 1 / 3.6),
        ("C$/MWh", "USD/MWh", None),
        ("USD/kW", "USD/MWh", None),
    ],
)
def test_conversions(stated, expected, factor):
    assert conversion(stated, expected) == (factor and pytest.approx(factor, rel=1e-12))


def test_the_other_kinds_of_cell():
    columns = [
        TableColumn("start", verbatim("Inicio"), "date"),
        TableColumn("hours", verbatim("Horas"), "integer", "h"),
        TableColumn("planned", verbatim("Programada"), "boolean"),
        TableColumn("cause", verbatim("Causa"), "choice", options={"storm": verbatim("Tormenta")}),
    ]
    text = "Inicio;Horas /año;Programada;Causa\n13/02/2020;3;Sí;TORMENTA\n31/02/2020;2,5;quizá;=A1"
    assert cells(read_table(text, columns)) == [
        ("2020-02-13", 3, True, "storm"),
        ("31/02/2020", "2,5", "quizá", "=A1"),
    ]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Transables", "tradable"),
        ("no transable", "non_tradable"),
        ("Calificada", "skilled"),
        ("NO CALIFICADA", "unskilled"),
        ("Bienes", None),
        ("Mano de obra", None),
        ("Impuestos", None),
    ],
)
def test_a_shortened_choice_is_read_only_where_it_is_plain(written, meant):
    labels = {
        "tradable": "Bienes transables",
        "non_tradable": "Bienes no transables",
        "skilled": "Mano de obra calificada",
        "unskilled": "Mano de obra no calificada",
        "untaxed": "Sin impuestos",
        "unknown": "Sin clasificar",
    }
    options = {value: verbatim(label) for value, label in labels.items()}
    columns = [
        TableColumn("amount", verbatim("Monto"), "number"),
        TableColumn("category", verbatim("Categoría"), "choice", options=options),
    ]
    reading = read_table(f"Monto;Categoría\n5;{written}", columns)
    assert cells(reading) == [(5, meant or written)]
    assert [n.code for n in reading.notices] == ["choice_assumed" if meant else "unreadable_values"]


def test_an_unquoted_decimal_comma_is_refused():
    with pytest.raises(InputError, match="more cells than headers, on line 3"):
        read_table("Nombre,Capacidad,CVg\nA,5,30\nB,2,5,40", UNITS)


@needs_shared_data
def test_a_real_fleet():
    content = (SHARED_DATA / "fleet/nicaragua_switch_existing_plants.tab").read_bytes()
    capacities = [row["capacity_mw"] for row in read_table(content, UNITS).rows]
    assert (len(capacities), round(sum(capacities), 1), max(capacities)) == (44, 1372.2, 79.3)


@needs_shared_data
def test_real_power_curves():
    columns = [
        TableColumn("speed", verbatim("Velocidad"), "number", "m/s"),
        TableColumn("power", verbatim("Potencia"), "number", "kW"),
    ]
    rows = read_table((SHARED_DATA / "wind/power_curves.csv").read_bytes(), columns).rows
    powers = [row["power"] for row in rows]
    assert (len(powers), round(sum(powers) / len(powers), 4), max(powers)) == (361, 1709.6671, 5500)
