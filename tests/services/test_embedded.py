"""`preinversion serve` on SQLite: killed in mid-run, and with no room left."""

import resource
import sqlite3
import subprocess
from contextlib import ExitStack, closing, contextmanager, suppress

import pytest

from tests.pages import fields, words
from tests.server import BIN, environment, serve, wait_for
from tests.services.runs import SABOTAGED, holding, npv_of, save_scenarios, times_begun
from tests.visitor import Visitor

pytestmark = pytest.mark.services

HELD, PLAIN = 1, 2
FULL = "data folder is full"


def query(home, statement):
    with closing(sqlite3.connect(home / "preinversion.sqlite3")) as database:
        return database.execute(statement).fetchall()


def ended_runs(home):
    wait_for(lambda: not query(home, "SELECT 1 FROM appraisal_run WHERE finished_at IS NULL"))
    return query(home, "SELECT status, attempts, npv FROM appraisal_run ORDER BY scenario_id")


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    home = tmp_path_factory.mktemp("seed")
    env = environment(home, **SABOTAGED)
    subprocess.run([BIN / "django-admin", "migrate", "--verbosity=0"], env=env, check=True)
    save_scenarios(env, ["held", "plain"])
    return (home / "preinversion.sqlite3").read_bytes()


@pytest.fixture
def home(tmp_path, database):
    """A small disk of its own, where this user may mount one."""
    folder = tmp_path / "home"
    folder.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", folder], check=False)
    try:
        (folder / "preinversion.sqlite3").write_bytes(database)
        yield folder
    finally:
        if folder.is_mount():
            subprocess.run(["umount", folder], check=True)


def serving(home):
    log = home.parent / "serve.log"
    return serve(home, log=log, PREINVERSION_JOB_LEASE_SECONDS="3", **SABOTAGED)


@contextmanager
def full_disk(home, server):
    if not home.is_mount():
        pytest.skip("This user cannot mount a disk to fill")
    with suppress(OSError):
        (home / "filler").write_bytes(bytes(16 * 2**20))
    yield
    (home / "filler").unlink()


@contextmanager
def size_limit(home, server):
    before = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, before[1]))
    yield
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, before)


def test_killed_in_mid_run_it_keeps_what_was_saved_and_finishes_its_jobs(home):
    with holding(home), serving(home) as server:
        owner = Visitor(server.address, "owner")
        run = owner.evaluate(HELD)
        wait_for(lambda: times_begun(home, run))
        owner.submit(owner.get(f"/scenarios/{PLAIN}/edit/"), {"name": "Saved last"}, "finish")
        server.process.kill()
        server.process.wait()
    with serving(home) as server:
        owner.address = server.address
        assert fields(owner.get(f"/scenarios/{PLAIN}/edit/"))["name"] == "Saved last"
        assert ended_runs(home) == [("done", 2, npv_of(HELD)), ("done", 1, npv_of(PLAIN))]
    assert query(home, "PRAGMA integrity_check") == [("ok",)]


@pytest.mark.parametrize("no_room", [full_disk, size_limit])
def test_with_no_room_it_says_so_loses_nothing_and_goes_on_later(home, no_room):
    editor = f"/scenarios/{PLAIN}/edit/"
    attachment = {"files": {"file": ("plano.txt", b"plano" * 10_000)}}
    with serving(home) as server:
        owner = Visitor(server.address, "owner")
        owner.submit(owner.get(editor), {"name": "Saved before"})
        owner.get("/charts.js")  # Once it is built, the server writes nothing of its own accord.
        with no_room(home, server):
            assert "Central El Salto" in words(owner.get("/projects/"))
            refused = owner.submit(owner.get(editor), {"name": "Typed meanwhile"})
            assert FULL in words(refused)
            assert fields(refused)["name"] == "Typed meanwhile"
            assert fields(owner.get(editor))["name"] == "Saved before"
            for reply in (
                owner.post(f"/scenarios/{PLAIN}/evaluate/"),
                owner.post("/projects/1/sections/area/attach/", **attachment),
                owner.post_json(f"/api/v1/scenarios/{PLAIN}/runs/"),
            ):
                assert reply.status_code == 507
                assert FULL in reply.text
        owner.submit(refused, action="finish")
        assert fields(owner.get(editor))["name"] == "Typed meanwhile"
        assert "plano.txt" in words(owner.post("/projects/1/sections/area/attach/", **attachment))
        assert ended_runs(home) == [("done", 1, npv_of(PLAIN))]
    assert query(home, "PRAGMA integrity_check") == [("ok",)]
    assert not list(home.rglob("*.part"))


def test_a_run_that_finds_the_disk_full_ends_once_there_is_room(home):
    with serving(home) as server:
        owner = Visitor(server.address, "owner")
        owner.get("/charts.js")
        with ExitStack() as later:
            with holding(home):
                run = owner.evaluate(HELD)
                wait_for(lambda: times_begun(home, run))
                later.enter_context(full_disk(home, server))
            wait_for(lambda: f"{run} was interrupted" in server.log.read_text())
            assert "In progress" in words(owner.get(f"/runs/{run}/"))
        assert ended_runs(home) == [("done", 2, npv_of(HELD))]
