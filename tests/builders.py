"""Saved rows for tests of pages and jobs."""

from appraisal.demo.loading import saved_scenario
from appraisal.jobs.models import Status, job_models
from appraisal.jobs.worker import work
from appraisal.models import Alternative, Project
from tests.documents import snip_dispatch

PASSWORD = "tres tristes turbinas"


def make_project(user, **inputs):
    project = Project(institution=user.institution, created_by=user)
    project.store(
        project.completed({"name": "Central El Salto", "typology": "grid_generation", **inputs}),
        user,
    )
    return project


def make_alternative(project, name="Hidroeléctrica", **inputs):
    alternative = Alternative(project=project)
    alternative.store({"name": name, **inputs}, project.created_by)
    return alternative


def make_scenario(user, document=None, alternative=None):
    alternative = alternative or make_alternative(make_project(user))
    return saved_scenario(alternative, document or snip_dispatch(), user)


def do_waiting_jobs():
    """Inside a test's transaction nothing commits, so no worker is ever woken."""
    for model in job_models():
        for job in model.objects.filter(status=Status.QUEUED):
            work(model._meta.label, str(job.pk), "test")


def make_run(scenario):
    run = scenario.start_run(scenario.owning_project.created_by)
    do_waiting_jobs()
    run.refresh_from_db()
    return run
