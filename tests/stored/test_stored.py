"""What earlier versions stored opens whole. `write.py` keeps each version's files."""

import gzip
import json
from pathlib import Path

import pytest

from appraisal.analyses.documents import evaluate_document
from appraisal.plugins import registry
from appraisal.version import ENGINE_VERSION, VERSION
from tests.backups import content_of, run

FOLDER = Path(__file__).parent
KEPT = {
    (path.name.partition("-")[0], key): kept
    for path in sorted(FOLDER.glob("*-documents.json.gz"))
    for key, kept in json.loads(gzip.decompress(path.read_bytes())).items()
}
OPEN_EVERYTHING = """
import json
from django.apps import apps
from appraisal.editing.models import Editable
from appraisal.models import Series, Submission
from appraisal.scenarios.models import Evaluation
from appraisal.uploads.store import stored_series

for model in apps.get_models():
    for row in model._base_manager.all():
        if isinstance(row, Editable):
            assert not [p for p in row.problems() if p.kind == "invalid"], row
        if isinstance(row, Evaluation):
            assert row.result.headline and row.perform(lambda done: None), row
assert all(submission.dossier.result for submission in Submission.objects.all())
assert all(stored_series(row.sha256).values.size and row.preview for row in Series.objects.all())
print(json.dumps({m._meta.label_lower: m._base_manager.count() for m in apps.get_models()}))
"""


def test_this_version_keeps_a_document_of_each_plug_in():
    kinds = (registry.supplies, registry.benefits, registry.calculators, registry.studies)
    assert {(VERSION, key) for kind in kinds for key in kind} <= KEPT.keys()
    assert (FOLDER / f"{VERSION}-database.zip").exists()


@pytest.mark.parametrize(("version", "key"), KEPT)
def test_a_document_gives_every_figure_that_it_gave(version, key):
    kept = KEPT[version, key]
    values = evaluate_document(kept["document"]).values
    assert values.keys() >= kept["values"].keys()
    if kept["engine"] == ENGINE_VERSION:  # Only a new engine version may move a figure.
        for name, value in kept["values"].items():
            assert values[name] == (value and pytest.approx(value, rel=1e-7, abs=1e-6)), name


@pytest.mark.parametrize("backup", sorted(FOLDER.glob("*-database.zip")), ids=lambda p: p.stem)
def test_a_database_migrates_and_every_row_opens(backup, tmp_path):
    assert not run(tmp_path, "restore", backup).returncode
    opened = run(tmp_path, "shell", "-v0", "-c", OPEN_EVERYTHING, program="django-admin")
    counts, [manifest] = json.loads(opened.stdout), content_of(backup)["manifest.json"]
    assert manifest["rows"]["appraisal.run"] > 10
    for table in counts.keys() & manifest["rows"].keys():
        assert counts[table] >= manifest["rows"][table], table
