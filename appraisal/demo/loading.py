import tomllib
from functools import partial
from pathlib import Path

from django.apps import apps
from django.contrib.auth.hashers import make_password
from django.db import transaction

from appraisal.accounts.models import Institution, User
from appraisal.analyses.documents import CALCULATOR, own_inputs
from appraisal.analyses.models import CalculatorRegister, ScenarioStudy
from appraisal.editing.models import Document, Register
from appraisal.editing.references import map_references, register_of
from appraisal.inputs import Inputs
from appraisal.inputs.base import InputField
from appraisal.jobs.worker import work
from appraisal.plugins import registry
from appraisal.plugins.config import PluginConfig
from appraisal.profile.models import Alternative, Project
from appraisal.review import workflow
from appraisal.review.models import Observation, Reply
from appraisal.scenarios.models import Scenario

INSTITUTION = "Institución de ejemplo"


def demo_files() -> list[Path]:
    with_plugins = (app for app in apps.get_app_configs() if isinstance(app, PluginConfig))
    return [path for app in with_plugins for path in sorted(Path(app.path, "demo").glob("*.toml"))]


def load_demo() -> None:
    """Adds the examples that are not there yet, and touches nothing else."""
    author = _account("ejemplo.formulacion", "Formulación (cuenta de ejemplo)", is_formulator=True)
    for path in demo_files():
        if not Project.objects.filter(example_key=path.stem).exists():
            load_project(described_in(path), author, path.stem)
    _load_calculators(author)


def described_in(path: Path) -> Document:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _account(username: str, full_name: str, **role: bool) -> User:
    """The author of an example's history. Nobody can log in as it."""
    institution = Institution.objects.get_or_create(name=INSTITUTION)[0]
    defaults = {
        "full_name": full_name,
        "institution": institution,
        "is_active": False,
        "password": make_password(None),
        **role,
    }
    account = User.objects.get_or_create(username=username, defaults=defaults)[0]
    account.is_active = True  # In memory only, so that the access rule lets it act here.
    return account


@transaction.atomic
def load_project(described: Document, author: User, key: str = "") -> Project:
    project = Project(institution=author.institution, created_by=author, example_key=key)
    project.store(project.completed(described["project"]), author)
    for given in described["alternatives"]:
        scenarios = given.pop("scenarios", [])
        alternative = Alternative(project=project)
        alternative.store(given, author)
        for scenario in scenarios:
            _load_scenario(alternative, scenario, author)
    _write_sections(project, described["sections"], author)
    for played in described.get("rounds", ()):
        _play_round(Project.objects.get(pk=project.pk), played, author)
    return Project.objects.get(pk=project.pk)


def _write_sections(project: Project, sections: Document, author: User) -> None:
    """The recommended scenario is given by its name."""
    ids = {scenario.name: str(scenario.pk) for scenario in project.candidates}
    for key, document in sections.items():
        section = project.section(key)
        chosen = {"scenario": ids[document["scenario"]]} if key == "conclusion" else {}
        section.store({**section.document, **document, **chosen}, author)


def _play_round(project: Project, played: Document, author: User) -> None:
    """Edits, a submission and, where it has an outcome, its review."""
    _write_sections(project, played.get("sections", {}), author)
    submission = workflow.submit(project, author)
    if "outcome" not in played:
        return
    reviewer = _account("ejemplo.revision", "Revisión (cuenta de ejemplo)", is_reviewer=True)
    replies = []
    for given in played.get("observations", ()):
        observation = Observation(submission=submission, author=reviewer)
        observation.store({"topic": given["topic"], "text": given["text"]}, reviewer)
        replies += [(observation, given["reply"])] if "reply" in given else []
    workflow.decide(
        submission, reviewer, {"outcome": played["outcome"], "reasons": played["reasons"]}
    )
    for observation, text in replies:
        Reply(observation=observation).store({"text": text}, author)


def _merged(base: Document, changes: Document) -> Document:
    nested = {
        name: _merged(base[name], value)
        for name, value in changes.items()
        if isinstance(value, dict) and isinstance(base.get(name), dict)
    }
    return {**base, **changes, **nested}


def _load_scenario(alternative: Alternative, given: Document, author: User) -> Scenario:
    """`example` names a document to start from, `without` some parts; the rest is laid over it.

    Its `studies` are run with their usual settings.
    """
    start = registry.example(given.pop("example")) if "example" in given else {}
    left_out, studies = given.pop("without", ()), given.pop("studies", ())
    document = _merged({name: part for name, part in start.items() if name not in left_out}, given)
    scenario = saved_scenario(alternative, document, author)
    run = scenario.start_run(author)
    work(run._meta.label, str(run.pk), "demo")
    for key in studies:
        study = ScenarioStudy(scenario=scenario, key=key)
        study.store(study.prepared({}), author)
        job = study.start_analysis(author)
        work(job._meta.label, str(job.pk), "demo")
    return scenario


def saved_scenario(alternative: Alternative, document: Document, author: User) -> Scenario:
    """From a self-contained document, whose registers become entries of the institution."""
    scenario = Scenario(
        alternative=alternative,
        supply_type=document["supply"]["type"],
        benefit_type=document["benefit"]["type"],
    )
    scenario.store(
        scenario.completed(map_references(scenario.model, document, partial(_entry_id, author))),
        author,
    )
    return scenario


def _entry_id(author: User, field: InputField, content: Document | str) -> int:
    """An entry is given whole, or by its name."""
    register, qualifier = register_of(field.spec.register)
    name = content if isinstance(content, str) else content["name"]
    entry = register.usable_by(author.institution_id, qualifier).filter(name=name).first()
    if entry is None:
        assert isinstance(content, dict), f"There is no entry named {name}"
        entry = saved_entry(register, field.model, content, author)
    return int(entry.pk)


@transaction.atomic  # Or a worker could take the calculation, and the loading end before it does.
def saved_entry(
    register: type[Register], model: type[Inputs], content: Document, author: User
) -> Register:
    given = {name: value for name, value in content.items() if name != "type"}
    entry = register.from_input(map_references(model, given, partial(_entry_id, author)), author)
    for job in entry.analyses if isinstance(entry, CalculatorRegister) else ():
        work(job._meta.label, str(job.pk), "demo")
    return entry


def _load_calculators(author: User) -> None:
    registers = [model for model in apps.get_models() if issubclass(model, CalculatorRegister)]
    for document in map(registry.example, registry.example_files):
        if document["format"] == CALCULATOR:
            inputs = registry.calculators[document["type"]].inputs
            register = next(register for register in registers if register.inputs is inputs)
            if not register.usable_by(author.institution_id).filter(name=document["name"]).exists():
                saved_entry(register, inputs, own_inputs(document), author)
