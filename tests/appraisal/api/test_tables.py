"""Files and pasted cells, read into a table's rows; and a result's table as CSV."""

import csv
import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from appraisal.api.views.schemas import described
from appraisal.editing import table_import
from appraisal.inputs.base import fields_of
from appraisal.models import Original
from dispatch.models import PowerSystem
from tests.api_client import Api, fields_in
from tests.builders import make_run, make_scenario
from tests.documents import line, scenario, streams
from tests.pages import submit

SYSTEM = "tables/register/power_system/"
UNITS = {"table": "units", "currency": "USD"}
FLEET = "Central;Potencia (kW);Costo variable (USD/MWh)\nNorte;1.500,5;80\nSur;2.000;95,25"


@pytest.fixture
def api(owner):
    return Api(owner)


def codes(read):
    return {warning["code"] for warning in read["warnings"]}


def test_the_rows_are_those_that_the_page_saves(api, owner, browse):
    read = api.post(SYSTEM, cells=FLEET, **UNITS)
    assert read["rows"] == [
        {"name": "Norte", "capacity_mw": 1.5005, "variable_cost_per_mwh": 80},
        {"name": "Sur", "capacity_mw": 2, "variable_cost_per_mwh": 95.25},
    ]
    assert (read["lines"], read["problems"], codes(read)) == ([2, 3], [], {"unit_converted"})
    client, typed = browse(owner), {"name": "Red", "_paste.units": FLEET}
    submit(client, submit(client, reverse("dispatch:system-new"), typed, "load:units"))
    on_page = PowerSystem.objects.get().as_input()["units"]
    saved = api.create("dispatch/systems/", {"name": "Red", "units": read["rows"]})
    for sent, kept in zip(saved["document"]["units"], on_page, strict=True):
        assert sent.items() <= kept.items()


def test_an_unreadable_cell_is_named_and_cannot_be_saved(api):
    read = api.post(SYSTEM, cells="Central;Potencia (MW);Costo\nA;5;9\nB;mucha;9\nC;;9", **UNITS)
    assert [row.get("capacity_mw") for row in read["rows"]] == [5, "mucha", None]
    assert "unreadable_values" in codes(read)
    assert [(p["field"], p["code"]) for p in read["problems"]] == [
        ("1.capacity_mw", "invalid"),
        ("2.capacity_mw", "missing"),
    ]
    api.post("dispatch/systems/", 400, document={"name": "Red", "units": read["rows"]})


@pytest.mark.parametrize(("number_format", "meant"), [("point", 1.234), ("comma", 1234)])
def test_an_ambiguous_number_follows_the_account(owner, number_format, meant):
    owner.number_format = number_format
    owner.save()
    read = Api(owner).post(SYSTEM, cells="Central\tPotencia (MW)\nA\t1.234", **UNITS)
    assert read["rows"][0]["capacity_mw"] == meant
    assert "decimal_assumed" in codes(read)


def test_the_sheet_and_the_columns_can_be_chosen_and_the_file_kept(api, teammate, outsider):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for sheet, hours in ((book.active, 1), (book.create_sheet("Otra"), 8760)):
        sheet.append(["Horas", "Demanda (MW)", "Prevista"])
        sheet.append([hours, 100, 120])
    book.save(content)

    def read(**more):
        file = SimpleUploadedFile("bloques.xlsx", content.getvalue())
        return api.upload(SYSTEM, 200, file=file, table="blocks", **more)

    first = read()
    assert (first["rows"], first["sheets"]) == ([{"hours": 1, "demand_mw": 100}], ["Sheet", "Otra"])
    assert not Original.objects.exists()
    again = read(sheet="Otra", column=["demand_mw:2", "month:"], keep=True)
    assert again["rows"] == [{"hours": 8760, "demand_mw": 120}]
    address = f"originals/{again['original']}/file/"
    assert Api(teammate).download(address) == content.getvalue()
    assert Api(outsider).send("get", address).status_code == 404


def test_a_table_inside_a_scenario(api):
    cells = "Nombre\tMonto\tCategoría\nObra\t1000\tnon_tradable"
    address, table = "tables/scenario/declared_plant-energy_price/", "costs.investments"
    read = api.post(address, table=table, cells=cells, currency="NIO")
    assert read["rows"] == [line(name="Obra", amount=1000)]


def test_every_table_of_every_document_can_be_read(api):
    for kind, key, model in described():
        for table in (f for f in fields_of(model) if f.spec.kind == "table"):
            api.post(f"tables/{kind}/{key}/", table=table.name, cells="1\t2", currency="USD")


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"table": "name"}, "table"),
        ({"currency": None}, "currency"),
        ({"cells": " \n"}, None),
        ({"column": ["colour:1"]}, "column"),
        ({"column": ["name:0", "name:1"]}, "column"),
        ({"column": ["name:7"]}, None),
        ({"sheet": "Hoja"}, "sheet"),
        ({"keep": True}, "file"),
        ({"table": "blocks", "cells": "Horas;Demanda\n" + "1;2\n" * 201}, None),
    ],
)
def test_refusals_name_their_cause(api, given, field):
    body = {name: value for name, value in (UNITS | {"cells": FLEET} | given).items() if value}
    assert fields_in(api.post(SYSTEM, 422, **body)) == [field]


def test_a_file_is_held_to_the_pages_limit_and_comes_alone(api, monkeypatch):
    def refusal(**more):
        file = SimpleUploadedFile("a.csv", FLEET.encode())
        return api.upload(SYSTEM, 422, file=file, **UNITS, **more)["errors"][0]["message"]

    assert "not both" in refusal(cells=FLEET)
    monkeypatch.setattr(table_import, "MAX_TABLE_FILE_BYTES", len(FLEET) - 1)
    assert "may have up to" in refusal()


@pytest.mark.parametrize(("number_format", "marks"), [("point", ".,"), ("comma", ",;")])
def test_a_table_as_csv_is_unrounded_and_runs_no_formula(owner, outsider, number_format, marks):
    owner.number_format = number_format
    owner.save()
    benefit = streams({"name": '=1+1 "ñ"', "amount_per_year": 100.125})
    run = make_run(make_scenario(owner, scenario(investments=[line(amount=9)], benefit=benefit)))
    address = f"runs/{run.pk}/tables/cash_flow/"
    reply = Api(owner).client.get(f"/api/v1/{address}", headers={"Accept": "text/csv"})
    content = reply.content.decode("utf-8-sig")
    header, *rows = csv.reader(io.StringIO(content), delimiter=marks[1])
    assert any(title.startswith('\'=1+1 "ñ"') for title in header)
    assert f"100{marks[0]}125" in rows[1]
    table = run.result.table("cash_flow")
    assert len(rows) == len(table.rows) + len(table.totals)
    assert Api(outsider).send("get", address).status_code == 404
    assert Api(owner).send("get", f"runs/{run.pk}/tables/other/").status_code == 404
