"""A verdict that a small error in one input would overturn."""

from appraisal.plugins.contract import SeriesStore
from appraisal.problems import Notice
from appraisal.results import Result
from appraisal.risk.sensitivity.switching import flips_within
from appraisal.scenarios.document import ScenarioInputs
from appraisal.text import listing, msg, qty
from appraisal.text.messages import PERCENT

_SHARE = 0.1
_NAMED = 6


def with_fragility(result: Result, scenario: ScenarioInputs, series_store: SeriesStore) -> Result:
    """It runs the model twice for each input, which is why `evaluate` leaves it out."""
    labels = [variable.label for variable in flips_within(scenario, _SHARE, series_store)]
    if not labels:
        return result
    if len(labels) > _NAMED:
        labels[_NAMED:] = [msg("and {count} more", count=len(labels) - _NAMED)]
    message = msg(
        "The verdict changes if any one of these is off by {share}: {inputs}.",
        share=qty(_SHARE, PERCENT),
        inputs=listing(labels, "; "),
    )
    notice = Notice(code="fragile_verdict", message=message)
    return result.model_copy(update={"warnings": [notice, *result.warnings]})
