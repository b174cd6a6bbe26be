"""What the commands read and print."""

import json
import sys
from pathlib import Path

from appraisal.problems import InputError
from appraisal.text import msg


def read_bytes(name: str, limit_bytes: int) -> bytes:
    """A file's content, or standard input for `-`. Stops one byte past the limit."""
    if name == "-":
        return sys.stdin.buffer.read(limit_bytes + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(limit_bytes + 1)
    except OSError as error:
        reason = error.strerror or str(error)
        raise InputError(msg("Cannot read {name}: {reason}.", name=name, reason=reason)) from None


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False))
