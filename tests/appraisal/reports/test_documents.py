"""Reports, read back with other tools: python-docx, openpyxl and Poppler's pdftotext."""

import json
import shutil
import subprocess
from email.message import Message
from io import BytesIO

import docx
import openpyxl
import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from PIL import Image

from appraisal.analyses.models import ScenarioStudy
from appraisal.models import Report, Run
from appraisal.problems import InputError
from appraisal.profile.attachments import attach
from appraisal.profile.drawing import draw_tree
from appraisal.reports.document.grids import grids
from appraisal.reports.document.outline import TEXT_WIDTH, Outline, chapter, numbered
from appraisal.reports.document.pictures import tree_picture
from appraisal.reports.document.results import table_blocks
from appraisal.reports.formats import rendered
from appraisal.reports.requesting import request_report
from appraisal.results import Table
from appraisal.results.structure import Column
from appraisal.review import workflow
from appraisal.text import Locale, msg
from appraisal.uploads.store import kept
from preinversion.cli import main
from tests.builders import do_waiting_jobs, make_alternative, make_project, make_run, make_scenario
from tests.documents import snip_dispatch

AWKWARD = '=1+1 <script> #eval "ñ"'


def pdf_pages(content):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")
    text = subprocess.run(["pdftotext", "-", "-"], input=content, capture_output=True, check=True)
    return [" ".join(page.split()) for page in text.stdout.decode().split("\f")[:-1]]


def text_of(content, file_format):
    if file_format == "pdf":
        return " ".join(pdf_pages(content))
    if file_format == "docx":
        paragraphs = docx.Document(BytesIO(content)).element.xpath("//w:p")
        return " ".join(" ".join(p.text for p in paragraphs).split())
    cells = (c for row in openpyxl.load_workbook(BytesIO(content)).active.rows for c in row)
    return " ".join(cell.value for cell in cells if cell.data_type == "s")


def made(subject, file_format, user, locale=Locale()):  # noqa: B008 - it is frozen
    report = request_report(subject, file_format, locale, user)
    do_waiting_jobs()
    report.refresh_from_db()
    assert report.status == "done", report.failure
    return kept.get(report.sha256)


@pytest.fixture
def run(owner):
    alternative = make_alternative(make_project(owner, name=AWKWARD), name="*A* $x$ ]\\")
    return make_run(make_scenario(owner, alternative=alternative))


@pytest.mark.parametrize("file_format", ["docx", "pdf", "xlsx"])
def test_a_name_stays_text_in_the_page_the_file_and_its_name(file_format, run, owner, browse):
    client, project = browse(owner), run.scenario.owning_project
    route = ("run-report", [run.pk]) if file_format == "xlsx" else ("project-report", [project.pk])
    page = client.post(reverse(route[0], args=route[1]), {"format": file_format})["Location"]
    assert "<progress" in client.get(page).text
    do_waiting_jobs()
    assert "=1+1 &lt;script&gt; #eval &quot;ñ&quot;" in client.get(page).text
    reply, header = client.get(f"{page}file/"), Message()
    header["Content-Disposition"] = reply["Content-Disposition"]
    assert header.get_filename().startswith(AWKWARD)
    assert header.get_filename().endswith(f".{file_format}")
    text = text_of(reply.getvalue(), file_format)
    assert AWKWARD in text
    assert "*A* $x$ ]\\" in text
    assert str(run.pk) in text


def test_a_file_name_is_never_a_path():
    name = Report(title="../a\\b\r\n" + "ñ" * 300, format="pdf").file_name
    assert name == ".. a b " + "ñ" * 96 + ".pdf"


def test_a_draft_is_marked_on_every_page_and_its_summary_takes_one(example, owner):
    project = example("hidro-3")
    pages = pdf_pages(made(project, "pdf", owner, Locale("es", "comma")))
    assert all("BORRADOR" in page.replace(" ", "") for page in pages)
    assert f"{project.recommended.runs.get().npv:,.0f}".replace(",", ".") in pages[2]
    assert "El proyecto es socialmente rentable" in pages[2]
    assert "2 Identificación" in pages[3]


def test_a_submitted_version_keeps_its_content(example, owner, reviewer, doubling):
    project = example("hidro-3")
    chosen = project.recommended
    study = ScenarioStudy(scenario=chosen, key="doubling")
    study.store({}, owner)
    analysis = study.start_analysis(owner)
    do_waiting_jobs()
    submission = workflow.submit(project, owner)
    before = text_of(made(submission, "docx", owner), "docx")
    assert str(analysis.pk) in before
    project.refresh_from_db()
    assert request_report(project, "docx", Locale(), reviewer) == Report.objects.get()

    for row in (project, chosen, chosen.alternative, project.institution):
        type(row).objects.filter(pk=row.pk).update(name="Otro nombre")
    type(chosen).objects.filter(pk=chosen.pk).update(data={}, archived=True)
    study.delete()
    Report.objects.all().delete()
    content = made(project.submissions.get(), "docx", owner)
    assert text_of(content, "docx") == before
    assert "Draft" not in docx.Document(BytesIO(content)).sections[0].header._element.xml


def test_word_has_real_structure(run, owner):
    document = docx.Document(BytesIO(made(run, "docx", owner, Locale("es"))))

    def styled(name):
        return [p.text for p in document.paragraphs if p.style.name == name]

    assert styled("Heading 1") == ["Resumen", "Resultados", "Anexo"]
    assert [line.split("\t")[0] for line in styled("toc 1")] == [
        "1 Resumen",
        "2 Resultados",
        "3 Anexo",
    ]
    captions = [text for text in styled("Caption") if text.startswith("Tabla")]
    assert len(document.element.xpath("//w:tblHeader")) == len(captions) > 3
    assert document.styles.element.xpath("w:docDefaults//w:lang/@w:val") == ["es-419"]
    assert document.sections[0].header.paragraphs[-1].text == "Borrador"


def test_an_empty_project_with_a_map_and_a_broken_image(owner):
    project, picture = make_project(owner), BytesIO()
    Image.new("RGB", (40, 900)).save(picture, "JPEG")
    attach(project, "location", "mapa.jpg", picture.getvalue(), owner)
    attach(project, "location", "roto.jpg", picture.getvalue()[:200], owner)
    text = text_of(made(project, "pdf", owner), "pdf")
    assert "no evaluated scenario" in text
    assert "1. mapa.jpg" in text
    assert "Attachment: roto.jpg" in text


def test_the_same_content_is_one_job(run, owner, teammate):
    project = run.scenario.owning_project
    first = request_report(project, "pdf", Locale(), owner)
    assert request_report(project, "pdf", Locale(), teammate) == first
    assert request_report(project, "pdf", Locale("en", "comma"), owner) != first
    first.cancel()
    second = request_report(project, "pdf", Locale(), owner)
    assert second != first
    project.store(project.document | {"code": "X-1"}, owner)
    assert request_report(project, "pdf", Locale(), owner) != second


def test_refusals(run, owner, outsider):
    with pytest.raises(PermissionDenied):
        request_report(run, "pdf", Locale(), outsider)
    with pytest.raises(InputError, match=r"docx, pdf\."):
        request_report(run.scenario.owning_project, "xlsx", Locale(), owner)
    with pytest.raises(InputError, match="no result"):
        request_report(make_scenario(owner).start_run(owner), "pdf", Locale(), owner)
    Run.objects.update(engine_version="0")
    run.refresh_from_db()
    with pytest.raises(InputError, match="from engine 0"):
        request_report(run, "xlsx", Locale(), owner)


@pytest.mark.parametrize("count", [2, 9, 14, 40])
def test_a_wide_table_loses_no_column(count):
    row = ["2030", *(f"{n},345,678" for n in range(100, 100 + count))]
    parts = list(grids("Flow", ["Year", *map(str, range(count))], [row], [False] + [True] * count))
    assert [cell for part in parts for cell in part.rows[0][1:]] == row[1:]
    for part in parts:
        assert part.rows[0][0] == "2030"
        assert round(sum(part.widths), 6) <= TEXT_WIDTH
        assert min(part.widths[1:]) > 9 * 0.556 * 7 + 7  # Nine of Arial's digits, and padding.


def test_a_long_table_points_to_the_workbook():
    grid, note = grids("Hours", ["Hour"], [[n] for n in range(8760)], [False], [["Total"]])
    assert grid.rows[-2:] == [["19"], ["Total"]]
    assert "first 20 of 8,760 rows" in note.text


def test_only_equal_years_on_end_share_a_row():
    columns = [Column(key=key, label=msg("Year")) for key in ("year", "net")]
    rows = [[0, -9.0], [1, 2.0], [2, 2.0], [3, 2.0], [5, 2.0], [6, 3.0]]
    grid, _ = table_blocks(Table(key="t", title=msg("Year"), columns=columns, rows=rows))
    assert grid.rows == [["0", "−9"], ["1–3", "2"], ["5", "2"], ["6", "3"]]


def test_a_wide_tree_gets_a_page_on_its_side():
    tree = draw_tree(AWKWARD, [{"statement": "a & b\x00"}] * 6, [], "")
    blocks = list(numbered(chapter("A", [tree_picture(tree, "problem", "Tree")])))
    outline = Outline("T", "K", "", [], blocks, mark="Draft", footer="")
    sections = docx.Document(BytesIO(rendered(outline, "docx"))).sections
    assert [s.page_width > s.page_height for s in sections] == [False, True, False]
    assert all("DRAFT" in page.replace(" ", "") for page in pdf_pages(rendered(outline, "pdf")))


def test_the_command_line_writes_each_file(tmp_path, capsys):
    (source := tmp_path / "in.json").write_text(json.dumps(snip_dispatch() | {"name": AWKWARD}))
    options = [f"--{name}={tmp_path / name}" for name in ("docx", "pdf", "xlsx")]
    assert main(["evaluate", str(source), *options]) == 0
    npv = json.loads(capsys.readouterr().out)["values"]["npv"]
    for name in ("docx", "pdf", "xlsx"):
        text = text_of((tmp_path / name).read_bytes(), name)
        assert AWKWARD in text
        assert f"{npv:,.0f}" in text
    assert main(["evaluate", str(source), f"--xlsx={tmp_path / 'absent' / 'a'}"]) == 2
    assert "Cannot write" in capsys.readouterr().err
