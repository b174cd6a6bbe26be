"""LibreOffice recalculates each workbook from nothing, and must reach the engine's figures."""

import os
import shutil
import subprocess
from copy import deepcopy
from io import BytesIO

import openpyxl
import pytest
from pytest import approx

from appraisal.analyses.documents import evaluate_document
from appraisal.plugins import registry
from appraisal.plugins.contract import no_series_store
from appraisal.reports.workbook.book import workbook_of
from appraisal.text import Locale, msg
from tests.documents import line, result_of, scenario, streams
from tests.financing import financed, loan, random_case

HOSTILE = '=1+1 <script> #eval "ñ"'
FIGURES = {
    "vanbe": "npv",
    "tire": "irr",
    "rbc": "benefit_cost_ratio",
    "levelised_cost": "lcoe_per_mwh",
    "equivalent_annual_cost": "equivalent_annual_cost",
    "financial_npv_of_the_project": "project_npv",
    "irr_of_the_project": "project_irr",
    "the_owner_s_npv": "equity_npv",
    "the_owner_s_irr": "equity_irr",
}


def every_kind_of_line():
    document = scenario(
        benefit=streams({"amount_per_year": 900, "is_revenue": True}),
        investments=[
            line(amount=1000, life_years=5, escalation=0.02, includes_vat=True),
            line(amount=9000, currency="NIO", year=4, life_years=3, category="tradable"),
            line(amount=70, year=0),
            line(amount=50, is_land=True, escalation=0.01),
        ],
        operation=[line(amount_per_year=20, share_of_investment=0.02, escalation=0.03)],
        assumptions={
            "construction_years": 2,
            "operating_years": 15,
            "schedule": [{"year": 0, "share": 0.3}, {"year": 1, "share": 0.7}],
            "exchange_rates": [{"amount": 36.6, "of": "NIO", "worth": 1}],
        },
        prices={"vat_rate": 0.15, "foreign_exchange_factor": 1.2},
    )
    return financed(
        document,
        vat="cost",
        adds_vat=True,
        inflation=0.05,
        income_tax_rate=0.3,
        depreciation_years=4,
        grants=[{"name": "Fund", "amount": 80, "year": 3}],
        loans=[
            loan(0.2, 0, 4),
            loan(0.3, repayment="level_principal", pays_during_construction=True),
        ],
    )


EXAMPLES = {name: registry.example(name) for name in registry.example_files}
CASES = {
    **{name: document for name, document in EXAMPLES.items() if "benefit" in document},
    **{f"financed-{seed}": random_case(seed) for seed in range(4)},
    "every-line": every_kind_of_line(),
    "many-lines": scenario(investments=[line(amount=n + 1, life_years=n + 2) for n in range(30)]),
}


def workbook(document, language="en", facts=()):
    result = evaluate_document(document)
    return workbook_of(document, result, no_series_store, Locale(language), facts)


def named_cell(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address]


def changed_in_both(document, book):
    """Another rate, and another amount for the line that `with_an_own_cost` added."""
    document = deepcopy(document)
    document.setdefault("assumptions", {})["discount_rate"] = 0.113
    named_cell(book, "discount_rate").value = 0.113
    cells = next(row for row in book["Cost lines"].rows if row[0].value == "Studies")
    cells[2].value = document["costs"]["investments"][-1]["amount"] = 90_000
    return document


def dearer_line(document, book):
    """The network's O&M follows."""
    document["supply"]["lines"][0]["cost_per_km"] *= 2
    next(row for row in book["Cost lines"].rows if "Line at" in str(row[0].value))[2].value *= 2


def dearer_works_and_vat(document, book):
    """The design fee and the O&M follow the works, and no VAT is a cost."""
    work = document["supply"]["costs"]["works"][0]
    work["amount"] *= 2
    cell = next(row for row in book["Cost lines"].rows if row[0].value == work["name"])[2]
    cell.value = f"=2*({cell.value[1:]})"
    document["prices"]["vat_rate"] = named_cell(book, "vat_rate").value = 0.19


def with_vat(document):
    return {**document, "prices": {**document["prices"], "vat_rate": 0.15}}


FOLLOWING = {
    "network-dearer": (EXAMPLES["snip-electrification"], dearer_line),
    "hydro-dearer": (with_vat(EXAMPLES["hydro-to-grid"]), dearer_works_and_vat),
}


def with_an_own_cost(document):
    costs = document.get("costs", {})
    added = [*costs.get("investments", []), line(name="Studies", amount=25_000, life_years=7)]
    return {**document, "costs": {**costs, "investments": added}}


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """One start of LibreOffice for all. openpyxl drops the stored results when it saves."""
    office = shutil.which("soffice")
    if office is None:
        assert not os.environ.get("CI"), "CI must install LibreOffice"
        pytest.skip("LibreOffice is not installed")
    folder, documents = tmp_path_factory.mktemp("workbooks"), {}
    for name, document in CASES.items():
        openpyxl.load_workbook(BytesIO(workbook(document))).save(folder / f"{name}.xlsx")
        book = openpyxl.load_workbook(BytesIO(workbook(with_an_own_cost(document))))
        documents[name] = document
        documents[f"{name}-changed"] = changed_in_both(with_an_own_cost(document), book)
        book.save(folder / f"{name}-changed.xlsx")
    for name, (document, change) in FOLLOWING.items():
        book, documents[name] = (
            openpyxl.load_workbook(BytesIO(workbook(document))),
            deepcopy(document),
        )
        change(documents[name], book)
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    files = sorted(folder.glob("*.xlsx"))
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *files], check=True, capture_output=True, timeout=600)
    return {
        name: (document, openpyxl.load_workbook(folder / "out" / f"{name}.xlsx", data_only=True))
        for name, document in documents.items()
    }


def assert_indicators(book, document):
    values = result_of(document).values
    for name, key in FIGURES.items():
        expected = values.get(key)
        if isinstance(expected, list) and len(expected) > 1:
            roots = [named_cell(book, f"{name}_root_{n + 1}").value for n in range(len(expected))]
            assert roots == approx(expected, rel=1e-9)
        elif isinstance(expected, list):
            assert [named_cell(book, name).value] == (
                approx(expected, rel=1e-9) if expected else ["There is none"]
            )
        elif expected is not None:
            assert named_cell(book, name).value == approx(expected, rel=1e-9), name


@pytest.mark.xdist_group("office")
@pytest.mark.parametrize("name", [*CASES, *(f"{name}-changed" for name in CASES), *FOLLOWING])
def test_libreoffice_reaches_the_engine_s_figures(recalculated, name):
    document, book = recalculated[name]
    assert_indicators(book, document)


@pytest.mark.xdist_group("office")
@pytest.mark.parametrize("name", CASES)
def test_every_stored_value_is_what_its_formula_gives(recalculated, name):
    stored = openpyxl.load_workbook(BytesIO(workbook(CASES[name])), data_only=True)
    for sheet in stored:
        fresh = recalculated[name][1][sheet.title]
        for cell in (cell for row in sheet.rows for cell in row if cell.value is not None):
            value = fresh[cell.coordinate].value
            if not isinstance(value, str):
                value = approx(value, rel=1e-9, abs=1e-6)
            assert cell.value == value, (sheet.title, cell.coordinate)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_has_a_workbook_in_spanish(name):
    book = openpyxl.load_workbook(BytesIO(workbook(EXAMPLES[name], "es")))
    assert book.sheetnames[0] == "Resumen"
    assert book.worksheets[-1].max_row > 5


def test_users_text_stays_text():
    document = scenario(
        name=HOSTILE,
        benefit=streams({"name": HOSTILE, "amount_per_year": 5}),
        investments=[line(name=HOSTILE, amount=10)],
    )
    document = financed(document, revenue="none", loans=[{**loan(), "name": HOSTILE}])
    book = openpyxl.load_workbook(BytesIO(workbook(document, facts=[(msg("Project"), HOSTILE)])))
    cells = [c for sheet in book for row in sheet.rows for c in row if HOSTILE in str(c.value)]
    assert len(cells) > 10
    assert {cell.data_type for cell in cells} == {"s"}


def test_a_result_that_the_formulas_do_not_give_is_refused():
    document = scenario(investments=[line(amount=10)])
    other = result_of(scenario(investments=[line(amount=11)]))
    with pytest.raises(RuntimeError, match="npv"):
        workbook_of(document, other, no_series_store, Locale("en"))


def test_no_formula_is_too_long_for_excel_with_the_most_cost_lines():
    document = scenario(
        investments=[line(amount=n + 1) for n in range(200)],
        operation=[line(amount_per_year=n + 1) for n in range(200)],
        assumptions={"operating_years": 2},
        prices={"vat_rate": 0.15},
    )
    content = workbook(financed(document, revenue="none", vat="cost", adds_vat=True), "es")
    book = openpyxl.load_workbook(BytesIO(content))
    assert max(len(str(c.value)) for sheet in book for row in sheet.rows for c in row) < 8192
