"""The kinds of file, and how one evaluated document becomes any of them."""

from collections.abc import Sequence

from appraisal.plugins.contract import SeriesStore
from appraisal.reports.document.outline import Outline
from appraisal.results import Result
from appraisal.scenarios.document import Document
from appraisal.text import Locale, Text, using_locale

_OFFICE = "application/vnd.openxmlformats-officedocument"
CONTENT_TYPES = {
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "pdf": "application/pdf",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
}

# The writers are imported when they are used, so that the command line starts fast.


def rendered(outline: Outline, file_format: str) -> bytes:
    from appraisal.reports.document import pdf, word

    if file_format == "pdf":
        return pdf.pdf_of(outline)
    return word.word_of(outline, pdf.heading_pages(outline))


def evaluation_file(
    file_format: str,
    document: Document,
    result: Result,
    series_store: SeriesStore,
    locale: Locale,
    facts: Sequence[tuple[Text, str]] = (),
    is_draft: bool = False,
) -> bytes:
    if file_format == "xlsx":
        from appraisal.reports.workbook.book import workbook_of

        return workbook_of(document, result, series_store, locale, facts)
    from appraisal.reports.document.evaluation import evaluation_outline

    with using_locale(locale):
        return rendered(evaluation_outline(document, result, facts, is_draft), file_format)
