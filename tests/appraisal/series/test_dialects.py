"""A series written in any dialect reads back as itself, and no bytes raise but an InputError."""

import contextlib
import csv
import io
import json
from datetime import datetime

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from appraisal.problems import InputError
from appraisal.series.choices import NeedsAnswer
from appraisal.series.tables import TableColumn, read_table
from appraisal.text import verbatim
from tests.appraisal.series.samples import ods, pairs, read, xls, xlsx

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)

DATES = {"%Y-%m-%d": None, "%Y/%m/%d": None, "%d %b %Y": None}
DATES |= {"%d/%m/%Y": "dmy", "%d.%m.%Y": "dmy", "%d-%m-%Y": "dmy", "%m/%d/%Y": "mdy"}
CLOCKS = [" %H:%M", " %H:%M:%S", " %I:%M:%S %p"]
HEADERS = [None, ("Fecha", "Caudal"), ("DATE", "FLOW (m³/s)"), ("Data", "Vazão"), ("día", "q")]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
KINDS = st.sampled_from(["flow", "wind", "solar", "demand"])


@st.composite
def series(draw):
    step = draw(st.sampled_from(["min", "10min", "h", "D", "MS"]))
    start = draw(st.dates(datetime(1950, 1, 1).date(), datetime(2030, 1, 1).date()))
    cents = draw(
        st.lists(st.integers(100_000, 400_000) | st.integers(0, 999), min_size=3, max_size=40)
    )
    return pd.Series(cents, pd.date_range(start, periods=len(cents), freq=step)) / 100


@st.composite
def written(draw, readings):
    """The file's bytes, and the order of its dates."""
    date = draw(st.sampled_from(list(DATES)))
    timed = (readings.index != readings.index.normalize()).any() or draw(st.booleans())
    stamp = date + (draw(st.sampled_from(CLOCKS)) if timed else "")
    thousands, decimal = draw(
        st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ",")])
    )
    marks = str.maketrans({",": thousands, ".": decimal})
    rows = [[f"{t:{stamp}}", f"{value:,.2f}".translate(marks)] for t, value in readings.items()]
    if draw(st.booleans()):
        rows.reverse()
    if draw(st.booleans()):
        rows.insert(draw(st.integers(0, len(rows))), [])
    header = draw(st.sampled_from(HEADERS))
    titles = draw(st.sampled_from([[], [["Río Coco, estación 4"], []], [["# datos sintéticos"]]]))
    footer = draw(st.sampled_from([[], [[], ["Fuente: sintética"]]]))
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=draw(st.sampled_from(",;\t| ")),
        lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])),
        quoting=draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    ).writerows([*titles, *([header] if header else []), *rows, *footer])
    return text.getvalue().encode(draw(st.sampled_from(ENCODINGS))), DATES[date]


@seeded
@given(st.data(), series())
def test_any_dialect_reads_back(data, readings):
    content, order = data.draw(written(readings))
    try:
        reading = read(content)
    except NeedsAnswer as doubt:
        assert doubt.questions[-1].name == "dates"
        assert max(readings.index.day) <= 12
        reading = read(content, dates=order)
    assert pairs(reading) == {f"{t:%Y-%m-%dT%H:%M}": value for t, value in readings.items()}
    assert reading.series.sha256 == read(readings.to_csv(header=False)).series.sha256


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_workbooks_read_like_text(save):
    stamps = pd.date_range("2020-01-31 22:00", periods=30, freq="10min").to_pydatetime()
    values = [1.234, 2.345, "3,5"] * 10  # As a number, 1.234 is never a thousand and more.
    rows = [["Título", ""], ["Fecha", "Q"], *zip(stamps, values, strict=True)]
    text = pd.Series([1.234, 2.345, 3.5] * 10, stamps).to_csv(header=False)
    content = save(Portada=[["Datos sintéticos"]], Datos=rows)
    assert read(content).series.sha256 == read(text).series.sha256


def test_several_sheets_of_figures_are_asked_about():
    rows = [["2020-01-01", 1], ["2020-01-02", 2]]
    content = xlsx(Norte=rows, Sur=[*rows, ["2020-01-03", 3]])
    with pytest.raises(NeedsAnswer, match="“Norte”, “Sur”"):
        read(content)
    assert len(read(content, sheet="sur").series.values) == 3


WORDS = (
    "|0|1|12|24|31|99|2020|1999|-999|1,5|1.234|1e999|9999999999|20200101|2020-01-01|2020-13-45"
    "|01/02/2020|13/02/20|2020-01|1990/91|12:30|24:00|2020-01-01 10:00+05:00|ENE|FEB|MAR|ABR|DIC"
    '|fecha|año|mes|dia|hora|periodo|doy|min|caudal|MWh|m/s|estacion|parameter|version|unidad|NA|"'
    "|#|Total|10%|²|٣|Año: 2020|Estación: A"
)
CELLS = st.sampled_from(WORDS.split("|"))
TABLE = [
    TableColumn(kind, verbatim(alias), kind, unit)
    for kind, alias, unit in [
        ("text", "estacion", ""),
        ("number", "caudal", "kWh"),
        ("integer", "año", ""),
        ("percent", "min", ""),
        ("boolean", "dia", ""),
        ("choice", "mes", ""),
        ("date", "fecha", ""),
    ]
]


@st.composite
def table_like(draw):
    """Columns that each draw on a few kinds of cell get far further into the reader than noise."""
    pools = draw(st.lists(st.lists(CELLS, min_size=1, max_size=3), min_size=1, max_size=6))
    row = st.tuples(*map(st.sampled_from, pools))
    rows = draw(st.lists(st.lists(CELLS, max_size=6), max_size=2)) + draw(st.lists(row, max_size=8))
    return "\n".join(map(draw(st.sampled_from(",;\t ")).join, rows)).encode()


@settings(seeded, max_examples=500)
@given(st.binary(max_size=200) | st.text().map(str.encode) | table_like(), KINDS, st.booleans())
def test_no_bytes_give_a_traceback(content, kind, last_option):
    with contextlib.suppress(InputError):
        json.dumps(read_table(content, TABLE).rows, allow_nan=False)
    answers = {}
    with contextlib.suppress(InputError):
        while True:
            try:
                json.dumps(read(content, kind, **answers).summary(), allow_nan=False)
                return
            except NeedsAnswer as doubt:
                question = doubt.questions[-1]
                value = question.options[-last_option].value
                if question.name in answers:
                    return
                answers[question.name] = (value,) if question.multiple else value


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_damaged_workbooks_are_refused(save):
    content = save(Datos=[["2020-01-01", 1]])
    for damaged in (content[:600], content[:8] + bytes(range(256)) * 20):
        with pytest.raises(InputError, match="cannot be opened"):
            read(damaged)
