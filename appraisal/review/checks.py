"""The automatic checks of a profile. They gather its results' warnings, and block nothing."""

from collections import defaultdict
from collections.abc import Iterator

from appraisal.plugins import registry
from appraisal.problems import Notice
from appraisal.profile.dossier import CheckRecord, Dossier, Finding
from appraisal.results import Result
from appraisal.scenarios.models import Run
from appraisal.text import Text, msg

_STAND_INS = {"example_system", "demand_shape_assumed", "synthetic_series"}


def _checks() -> dict[str, tuple[Text, set[str]]]:
    """By its stable code: what each looks at, and the codes of the warnings that it gathers."""
    short = {code for supply in registry.supplies.values() for code in supply.short_record_codes}
    return {
        "price_set": (msg("Confirmation of the social prices"), {"unconfirmed_prices"}),
        "horizon": (msg("Horizon and useful life"), {"horizon_past_life", "no_useful_life"}),
        "operation_cost": (msg("Operation and maintenance"), {"no_operation_cost"}),
        "cost_per_kw": (
            msg("Investment per kW"),
            {"implausible_cost_per_kw", "cost_per_kw_unchecked", "no_investment"},
        ),
        "plant_factor": (msg("Plant factor"), {"implausible_plant_factor"}),
        "record": (msg("Length of the record"), short),
        "stand_ins": (msg("Examples in place of real data"), _STAND_INS),
        "calendar": (msg("Dates of the schedule and of the benefit"), {"start_years_differ"}),
        "verdict": (msg("Firmness of the verdict"), {"fragile_verdict"}),
        "alternatives": (msg("Number of alternatives"), {"single_alternative"}),
    }


def checks_of(dossier: Dossier) -> list[CheckRecord]:
    """Of every evaluated scenario, since a slip in a rival flatters the recommended one."""
    found = [*_result_findings(dossier), *(Finding(notice=n) for n in _choice_notices(dossier))]
    has_results = any(alternative.evaluated for alternative in dossier.in_play)
    return [
        CheckRecord(code=code, title=title, findings=[f for f in found if f.notice.code in codes])
        for code, (title, codes) in _checks().items()
        if has_results
    ]


def _result_findings(dossier: Dossier) -> list[Finding]:
    scenarios = [scenario for a in dossier.in_play for scenario in a.evaluated]
    runs = Run.objects.filter(pk__in=[scenario.run_id for scenario in scenarios])
    read = ("pk", "stored_result__warnings", "stored_result__values__works_calendar_year")
    notices = {
        str(pk): [*map(Notice.model_validate, warnings), *_date_notices(year, dossier)]
        for pk, warnings, year in runs.values_list(*read)
    }
    names: dict[Notice, list[str]] = defaultdict(list)
    for scenario in scenarios:
        for notice in notices[str(scenario.run_id)]:
            names[notice].append(scenario.name)
    return [Finding(notice=notice, scenarios=where) for notice, where in names.items()]


def _date_notices(appraised_year: float | None, dossier: Dossier) -> Iterator[Notice]:
    planned = dossier.sections.get("schedule", {}).get("first_calendar_year")
    if appraised_year and planned and appraised_year != planned:
        message = msg(
            "The schedule starts the works in {planned}, but the benefit was worked out as if they "
            "started in {appraised}. Correct the schedule, or the scenario's calendar year in "
            "which operation starts.",
            planned=int(planned),
            appraised=int(appraised_year),
        )
        yield Notice(code="start_years_differ", message=message)


def _choice_notices(dossier: Dossier) -> Iterator[Notice]:
    if sum(bool(alternative.evaluated) for alternative in dossier.alternatives) > 1:
        return
    if len(dossier.alternatives) == 1:
        message = msg("There is only one alternative, so nothing shows that it is the best.")
    else:
        message = msg(
            "Only one of the {count} alternatives was evaluated. Check that the others were set "
            "aside for good reasons.",
            count=len(dossier.alternatives),
        )
    yield Notice(code="single_alternative", message=message)


def without_findings(result: Result, checks: list[CheckRecord]) -> Result:
    """For a page that shows the checks too, so that it says nothing twice."""
    shown = {finding.notice for check in checks for finding in check.findings}
    return result.model_copy(update={"warnings": [n for n in result.warnings if n not in shown]})
