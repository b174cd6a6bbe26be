from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import NamedTemporaryFile

from appraisal.problems import InputError
from appraisal.text import msg
from preinversion.commands.database import opened_database


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the zip file to write; a new one")


def run(arguments: Namespace) -> None:
    target: Path = arguments.file
    if target.exists():
        raise InputError(msg("{path} already exists. Choose another name.", path=str(target)))
    if not target.parent.is_dir():
        raise InputError(msg("There is no folder {path}.", path=str(target.parent)))
    with opened_database():
        from appraisal.transfer.backup import back_up

        # Readable by its owner alone, and under its name only once it is whole.
        with NamedTemporaryFile(dir=target.parent, suffix=".part", delete=False) as draft:
            try:
                count = back_up(draft)
                draft.close()
                Path(draft.name).replace(target)
            finally:
                Path(draft.name).unlink(missing_ok=True)
    print(f"Wrote {count} rows and their files to {target}")
