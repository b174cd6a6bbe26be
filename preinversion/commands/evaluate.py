from argparse import ArgumentParser, Namespace

from appraisal.analyses.documents import evaluate_document
from appraisal.inputs.json_text import read_json
from appraisal.problems import InputError
from appraisal.text import Locale, msg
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


def run(arguments: Namespace) -> None:
    content = read_bytes(arguments.file, MAX_DOCUMENT_MB * 10**6)
    if len(content) > MAX_DOCUMENT_MB * 10**6:
        raise InputError(msg("A document may have up to {limit} MB.", limit=MAX_DOCUMENT_MB))
    register_plugins()
    result = evaluate_document(read_json(content))
    print_json(result.published(Locale(arguments.language)))
