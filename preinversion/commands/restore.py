from argparse import ArgumentParser, Namespace
from pathlib import Path

from appraisal.problems import InputError
from appraisal.text import msg
from preinversion.commands.database import opened_database


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="what `preinversion backup` wrote")


def run(arguments: Namespace) -> None:
    if not arguments.file.is_file():
        raise InputError(msg("There is no file {path}.", path=str(arguments.file)))
    with opened_database():
        from appraisal.transfer.backup import restore

        count = restore(arguments.file)
    print(f"Restored {count} rows and their files")
