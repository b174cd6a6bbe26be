"""The `preinversion` command. Bad input exits 2 with a message, never a traceback."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module

from appraisal.version import VERSION

# Each module has `add_arguments(parser)` and `run(arguments)`.
COMMANDS = {
    "serve": "migrate, and serve the application on this computer",
    "examples": "list the examples, or print one as a JSON document",
    "evaluate": "evaluate a document and print its result as JSON",
    "series": "read a series file as an upload would, and print what was understood",
    "indicators": "print the NPV, every IRR and the paybacks of a cash flow",
    "backup": "write the database and its files to one zip file",
    "restore": "read a backup into an empty database",
}


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="preinversion", description="Appraise public energy projects."
    )
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name == chosen:
            module = import_module(f"preinversion.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser(words[0] if words else None).parse_args(words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # JSON is UTF-8 whatever the console uses.

    from appraisal.problems import InputError

    try:
        arguments.run(arguments)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except BrokenPipeError:
        sys.stdout = None  # The reader has gone, as with `| head`: flush nothing at exit.
    return 0
