"""The one page that a minister reads."""

import textwrap
from collections.abc import Iterator, Sequence

from appraisal.profile.dossier import Dossier
from appraisal.reports.document.grids import grids
from appraisal.reports.document.outline import Block, Paragraph, words
from appraisal.reports.document.results import figure_blocks, verdict_blocks
from appraisal.results import Result
from appraisal.text import Text, msg, qty

# These keep it to one page. The chapters give everything in full.
_MAX_LETTERS, _MAX_SCENARIOS, _MAX_FINDINGS = 380, 5, 2
_KEY_FIGURES = ("social_investment", "discount_rate")
_OUT_OF_DATE = msg("This result is out of date")
_STALE = msg("Out of date")


def _brief(lead: Text, text: object) -> Iterator[Block]:
    if text:
        yield Paragraph(
            textwrap.shorten(words(text), _MAX_LETTERS, placeholder=" …"), lead=f"{lead}."
        )


def summary_blocks(dossier: Dossier, risks: Sequence[tuple[Text, Result]]) -> Iterator[Block]:
    sections, reference, result = dossier.sections, dossier.reference, dossier.result
    conclusion = sections.get("conclusion", {})
    yield from _brief(msg("Central problem"), sections.get("problem", {}).get("problem"))
    yield from _brief(msg("Objective"), sections.get("objectives", {}).get("objective"))
    if not (reference and result):
        yield Paragraph(
            str(msg("The profile has no evaluated scenario to recommend yet.")), "warning"
        )
    else:
        chosen = msg("Recommended alternative") if conclusion.get("scenario") else None
        yield from _brief(
            chosen or msg("Scenario shown, since none is recommended yet"), reference.name
        )
        if reference.state == "stale":
            yield Paragraph(f"{_OUT_OF_DATE}.", "warning")
        yield from verdict_blocks(result)
        keys = dict.fromkeys([*(figure.key for figure in result.headline), *_KEY_FIGURES])
        figures = [result.figures[key] for key in keys if key in result.figures]
        if financial := result.section("financial"):
            figures += financial.figures[:2]  # The project's own NPV and IRR.
        yield from figure_blocks(figures)
    yield from _brief(msg("Why it is recommended"), conclusion.get("reasons"))
    for label, risk in risks[:_MAX_FINDINGS]:
        yield from _brief(label, risk.verdict and risk.verdict.title)
    yield from _scenarios(dossier)
    if flagged := "; ".join(str(check.title) for check in dossier.flagged):
        yield Paragraph(words(f"{flagged}."), "warning", str(msg("Checks that need a look:")))


def _scenarios(dossier: Dossier) -> Iterator[Block]:
    evaluated = [scenario for each in dossier.in_play for scenario in each.evaluated]
    if not 1 < len(evaluated) <= _MAX_SCENARIOS:
        return
    columns = {
        msg("VANBE"): ([each.npv for each in evaluated], dossier.currency),
        msg("Equivalent annual cost"): (
            [each.annual_cost for each in evaluated],
            f"{dossier.currency}/year",
        ),
    }
    shown = {
        label: ["—" if value is None else qty(value, unit, 0) for value in values]
        for label, (values, unit) in columns.items()
        if any(value is not None for value in values)
    }
    stale = f" ({_STALE})"
    names = [each.name + (stale if each.state == "stale" else "") for each in evaluated]
    rows = list(zip(names, *shown.values(), strict=True))
    numeric = [False, *(True for _ in shown)]
    yield from grids(msg("Scenarios evaluated"), [msg("Scenario"), *shown], rows, numeric)
