from argparse import ArgumentParser, Namespace

from appraisal.analyses.documents import evaluate_document
from appraisal.inputs.json_text import read_json
from appraisal.problems import InputError
from appraisal.risk.montecarlo.documents import evaluate_with_draws
from appraisal.text import Locale, msg
from preinversion.commands.reports import add_report_arguments, write_reports
from preinversion.commands.streams import print_json, read_bytes
from preinversion.installed import register_plugins

MAX_DOCUMENT_MB = 200


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a scenario or calculator document, or - for standard input"
    )
    parser.add_argument(
        "--language",
        choices=["es", "en"],
        default="en",
        help="of labels and warnings (default: en)",
    )
    parser.add_argument(
        "--draws", type=int, metavar="N", help="add Monte Carlo, with 100 to 100000 draws"
    )
    parser.add_argument("--seed", type=int, metavar="S", help="of those draws (default: 1)")
    add_report_arguments(parser)


def run(arguments: Namespace) -> None:
    content = read_bytes(arguments.file, MAX_DOCUMENT_MB * 10**6)
    if len(content) > MAX_DOCUMENT_MB * 10**6:
        raise InputError(msg("A document may have up to {limit} MB.", limit=MAX_DOCUMENT_MB))
    register_plugins()
    document = read_json(content)
    asked = {name: n for name in ("draws", "seed") if (n := getattr(arguments, name)) is not None}
    result = evaluate_with_draws(document, asked) if asked else evaluate_document(document)
    assert isinstance(document, dict), "nothing else evaluates"
    write_reports(arguments, document, result)
    print_json(result.published(Locale(arguments.language)))
