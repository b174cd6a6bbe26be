"""A lone scenario, study or calculator as a document; and the annex of any of them."""

from collections.abc import Iterator, Sequence

from appraisal.analyses.documents import CALCULATOR, STUDY, own_inputs
from appraisal.editing.reading import answers
from appraisal.inputs import Inputs
from appraisal.inputs.base import fields_of
from appraisal.plugins import registry
from appraisal.problems import InputError
from appraisal.reports.document.answers import listed_blocks
from appraisal.reports.document.grids import pairs
from appraisal.reports.document.outline import Block, Outline, chapter, numbered, on_new_page, words
from appraisal.reports.document.results import (
    headline_blocks,
    notice_blocks,
    section_chapters,
    step_blocks,
)
from appraisal.results import Result
from appraisal.risk.variables import variables
from appraisal.scenarios.document import Document, model_of, open_scenario, upgraded
from appraisal.text import Text, msg

Facts = Sequence[tuple[Text, str]]


def _plugin_label(document: Document) -> Text:
    if document.get("format") == CALCULATOR:
        return registry.calculators[document["type"]].label
    if document.get("format") == STUDY:
        return registry.studies[document["type"]].label
    return msg("Evaluation of a scenario")


def input_blocks(document: Document) -> Iterator[Block]:
    """Of a study, only its own settings."""
    if document.get("format") not in (CALCULATOR, STUDY):
        current = upgraded(document)
        return listed_blocks(answers(model_of(current), current, hidden=["name"]))
    plugins = registry.studies if "scenario" in document else registry.calculators
    currency = document.get("scenario", {}).get("currency", "")
    model = plugins[document["type"]].inputs
    inputs = own_inputs(document)
    if "scenario" in document:
        inputs = _with_labels(model, inputs, _variable_labels(document["scenario"]))
    return listed_blocks(answers(model, inputs, currency, hidden=["name"]))


def _variable_labels(scenario: Document) -> dict[str, str]:
    try:
        return {each.key: str(each.label) for each in variables(open_scenario(scenario))}
    except InputError:
        return {}  # An earlier engine accepted it. Its keys still say what was varied.


def _with_labels(model: type[Inputs], document: Document, labels: dict[str, str]) -> Document:
    """A study picks its scenario's variables by keys, which mean nothing to a reader."""
    shown = dict(document)
    for field in fields_of(model):
        if not (value := document.get(field.name)):
            continue
        match field.spec.kind:
            case "pick":
                shown[field.name] = labels.get(value, value)
            case "picks":
                shown[field.name] = [labels.get(key, key) for key in value]
            case "group":
                shown[field.name] = _with_labels(field.model, value, labels)
            case "table":
                shown[field.name] = [_with_labels(field.model, row, labels) for row in value]
    return shown


def record_blocks(result: Result, facts: Facts) -> Iterator[Block]:
    return pairs([*facts, (msg("Engine version"), result.engine_version)])


def evaluation_outline(document: Document, result: Result, facts: Facts, is_draft: bool) -> Outline:
    scenario = document.get("scenario")
    annex = [
        *chapter(msg("Record of this run"), record_blocks(result, facts), 2),
        *chapter(msg("Inputs as they were used"), input_blocks(document), 2),
        *chapter(msg("Inputs of the scenario"), input_blocks(scenario) if scenario else (), 2),
        *chapter(msg("How was it calculated?"), step_blocks(result), 2),
    ]
    blocks = [
        *chapter(msg("Summary"), [*headline_blocks(result), *notice_blocks(result.warnings)]),
        *chapter(msg("Results"), section_chapters(result, 2)),
        *on_new_page(chapter(msg("Annex"), annex)),
    ]
    kind = str(_plugin_label(document))
    title = words((scenario or document).get("name") or kind)
    cover = [*facts, (msg("Engine version"), result.engine_version)]
    return Outline(
        title=title,
        kind=kind,
        issuer="",
        facts=[(str(label), words(fact)) for label, fact in cover],
        blocks=list(numbered(blocks)),
        mark=str(msg("Draft")) if is_draft else "",
        footer=kind,
    )
