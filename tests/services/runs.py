"""Scenarios whose VANBE is known by hand, and what became of their runs."""

import json
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.documents import scenario, streams
from tests.services.compose import ROOT

SABOTAGED = {"DJANGO_SETTINGS_MODULE": "tests.services.sabotage", "PYTHONPATH": str(ROOT)}
YEARS = 10
# The database itself notes each claim and each ending, so that polling misses none.
RECORD_STATUSES = """
    CREATE TABLE statuses (position serial, run uuid, status text);
    CREATE FUNCTION note_status() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN INSERT INTO statuses (run, status) VALUES (NEW.id, NEW.status); RETURN NULL; END $$;
    CREATE TRIGGER noted AFTER INSERT OR UPDATE OF status ON appraisal_run
        FOR EACH ROW EXECUTE FUNCTION note_status();
"""


def statuses(stack, run):
    noted = stack.query("SELECT status FROM statuses WHERE run = %s ORDER BY position", run)
    return [status for (status,) in noted]


def npv_of(scenario_id):
    """An annuity at 8 %, of as many thousands as the scenario's id."""
    return pytest.approx(1000 * scenario_id * (1 - 1.08**-YEARS) / 0.08)


def save_scenarios(env, names):
    """Into an empty database, for the user "owner". Their ids count from 1."""
    documents = [
        scenario(
            name=name,
            benefit=streams({"amount_per_year": 1000 * number}),
            assumptions={"construction_years": 1, "operating_years": YEARS},
        )
        for number, name in enumerate(names, 1)
    ]
    script = "import tests.services.saving"
    command = [sys.executable, "-m", "django", "shell", "--verbosity=0", "--command", script]
    subprocess.run(command, env=env, input=json.dumps(documents), text=True, check=True)


def times_begun(data_folder, run):
    return len(list(data_folder.glob(f"began-{run}-*")))


@contextmanager
def holding(data_folder):
    """Meanwhile, a scenario named "held" stays in mid-run."""
    (data_folder / "hold").touch()
    try:
        yield
    finally:
        (data_folder / "hold").unlink()
