"""A header's unit is converted, queried or refused. The factors are the units' definitions."""

import pytest

from appraisal.series.tables import TableColumn, read_table
from appraisal.text import verbatim

VOLUME = TableColumn("volume_m3", verbatim("Volumen"), "number", "m³")
FLOW = TableColumn("flow", verbatim("Caudal"), "number", "m³/s")
LENGTH = TableColumn("length", verbatim("Length"), "number", "km")
HEAD = TableColumn("head", verbatim("Salto neto"), "number", "m")
HOMES = TableColumn("homes", verbatim("Viviendas"), "integer")
YEAR = TableColumn("year", verbatim("Año"), "integer")
SHARE = TableColumn("share", verbatim("Excedencia"), "percent")
ODD = TableColumn("odd", verbatim("Presión"), "number", "bar")


def read(header, column):
    name = TableColumn("name", verbatim("Planta"), "text")
    reading = read_table(f"Planta\t{header}\nA\t25", [name, column], mapping={column.key: 1})
    codes = {notice.code for notice in reading.notices if notice.code.startswith("unit_")}
    return reading.rows[0][column.key], codes


@pytest.mark.parametrize(
    ("header", "column", "factor"),
    [
        *(
            (f"Volumen {unit}", VOLUME, 100**3)
            for unit in (
                "[hm3]",
                "(Hm³)",
                "hm3",
                "(hm^3)",
                "(Mm³)",
                "(MMC)",
                "(hectómetros cúbicos)",
                "en millones de metros cúbicos",
                "(10⁶ m³)",
                "(m3 x 10^6)",
                "(m3) (x10^6)",
                "(millones) [m3]",
            )
        ),
        ("volumen_dam3", VOLUME, 10**3),
        ("Volumen en miles (m3)", VOLUME, 1000),
        ("Volumen (km³)", VOLUME, 1000**3),
        ("Volumen (litros)", VOLUME, 0.001),
        ("Volumen (acre-ft)", VOLUME, 1233.48183754752),
        ("Caudal (lps)", FLOW, 0.001),
        ("Caudal (lts/seg)", FLOW, 0.001),
        ("Caudal (cfs)", FLOW, 0.028316846592),
        ("Caudal (hm3/día)", FLOW, 1e6 / 86_400),
        ("Salto neto (pies)", HEAD, 0.3048),
        ("Viviendas (miles)", HOMES, 1000),
    ],
)
def test_a_known_unit_is_converted(header, column, factor):
    assert read(header, column) == (pytest.approx(25 * factor), {"unit_converted"})


@pytest.mark.parametrize(
    ("header", "column"),
    [
        ("Volumen [ML]", VOLUME),
        ("Volumen (pipas)", VOLUME),
        ("Volumen (m3) (x10^5)", VOLUME),
        ("Volumen hm3 anual", VOLUME),
        ("volumen_l", VOLUME),
        ("Presión (psi)", ODD),
        ("Viviendas (docenas)", HOMES),
        ("Viviendas (%)", HOMES),
        ("Excedencia (‰)", SHARE),
    ],
)
def test_what_may_be_a_unit_is_queried(header, column):
    assert read(header, column)[1] == {"unit_not_understood"}


@pytest.mark.parametrize(
    ("header", "column", "kept"),
    [
        ("Caudal (hm3)", FLOW, "25 hm3"),
        ("Length (miles)", LENGTH, "25 miles"),
        ("Excedencia (días)", SHARE, "25 días"),
    ],
)
def test_another_quantity_stays_as_text(header, column, kept):
    assert read(header, column) == (kept, {"unit_mismatch"})


@pytest.mark.parametrize(
    ("header", "column"),
    [
        ("Volumen (m³) (2020)", VOLUME),
        ("Volumen (metros cúbicos)", VOLUME),
        ("Salto (neto) [m]", HEAD),
        ("Presión (bar)", ODD),
        ("Año", YEAR),
    ],
)
def test_the_column_s_own_unit_and_words_raise_nothing(header, column):
    assert read(header, column) == (25, set())
