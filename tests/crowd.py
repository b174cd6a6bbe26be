"""Synthetic projects in bulk, all copies of one example, and the pages that must bear them."""

import json
from copy import copy
from datetime import timedelta
from uuid import uuid4

from django.contrib.auth.hashers import make_password
from django.db import connection, transaction

from appraisal.demo.loading import demo_files, described_in, load_project, saved_scenario
from appraisal.jobs.worker import work
from appraisal.models import Alternative, Institution, Offer, Project, Run, Scenario, User
from appraisal.portfolio.offers import record_offers
from appraisal.portfolio.pool import pool_of
from appraisal.portfolio.requesting import request_portfolio
from appraisal.profile.models import ProfileSection
from appraisal.profile.overview import Overview
from appraisal.results import Figure, Result
from appraisal.review.models import Submission
from appraisal.review.workflow import handed_in
from appraisal.scenarios.portable import self_contained
from appraisal.text import verbatim
from tests.builders import PASSWORD

SMALL_RESULT = Result.of([Figure(key="npv", label=verbatim("VANBE"), value=1)], []).stored()
SMALL_RUN = {"stored_result": SMALL_RESULT, "inputs": {}}
NEW_UUID = {"postgresql": "gen_random_uuid()", "sqlite": "lower(hex(randomblob(16)))"}


def _like(row, **changes):
    twin = copy(row)
    twin.pk, twin._state.adding = None, True
    for name, value in changes.items():
        setattr(twin, name, value)
    return twin


def _add_earlier_runs(user, latest_at, age):
    """In SQL, which is many times faster than making objects."""
    own = {"id": NEW_UUID[connection.vendor], "created_at": "%s", "inputs": "'{}'"}
    own["stored_result"] = "%s"
    columns = [*own, *(f.column for f in Run._meta.concrete_fields if f.column not in own)]
    at = connection.ops.adapt_datetimefield_value
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO appraisal_run ({', '.join(columns)}) "
            f"SELECT {', '.join(own.get(column, column) for column in columns)} "
            "FROM appraisal_run WHERE created_at = %s AND requested_by_id = %s",
            [at(latest_at - age), json.dumps(SMALL_RESULT), at(latest_at), user.pk],
        )


class Crowd:
    def __init__(self):
        self._password = make_password(PASSWORD)
        self.reviewer = self._user("reviewer", is_reviewer=True)
        [path] = (path for path in demo_files() if "hidro-3" in path.stem)
        author = self._user("author", is_formulator=True)
        self._project = load_project(described_in(path) | {"rounds": []}, author)
        self._scenario = self._project.recommended
        self._run = self._scenario.runs.get()
        self._dossier = handed_in(Overview(self._project)).model_dump(mode="json")
        self._sections = list(self._project.sections.filter(key="problem"))
        self.formulators = []

    def _user(self, name, **role):
        institution = Institution.objects.create(name=f"Institución sintética {name}")
        return User.objects.create(
            username=name, password=self._password, institution=institution, **role
        )

    @transaction.atomic
    def add_institution(self, projects, *, submitted, runs_each, whole_drafts=False):
        """Only the latest run of a submitted project holds a whole result, to spare the disk.

        At least one project must be submitted, and one left a draft.
        """
        user = self._user(f"formulator{len(self.formulators)}", is_formulator=True)
        self.formulators.append(user)
        scenarios = self._scenarios(self._projects(user, projects, submitted), user)
        latest = Run.objects.bulk_create(
            _like(
                self._run,
                id=uuid4(),
                scenario=scenario,
                requested_by=user,
                **({} if whole_drafts or n < submitted else SMALL_RUN),
            )
            for n, scenario in enumerate(scenarios)
        )
        for age in range(1, runs_each):
            _add_earlier_runs(user, self._run.created_at, timedelta(days=age))
        self._submit(latest[:submitted])
        return latest

    def _submit(self, runs):
        first, *others = Submission.objects.bulk_create(map(self._submission, runs))
        [offer] = record_offers(first)
        Offer.objects.bulk_create(
            _like(offer, project=each.project, submission=each, run=r, scenario_id=r.scenario_id)
            for each, r in zip(others, runs[1:], strict=True)
        )

    def colleague_of(self, user, name):
        colleague = _like(user, username=name)
        colleague.save()
        return colleague

    def _projects(self, user, count, submitted):
        projects = []
        for n in range(count):
            status = "submitted" if n < submitted else "draft"
            project = _like(
                self._project, institution=user.institution, created_by=user, status=status
            )
            project.take(project.document | {"name": f"Central sintética {user.pk}-{n}"})
            projects.append(project)
        Project.objects.bulk_create(projects)
        ProfileSection.objects.bulk_create(
            _like(section, project=project) for project in projects for section in self._sections
        )
        return projects

    def _scenarios(self, projects, user):
        """The first is saved as any other, which gives the institution registers of its own."""
        first, *others = Alternative.objects.bulk_create(
            _like(self._scenario.alternative, project=project) for project in reversed(projects)
        )
        saved = saved_scenario(first, self_contained(self._run.inputs), user)
        copies = Scenario.objects.bulk_create(_like(saved, alternative=other) for other in others)
        return [*reversed(copies), saved]

    def _submission(self, run):
        scenario = run.scenario
        record = {"id": scenario.pk, "name": scenario.name, "state": "current"}
        record |= {"run_id": str(run.pk), "npv": run.npv, "annual_cost": None}
        alternative = {
            "id": scenario.alternative_id,
            "document": scenario.alternative.document,
            "scenarios": [record | {"verdict": run.verdict}],
        }
        own = {"alternatives": [alternative], "reference_id": scenario.pk}
        return Submission(
            project=scenario.owning_project,
            number=1,
            stored_dossier=self._dossier | own,
            submitted_by=run.requested_by,
        )


@transaction.atomic
def finished_portfolio(user):
    """With money for about half of the projects that the user may see."""
    pool = pool_of(user)
    budgets = {year: paid * pool.count() / 2 for year, paid in pool.first().outlays.items()}
    portfolio = request_portfolio(user, None, budgets)
    work(portfolio._meta.label, str(portfolio.pk), "test")
    portfolio.refresh_from_db()
    assert portfolio.status == "done", portfolio.failure
    return portfolio


def pages_about(runs, user):
    """`runs` are two or more with whole results."""
    portfolio = finished_portfolio(user)
    first, second = runs[:2]
    return {
        "list": "/projects/",
        "search": "/projects/?q=central+sintetica",
        "project": f"/projects/{first.scenario.owning_project.pk}/",
        "result": f"/runs/{first.pk}/",
        "choice of scenarios": "/compare/",
        "comparison": f"/compare/?scenario={first.scenario_id}&scenario={second.scenario_id}",
        "scenarios of a type": "/dispatch/",
        "review queue": "/review/",
        "portfolio's form": "/portfolio/",
        "finished portfolio": portfolio.get_absolute_url(),
        "API projects": "/api/v1/projects/",
        "API alternatives": "/api/v1/alternatives/",
        "API scenarios": "/api/v1/scenarios/",
        "API runs": "/api/v1/runs/",
        "API result": f"/api/v1/scenarios/{first.scenario_id}/result/",
        "API portfolio": f"/api/v1/portfolios/{portfolio.pk}/",
        "API ranking": f"/api/v1/portfolios/{portfolio.pk}/ranking/?page_size=25",
    }
