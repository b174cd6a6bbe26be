"""Web pages and XML workbooks, which downloads often name `.xls`. All are synthetic."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal.problems import InputError
from appraisal.series.tables import read_table
from tests.appraisal.series.samples import pairs, read
from tests.appraisal.series.test_tables import ROWS, UNITS, cells

READINGS = {"2020-01-13T00:00": 1.234, "2020-01-14T00:00": 2.5, "2020-01-15T00:00": 3.0}
BODY = "".join(f"<tr><td>{t[:10]}</td><td>{value}</td></tr>" for t, value in READINGS.items())
HEAD = "<tr><th>Fecha</th><th>Caudal<br>m<sup>3</sup>/s</th></tr>"


@pytest.mark.parametrize(
    "page",
    [
        f"<table>{HEAD}{BODY}</table>",
        f"Reporte\n<table border=1>{HEAD}{BODY}</table>",
        f"<style>td {{top: 1}}</style><div><TABLE>{HEAD}</TABLE><table>{BODY}</table>Fuente: X",
        f"<table><tr><td>Men&uacute;<td><table>{HEAD}{BODY}</table></table><script>'<td>'</script>",
        f"<table>{HEAD}{BODY}".replace("</td>", "&nbsp;").replace("</tr>", "") + "</table>",
        "<table><tr><td rowspan=2>Fecha<td colspan=2>Río<tr><td>Nivel<td>Caudal"
        + BODY.replace("</td><td>", "<td>9<td>")
        + "</table>",
    ],
)
def test_a_web_page(page):
    assert pairs(read(page)) == READINGS


def test_the_text_above_a_table_is_its_title():
    page = f"<html><h1>Caudal en l/s</h1><table><tr><td>Fecha<td>Valor{BODY}</table>"
    assert read(page.encode("utf-16")).series.values[1] == 0.0025


def test_a_footnote_mark_is_no_digit():
    page = f"<table>{HEAD}{BODY.replace('2.5', '2.5<sup>1</sup>')}</table>"
    assert read(page, step="P1D", decimal="point").series.values.tolist() == [1.234, 3.0]


def workbook(rows, prologue=""):
    return (
        f'<?xml version="1.0"?>{prologue}<Workbook xmlns:ss="urn:schemas-microsoft-com:office:'
        f'spreadsheet"><Worksheet ss:Name="Q"><Table>{rows}</Table></Worksheet></Workbook>'
    )


def cell(value, kind="String", attributes="", comment=""):
    return f'<Cell {attributes}><Data ss:Type="{kind}">{value}</Data>{comment}</Cell>'


def test_an_xml_workbook():
    rows = "<Row>" + cell("Fecha", attributes='ss:MergeAcross="1"') + cell("Caudal") + "</Row>"
    for time, value in READINGS.items():
        comment = "<Comment><ss:Data>7</ss:Data></Comment>"
        reading = cell(value, "Number", 'ss:Index="3"', comment)
        rows += f"<Row>{cell(f'{time}:00.000', 'DateTime')}{reading}</Row>"
    assert pairs(read(workbook(rows))) == READINGS


def test_tables_of_inputs_too():
    rows = [("Nombre", "Capacidad", "CVg"), *ROWS]
    page = "".join("<tr>" + "".join(f"<td>{v or ''}" for v in row) for row in rows)
    sheet = "".join(f"<Row>{''.join(cell(v or '') for v in row)}</Row>" for row in rows)
    for content in (f"<table>{page}</table>", workbook(sheet)):
        assert cells(read_table(content.encode(), UNITS)) == ROWS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("<html><p>Sesión vencida</p></html>", "no table"),
        (f"<table>{HEAD}{BODY}<!-- {BODY}</table>", "damaged"),
        ("<table><tr>" + "<td colspan=1500>1" * 2, "limits"),
        (workbook("<Row>"), "damaged, on line 1"),
        (workbook("", "<!DOCTYPE Workbook>"), "damaged"),
        (workbook('<Row ss:Index="900000000"/>'), "limit"),
        (workbook("<Row>" + cell(1, attributes='ss:Index="900000000"') + "</Row>"), "limits"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


PIECES = (
    "<table> </table> <tr> </tr> <td> </td> <td|rowspan=3> <th|colspan=2> <p> <![x 1 2020-01-13"
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=25))
def test_no_page_gives_a_traceback(pieces):
    with suppress(InputError):
        read("<html>" + "".join(pieces).replace("|", " "))
