"""Runs `preinversion backup` and `restore` as an administrator would."""

import json
import subprocess
from zipfile import ZipFile

from tests.server import BIN, environment

_REEVALUATE = """
from appraisal.models import Project, Run
for run in Run.objects.filter(status="done"):
    assert run.perform(lambda done: None)["npv"] == run.npv
    print("same")
project = Project.objects.first()
project.pk = None
project.save()  # Fails if the sequences were left behind.
"""


def run(home, *words, program="preinversion", **variables):
    env = environment(home, **variables)
    if program == "django-admin":
        env["DJANGO_SETTINGS_MODULE"] = "preinversion.settings"
    done = subprocess.run([BIN / program, *words], env=env, capture_output=True, text=True)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def demo_backup(folder):
    for words in (["migrate"], ["load_demo"]):
        assert not run(folder / "first", *words, program="django-admin").returncode
    assert not run(folder / "first", "backup", folder / "first.zip").returncode
    return folder / "first.zip"


def content_of(backup):
    with ZipFile(backup) as zipped:
        parts = {name: zipped.read(name) for name in zipped.namelist()}
    return {
        name: [*map(json.loads, part.splitlines())] if ".json" in name else part
        for name, part in parts.items()
    }


def assert_restores_whole(backup, home, **variables):
    """Gives the backup of the restored copy."""
    restored, again = run(home, "restore", backup, **variables), home.with_suffix(".zip")
    assert not restored.returncode, restored.stderr
    assert not run(home, "backup", again, **variables).returncode
    assert content_of(again) == content_of(backup)
    checked = run(home, "shell", "-v0", "-c", _REEVALUATE, program="django-admin", **variables)
    assert checked.stdout.count("same") > 5
    return again
