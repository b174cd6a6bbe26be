"""No page or API call waits for an engine, a reader of series or a report: workers run those."""

import inspect
import sys

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse

from appraisal.analyses.documents import evaluate_document
from appraisal.editing.models import Register
from appraisal.models import Project, Scenario
from appraisal.plugins import registry
from appraisal.portfolio.selection import best_set
from appraisal.reports.formats import evaluation_file, rendered
from appraisal.scenarios.evaluation import appraise
from appraisal.series.reader import read_series
from appraisal.web.addresses import address as address_of
from appraisal.web.menu import type_apps
from hydro.river.record import gauge_record
from hydro.river.site import river_at_site
from tests.api_client import Api
from tests.appraisal.test_access import attempt, world  # noqa: F401
from tests.documents import scenario
from tests.pages import fields, soup
from tests.routes import KNOWN

WHOLE_JOBS = [evaluate_document, best_set, rendered, evaluation_file, read_series]
PLUG_IN_ENGINES = ("load", "produce", "value", "record_years", "calculate", "study", "proposed")
# A few products of single numbers, which the page that adopts a variable cost shows again.
ARITHMETIC = ("hydro.variable_cost.engine",)
NOT_WALKED = ("logout", "chart-script", "api:schema")  # The last two are slow, and read no row.


def engines():
    yield from (appraise, gauge_record, river_at_site, *WHOLE_JOBS)
    for kind in (registry.supplies, registry.benefits, registry.calculators, registry.studies):
        for plugin in kind.values():
            yield from filter(None, (getattr(type(plugin), n, None) for n in PLUG_IN_ENGINES))
    packages = ("appraisal", *(app.name for app in type_apps()))
    for name, module in list(sys.modules.items()):
        if name.startswith(packages) and "engine" in name.split(".") and name not in ARITHMETIC:
            own = inspect.getmembers(module, inspect.isfunction)
            yield from (function for _, function in own if function.__module__ == name)


def _refuse(*given, **named):
    raise AssertionError("A request ran an engine.")


@pytest.fixture
def broken_engines(world, monkeypatch):  # noqa: F811
    """Their code is replaced, so it does not matter by what name a module imported them."""
    for function in set(map(inspect.unwrap, engines())):
        refusal = _refuse.__code__.replace(co_freevars=function.__code__.co_freevars)
        monkeypatch.setattr(function, "__code__", refusal)
    with pytest.raises(AssertionError, match="ran an engine"):
        evaluate_document(scenario())
    return world


def open_and_save(client, address):
    """A page that the user may see, and its form posted back as it stands."""
    with transaction.atomic():
        page = client.get(address, follow=True)
        assert page.status_code == 200, address
        if soup(page).select_one("form.editor"):
            saved = client.post(page.request["PATH_INFO"], fields(page), follow=True)
            assert saved.status_code in (200, 422), address
        transaction.set_rollback(True)


def walk_routes(clients, rows):
    for name, (allowed, arguments) in KNOWN.items():
        client = next((client for role, client in clients.items() if role in allowed), None)
        address = reverse(name, args=[getattr(rows, argument) for argument in arguments.split()])
        for method in ("get", "post") if client and name not in NOT_WALKED else ():
            attempt(client, method, address)


def one_of_each_method(owner):
    seen = set()
    for each in Scenario.objects.restrict(owner, "change"):
        if not seen >= (methods := {each.supply_type, each.benefit_type}):
            seen |= methods
            yield each


def walk_scenarios(client, owner):
    api, studied, scenarios = Api(owner), set(), list(one_of_each_method(owner))
    for each in scenarios:
        open_and_save(client, each.get_absolute_url())
        open_and_save(client, reverse("scenario-edit", args=[each.pk]))
        for key in (study.key for study in each.offered_studies):
            if key == "monte_carlo" or key not in studied:  # Its form depends on the methods.
                open_and_save(client, reverse("study-edit", args=[each.pk, key]))
            if key not in studied:
                attempt(client, "post", reverse("study-calculate", args=[each.pk, key]))
                address = f"scenarios/{each.pk}/studies/{key}/"
                assert api.send("post", f"{address}analyses/").status_code in (202, 422)
                api.put(address, {})
                studied.add(key)
    open_and_save(client, address_of("compare", {"scenario": [each.pk for each in scenarios[:6]]}))


def walk_profiles_and_registers(client, owner):
    for project in {each.typology: each for each in Project.objects.all()}.values():
        open_and_save(client, reverse("check-answers", args=[project.pk]))
    for model in apps.get_models():
        if issubclass(model, Register) and (entry := model.rows().restrict(owner, "change").last()):
            open_and_save(client, reverse(f"{model.route}-edit", args=[entry.pk]))


def hand_in_and_carry_off(api, project):
    api.post(f"projects/{project.pk}/reports/", 202, format="pdf")
    archive = SimpleUploadedFile("a.zip", api.download(f"projects/{project.pk}/export/"))
    api.upload("projects/import/", 201, file=archive)
    api.post(f"projects/{project.pk}/submit/", 201)


def test_no_request_runs_an_engine(broken_engines, owner, reviewer, browse):
    client = browse(owner)
    walk_routes({"owner": client, "reviewer": browse(reviewer)}, broken_engines)
    hand_in_and_carry_off(Api(owner), Project.objects.get(name__contains="Hidro 3"))
    walk_scenarios(client, owner)
    walk_profiles_and_registers(client, owner)
    asked = client.post("/portfolio/", {"budget_2027": "1000000"}, follow=True)
    assert soup(asked).select("progress")
