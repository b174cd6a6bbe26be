import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from appraisal.demo.loading import demo_files
from appraisal.editing.references import Resolver
from appraisal.models import PriceSet, Project, Series
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.profile.attachments import attach
from appraisal.review import workflow
from appraisal.transfer.exporting import export_project
from appraisal.transfer.importing import import_project
from appraisal.uploads.store import kept
from tests.builders import do_waiting_jobs, make_project, make_run, make_scenario

HOSTILE = '=1+1 <script> #eval "ñ"'


def everything(project):
    """With each register's content in place of its id, so that two copies can be equal."""
    project = Project.objects.get(pk=project.pk)

    def whole(row):
        return Resolver().resolved(row.model, row.document, row.owner_id)

    def result(scenario):
        return run.stored_result if (run := scenario.runs.first()) else None

    return {
        "project": project.document,
        "sections": {section.key: section.readable() for section in project.sections.all()},
        "alternatives": [
            (a.document, a.archived, [(whole(s), s.archived, result(s)) for s in a.scenarios.all()])
            for a in project.alternatives.all()
        ],
        "files": [
            (file.name, file.image_type, kept.get(file.original.sha256))
            for file in project.attachments.filter(section="area")
        ],
    }


def packed(project):
    with export_project(project) as file:
        return file.read()


def altered(content, change):
    changed = BytesIO()
    with ZipFile(BytesIO(content)) as old, ZipFile(changed, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            if name == "project.json":
                change(document := json.loads(part))
                part = json.dumps(document)
            new.writestr(name, part)
    return changed


@pytest.mark.parametrize("name", [path.stem for path in demo_files()])
def test_another_institution_gets_equal_data_and_results(example, owner, outsider, name):
    example("hidro-3")  # Others use its power system.
    project = example(name)
    attach(project, "area", "mapa.png", b"\x89PNG\r\n\x1a\n...", owner)
    imported = import_project(BytesIO(packed(project)), outsider)
    do_waiting_jobs()
    assert imported.project.institution == outsider.institution
    assert not imported.notes
    assert everything(imported.project) == everything(project)


def test_entries_that_are_already_here_are_not_added_again(example, owner):
    project = example("los-cedros")
    scenario = make_scenario(owner, registry.example("hydro-to-grid"), project.alternatives.first())
    scenario.set_archived(True, owner)
    before = Series.objects.count(), PriceSet.objects.count()
    copy = import_project(BytesIO(packed(project)), owner).project
    assert before[0] > 0
    assert (Series.objects.count(), PriceSet.objects.count()) == before
    assert copy.alternatives.first().scenarios.last().document == scenario.document
    assert copy.alternatives.first().scenarios.last().archived


def test_a_review_travels_as_a_record_and_confers_nothing(example, owner, reviewer, outsider):
    project = example("hidro-3")
    decision = {"outcome": "approved", "reasons": "Cumple"}
    workflow.decide(workflow.submit(project, owner), reviewer, decision)
    copy = import_project(BytesIO(packed(Project.objects.get(pk=project.pk))), outsider).project
    record = json.loads(kept.get(copy.attachments.get(section="conclusion").original.sha256))
    assert (copy.status, record["status"]) == ("draft", "approved")
    assert record["decisions"][0]["data"]["reasons"] == "Cumple"
    assert record["runs"][0]["stored_result"]["values"]["npv"]


def test_only_an_administrator_brings_in_social_prices_and_never_confirmed(owner, make_user):
    project = make_run(make_scenario(owner)).scenario.owning_project

    def cheaper(document):
        prices = next(e for e in document["entries"] if e["register_key"] == "price_set")
        prices["document"] |= {"discount_rate": 0.01, "confirmed": True}

    content, count = altered(packed(project), cheaper), PriceSet.objects.count()
    imported = import_project(content, owner)
    assert "not here with the same figures" in str(imported.notes[0])
    assert "prices" not in imported.project.candidates[0].document
    assert PriceSet.objects.count() == count
    import_project(content, make_user("both", is_formulator=True, is_administrator=True))
    assert PriceSet.objects.last().data["discount_rate"] == 0.01
    assert "confirmed" not in PriceSet.objects.last().data


def first_scenario(document):
    return document["alternatives"][0]["scenarios"][0]["document"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d.update(version=2), "later version"),
        (lambda d: d.update(alternatives=7), "damaged"),
        (lambda d: d["project"].pop("name"), "project.name"),
        (lambda d: d["project"].update(typology="castle"), "project.typology"),
        (lambda d: d["sections"].update(nonsense={}), "damaged"),
        (lambda d: d["entries"][0].update(register_key="nonsense"), "damaged"),
        (lambda d: first_scenario(d)["supply"].update(capacity_mw=-1), "capacity_mw"),
        (lambda d: first_scenario(d).update(costs=[1]), "damaged"),
        (lambda d: first_scenario(d)["supply"].update(type="fusion"), "Choose one of"),
    ],
)
def test_a_bad_archive_is_refused_and_leaves_nothing(owner, outsider, change, words):
    content = altered(packed(make_scenario(owner).owning_project), change)
    with pytest.raises(InputError, match=words):
        import_project(content, outsider)
    assert not Project.objects.filter(institution=outsider.institution).exists()


def test_an_id_in_an_archive_never_reaches_an_entry_here(owner):
    project = make_scenario(owner).owning_project
    content = altered(packed(project), lambda document: document["entries"].clear())
    assert "system" not in import_project(content, owner).project.candidates[0].document["benefit"]


def test_the_pages(browse, owner):
    client = browse(owner)
    reply = client.get(reverse("project-export", args=[make_project(owner, name=HOSTILE).pk]))
    assert reply.filename == f"{HOSTILE}.zip"
    file = SimpleUploadedFile("p.zip", b"".join(reply.streaming_content))
    page = client.post(reverse("project-import"), {"file": file}, follow=True)
    assert "imported as a new draft" in page.text
    assert Project.objects.filter(name=HOSTILE).count() == 2
    refused = client.post(reverse("project-import"), {"file": SimpleUploadedFile("p.zip", b"text")})
    assert refused.status_code == 422
    assert "not a project archive" in refused.text
