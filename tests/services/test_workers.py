"""Two workers, and messages and jobs that misbehave."""

import shutil
import signal
from collections import Counter

import pytest

from tests.pages import words
from tests.server import wait_for
from tests.services.runs import (
    RECORD_STATUSES,
    SABOTAGED,
    holding,
    npv_of,
    save_scenarios,
    statuses,
    times_begun,
)
from tests.services.stack import running_stack
from tests.visitor import Visitor

pytestmark = pytest.mark.services

NAMES = ["held", "plain", "crashes", "plain", "held", "held", *["plain"] * 198]
REPEATED, AFTER_REPEATED, CRASHING, AFTER_CRASH, *MANY = range(1, len(NAMES) + 1)


def with_two_sabotaged_workers(stack):
    worker = stack.services["worker"]
    worker["environment"] = worker["environment"] | SABOTAGED
    stack.services["second"] = worker | {
        "command": f"{worker['command']} --hostname second@%h",
        "healthcheck": {"test": worker["healthcheck"]["test"].replace("celery@", "second@")},
    }
    (stack.folder / "second").mkdir()


@pytest.fixture(scope="module")
def stack():
    with running_stack(
        with_two_sabotaged_workers,
        PREINVERSION_HTTPS="false",
        PREINVERSION_JOB_LEASE_SECONDS="3",
        WORKER_CONCURRENCY="1",
    ) as stack:
        stack.query(RECORD_STATUSES)
        save_scenarios(stack.environment("worker"), NAMES)
        yield stack


@pytest.fixture(scope="module")
def owner(stack):
    return Visitor(stack.address, "owner")


def wait_until_done(stack, run):
    wait_for(lambda: "done" in statuses(stack, run))


def deliver(stack, *runs):
    script = (
        f"from appraisal.jobs.broker import publish; [publish('appraisal.Run', r) for r in {runs}]"
    )
    sent = stack.execute("web", f'django-admin shell --command "{script}"')
    assert sent.returncode == 0, sent.stderr


def test_a_job_delivered_again_while_it_runs_and_after_it_ends_is_computed_once(stack, owner):
    with holding(stack.data_folder):
        run = owner.evaluate(REPEATED)
        wait_for(lambda: times_begun(stack.data_folder, run))
        deliver(stack, run, run, run)
        # The free worker has passed the repeated messages once it has done a later job.
        wait_until_done(stack, owner.evaluate(AFTER_REPEATED))
    wait_until_done(stack, run)
    deliver(stack, run)
    length = stack.services["redis"]["healthcheck"]["test"].partition("ping")[0] + "llen celery"
    wait_for(lambda: stack.execute("redis", length).stdout == "0\n")
    assert statuses(stack, run) == ["queued", "running", "done"]
    assert times_begun(stack.data_folder, run) == 1


def test_a_job_that_always_kills_its_worker_is_given_up_and_the_next_is_done(stack, owner):
    run = owner.evaluate(CRASHING)
    wait_for(lambda: "failed" in statuses(stack, run))
    assert "interrupted 3 times, and was given up" in words(owner.get(f"/runs/{run}/"))
    wait_until_done(stack, owner.evaluate(AFTER_CRASH))
    assert statuses(stack, run) == [*["queued", "running"] * 3, "failed"]
    assert times_begun(stack.data_folder, run) == 3


def test_200_jobs_among_faults_give_200_results_each_once(stack, owner):
    def wait_for_results(count):
        ended = "SELECT count(*) FROM appraisal_run WHERE scenario_id >= %s AND finished_at < now()"
        wait_for(lambda: stack.query(ended, MANY[0])[0][0] >= count, seconds=300)

    with holding(stack.data_folder):
        # Each worker takes a held job, so the first two faults are sure to strike in mid-run.
        runs = [owner.evaluate(MANY[0])]
        wait_for(lambda: times_begun(stack.data_folder, runs[0]))
        runs.append(owner.evaluate(MANY[1]))
        wait_for(lambda: times_begun(stack.data_folder, runs[1]))
        runs += map(owner.evaluate, MANY[2:])
        stack.kill("worker")
        stack.send("second", signal.SIGSTOP)
        wait_for(lambda: all(statuses(stack, run)[-1] == "queued" for run in runs[:2]))
    stack.send("second", signal.SIGCONT)  # It wakes with a job that is no longer its own.
    stack.start("worker")
    wait_for_results(40)
    stack.kill("redis")
    shutil.rmtree(stack.folder / "redis" / "appendonlydir")
    stack.start("redis")
    wait_for_results(100)
    stack.stop("postgres")
    stack.start("postgres")
    stack.wait_until_ready("postgres")
    wait_for_results(200)

    results = "SELECT scenario_id, npv FROM appraisal_run WHERE scenario_id >= %s ORDER BY 1"
    assert stack.query(results, MANY[0]) == [(scenario, npv_of(scenario)) for scenario in MANY]
    endings = stack.query("SELECT run::text FROM statuses WHERE status = 'done'")
    counted = Counter(run for (run,) in endings)
    assert [counted[run] for run in runs] == [1] * 200
    assert all(statuses(stack, run).count("running") > 1 for run in runs[:2])
