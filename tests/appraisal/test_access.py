"""Every route, as every role. A route that is not listed in routes.py fails the walk."""

import re
from copy import deepcopy
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.urls import reverse
from knox.models import AuthToken

from appraisal.analyses.documents import own_inputs
from appraisal.analyses.models import ScenarioStudy
from appraisal.demo.loading import demo_files
from appraisal.editing.models import Register
from appraisal.energy_cost.models import EnergyCostRegister
from appraisal.jobs.queue import enqueue
from appraisal.models import Observation, PriceSet, Reading, Series
from appraisal.plugins import registry
from appraisal.profile.attachments import attach
from appraisal.reports.requesting import request_report
from appraisal.review import workflow
from appraisal.text import Locale
from appraisal.uploads.store import pending
from appraisal.web.menu import type_apps
from tests.builders import do_waiting_jobs, make_run, make_scenario
from tests.crowd import finished_portfolio
from tests.routes import EDITORS, KNOWN, POSTED_BY_FEWER, REWRITTEN_BY, ROLES, route_names


def observe(project, owner, reviewer):
    observation = Observation(submission=workflow.submit(project, owner), author=reviewer)
    observation.store({"topic": "general", "text": "Observación"}, reviewer)
    return observation


def kept_series(owner):
    content = pending.put(b"fecha,caudal\n2020-01-13,1\n2020-01-14,2\n2020-01-15,3")
    reading = Reading(
        institution=owner.institution,
        requested_by=owner,
        file_name="a.csv",
        file_sha256=content,
        kind="flow",
    )
    enqueue(reading)
    do_waiting_jobs()
    reading.refresh_from_db()
    series = Series.blank_for(owner)
    series.keep(reading, {"name": "Serie reservada"}, owner)
    return reading, series


@pytest.fixture
def world(owner, reviewer, example, doubling):
    project, *others = (
        example(path.stem)
        for path in sorted(demo_files(), key=lambda path: "hidro" not in path.stem)
    )
    waiting, returned = (
        observe(p, owner, reviewer) for p in [p for p in others if p.recommended][:2]
    )
    workflow.decide(returned.submission, reviewer, {"outcome": "observed", "reasons": "Motivos"})
    reading, series = kept_series(owner)
    scenario = project.recommended
    for document in map(registry.example, registry.example_files):
        if "supply" in document:
            make_run(make_scenario(owner, document))
    calculation = calculated(owner)
    rows = {
        "calculation": calculation,
        "user": owner,
        "institution": owner.institution,
        "prices": PriceSet.default(),
        "project": project,
        "attachment": attach(project, "area", "a.txt", b"a", owner),
        "alternative": scenario.alternative,
        "scenario": scenario,
        "run": scenario.runs.get(),
        "submission": waiting.submission,
        "open_observation": waiting,
        "returned_observation": returned,
        "analysis": studied(scenario, owner),
        "report": reported(scenario.runs.get(), owner),
        "portfolio": finished_portfolio(owner),
        "energy_cost": an_open_row(EnergyCostRegister, owner),
        "reading": reading,
        "series": series,
        "original": series.original,
        **{
            model._meta.model_name: an_open_row(model, owner)
            for app in type_apps()
            for model in app.get_models()
        },
    }
    token = AuthToken.objects.create(owner)[0].token_key
    return SimpleNamespace(
        section="area",
        schema_kind="section",
        derived_section="objectives",
        table="cash_flow",
        calculation_table=next(t.key for s in calculation.result.sections for t in s.tables),
        turbine="E-53/800",
        study="doubling",
        kind="flow",
        wrong_token="x",
        token=token,
        **{name: row.pk for name, row in rows.items()},
    )


def studied(scenario, owner):
    study = ScenarioStudy(scenario=scenario, key="doubling")
    study.store({}, owner)
    return study.start_analysis(owner)


def calculated(owner):
    entry = EnergyCostRegister.from_input(own_inputs(registry.example("cuba-energy-cost")), owner)
    do_waiting_jobs()
    return entry.latest.job


def reported(run, owner):
    report = request_report(run, "xlsx", Locale(), owner)
    do_waiting_jobs()
    return report


def an_open_row(model, owner):
    if issubclass(model, Register) and not model.objects.exists():
        return model.from_input({"name": "Registro reservado"}, owner)
    return model.objects.restrict(owner, "change").first()


def attempt(client, method, address):
    with transaction.atomic():
        reply = getattr(client, method)(address)
        if reply.streaming:
            reply.getvalue()
        transaction.set_rollback(True)
    assert reply.status_code < 500
    return reply


def is_refusal(reply):
    sent_to_log_in = re.match(r"/login/\?next=", reply.get("Location", ""))
    return reply.status_code in (401, 403, 404) or bool(sent_to_log_in)


def test_no_route_is_unknown():
    assert sorted(route_names()) == sorted(KNOWN)


@pytest.mark.parametrize("role", sorted(ROLES))
def test_every_route(role, world, request, browse, make_user):
    user = (
        None
        if role == "stranger"
        else make_user(role)
        if role == "reader"
        else request.getfixturevalue(role)
    )
    wrong, client = [], browse(user)
    logged_in = deepcopy(client.cookies)
    for name, (allowed, arguments) in KNOWN.items():
        address = reverse(name, args=[getattr(world, argument) for argument in arguments.split()])
        methods = {"get": allowed, "post": POSTED_BY_FEWER.get(name, allowed)}
        if "api:" in name:
            methods |= dict.fromkeys(["put", "patch"], REWRITTEN_BY.get(name, EDITORS))
        for method, who in methods.items():
            client.cookies = deepcopy(logged_in)  # One of the routes logs out.
            reply = attempt(client, method, address)
            if reply.status_code != 405 and is_refusal(reply) == (role in who):
                wrong.append((name, method, reply.status_code))
            assert "default-src 'self'" in reply["Content-Security-Policy"]
            if (
                role == "outsider"
                and not reply.streaming
                and "priceset" not in name
                and "price-set" not in name
                and not name.endswith("-example")  # The published one, which is nobody's row.
            ):
                assert not re.search(
                    "Hidro 3|Valle Seco|Sistema del ejemplo|reservad", reply.text
                ), name
    assert not wrong
