"""Warnings where compared results are not on the same footing."""

from collections.abc import Callable, Iterator, Sequence

from appraisal.problems import Notice
from appraisal.scenarios.contenders import Contender
from appraisal.text import Text, msg

_DIFFERENCES: dict[str, tuple[Callable[[Contender], object], Text]] = {
    "currencies_differ": (
        lambda contender: contender.currency,
        msg("The currencies differ, so the amounts cannot be compared."),
    ),
    "rates_differ": (
        lambda contender: contender.rate,
        msg("The discount rates differ, so the VANBE are not on the same footing."),
    ),
    "prices_differ": (
        lambda contender: contender.run.inputs["prices"],
        msg("The social prices differ."),
    ),
    "methods_differ": (
        lambda contender: contender.run.npv is None,
        msg(
            "Some have a VANBE and others are judged by cost-efficiency, so they cannot all be "
            "ranked together."
        ),
    ),
    "horizons_differ": (
        lambda contender: contender.timeline.operating_years,
        msg(
            "The years of operation differ, and a longer horizon usually gives a larger VANBE. If "
            "each would be renewed at its end, go by the equivalent annual value or cost."
        ),
    ),
}


def comparison_notices(contenders: Sequence[Contender]) -> Iterator[Notice]:
    for code, (aspect, message) in _DIFFERENCES.items():
        if any(aspect(contender) != aspect(contenders[0]) for contender in contenders):
            yield Notice(code=code, message=message)
    yardsticks = {(contender.run.npv is None, contender.yardstick) for contender in contenders}
    if len(yardsticks) > len({has_no_npv for has_no_npv, _ in yardsticks}):
        message = msg(
            "They are not measured alike: their goals differ, or only some count the operator's "
            "margin. So none is named the best."
        )
        yield Notice(code="yardsticks_differ", message=message)
    for contender in contenders:
        if contender.is_superseded:
            message = msg(
                "“{name}” has been evaluated again. This page shows its earlier result.",
                name=contender.label,
            )
            yield Notice(code="later_result", message=message)
        elif contender.is_stale:
            message = msg("The result of “{name}” is out of date.", name=contender.label)
            yield Notice(code="stale_result", message=message)
    if len({contender.standing.scenario.alternative.project_id for contender in contenders}) > 1:
        message = msg(
            "These belong to different projects. Each is counted from its own year 0, as if all "
            "started together."
        )
        yield Notice(code="projects_differ", message=message, level="note")
