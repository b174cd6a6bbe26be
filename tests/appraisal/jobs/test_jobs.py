import socket
from datetime import timedelta

import pytest
from django.utils import timezone

from appraisal.jobs import broker, queue, sweeper
from appraisal.jobs.worker import work
from appraisal.models import Run
from tests.builders import make_scenario
from tests.pages import words

LONG_AGO = timezone.now() - timedelta(hours=1)


@pytest.fixture
def run(owner):
    return make_scenario(owner).start_run(owner)


@pytest.fixture
def announced(monkeypatch):
    ids = []
    monkeypatch.setattr(sweeper, "announce", lambda label, job_id: ids.append(job_id) or True)
    return ids


def deliver(run):
    work("appraisal.Run", str(run.pk), "test")
    run.refresh_from_db()


def while_working(monkeypatch, happens):
    perform = Run.perform

    def interrupted(self, progress):
        outcome = perform(self, progress)
        happens(self)
        return outcome

    monkeypatch.setattr(Run, "perform", interrupted)


def test_a_worker_is_woken_only_after_the_commit(
    owner, monkeypatch, django_capture_on_commit_callbacks
):
    woken = []
    monkeypatch.setattr(queue, "announce", lambda *message: woken.append(message))
    with django_capture_on_commit_callbacks(execute=True):
        run = make_scenario(owner).start_run(owner)
        assert not woken
    assert woken == [("appraisal.Run", str(run.pk))]


def test_a_job_delivered_twice_runs_once(run):
    deliver(run)
    finished = run.finished_at
    deliver(run)
    assert (run.status, run.attempts, run.finished_at) == ("done", 1, finished)


def test_a_waiting_run_shows_progress_and_can_be_cancelled(run, browse, owner):
    client = browse(owner)
    assert "Waiting" in words(client.get(run.get_absolute_url()), "#job")
    assert "cancelled" in words(client.post(f"/runs/{run.pk}/cancel/", follow=True))
    deliver(run)
    assert (run.status, run.result) == ("cancelled", None)


def test_cancelling_in_mid_run_wins(run, monkeypatch):
    while_working(monkeypatch, Run.cancel)
    deliver(run)
    assert (run.status, run.result) == ("cancelled", None)


def test_a_worker_that_lost_its_lease_stores_nothing(run, monkeypatch):
    while_working(monkeypatch, lambda _: Run.objects.update(attempts=2))
    deliver(run)
    assert (run.status, run.result) == ("running", None)


def test_a_crash_is_a_clear_failure_that_can_be_retried(run, monkeypatch, owner, browse):
    while_working(monkeypatch, lambda _: 1 / 0)
    deliver(run)
    assert f"this reference: {run.pk}" in words(browse(owner).get(run.get_absolute_url()))
    assert run.scenario.start_run(owner) != run


def test_the_sweeper_announces_only_what_has_waited_long(run, announced):
    sweeper.sweep()
    assert not announced
    Run.objects.update(announced_at=LONG_AGO)
    sweeper.sweep()
    sweeper.sweep()
    assert announced == [str(run.pk)]


@pytest.mark.parametrize(
    ("attempts", "lease_ends_at", "status"),
    [
        (1, LONG_AGO, "queued"),
        (3, LONG_AGO, "failed"),
        (3, LONG_AGO + timedelta(days=1), "running"),
    ],
)
def test_the_sweeper_reclaims_expired_leases_until_the_last_attempt(
    run, announced, attempts, lease_ends_at, status
):
    Run.objects.update(status="running", attempts=attempts, lease_ends_at=lease_ends_at)
    sweeper.sweep()
    run.refresh_from_db()
    assert run.status == status
    assert bool(announced) == (status == "queued")


def test_a_broker_that_never_answers_costs_no_error(run, settings, monkeypatch, client):
    with socket.create_server(("127.0.0.1", 0)) as frozen:
        settings.REDIS_URL = f"redis://127.0.0.1:{frozen.getsockname()[1]}/0"
        monkeypatch.setitem(broker.app.conf, "broker_url", settings.REDIS_URL)
        assert queue.announce("appraisal.Run", str(run.pk)) is False
        health = client.get("/healthz")
    assert (health.status_code, health.json()) == (
        503,
        {"database": "ok", "queue": "down", "jobs_waiting": 1},
    )
