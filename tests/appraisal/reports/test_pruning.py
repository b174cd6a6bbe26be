"""Old drafts' reports are discarded, and nothing else is."""

import os
from datetime import timedelta

import pytest
from django.utils import timezone

from appraisal.jobs.sweeper import housekeeping
from appraisal.models import Report
from appraisal.profile.attachments import attach
from appraisal.reports import models
from appraisal.reports.requesting import request_report
from appraisal.review import workflow
from appraisal.text import Locale
from appraisal.uploads.store import kept
from tests.builders import do_waiting_jobs, make_project, make_run, make_scenario


@pytest.fixture(autouse=True)
def _quick_files(monkeypatch, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    monkeypatch.setattr(models.Report, "perform", write_hash)


def write_hash(report, progress):
    return {"sha256": kept.put(report.inputs_hash.encode())}


def made(subject, user, days_ago):
    report = request_report(subject, "pdf", Locale(), user)
    do_waiting_jobs()
    then = timezone.now() - timedelta(days=days_ago)
    Report.objects.filter(pk=report.pk).update(created_at=then, finished_at=then)
    report.refresh_from_db()
    os.utime(kept.path(report.sha256), (then.timestamp(), then.timestamp()))
    return report


def left_of(report):
    """Its row and its file, after the sweeper's hourly pass."""
    housekeeping.send(None)
    return Report.objects.filter(pk=report.pk).exists(), kept.has(report.sha256)


@pytest.mark.parametrize(("days_ago", "stays"), [(29.9, True), (30.1, False)])
def test_a_draft_lasts_thirty_days_and_can_be_asked_for_again(owner, days_ago, stays):
    run = make_run(make_scenario(owner))
    for subject in (run.scenario.owning_project, run):
        assert left_of(made(subject, owner, days_ago)) == (stays, stays)
        assert left_of(made(subject, owner, 0)) == (True, True)


def test_what_was_submitted_stays(owner, example):
    project = example("hidro-3")
    run = project.recommended.runs.get()
    drafts = [made(subject, owner, 900) for subject in (project, run)]
    submission = workflow.submit(project, owner)
    project.refresh_from_db()
    for subject in (submission, project, run):
        assert left_of(made(subject, owner, 900)) == (True, True)
    assert [left_of(draft) for draft in drafts] == [(False, False)] * 2


def test_a_draft_that_was_attached_keeps_its_file(owner):
    project = make_project(owner)
    report = made(project, owner, 40)
    attach(project, "area", "borrador.pdf", kept.get(report.sha256), owner)
    os.utime(kept.path(report.sha256), (0, 0))
    assert left_of(report) == (False, True)


def test_a_draft_about_to_expire_is_made_anew_and_the_shared_file_stays(owner):
    project = make_project(owner)
    assert made(project, owner, 28.9) == (old := made(project, owner, 31))
    new = made(project, owner, 2)
    assert new != old and new.sha256 == old.sha256
    assert (left_of(old), left_of(new)) == ((False, True), (True, True))
    assert made(project, owner, 29.1) == new != made(project, owner, 0)


def test_a_file_that_is_being_stored_again_waits_for_a_later_pass(owner):
    report = made(make_project(owner), owner, 40)
    kept.put(kept.get(report.sha256))  # As an upload does, before its row is committed.
    assert left_of(report) == (True, True)
    os.utime(kept.path(report.sha256), (0, 0))
    assert left_of(report) == (False, False)


def test_a_draft_with_no_file_loses_its_row_unless_it_is_still_waiting(owner):
    lost = made(make_project(owner), owner, 40)
    kept.path(lost.sha256).unlink()
    waiting = request_report(make_project(owner), "pdf", Locale(), owner)
    Report.objects.filter(pk=waiting.pk).update(created_at=lost.created_at)
    assert (left_of(lost), left_of(waiting)) == ((False, False), (True, False))
