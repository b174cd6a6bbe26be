"""Every route, as every role. A route that is not listed here fails the walk."""

import re
from copy import deepcopy
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse
from knox.models import AuthToken

from appraisal.analyses.documents import own_inputs
from appraisal.analyses.models import CalculatorRegister, ScenarioStudy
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

ROLES = {"owner", "teammate", "reader", "administrator", "reviewer", "outsider", "stranger"}
ANYONE = ROLES
USERS = ROLES - {"stranger"}
READERS = USERS - {"outsider"}  # The institution's staff, and reviewers.
EDITORS = {"owner", "teammate"}
FORMULATORS = {*EDITORS, "outsider"}  # For what is made anew, in one's own institution.
REVIEWERS, ADMINISTRATORS = {"reviewer"}, {"administrator"}

# name: (who may use it, the attributes of `world` that fill its address)
ROUTES = {
    **dict.fromkeys(
        ["login", "language", "healthz", "chart-script", "api:schema", "api:docs"],
        (ANYONE, ""),
    ),
    "setup": (set(), "wrong_token"),
    **dict.fromkeys(
        ["home", "projects", "compare", "data", "originals", "price-sets"], (USERS, "")
    ),
    **dict.fromkeys(
        ["logout", "account", "change-password", "new-token", "api:api-root"], (USERS, "")
    ),
    "revoke-token": ({"owner"}, "token"),
    **dict.fromkeys(
        ["administration", "new-user", "new-institution", "price-set-new"], (ADMINISTRATORS, "")
    ),
    **dict.fromkeys(["edit-user", "reset-password"], (ADMINISTRATORS, "user")),
    "edit-institution": (ADMINISTRATORS, "institution"),
    **dict.fromkeys(["price-set", "api:priceset-detail"], (USERS, "prices")),
    **dict.fromkeys(["price-set-edit", "price-set-archive"], (ADMINISTRATORS, "prices")),
    **dict.fromkeys(["project-new", "project-import"], (FORMULATORS, "")),
    "project-export": (READERS, "project"),
    **dict.fromkeys(
        ["project", "history", "check-answers", "api:project-detail"], (READERS, "project")
    ),
    **dict.fromkeys(
        ["project-edit", "project-copy", "project-archive", "alternative-new"], (EDITORS, "project")
    ),
    "section": (READERS, "project section"),
    **dict.fromkeys(["section-edit", "attach"], (EDITORS, "project section")),
    "attachment": (READERS, "attachment"),
    "attachment-archive": (EDITORS, "attachment"),
    "api:alternative-detail": (READERS, "alternative"),
    **dict.fromkeys(
        ["alternative-edit", "alternative-archive", "scenario-new"], (EDITORS, "alternative")
    ),
    **dict.fromkeys(
        ["scenario", "api:scenario-detail", "api:scenario-result"], (READERS, "scenario")
    ),
    **dict.fromkeys(
        [
            "scenario-edit",
            "scenario-copy",
            "scenario-evaluate",
            "scenario-archive",
            "api:scenario-runs",
        ],
        (EDITORS, "scenario"),
    ),
    **dict.fromkeys(
        ["run", "run-document", "api:run-detail", "api:run-document"], (READERS, "run")
    ),
    **dict.fromkeys(["cancel-run", "api:run-cancel"], (EDITORS, "run")),
    **{
        f"api:{name}-list": (USERS, "")
        for name in ("project", "alternative", "scenario", "run", "priceset")
    },
    "study": (READERS, "scenario study"),
    "study-calculate": (EDITORS | REVIEWERS, "scenario study"),
    **dict.fromkeys(["study-edit", "adopt"], (EDITORS, "scenario study")),
    "cancel-analysis": (EDITORS, "analysis"),
    "hydro:variable-cost-use": (EDITORS, "variablecostregister"),
    **dict.fromkeys(["methods", "energy-costs", "api:energycostregister-list"], (USERS, "")),
    "energy-cost-new": (FORMULATORS, ""),
    **dict.fromkeys(["energy-cost", "api:energycostregister-detail"], (READERS, "energy_cost")),
    **dict.fromkeys(["energy-cost-edit", "energy-cost-archive"], (EDITORS, "energy_cost")),
    "wind:catalogue": (USERS, ""),
    **dict.fromkeys(["portfolio", "stale-results", "reevaluate", "reevaluated"], (USERS, "")),
    "chosen-portfolio": (READERS, "portfolio"),
    "cancel-portfolio": ({"owner"}, "portfolio"),
    "queue": (REVIEWERS, ""),
    "submission": (READERS, "submission"),
    **dict.fromkeys(["decide", "observe"], (REVIEWERS, "submission")),
    "observation-edit": (REVIEWERS, "open_observation"),
    "reply": (EDITORS, "returned_observation"),
    "upload": (FORMULATORS, "kind"),
    **dict.fromkeys(["reading", "read-again", "cancel-reading"], (EDITORS, "reading")),
    "series": (READERS, "series"),
    **dict.fromkeys(["series-edit", "series-archive"], (EDITORS, "series")),
    "download": (READERS, "original"),
    **{f"{name}-report": (READERS, name) for name in ("project", "submission", "run", "analysis")},
    **dict.fromkeys(["report", "report-file"], (READERS, "report")),
    "cancel-report": ({"owner"}, "report"),
}


def api_routes(basename, argument, who, *actions):
    return {f"api:{basename}-{action}": (who, argument) for action in actions}


ROUTES |= {
    **dict.fromkeys(["api:comparison", "api:inputs-list"], (USERS, "")),
    "api:inputs": (USERS, "schema_kind section"),
    **{
        f"api:{name}-{action}": (who, name if action == "detail" else "")
        for name in ("attachment", "analysis", "reading", "original", "submission", "report")
        for action, who in (("list", USERS), ("detail", READERS))
    },
    **api_routes("project", "project", READERS, "history", "export", "readiness", "reports"),
    **api_routes(
        "project", "project", EDITORS, "archive", "restore", "copy", "submit", "alternatives"
    ),
    "api:project-import": (FORMULATORS, ""),
    "api:project-section": (READERS, "project section"),
    "api:project-attach": (EDITORS, "project section"),
    **api_routes("alternative", "alternative", EDITORS, "archive", "restore", "scenarios"),
    **api_routes("attachment", "attachment", EDITORS, "archive", "restore"),
    "api:attachment-file": (READERS, "attachment"),
    **api_routes("scenario", "scenario", READERS, "history", "studies"),
    **api_routes("scenario", "scenario", EDITORS, "archive", "restore"),
    "api:scenario-study": (READERS, "scenario study"),
    "api:scenario-analyses": (EDITORS | REVIEWERS, "scenario study"),
    "api:scenario-adopt": (EDITORS, "scenario study"),
    "api:run-reports": (READERS, "run"),
    "api:analysis-reports": (READERS, "analysis"),
    "api:analysis-cancel": (EDITORS, "analysis"),
    **api_routes("reading", "reading", EDITORS, "answers", "keep", "cancel"),
    "api:original-file": (READERS, "original"),
    "api:series-list": (USERS, ""),
    **api_routes("series", "series", READERS, "detail", "history"),
    **api_routes("series", "series", EDITORS, "archive", "restore"),
    "api:priceset-history": (USERS, "prices"),
    **api_routes("priceset", "prices", ADMINISTRATORS, "archive", "restore"),
    "api:submission-reports": (READERS, "submission"),
    **api_routes("submission", "submission", REVIEWERS, "observations", "decision"),
    "api:observation-list": (USERS, ""),
    "api:observation-detail": (READERS, "open_observation"),
    "api:observation-reply": (READERS, "returned_observation"),
    "api:report-file": (READERS, "report"),
    "api:report-cancel": ({"owner"}, "report"),
    **api_routes("portfolio", "", USERS, "list", "footings"),
    **api_routes("portfolio", "portfolio", READERS, "detail", "ranking", "unranked"),
    "api:portfolio-cancel": ({"owner"}, "portfolio"),
    "api:energycostregister-history": (READERS, "energy_cost"),
    **api_routes("energycostregister", "energy_cost", EDITORS, "archive", "restore", "analyses"),
    "api:energycostregister-copy": (EDITORS, "energy_cost"),
    "api:priceset-copy": (ADMINISTRATORS, "prices"),
    "api:scenario-copy": (EDITORS, "scenario"),
    "api:project-figures": (READERS, "project section"),
    "api:project-starting-point": (EDITORS, "project derived_section"),
    "api:run-changes": (READERS, "run"),
    "api:run-table": (READERS, "run table"),
    "api:analysis-table": (READERS, "calculation calculation_table"),
    "api:submission-changes": (READERS, "submission"),
    **dict.fromkeys(["api:stale-results", "api:reevaluate", "wind-api:turbine-list"], (USERS, "")),
    "dispatch-api:powersystem-example": (USERS, ""),
    "wind-api:turbine-detail": (USERS, "turbine"),
    "api:read-table": (FORMULATORS | ADMINISTRATORS, "schema_kind section"),
    **{
        f"hydro-api:variablecostregister-{verb}": (EDITORS, "variablecostregister")
        for verb in ("use", "preview-use")
    },
}
# Who may PUT and PATCH, where that is not the editors.
REWRITTEN_BY = {"api:priceset-detail": ADMINISTRATORS, "api:observation-detail": REVIEWERS}
POSTED_BY_FEWER = {
    **dict.fromkeys(["api:project-list", "api:reading-list"], FORMULATORS),
    "api:energycostregister-list": FORMULATORS,
    "api:priceset-list": ADMINISTRATORS,
    **{
        f"{app.label}-api:{model._meta.model_name}-list": FORMULATORS
        for app in type_apps()
        for model in app.get_models()
    },
    "check-answers": EDITORS,
    **{
        model.route: EDITORS for model in apps.get_models() if issubclass(model, CalculatorRegister)
    },
}


def type_app_routes():
    """What `register_routes` and `type_routes` give each type app."""
    routes = {}
    for app in type_apps():
        routes[f"{app.label}:home"] = (USERS, "")
        for model in app.get_models():
            name = model._meta.model_name
            api = f"{app.label}-api:{name}"
            routes |= {f"{api}-list": (USERS, ""), f"{api}-detail": (READERS, name)}
            if issubclass(model, Register):
                routes |= {model.route: (READERS, name), f"{model.route}-new": (FORMULATORS, "")}
                routes |= {f"{model.route}-{verb}": (EDITORS, name) for verb in ("edit", "archive")}
                routes |= {
                    f"{api}-{verb}": (EDITORS, name) for verb in ("archive", "restore", "copy")
                }
                routes[f"{api}-history"] = (READERS, name)
            if issubclass(model, CalculatorRegister):
                routes[f"{api}-analyses"] = (EDITORS, name)
            core = model._meta.concrete_model._meta.model_name
            for verb in {"scenario": ("result", "runs"), "run": ("document", "cancel")}.get(
                core, ()
            ):
                routes[f"{api}-{verb}"] = (ROUTES[f"api:{core}-{verb}"][0], name)
    return routes


def route_names(resolver=None, namespace=""):
    for pattern in (resolver or get_resolver()).url_patterns:
        if isinstance(pattern, URLResolver):
            yield from route_names(
                pattern, f"{pattern.namespace}:" if pattern.namespace else namespace
            )
        else:
            yield f"{namespace}{pattern.name}"


KNOWN = ROUTES | type_app_routes()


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
