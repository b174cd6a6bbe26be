"""The files that `evaluate` can write beside its JSON."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from appraisal.plugins.contract import no_series_store
from appraisal.problems import InputError
from appraisal.reports.formats import evaluation_file
from appraisal.results import Result
from appraisal.scenarios.document import Document
from appraisal.text import Locale, msg

_FILES = {"xlsx": "a workbook with live formulas", "docx": "a Word document", "pdf": "a PDF"}


def add_report_arguments(parser: ArgumentParser) -> None:
    for name, what in _FILES.items():
        parser.add_argument(f"--{name}", type=Path, metavar="FILE", help=f"also write {what}")
    parser.add_argument(
        "--number-format",
        choices=["point", "comma"],
        default="point",
        help="the decimal mark in those files (default: point)",
    )


def write_reports(arguments: Namespace, document: Document, result: Result) -> None:
    locale = Locale(arguments.language, arguments.number_format)
    for name in _FILES:
        if path := getattr(arguments, name):
            content = evaluation_file(name, document, result, no_series_store, locale)
            try:
                path.write_bytes(content)
            except OSError as error:
                reason = error.strerror or str(error)
                message = msg("Cannot write {name}: {reason}.", name=str(path), reason=reason)
                raise InputError(message) from None
