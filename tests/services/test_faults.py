"""Whatever dies, a run ends, and ends once."""

import os
import shutil
import signal
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.actions import figure, log_in, watched_page
from tests.server import wait_for
from tests.services import synthetic
from tests.services.runs import RECORD_STATUSES, statuses
from tests.services.steps import describe_plant, start_run, upload_system

pytestmark = pytest.mark.services

SYSTEM = "Sistema sintético para averías"


@pytest.fixture(scope="module")
def load_file(browser, site, tmp_path_factory):
    """Where the worker reads the system's hourly load."""
    site.up()
    site.query(RECORD_STATUSES)
    files = synthetic.write_files(tmp_path_factory.mktemp("synthetic"))
    with watched_page(browser, site.address) as page:
        log_in(page)
        upload_system(page, SYSTEM, *files, synthetic=True)
    [(sha256,)] = site.query("SELECT sha256 FROM appraisal_series ORDER BY id DESC LIMIT 1")
    return site.data_folder / "files" / sha256


@pytest.fixture(autouse=True)
def plant(load_file, page):
    describe_plant(page, SYSTEM)


@contextmanager
def never_read(path):
    """A pipe with no writer in the file's place holds the worker in mid-run."""
    aside = path.rename(path.with_suffix(".aside"))
    os.mkfifo(path)
    try:
        yield
    finally:
        aside.replace(path)


def lease_end(stack, run):
    return stack.query("SELECT lease_ends_at FROM appraisal_run WHERE id = %s", run)[0][0]


def assert_ends_after(history, page, stack, run):
    assert figure(page, "generation_cost_without_per_year") == synthetic.COST_WITHOUT
    assert statuses(stack, run) == [*history, "done"]


def test_a_worker_killed_in_mid_run(page, stack, load_file):
    with never_read(load_file):
        run = start_run(page)
        first_lease = wait_for(lambda: lease_end(stack, run))
        # A living worker keeps its job past the lease that it began with.
        wait_for(lambda: stack.query("SELECT now() > %s", first_lease) == [(True,)])
        assert lease_end(stack, run) > first_lease
        stack.kill("worker")
    stack.start("worker")
    assert_ends_after(["queued", "running", "queued", "running"], page, stack, run)


def test_redis_killed_with_a_job_queued_keeps_the_message(page, stack):
    stack.kill("sweeper")
    stack.stop("worker")
    run = start_run(page)
    stack.kill("redis")
    stack.start("redis")
    stack.start("worker")
    assert_ends_after(["queued", "running"], page, stack, run)
    wait_for(lambda: not stack.is_healthy("sweeper"))


def test_redis_killed_with_a_job_queued_and_its_data_lost(page, stack):
    stack.kill("sweeper")
    stack.stop("worker")
    run = start_run(page)
    stack.kill("redis")
    shutil.rmtree(stack.folder / "redis" / "appendonlydir")
    for name in ("redis", "worker"):
        stack.start(name)
        stack.wait_until_ready(name)
    assert statuses(stack, run) == ["queued"]
    stack.start("sweeper")
    assert_ends_after(["queued", "running"], page, stack, run)


def test_a_run_asked_for_while_redis_is_dead_reaches_the_same_worker(page, stack):
    stack.kill("redis")
    run = start_run(page)
    expect(page.locator("#job")).to_contain_text("En espera")
    stack.start("redis")
    assert_ends_after(["queued", "running"], page, stack, run)


def test_a_frozen_redis_hangs_no_page(page, stack):
    stack.send("redis", signal.SIGSTOP)
    try:
        run = start_run(page)
        expect(page.locator("#job")).to_contain_text("En espera")
        health = stack.get("/healthz")
        assert health.status_code == 503
        assert health.json() == {"database": "ok", "queue": "down", "jobs_waiting": 1}
    finally:
        stack.send("redis", signal.SIGCONT)
    assert_ends_after(["queued", "running"], page, stack, run)


def test_postgresql_restarted_under_the_application(page, stack):
    stack.stop("postgres")
    stack.up()
    assert_ends_after(["queued", "running"], page, stack, start_run(page))
