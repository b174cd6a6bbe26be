"""Monte Carlo asked for beside a document, as on the command line."""

from appraisal.analyses.documents import CALCULATOR, STUDY, evaluate_document
from appraisal.plugins.contract import no_series_store
from appraisal.problems import InputError
from appraisal.results import Result, Section
from appraisal.risk.montecarlo.plugin import NO_VANBE, MonteCarlo
from appraisal.risk.montecarlo.proposals import proposal
from appraisal.scenarios.document import FORMAT_VERSION, Document, open_scenario
from appraisal.text import msg


def evaluate_with_draws(document: object, settings: Document) -> Result:
    """A scenario gains the proposed ranges' result; a Monte Carlo study takes these settings."""
    study = MonteCarlo()
    if isinstance(document, dict) and document.get("format") in (CALCULATOR, STUDY):
        if document.get("type") != study.key:
            raise InputError(msg("Only a scenario or a Monte Carlo study takes draws."))
        return evaluate_document(document | settings)
    single = evaluate_document(document)
    if "npv" not in single.values:
        raise InputError(NO_VANBE)
    envelope = {"format": STUDY, "version": FORMAT_VERSION, "type": study.key, "scenario": document}
    ranges = proposal(open_scenario(document), no_series_store)
    return _joined(single, evaluate_document(envelope | ranges | settings))


def _joined(single: Result, risk: Result) -> Result:
    summary = Section(key="monte_carlo", title=MonteCarlo.label, figures=risk.headline)
    codes = {notice.code for notice in single.warnings}
    return single.model_copy(
        update={
            "values": single.values | risk.values,
            "sections": [*single.sections, summary, *risk.sections],
            "warnings": [*(n for n in risk.warnings if n.code not in codes), *single.warnings],
        }
    )
