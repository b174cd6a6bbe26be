"""Evaluates any document: a scenario, a calculator, or a study with its scenario inside."""

from collections.abc import Callable
from functools import partial
from typing import Any

from appraisal.inputs import Inputs
from appraisal.inputs.plausibility import suspect_rates
from appraisal.inputs.validation import validate
from appraisal.plugins import registry
from appraisal.plugins.analyses import Progress
from appraisal.plugins.contract import SeriesStore, no_series_store
from appraisal.problems import InputError
from appraisal.results import Result
from appraisal.scenarios.document import (
    FORMAT_VERSION,
    Document,
    open_scenario,
    plugin_key,
    upgraded,
)
from appraisal.scenarios.evaluation import evaluate, finite_arithmetic, series_notices
from appraisal.text import msg

CALCULATOR, STUDY = "preinversion.calculator", "preinversion.study"
_ENVELOPE = ("format", "version", "scenario")


def calculator_document(inputs: Inputs) -> Document:
    return {"format": CALCULATOR, "version": FORMAT_VERSION, **inputs.as_document()}


def study_document(inputs: Inputs, scenario: Inputs) -> Document:
    content = {name: value for name, value in scenario.as_document().items() if name != "notes"}
    return {"format": STUDY, "version": FORMAT_VERSION, **inputs.as_document(), "scenario": content}


def own_inputs(document: Document) -> Document:
    return {name: value for name, value in upgraded(document).items() if name not in _ENVELOPE}


def evaluate_document(
    document: object,
    series_store: SeriesStore = no_series_store,
    progress: Progress = lambda fraction: None,
    *,
    on_page: bool = False,
) -> Result:
    if not isinstance(document, dict) or document.get("format") not in (CALCULATOR, STUDY):
        return evaluate(open_scenario(document, on_page=on_page), series_store, progress)
    known: dict[str, Any] = (
        registry.studies if document["format"] == STUDY else registry.calculators
    )
    plugin = known[plugin_key(document, (), known)]
    inputs = validate(plugin.inputs, own_inputs(document), on_page=on_page)
    shared = [*series_notices(inputs), *suspect_rates(plugin.inputs, inputs.as_document())]
    if document["format"] == STUDY:
        try:
            scenario = open_scenario(document.get("scenario"), on_page=on_page)
            if not plugin.applies_to(type(scenario)):
                raise InputError(msg("This study does not apply to the scenario's methods."))
        except InputError as error:
            raise InputError(*(problem.under("scenario") for problem in error.problems)) from None
        work: Callable[..., Result] = partial(plugin.study, inputs, scenario)
        shared += series_notices(scenario)
    else:
        work = partial(plugin.calculate, inputs)
    with finite_arithmetic():
        result = work(series_store, progress)
    return result.model_copy(update={"warnings": [*shared, *result.warnings]})
