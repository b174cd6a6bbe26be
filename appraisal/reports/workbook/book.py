"""Puts the workbook together, and checks its formulas against the engine."""

import math
from collections.abc import Sequence

from appraisal.analyses.documents import CALCULATOR, STUDY, own_inputs
from appraisal.plugins import registry
from appraisal.plugins.contract import SeriesStore
from appraisal.reports.workbook.cost_lines import write_cost_lines
from appraisal.reports.workbook.financial import FinancialFlows
from appraisal.reports.workbook.listings import (
    FROM_THE_ENGINE,
    write_figures,
    write_inputs,
    write_section,
)
from appraisal.reports.workbook.parameters import write_parameters
from appraisal.reports.workbook.sheets import Book, Sheet, YearlySheet
from appraisal.reports.workbook.simulated import write_simulated
from appraisal.reports.workbook.social import Indicator, write_social_flow
from appraisal.reports.workbook.yearly_costs import YearlyCosts
from appraisal.results import Result
from appraisal.scenarios.document import Document, model_of, open_scenario
from appraisal.scenarios.evaluation import Appraisal, appraise
from appraisal.text import Locale, Text, msg, using_locale, verbatim

Facts = Sequence[tuple[Text, str]]


def workbook_of(
    document: Document, result: Result, series_store: SeriesStore, locale: Locale, facts: Facts = ()
) -> bytes:
    """`result` must be this engine's for `document`. `facts` say whose it is, such as the run."""
    with using_locale(locale):
        book = Book()
        summary = book.sheet(msg("Summary"), verbatim(document.get("name", "")))
        summary.writer.set_column(1, 1, 22)
        for label, fact in (*facts, (msg("Engine version"), result.engine_version)):
            summary.line([label, fact])
        summary.heading(msg("Indicators"))
        if document.get("format") in (CALCULATOR, STUDY):
            write_figures(summary, result.headline)
            plugins = registry.studies if "scenario" in document else registry.calculators
            inputs = [(plugins[document["type"]].inputs, own_inputs(document))]
            scenarios = [document["scenario"]] if "scenario" in document else []
        else:
            appraisal = appraise(open_scenario(document), series_store)
            for each in _write_live_sheets(book, appraisal):
                _check(each, result, appraisal)
                summary.named(each.label, each.formula, "total", each.shown_as, each.unit)
            _write_legend(summary)
            inputs, scenarios = [], [document]
        _write_findings(summary, result)
        for section in result.sections:
            if section.key != "cash_flow":
                write_section(book, section)
        write_inputs(book, [*inputs, *((model_of(each), each) for each in scenarios)])
        return book.content()


def _write_live_sheets(book: Book, appraisal: Appraisal) -> list[Indicator]:
    context = appraisal.cash_flow.context
    currency = context.currency

    def yearly(title: Text, note: Text, beside: Text | None = None) -> YearlySheet:
        return YearlySheet(book.sheet(title, note), context.timeline.last_year, beside)

    editable = msg("Change the yellow cells, and the cash flows and indicators follow.")
    inputs = book.sheet(msg("Parameters"), editable)
    parameters = write_parameters(inputs, context)
    lines = write_cost_lines(
        book.sheet(msg("Cost lines"), editable), appraisal.costs, parameters, context
    )
    simulated = write_simulated(yearly(msg("Simulated streams"), FROM_THE_ENGINE), appraisal)
    note = msg("In {currency}, at constant market prices and without VAT.", currency=currency)
    costs = YearlyCosts(yearly(msg("Costs by year"), note), appraisal, parameters, simulated, lines)
    note = msg("In {currency}, at constant social prices.", currency=currency)
    social = yearly(msg("Social cash flow"), note, msg("Present value"))
    indicators = write_social_flow(social, appraisal, parameters, simulated, costs)
    if finances := appraisal.finances:
        note = msg("In {currency} of each year, with inflation.", currency=currency)
        sheet = yearly(msg("Financial cash flow"), note, msg("Present value"))
        flows = FinancialFlows(sheet, inputs, finances, parameters, simulated, costs)
        indicators += flows.indicators()
    return indicators


def _check(indicator: Indicator, result: Result, appraisal: Appraisal) -> None:
    """The formulas restate the engine. Should they ever disagree, no file is better than that."""
    value, expected = indicator.formula.value, result.values.get(indicator.key)
    if isinstance(expected, float) and not isinstance(value, str):
        is_money = indicator.unit == result.currency
        slack = 1e-9 * (float(abs(appraisal.cash_flow.costs).sum()) if is_money else 1)
        if not math.isclose(value, expected, rel_tol=1e-9, abs_tol=slack):
            raise RuntimeError(f"The workbook's {indicator.key} is {value}, not {expected}.")


def _write_legend(summary: Sheet) -> None:
    summary.heading(msg("How to read this workbook"))
    summary.line([msg("An input: change it, and the indicators follow")], "input")
    summary.line([msg("A value from the simulation")], "simulated")
    summary.line([msg("Every other figure is a formula")])
    for caution in (
        msg(
            "Energy, benefits and the plant's size were simulated with the original inputs. Where "
            "they depend on a factor or the rate, as fuel savings do, evaluate the scenario again."
        ),
        msg("A spreadsheet finds one IRR near its guess. After large changes, decide on the NPV."),
    ):
        summary.paragraph(caution)


def _write_findings(summary: Sheet, result: Result) -> None:
    if result.verdict:
        summary.heading(msg("As evaluated: {verdict}", verdict=result.verdict.title))
        summary.paragraph(result.verdict.reason)
    if result.warnings:
        summary.heading(msg("Warnings"))
    for notice in result.warnings:
        summary.paragraph(notice.message)
