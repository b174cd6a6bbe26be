"""Seeded requests, valid and not, to every operation: no server error, no reply outside the schema.

API_EXAMPLES=100 searches for longer.
"""

import os
import re
from contextlib import closing

import pytest
import schemathesis
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import CHECKS, load_all_checks

from appraisal.accounts.tokens import make_token
from appraisal.editing.models import Register
from appraisal.models import PriceSet
from tests.api_client import Api
from tests.builders import do_waiting_jobs
from tests.hydro.variable_cost.documents import ecuador
from tests.hydro.variable_cost.test_pages import saved

EXAMPLES = int(os.environ.get("API_EXAMPLES", "2"))
WANTED = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]
JSON = "application/json"
NAMED = {"table": "cash_flow", "turbine": "E-53/800"}
UNDER_REVIEW = r"/(submissions|observations|portfolios)/"


@pytest.fixture
def application(db):
    django = get_wsgi_application()

    def closing_files(environ, start_response):
        """As a real server does, and schemathesis's client does not."""
        # Keeps the test's connection open. Django's test client undoes this after each request.
        for signal in (request_started, request_finished):
            signal.disconnect(close_old_connections)
        with closing(django(environ, start_response)) as response:
            return list(response)

    yield closing_files
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def fill(api, project):
    """A row for each list that the example leaves empty."""
    flows = SimpleUploadedFile("a.csv", b"fecha,caudal (m3/s)\n2020-01-13,1\n2020-01-14,2")
    upload = api.upload("uploads/", 202, kind="flow", file=flows)
    note = SimpleUploadedFile("a.txt", b"a")
    api.upload(f"projects/{project.pk}/sections/area/attachments/", 201, file=note)
    api.post(f"scenarios/{project.candidates[0].pk}/studies/doubling/analyses/", 202)
    api.post(f"runs/{project.recommended.runs.get().pk}/reports/", 202, format="xlsx")
    do_waiting_jobs()
    api.create(f"uploads/{upload['id']}/keep/", {})
    for model in apps.get_models():
        if issubclass(model, Register) and not model.objects.exists():
            model.from_input({"name": "Ensayo"}, project.created_by)


class Prober:
    def __init__(self, user):
        self.api, self.first_rows, self.answered = Api(user), {}, set()
        self.headers = {"Authorization": f"Bearer {make_token(user, read_only=False)}"}
        load_all_checks()
        self.checks = CHECKS.get_by_names(WANTED)

    def real_address(self, path):
        """A made-up id would only ever meet a 404."""
        found = {"kind": "section"} if "{kind}" in path else {}
        if "{key}" in path:
            found["key"] = "doubling" if "/studies/" in path else "area"
        if "starting-point" in path:
            found["key"] = "objectives"
        found |= {name: value for name, value in NAMED.items() if f"{{{name}}}" in path}
        if "{id}" in path:
            listing = path.removeprefix("/api/v1/").partition("{id}")[0]
            if listing not in self.first_rows:
                self.first_rows[listing] = self.api.get(listing, page_size=1)["results"]
            if rows := self.first_rows[listing]:
                found["id"] = rows[0]["id"]
        return found

    def call(self, case):
        with transaction.atomic():
            response = case.call(headers=self.headers | {"If-Match": "*"})
            transaction.set_rollback(True)
        case.validate_response(response, checks=self.checks)
        if response.status_code < 300:
            self.answered.add(case.operation.label)
        return response.status_code

    def probe(self, operation):
        address = self.real_address(operation.path)
        takes_input = bool(operation.body or operation.query)
        for mode in GenerationMode if takes_input else [GenerationMode.POSITIVE]:

            @settings(
                max_examples=EXAMPLES if takes_input else 1,
                phases=[Phase.generate],
                suppress_health_check=list(HealthCheck),
            )
            @given(operation.as_strategy(generation_mode=mode))
            def send(case):
                case.path_parameters = {**(case.path_parameters or {}), **address}
                self.call(case)

            send()
        is_addressed = "id" in address or "{id}" not in operation.path
        if is_addressed and any(body.media_type == JSON for body in operation.body):
            # Random text seldom names an input, so the reply to a success would go unchecked.
            body = {"document": {"name": "Ensayo"}}
            self.call(operation.Case(path_parameters=address, body=body, media_type=JSON))


def exact_requests(project):
    """Each path with the parts of a request that succeeds, which chance would not find."""
    scenario, system = project.recommended, project.recommended.data["benefit"]["system"]
    cost = saved(project.created_by, ecuador())
    use = {"analysis": str(cost.latest.job.pk), "row": 0, "system": system, "new_unit": True}
    cells = {"table": "units", "currency": "USD", "cells": "Central;Potencia (kW)\nA;5\nB;x"}
    prices = PriceSet.from_input(
        {"name": "2030", "discount_rate": 0.2, "source": "A"}, project.created_by
    )
    return [
        ("hydro/variable-costs/{id}/use/", {"path_parameters": {"id": cost.pk}, "body": use}),
        (
            "hydro/variable-costs/{id}/use/preview/",
            {"path_parameters": {"id": cost.pk}, "body": use},
        ),
        (
            "tables/{kind}/{key}/",
            {"path_parameters": {"kind": "register", "key": "power_system"}, "body": cells},
        ),
        ("stale-results/", {"query": {"prices": prices.pk}}),
        ("stale-results/reevaluate/", {"body": {"scenarios": [scenario.pk]}}),
        ("stale-results/reevaluate/", {"body": {"scenarios": [scenario.pk], "prices": prices.pk}}),
        (
            "projects/{id}/sections/{key}/figures/",
            {"path_parameters": {"id": project.pk, "key": "balance"}},
        ),
    ]


def test_no_server_error_and_no_reply_outside_the_schema(
    application, owner, reviewer, example, doubling
):
    owner.is_administrator = True
    owner.save()
    project, formulator, judge = example("hidro-3"), Prober(owner), Prober(reviewer)
    fill(formulator.api, project)
    schema = schemathesis.openapi.from_wsgi("/api/v1/schema/?format=json", application)
    operations = [found.ok() for found in schema.get_all_operations()]
    for operation in operations:
        if not re.search(UNDER_REVIEW, operation.path):
            formulator.probe(operation)
    both = {"scenario": [scenario.pk for scenario in project.candidates[:2]]}
    formulator.call(schema["/api/v1/comparison/"]["GET"].Case(query=both))
    for path, parts in exact_requests(project):
        method, media = ("POST", {"media_type": JSON}) if "body" in parts else ("GET", {})
        case = schema[f"/api/v1/{path}"][method].Case(**parts, **media)
        assert formulator.call(case) < 300, path
    submission = formulator.api.post(f"projects/{project.pk}/submit/", 201)["id"]
    judge.api.create(f"submissions/{submission}/observations/", {"topic": "general", "text": "A"})
    judge.api.post("portfolios/", 202, budgets=[{"year": 2027, "amount": 1e6}])
    do_waiting_jobs()
    for operation in operations:
        if re.search(UNDER_REVIEW, operation.path):
            judge.probe(operation)
    answered = formulator.answered | judge.answered
    assert len(answered) > len(operations) / 2, "Refusals alone would prove little."
